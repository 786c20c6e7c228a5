"""A forced aligner's TextGrid, with the transcript that it was aligned to."""

import re
import unicodedata
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from breathmark.core.errors import BreathmarkError
from breathmark.core.textfile import read_text
from breathmark.core.utterance import Break
from breathmark.training.corpora.alignment import align
from breathmark.training.corpora.item import break_of_pause
from breathmark.training.sites import past_punctuation

_SILENCES = frozenset({"", "sil", "sp", "pau", "<sil>", "<eps>", "<p:>", "[sil]"})
_WORD_TIER = re.compile(r"word|^ort", re.IGNORECASE)
_UNSPACED = "\u3040-\u30fa\u30fc-\u30ff\u3400-\u9fff"  # kana and Han characters
# Aligners split hyphens and apostrophes in their own ways, so compare the pieces between them.
_UNIT = re.compile(rf"[{_UNSPACED}]|(?:[^\W_{_UNSPACED}]|[\u0300-\u036f])+")


class _Interval(NamedTuple):
    start: float
    end: float
    label: str


def textgrid_breaks(path: Path, text: str, legacy: str) -> dict[int, Break] | None:
    """The silences between words, by offset in `text`; None if the words are not that text's."""
    words = [each for each in _word_tier(path, legacy) if each.label.lower() not in _SILENCES]
    pieces = [_UNIT.findall(word.label) or [word.label] for word in words]
    units = list(_UNIT.finditer(text))
    progress = align(
        [_fold(piece) for each in pieces for piece in each], [_fold(unit[0]) for unit in units]
    )
    if progress is None:
        return None
    breaks = {}
    heard = 0
    for (word, following), own in zip(pairwise(words), pieces, strict=False):
        heard += len(own)
        read = progress[heard]
        strength = break_of_pause(following.start - word.end)
        if strength and read.is_integer() and 0 < read < len(units):
            breaks[past_punctuation(text, units[int(read) - 1].end())] = strength
    return breaks


def _fold(unit: str) -> str:
    return unicodedata.normalize("NFKC", unit).casefold()


def _word_tier(path: Path, legacy: str) -> list[_Interval]:
    from praatio.utilities.errors import PraatioException
    from praatio.utilities.textgrid_io import parseTextgridStr

    try:
        tiers = parseTextgridStr(read_text(path, legacy), includeEmptyIntervals=True)["tiers"]
        for tier in tiers:
            if tier["class"] == "IntervalTier" and _WORD_TIER.search(tier["name"]):
                entries = tier["entries"]
                return [_Interval(float(a), float(b), label.strip()) for a, b, label in entries]
    except (PraatioException, AttributeError, LookupError, TypeError, ValueError) as error:
        raise BreathmarkError(f"{path} is not a TextGrid, or is damaged") from error
    names = ", ".join(tier["name"] for tier in tiers) or "none"
    raise BreathmarkError(f"{path} has no interval tier named words; its tiers: {names}")
