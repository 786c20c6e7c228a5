"""How near one IPA phone is to another. 0 is the same sound; about 1, a different kind of sound."""

import unicodedata
from collections.abc import Collection
from functools import lru_cache
from typing import NamedTuple

# The IPA's charts. A cell holds an unrounded and a rounded vowel, from front to back,
# or a voiceless and a voiced consonant, from the lips to the glottis.
_VOWEL_CHART = (
    "iy .. ɨʉ .. ɯu",
    ".. ɪʏ ᵻᵿ .ʊ ..",
    "eø .. ɘɵ .. ɤo",
    ".. .. ə. .. ..",
    "ɛœ .. ɜɞ .. ʌɔ",
    "æ. .. ɐ. .. ..",
    ".ɶ a. .. .. ɑɒ",
)
_CONSONANT_CHART = {
    "stop": "       pb .. .. td .. .. ʈɖ cɟ kɡ qɢ .. ʔ.",
    "fricative": "  ɸβ fv θð sz ʃʒ ɕʑ ʂʐ çʝ xɣ χʁ ħʕ h.",
    "nasal": "      .m .ɱ .. .n .. .. .ɳ .ɲ .ŋ .ɴ .. ..",
    "tap": "        .. .ⱱ .. .ɾ .. .. .ɽ .. .. .. .. ..",
    "trill": "      .ʙ .. .. .r .. .. .. .. .. .ʀ .. ..",
    "lateral": "    .. .. .. ɬl .. .. .ɭ .ʎ .ʟ .. .. ..",
    "approximant": "ʍw .ʋ .. .ɹ .. .. .ɻ .j .ɰ .. .. ..",
}
_OPENNESS = (0.0, 0.12, 0.33, 0.5, 0.67, 0.83, 1.0)
_PLACES = (0.0, 0.1, 0.3, 0.4, 0.52, 0.57, 0.6, 0.7, 0.85, 0.95, 1.1, 1.4)
_NEAR_MANNERS = (
    {"tap", "trill"},
    {"tap", "stop"},
    {"tap", "lateral"},
    {"lateral", "approximant"},
    {"stop", "fricative"},
    {"fricative", "approximant"},
)
_SPELLED_OUT = str.maketrans(
    {
        "g": "ɡ",
        "ɚ": "ə˞",
        "ɝ": "ɜ˞ː",
        "ɫ": "lˠ",
        "ɥ": "jʷ",
        "ɧ": "ʃˠ",
        "ɮ": "l",
        "ɦ": "hʱ",
        "ɺ": "ɾ",
    }
    | {"ʦ": "ts", "ʣ": "dz", "ʧ": "tʃ", "ʤ": "dʒ", "ɓ": "b", "ɗ": "d", "ɠ": "ɡ", "ʄ": "ɟ"}
    | {":": "ː", "\u0361": "", "\u035c": "", "ˈ": "", "ˌ": ""}
)
_SIBILANTS = frozenset("szʃʒɕʑʂʐ")
_RHOTICS = frozenset("rɾɹɻɽʀʁ")
_VOWEL_OF_GLIDE = {"j": "i", "w": "u", "ɰ": "ɯ", "ɹ": "ə", "ɻ": "ə", "ʋ": "u"}
_MARK_COSTS = {"\u0303": 0.25, "˞": 0.25}  # nasal, r-coloured
_MARK_COST = 0.07
_EXTRA_SOUND_COST = 0.25
_WORTH_SPLITTING = 0.2
FAR = 2.0


class _Sound(NamedTuple):
    letter: str
    manner: str
    place: float  # front to back
    openness: float = 0.0
    marked: bool = False  # a rounded vowel, a voiced consonant
    marks: str = ""  # diacritics and length


def _charted() -> dict[str, _Sound]:
    sounds = [
        _Sound(letter, "vowel", column / 4, openness, bool(side))
        for openness, cells in zip(_OPENNESS, _VOWEL_CHART, strict=True)
        for column, cell in enumerate(cells.split())
        for side, letter in enumerate(cell)
    ] + [
        _Sound(letter, manner, place, 0.0, bool(side))
        for manner, cells in _CONSONANT_CHART.items()
        for place, cell in zip(_PLACES, cells.split(), strict=True)
        for side, letter in enumerate(cell)
    ]
    return {sound.letter: sound for sound in sounds if sound.letter != "."}


