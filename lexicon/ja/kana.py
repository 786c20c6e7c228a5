"""Kana as syllables. A long vowel is one phone, and so is a geminate, which opens a syllable.

The accented syllable, after whose first mora the pitch falls, has primary stress.
"""

import re
import unicodedata
from functools import lru_cache

from breathmark.lexicon.inventory import Inventory
from breathmark.lexicon.pronunciation import PRIMARY, Pronunciation, SyllableForm
from breathmark.lexicon.stage import CACHED_WORDS

LONG = "ː"
MORAIC_NASAL = "ɴ"
CHECK = "ʔ"  # a small っ that has no consonant to double
DEVOICED = {"i": "i̥", "ɯ": "ɯ̥"}

_VOWELS = ("a", "i", "ɯ", "e", "o")
_OBSTRUENTS = ("k", "ɡ", "s", "z", "ɕ", "dʑ", "t", "d", "ts", "tɕ", "h", "ç", "ɸ", "b", "p")
_GEMINATES = [each + LONG for each in _OBSTRUENTS]
_PALATALISED = [each + "j" for each in (*_OBSTRUENTS, *_GEMINATES, "m", "ɾ")]

PHONES = Inventory(
    vowels=" ".join([*_VOWELS, *(vowel + LONG for vowel in _VOWELS), *DEVOICED.values()]),
    consonants=" ".join([*_OBSTRUENTS, *_GEMINATES, "m n ɲ ɾ j w v", MORAIC_NASAL, CHECK]),
    clusters=" ".join(_PALATALISED),
    aliases={"u": "ɯ", "uː": "ɯː", "tʃ": "tɕ", "dʒ": "dʑ", "ʑ": "dʑ", "ʒ": "dʑ", "dz": "z"}
    | {"ʲ": "j", "ɰ": "w", "ŋ": MORAIC_NASAL},
)

_ROWS = {
    "": "アイウエオ",
    "k": "カキクケコ",
    "ɡ": "ガギグゲゴ",
    "s": "サシスセソ",
    "z": "ザジズゼゾ",
    "t": "タチツテト",
    "d": "ダヂヅデド",
    "n": "ナニヌネノ",
    "h": "ハヒフヘホ",
    "b": "バビブベボ",
    "p": "パピプペポ",
    "m": "マミムメモ",
    "j": "ヤ・ユ・ヨ",
    "ɾ": "ラリルレロ",
    "w": "ワヰ・ヱヲ",
    "v": "ヷヸヴヹヺ",
}
_IRREGULAR_ONSETS = {
    "シ": "ɕ",
    "ジ": "dʑ",
    "チ": "tɕ",
    "ツ": "ts",
    "ヂ": "dʑ",
    "ヅ": "z",
    "ニ": "ɲ",
}
_IRREGULAR_ONSETS |= {"ヒ": "ç", "フ": "ɸ", "ヰ": "", "ヱ": "", "ヲ": ""}
_PLAIN_MORAS = {
    kana: (_IRREGULAR_ONSETS.get(kana, onset), vowel)
    for onset, row in _ROWS.items()
    for kana, vowel in zip(row, _VOWELS, strict=True)
    if kana != "・"
}
_PALATALS = frozenset({"ɕ", "dʑ", "tɕ", "ɲ", "ç", "j"})
_FULL_SIZE = str.maketrans("ァィゥェォャュョヮヵヶ", "アイウエオヤユヨワカケ")
_KATAKANA = {code: code + 0x60 for code in range(ord("ぁ"), ord("ゖ") + 1)}
_MORA = re.compile("([ンッー]|[ァ-ヺ][ァィゥェォャュョヮ]?)('?)")
_READING = re.compile("[ァ-ヺー' ・-]+")


@lru_cache(maxsize=CACHED_WORDS)
def read_kana(reading: str) -> Pronunciation:
    """Read kana by their sound, with `'` after the accented mora. Anything else gives nothing."""
    reading = unicodedata.normalize("NFKC", reading).translate(_KATAKANA).replace("’", "'")
    if not _READING.fullmatch(reading):
        return ()
    syllables: list[SyllableForm] = []
    is_checked = False
    for mora, accent in _MORA.findall(reading):
        if mora != "ッ":
            _add_mora(syllables, mora, is_checked)
        is_checked = mora == "ッ"
        if accent and syllables:
            syllables[-1] = syllables[-1]._replace(stress=PRIMARY)
    if is_checked:
        _add_coda(syllables, CHECK)
    return tuple(syllables)


def geminate(consonant: str) -> str:
    """The long form of a consonant, or nothing if it has none."""
    return consonant + LONG if consonant in _OBSTRUENTS else ""


def _add_mora(syllables: list[SyllableForm], mora: str, is_checked: bool) -> None:
    if mora == "ン":
        _add_coda(syllables, MORAIC_NASAL)
        return
    last = syllables[-1].phones[-1] if syllables else ""
    phones = (last,) if mora == "ー" else _phones(mora)
    if phones == (last,) and last in _VOWELS and not is_checked:
        syllables[-1] = syllables[-1]._replace(phones=(*syllables[-1].phones[:-1], last + LONG))
    elif mora != "ー":
        if is_checked and geminate(phones[0]):
            phones = (geminate(phones[0]), *phones[1:])
        elif is_checked:
            _add_coda(syllables, CHECK)
        syllables.append(SyllableForm(phones, len(phones) - 1))


def _add_coda(syllables: list[SyllableForm], phone: str) -> None:
    last = syllables.pop() if syllables else SyllableForm(())
    syllables.append(last._replace(phones=(*last.phones, phone)))


def _phones(mora: str) -> tuple[str, ...]:
    """A small kana lends its vowel to the one before, whose own may stay as a glide: キャ, ウィ."""
    kana = mora.translate(_FULL_SIZE)
    first, small = kana[0], kana[1:]
    onset, vowel = _PLAIN_MORAS[first]
    glide = ""
    if small:
        glide, new_vowel = _PLAIN_MORAS[small]
        if new_vowel != vowel and not glide:
            glide = "j" if vowel == "i" else "w" if first in "ウクグ" else ""
        vowel = new_vowel
    return tuple(filter(None, (onset, "" if onset in _PALATALS else glide, vowel)))
