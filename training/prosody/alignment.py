"""A recording's words and phones with their times, and the laying of those on an utterance."""

import math
import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from praatio.utilities.errors import PraatioException
from praatio.utilities.textgrid_io import parseTextgridStr

from breathmark.core.errors import BreathmarkError
from breathmark.core.utterance import Break, Phone, Utterance, Word

SILENCES = frozenset({"", "_", "sil", "sp", "pau", "h#", "<eps>", "<sil>"})
# The silences, in milliseconds, that count as boundaries in the marked LJ Speech text.
_WEAK_SILENCE = 100
_STRONG_SILENCE = 300


class Interval(NamedTuple):
    start: float  # seconds
    end: float
    label: str

    @property
    def milliseconds(self) -> int:
        """Whole, and rounded at each edge so that no error adds up."""
        return round(1000 * self.end) - round(1000 * self.start)


class AlignedWord(NamedTuple):
    text: str
    phones: list[Interval]  # never empty, and with no silence between them


def parse_textgrid(text: str, name: str) -> list[AlignedWord]:
    """With no tier of words, each run of phones between silences counts as one word."""
    tiers = _interval_tiers(text, name)
    if (phones := _tier(tiers, "phone|segment")) is None:
        raise BreathmarkError(f"{name} has no interval tier named phones")
    spoken = [phone for phone in phones if phone.label.lower() not in SILENCES]
    if not spoken:
        raise BreathmarkError(f"{name} has only silence in its tier of phones")
    words = _tier(tiers, "word") or []
    for word in words:
        if word.start >= phones[-1].end and word.label.lower() not in SILENCES:
            raise BreathmarkError(f"{name} is cut short: it has no phones for {word.label!r}")
    return list(group_phones(spoken, words))


def group_phones(phones: Sequence[Interval], words: Sequence[Interval]) -> Iterator[AlignedWord]:
    """A phone belongs to the word that its middle lies in."""
    starts = [word.start for word in words]
    for index, members in groupby(phones, lambda p: bisect_right(starts, (p.start + p.end) / 2)):
        text = words[index - 1].label if index else ""
        run: list[Interval] = []
        for phone in members:
            if run and phone.start - run[-1].end > 0.001:
                yield AlignedWord(text, run)
                run = []
            run.append(phone)
        yield AlignedWord(text, run)


def set_silences(utterance: Utterance, aligned: Sequence[AlignedWord], end: float) -> None:
    """Give each word the silence until the next one (the last, until `end`), and its boundary."""
    following = [word.phones[0].start for word in aligned[1:]] + [end]
    for word, said, start in zip(utterance.words, aligned, following, strict=True):
        word.pause = max(0, Interval(said.phones[-1].end, start, "").milliseconds)
        word.boundary = Break((word.pause >= _WEAK_SILENCE) + (word.pause >= _STRONG_SILENCE))
    utterance.words[-1].boundary = Break.STRONG


def timeline(utterances: Sequence[Utterance]) -> Iterator[tuple[float, Word, Phone]]:
    """Each phone with its word and its start, in milliseconds."""
    now = 0.0
    for utterance in utterances:
        now += utterance.lead_pause
        for word in utterance.words:
            for phone in word.phones:
                yield now, word, phone
                now += phone.duration
            now += word.pause or 0.0


def _interval_tiers(text: str, name: str) -> dict[str, list[Interval]]:
    try:
        tiers = {
            tier["name"]: [
                Interval(float(start), float(end), label.strip())
                for start, end, label in tier["entries"]
            ]
            for tier in parseTextgridStr(text, includeEmptyIntervals=True)["tiers"]
            if tier["class"] == "IntervalTier"
        }
    except (PraatioException, AttributeError, LookupError, TypeError, ValueError) as error:
        raise BreathmarkError(f"{name} is not a TextGrid, or is damaged") from error
    for tier, intervals in tiers.items():
        now = 0.0
        for start, end, _ in intervals:
            if not now - 0.001 <= start <= end < math.inf:
                raise BreathmarkError(f"{name}: times in tier {tier} run backwards at {start} s")
            now = end
    return tiers


def _tier(tiers: dict[str, list[Interval]], pattern: str) -> list[Interval] | None:
    return next((tiers[name] for name in tiers if re.search(pattern, name, re.IGNORECASE)), None)
