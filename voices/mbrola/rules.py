"""Allophone rules: which of a database's symbols say a phone in its context."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from breathmark.voices.phonetics import classes

PAUSE = "pause"  # the neighbour of a phone that stands next to silence
PLACES = frozenset(
    {"onset", "nucleus", "coda", "syllable-initial", "syllable-final", "word-initial", "word-final"}
)

# Symbols, each with its share of the phone's duration. With none, the next phone gets the time.
Spelling = tuple[tuple[str, float], ...]


class Position(NamedTuple):
    """Where a phone stands in its word."""

    places: frozenset[str]
    stress: int
    tone: int


class Context(NamedTuple):
    phone: str
    position: Position
    previous: str
    next: str
    next_stress: int  # of the next phone's syllable

    def facts(self) -> dict[str, frozenset[str]]:
        """For each condition that a rule can state, the values that hold here."""
        return {
            "phone": classes(self.phone) | {self.phone},
            "after": _names(self.previous),
            "before": _names(self.next),
            "place": self.position.places,
            "stress": frozenset({str(self.position.stress)}),
            "next_stress": frozenset({str(self.next_stress)}),
            "tone": frozenset({str(self.position.tone)}),
        }


CONDITIONS = ("phone", "after", "before", "place", "stress", "next_stress", "tone")


@dataclass(frozen=True, slots=True)
class Rule:
    say: Spelling
    wanted: Mapping[str, frozenset[str]]  # by condition, values of which one must hold
    unwanted: Mapping[str, frozenset[str]]  # and values of which none may

    def applies(self, facts: Mapping[str, frozenset[str]]) -> bool:
        return all(facts[name] & values for name, values in self.wanted.items()) and not any(
            facts[name] & values for name, values in self.unwanted.items()
        )


def _names(neighbour: str) -> frozenset[str]:
    return frozenset({PAUSE}) if neighbour == PAUSE else classes(neighbour) | {neighbour}
