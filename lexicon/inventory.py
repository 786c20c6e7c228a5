"""A language's phones, and the reading of any IPA as syllables of those phones."""

import re
from collections.abc import Iterator, Mapping
from functools import cached_property

from breathmark.lexicon import ipa
from breathmark.lexicon.pronunciation import (
    PRIMARY,
    SECONDARY,
    UNSTRESSED,
    Pronunciation,
    SyllableForm,
)

SYLLABLE_BREAK = "."
_LONGEST_ONSET = 3


class NotIpaError(ValueError):
    """A transcription holds a symbol that is no sound."""


class Inventory:
    """The phones of a language, each list given as one string with spaces between its items.

    `clusters` are the runs of consonants that may open a syllable. `aliases` rewrite the IPA of
    other traditions as phones (`{"oː": "oʊ", "n̩": "ə n"}`); any other foreign sound becomes the
    nearest phone. `accents` are marks that stand for primary stress with a tone (`{"²": 2}`).
    """

    def __init__(
        self,
        vowels: str,
        consonants: str,
        clusters: str = "",
        aliases: Mapping[str, str] | None = None,
        accents: Mapping[str, int] | None = None,
    ) -> None:
        self.vowels = frozenset(vowels.split())
        self.phones = self.vowels | frozenset(consonants.split())
        self._onsets = frozenset(clusters.split()) | (self.phones - self.vowels - {"ŋ"})
        self._stress_marks = {"ˈ": (PRIMARY, 0), "ˌ": (SECONDARY, 0)}
        self._stress_marks |= {mark: (PRIMARY, tone) for mark, tone in (accents or {}).items()}
        own = (*self.phones, *self._stress_marks, SYLLABLE_BREAK)
        self._readings = {ipa.tidy(symbol): [symbol] for symbol in own}
        self._readings |= {ipa.tidy(old): new.split() for old, new in (aliases or {}).items()}

    def parse(self, transcription: str, *, strict: bool = False) -> Pronunciation:
        """Read IPA. A symbol that is no sound is skipped, or if `strict` is a `NotIpaError`.

        A stress mark may stand before its syllable or its vowel. Spaces only keep phones apart.
        """
        symbols: list[str] = []
        for symbol in self._symbol_pattern.findall(ipa.tidy(transcription)):
            if (reading := self._readings.get(symbol)) is None:
                reading = self._read_foreign(symbol, strict)
            symbols += reading
        return tuple(self._syllabify(symbols))

    def is_vowel(self, phone: str) -> bool:
        return phone in self.vowels

    def is_onset(self, consonants: list[str]) -> bool:
        return "".join(consonants) in self._onsets

    @cached_property
    def _symbol_pattern(self) -> re.Pattern[str]:
        longer = sorted((key for key in self._readings if len(key) > 1), key=len, reverse=True)
        return re.compile("|".join([*map(re.escape, longer), r"\S"]))

    def _read_foreign(self, symbol: str, strict: bool) -> list[str]:
        for sound in ipa.by_nearness(symbol):
            for candidate in (sound, sound + "ː"):
                if candidate in self._readings:
                    return self._readings[candidate]
        if strict and not ipa.is_diacritic(symbol):
            raise NotIpaError(f"{symbol!r} is not an IPA symbol")
        return []

    def _syllabify(self, symbols: list[str]) -> Iterator[SyllableForm]:
        phones: list[str] = []
        nuclei: list[tuple[int, int, int]] = []  # position in `phones`, stress, tone
        breaks: set[int] = set()
        stress = tone = marked_at = 0
        for symbol in symbols:
            if symbol == SYLLABLE_BREAK:
                breaks.add(len(phones))
            elif symbol in self._stress_marks:
                stress, accent = self._stress_marks[symbol]
                tone, marked_at = accent or tone, len(phones)
            else:
                if self.is_vowel(symbol):
                    if stress and marked_at < len(phones):  # it stood before the onset
                        breaks.add(marked_at)
                    nuclei.append((len(phones), stress, tone))
                    stress, tone = UNSTRESSED, 0
                phones.append(symbol)
        if phones and not nuclei:  # psst
            nuclei.append((0, UNSTRESSED, 0))
        start = 0
        for index, (vowel, stress, tone) in enumerate(nuclei, 1):
            last = index == len(nuclei)
            end = len(phones) if last else self._cut(phones, vowel, nuclei[index][0], breaks)
            yield SyllableForm(tuple(phones[start:end]), vowel - start, stress, tone)
            start = end

    def _cut(self, phones: list[str], vowel: int, next_vowel: int, breaks: set[int]) -> int:
        """Where a syllable ends: at a marked break, or else before the longest possible onset."""
        for cut in range(vowel + 1, next_vowel + 1):
            if cut in breaks:
                return cut
        for cut in range(max(vowel + 1, next_vowel - _LONGEST_ONSET), next_vowel):
            if self.is_onset(phones[cut:next_vowel]):
                return cut
        return next_vowel
