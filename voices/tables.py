"""Reading phone tables and allophone rules from TOML. A fault in one is a `ValueError`."""

import tomllib
from collections.abc import Collection
from pathlib import Path
from typing import Any

from breathmark.voices.allophones import (
    CONDITIONS,
    PAUSE,
    PLACES,
    Rule,
    Speller,
    Spelling,
    shared_out,
)
from breathmark.voices.phonetics import CLASSES, is_phone

_RULE_KEYS = ("say", "shares", *CONDITIONS, *(f"not_{name}" for name in CONDITIONS))
_STRESSES = frozenset("012")
_CHOICES = {"place": PLACES, "stress": _STRESSES, "next_stress": _STRESSES}

Table = dict[str, Any]


def read_speller(path: Path) -> Speller:
    """The speller for a shipped file that holds only phones and rules."""
    table = tomllib.loads(path.read_text(encoding="utf-8"))
    return Speller(phones_in(table), rules_in(table), silence="")


def phones_in(table: Table) -> dict[str, Spelling]:
    return {ipa: _phone(ipa, entry) for ipa, entry in table["phones"].items()}


def rules_in(table: Table) -> tuple[Rule, ...]:
    return tuple(_rule(number, rule) for number, rule in enumerate(table.get("rules", []), 1))


def _phone(ipa: str, entry: object) -> Spelling:
    table = known_keys(entry, ("say", "shares")) if isinstance(entry, dict) else {"say": entry}
    spelling = _spelling(table, f"phone {ipa}")
    if not spelling:
        raise ValueError(f"phone {ipa} has no symbol")
    return spelling


def _spelling(table: Table, owner: str) -> Spelling:
    symbols = typed(table.get("say"), str, f"what {owner} says").split()
    shares = typed(table.get("shares", [1] * len(symbols)), list, f"the shares of {owner}")
    if len(shares) != len(symbols):
        raise ValueError(f"{owner} needs one share for each symbol")
    return shared_out(
        symbols, [number_within(share, f"a share of {owner}", 0.01, 1000) for share in shares]
    )


def _rule(number: int, entry: object) -> Rule:
    table = known_keys(typed(entry, dict, f"rule {number}"), _RULE_KEYS)
    if "phone" not in table:
        raise ValueError(f"rule {number} names no phone")
    wanted, unwanted = (
        {name: _values(name, table[prefix + name]) for name in CONDITIONS if prefix + name in table}
        for prefix in ("", "not_")
    )
    return Rule(_spelling(table, f"rule {number}"), wanted, unwanted)


def _values(condition: str, entry: object) -> frozenset[str]:
    values = [*map(str, entry)] if isinstance(entry, list) else str(entry).split()
    for value in values:
        if condition in _CHOICES:
            known_keys({value: None}, sorted(_CHOICES[condition]), condition)
        elif len(value) > 4 and value.isascii():  # too long for a phone, so meant as a class
            known_keys({value: None}, sorted({*CLASSES, PAUSE}), "class")
        elif condition != "tone" and not is_phone(value):
            raise ValueError(f"{value!r} is not an IPA phone")
    return frozenset(values)


def known_keys(table: Table, keys: Collection[str], kind: str = "key") -> Table:
    for key in table:
        if key not in keys:
            raise ValueError(f"unknown {kind} {key!r}; choose from {', '.join(keys)}")
    return table


def typed(value: object, kind: type, name: str) -> Any:
    if not isinstance(value, kind):
        wanted = {str: "text in quotes", dict: "a table", list: "a list", int: "a whole number"}
        raise ValueError(f"{name} must be {wanted[kind]}")
    return value


def number_within(value: object, name: str, lowest: float, highest: float) -> float:
    if not isinstance(value, int | float) or not lowest <= value <= highest:
        raise ValueError(f"{name} must be a number from {lowest} to {highest}")
    return value