_SOUNDS = _charted()


@lru_cache(maxsize=4096)
def _sounds(ipa: str) -> tuple[_Sound, ...]:
    """The charted letters of a phone, each with its diacritics."""
    sounds: list[_Sound] = []
    for char in unicodedata.normalize("NFD", ipa).replace("c\u0327", "ç").translate(_SPELLED_OUT):
        if char in _SOUNDS:
            sounds.append(_SOUNDS[char])
        elif sounds and unicodedata.category(char) in ("Mn", "Lm", "Sk"):
            sounds[-1] = sounds[-1]._replace(marks=sounds[-1].marks + char)
    return tuple(sounds)


def is_phone(ipa: str) -> bool:
    return bool(_sounds(ipa))


@lru_cache(maxsize=4096)
def classes(ipa: str) -> frozenset[str]:
    """The names in `CLASSES` that a phone answers to."""
    sounds = _sounds(ipa)
    if not sounds:
        return frozenset()
    manners = [sound.manner for sound in sounds]
    if "vowel" in manners:
        return frozenset({"vowel", "voiced"})
    manner = "affricate" if manners[:2] == ["stop", "fricative"] else manners[0]
    return frozenset({"consonant", manner, "voiced" if sounds[0].marked else "voiceless"})


CLASSES = frozenset({"vowel", "consonant", "voiced", "voiceless", "affricate", *_CONSONANT_CHART})


def distance(first: str, second: str) -> float:
    shorter, longer = sorted((_sounds(first), _sounds(second)), key=len)
    if not shorter:
        return FAR
    # A plain sound is compared with both ends of a diphthong or an affricate.
    start = _sound_distance(shorter[0], longer[0])
    end = _sound_distance(shorter[-1], longer[-1])
    return 0.6 * start + 0.4 * end + _EXTRA_SOUND_COST * (len(longer) - len(shorter))


def nearest(ipa: str, phones: Collection[str]) -> tuple[str, ...]:
    """What stands in best for `ipa`: one of `phones`, or one for each of its parts."""
    best = min(phones, key=lambda phone: distance(ipa, phone))
    parts = [sound.letter + sound.marks for sound in _sounds(ipa)]
    if len(parts) > 1 and distance(ipa, best) > _WORTH_SPLITTING:
        return tuple(nearest(part, phones)[0] for part in parts)
    return (best,)


def _sound_distance(first: _Sound, second: _Sound) -> float:
    marks = sum(_MARK_COSTS.get(mark, _MARK_COST) for mark in {*first.marks} ^ {*second.marks})
    if first.manner == second.manner == "vowel":
        return marks + _vowel_distance(first, second)
    if "vowel" not in (first.manner, second.manner):
        return marks + _consonant_distance(first, second)
    vowel, consonant = (first, second) if first.manner == "vowel" else (second, first)
    if consonant.letter in _VOWEL_OF_GLIDE:
        return marks + 0.2 + _vowel_distance(vowel, _SOUNDS[_VOWEL_OF_GLIDE[consonant.letter]])
    return marks + 1.5


def _vowel_distance(first: _Sound, second: _Sound) -> float:
    return (
        0.7 * abs(first.openness - second.openness)
        + 0.4 * abs(first.place - second.place)
        + 0.15 * (first.marked != second.marked)
    )


def _consonant_distance(first: _Sound, second: _Sound) -> float:
    cost = abs(first.place - second.place) + 0.42 * (first.marked != second.marked)
    if first.manner != second.manner:
        cost += 0.28 if {first.manner, second.manner} in _NEAR_MANNERS else 0.6
    cost += 0.25 * ((first.letter in _SIBILANTS) != (second.letter in _SIBILANTS))
    if {first.letter, second.letter} <= _RHOTICS:
        return cost / 5  # languages differ in their r, and listeners take any for any other
    return cost
