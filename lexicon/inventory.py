"""A language's phones, and the reading of any IPA as syllables of those phones."""

import re
from collections.abc import Mapping
from functools import cached_property, lru_cache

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
_CACHED_SYMBOLS = 4096

Consonants = tuple[str, ...]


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
        own = (*self.phones, SYLLABLE_BREAK)
        self._readings = {ipa.tidy(symbol): [symbol] for symbol in own}
        self._readings |= {ipa.tidy(old): new.split() for old, new in (aliases or {}).items()}
        self._as_nucleus = lru_cache(_CACHED_SYMBOLS)(self._read_nucleus)
        self._divided = lru_cache(_CACHED_SYMBOLS)(self._divide)

    def parse(self, text: str, *, strict: bool = False) -> Pronunciation:
        """Read any IPA. See `convert`."""
        return self.syllabify(self.convert(text, strict=strict))

    def convert(self, text: str, *, strict: bool = False) -> str:
        """Turn any IPA into a transcription: our phones, spaced, with stress marks on the vowels.

        A stress mark may stand before its syllable or its vowel, and spaces only keep phones
        apart. A symbol that is no sound is skipped, or if `strict` is a `NotIpaError`.
        """
        tokens: list[str] = []
        mark, marked_at = "", 0
        for symbol in self._symbol_pattern.findall(ipa.tidy(text)):
            if symbol in self._stress_marks:
                has_tone = mark and self._stress_marks[mark][1]  # as in ²ˈandɛn
                mark, marked_at = mark if has_tone else symbol, len(tokens)
                continue
            for phone in self._readings.get(symbol) or self._read_foreign(symbol, strict):
                if mark and self.is_vowel(phone):
                    if 0 < marked_at < len(tokens):
                        tokens.insert(marked_at, SYLLABLE_BREAK)
                    phone, mark = mark + phone, ""
                tokens.append(phone)
        return " ".join(tokens)

    def syllabify(self, transcription: str) -> Pronunciation:
        """Cut a transcription such as `h ə l ˈoʊ` into syllables. A dot forces a cut."""
        forms = []
        onset: Consonants = ()
        run: Consonants = ()
        vowel, stress, tone = "", UNSTRESSED, 0
        for token in transcription.split():
            if (nucleus := self._as_nucleus(token)) is None:
                run += (token,)
                continue
            if vowel:
                coda, run = self._divided(run)
                forms.append(SyllableForm((*onset, vowel, *coda), len(onset), stress, tone))
            onset, run = _without_breaks(run), ()
            vowel, stress, tone = nucleus
        coda = _without_breaks(run)
        if vowel:
            return (*forms, SyllableForm((*onset, vowel, *coda), len(onset), stress, tone))
        return (SyllableForm(coda),) if coda else ()  # psst

    def is_vowel(self, phone: str) -> bool:
        return phone in self.vowels

    def is_onset(self, consonants: Consonants) -> bool:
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

    def _read_nucleus(self, token: str) -> tuple[str, int, int] | None:
        """The vowel, its stress and its tone; or None for a consonant."""
        if token[0] in self._stress_marks:
            return token[1:], *self._stress_marks[token[0]]
        return (token, UNSTRESSED, 0) if self.is_vowel(token) else None

    def _divide(self, run: Consonants) -> tuple[Consonants, Consonants]:
        """Share consonants out as a coda and an onset, the onset as long as it may be."""
        if SYLLABLE_BREAK in run:
            cut = run.index(SYLLABLE_BREAK)
        else:
            cuts = range(max(len(run) - _LONGEST_ONSET, 0), len(run))
            cut = next((cut for cut in cuts if self.is_onset(run[cut:])), len(run))
        return run[:cut], run[cut:]


def _without_breaks(run: Consonants) -> Consonants:
    return (
        tuple(token for token in run if token != SYLLABLE_BREAK) if SYLLABLE_BREAK in run else run
    )
