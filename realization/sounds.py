"""The broad class of any IPA phone, which is all that the rules need to know of it."""

import unicodedata
from enum import IntEnum
from functools import lru_cache


class Manner(IntEnum):
    """In order of falling sonority."""

    VOWEL = 0
    APPROXIMANT = 1
    NASAL = 2
    FRICATIVE = 3
    AFFRICATE = 4
    STOP = 5


_LETTERS = {
    Manner.VOWEL: "iyɨʉɯuɪʏʊeøɘɵɤoəɚɛœɜɝɞʌɔæɐaɶɑɒᵻ",
    Manner.APPROXIMANT: "lɫɭʎʟɹɻrɾɽɺʀjɥɰwʋ",
    Manner.NASAL: "mɱnɳɲŋɴ",
    Manner.STOP: "pbtdʈɖcɟkgɡqɢʔ",
}
_MANNERS = {letter: manner for manner, letters in _LETTERS.items() for letter in letters}
_FRICATIVES = frozenset("ɸβfvθðszʃʒʂʐɕʑçʝxɣχʁ")
_VOICELESS = frozenset("ptʈckqʔɸfθsʃʂɕçxχħhɧɬʍ")


@lru_cache(maxsize=1024)
def manner(ipa: str) -> Manner:
    """A letter that is in no other class counts as a fricative."""
    if ipa[:1] in _FRICATIVES:  # before ç is taken apart
        return Manner.FRICATIVE
    first = _MANNERS.get(unicodedata.normalize("NFD", ipa)[:1], Manner.FRICATIVE)
    if first is Manner.STOP and not _FRICATIVES.isdisjoint(ipa):
        return Manner.AFFRICATE
    return first


@lru_cache(maxsize=1024)
def is_sonorant(ipa: str) -> bool:
    return manner(ipa) <= Manner.NASAL


def is_voiceless(ipa: str) -> bool:
    return ipa[:1] in _VOICELESS


def is_long(ipa: str) -> bool:
    """True of a phone with a length mark, and of a diphthong."""
    return "ː" in ipa or sum(letter in _LETTERS[Manner.VOWEL] for letter in ipa) > 1
