"""Training words for the Swedish letter model: a dictionary, with inflections and compounds."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from random import Random
from typing import NamedTuple

from breathmark.core.textfile import read_lines
from breathmark.lexicon.sv.letters import HEAVY, LETTERS, READINGS, VOWEL_LETTERS
from breathmark.lexicon.sv.phones import RETROFLEXES

_PLAIN_SPELLING = str.maketrans(
    {"g": "ɡ", "ä": "ɛ", "w": "v", "ˈ": "'", "?": None, "²": None}
    | {retroflex: "r" + dental for dental, retroflex in RETROFLEXES.items()}
)
_PHONE = re.compile("('?)([aeiouyøœɑɔɛɪʊʉɵʏ]ː?)(?=(r?.ː)?)|[^ː']")
_SHORT = dict(zip("ɑː eː ɛː iː uː oː ʉː yː øː".split(), "aɛɛɪʊɔɵʏœ", strict=True))  # noqa: SIM905
_SOUNDS = {"a": "a", "e": "ɛ", "o": "ʊ"}
# Endings by the end of the dictionary's form: letters to take off, and what may take their place.
_PARADIGMS = (
    ("are", 1, "en ens na nas es"),
    ("ar", 1, "- de t s des ts nde d"),
    ("er", 2, "a as s te de t"),
    ("a", 1, "an or orna ans ors as"),
    ("e", 1, "en et ar arna ets es"),
    ("ing", 0, "en ar arna ens s"),
    ("ig", 0, "a t are aste"),
    ("isk", 0, "a t"),
)
_OTHER_ENDINGS = "en et er erna ar arna a s t ens ets"
_CHANGES_ITS_STEM = re.compile(f"([{VOWEL_LETTERS}][mn]?|el)$")  # rum: rummet, cykel: cyklar
_KEEP_ACCENT_1 = ("en", "et", "ens", "ets", "s", "t")


class Aligned(NamedTuple):
    word: str
    readings: tuple[str, ...]  # of each letter
    has_accent_2: bool


def read_dictionary(path: Path) -> list[Aligned]:
    """The entries of Folkets lexikon whose first transcription fits their spelling."""
    entries: dict[str, Aligned] = {}
    for line in read_lines(path):
        word, _, transcriptions = line.lower().partition("\t")
        ipa = transcriptions.partition(",")[0].strip("/")
        if not set(word) <= set(LETTERS) or " " in ipa:
            continue
        # Many verbs are listed in the infinitive, but transcribed in the present.
        for spelled in (word, word + "r", word[:-1] + "er"):
            if (readings := align(spelled, _phones(ipa))) and HEAVY in "".join(readings):
                entries.setdefault(spelled, Aligned(spelled, readings, "²" in ipa))
                break
    return list(entries.values())


def align(word: str, phones: Sequence[str]) -> tuple[str, ...] | None:
    """Deal the phones out to the letters, each taking the first of its readings that works."""

    @cache
    def rest(letter: int, phone: int) -> tuple[str, ...] | None:
        if letter == len(word):
            return () if phone == len(phones) else None
        for reading in sorted(READINGS[word[letter]], key=lambda reading: not reading):
            end = phone + len(reading.split())
            if (
                " ".join(phones[phone:end]) == reading
                and (tail := rest(letter + 1, end)) is not None
            ):
                return (reading, *tail)
        return None

    return rest(0, 0)


def augment(entries: Sequence[Aligned], random: Random) -> list[Aligned]:
    """Add likely inflections and made-up compounds. Not all of them are Swedish words."""
    known = {entry.word: entry for entry in entries}
    for entry in sorted(entries, key=lambda entry: -len(entry.word)):
        forms = list(_inflections(entry))
        for form in random.sample(forms, min(len(forms), 5)):
            known.setdefault(form.word, form)
    simple = [entry for entry in known.values() if "".join(entry.readings).count(HEAVY) == 1]
    stems = [e for e in entries if len(e.word) > 2 and e.word[-1] not in "ar" and len(e.word) < 11]
    for first in stems * 2:
        compound = _compound(first, random.choice(simple), random)
        known.setdefault(compound.word, compound)
    return list(known.values())


def _phones(ipa: str) -> list[str]:
    """Undo retroflexion, and mark the vowels that have stress or make a long syllable."""
    ipa = re.sub("(?<=[ʈɖɳʂɭ])(ː?)([ʈɖɳʂɭ]+)", _as_dentals, ipa).translate(_PLAIN_SPELLING)
    is_stressed = "'" not in ipa  # a word of one syllable has no mark
    phones = []
    for match in _PHONE.finditer(ipa):
        mark, vowel, long_consonant = match.groups()
        is_heavy = vowel and (mark or is_stressed or "ː" in vowel or long_consonant)
        if vowel and is_heavy and not (mark or "'" not in ipa[match.end() :]):
            is_heavy, vowel = False, _SHORT.get(vowel, vowel)  # before the main stress
        is_stressed = is_stressed and not vowel
        phones.append(HEAVY * bool(is_heavy) + (vowel or match[0]))
    return phones


def _as_dentals(match: re.Match[str]) -> str:
    return match[1] + match[2].translate(_PLAIN_SPELLING).replace("r", "")


def _paradigm(entry: Aligned) -> tuple[int, str]:
    """How many letters of a word to keep, and the endings that may follow them."""
    word, readings, _ = entry
    for tail, cut, endings in _PARADIGMS:
        if word.endswith(tail) and HEAVY not in "".join(readings[-len(tail) :]):
            return len(word) - cut, endings
    is_irregular = _CHANGES_ITS_STEM.search(word) and "ː" not in "".join(readings[-2:])
    return len(word), "" if is_irregular else _OTHER_ENDINGS


def _inflections(entry: Aligned) -> Iterator[Aligned]:
    word, readings, has_accent_2 = entry
    keep, endings = _paradigm(entry)
    vowels = [letter for letter in word[:keep] if letter in VOWEL_LETTERS]
    for ending in (listed.strip("-") for listed in endings.split()):
        if ending[:1] == word[keep - 1] and ending[0] not in VOWEL_LETTERS:
            continue
        sounds = tuple(_SOUNDS.get(letter, letter) for letter in ending)
        gains_accent_2 = len(vowels) == 1 and ending not in _KEEP_ACCENT_1
        yield Aligned(
            word[:keep] + ending, readings[:keep] + sounds, has_accent_2 or gains_accent_2
        )


def _compound(first: Aligned, second: Aligned, random: Random) -> Aligned:
    is_derived = first.word.endswith(("ing", "het", "ion", "skap", "tet"))
    link = "s" if is_derived or (first.word[-1] not in "se" and random.random() < 0.2) else ""
    head = first.word + link
    onset = second.readings[0] * (head[-1] != second.word[0] or head[-1] in VOWEL_LETTERS)
    return Aligned(head + second.word, (*first.readings, *link, onset, *second.readings[1:]), True)
