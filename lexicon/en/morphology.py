"""Possessives, inflections, derivations and compounds of known words."""

import re
from collections.abc import Callable, Iterator

from breathmark.lexicon import ipa
from breathmark.lexicon.en.dialects import Dialect

LookUp = Callable[[str], str | None]

_SIBILANTS = frozenset({"s", "z", "ʃ", "ʒ", "tʃ", "dʒ"})
_VOICELESS = frozenset({"p", "t", "k", "f", "θ", "s", "ʃ", "tʃ"})
_LONGEST_WORD = 30
_SHORTEST_STEM = 3
_SHORTEST_COMPOUND_PART = 4

# In American IPA. Those left empty depend on the sound before them; see `attach`.
_SUFFIXES = {
    "'s": "", "'d": "", "'": "", "'ll": "ə l", "'ve": "ə v", "'re": "ɚ", "n't": "ə n t",
    "s": "", "es": "", "ed": "", "ing": "ɪ ŋ", "in'": "ɪ n", "er": "ɚ", "est": "ɪ s t",
    "ly": "l i", "ness": "n ə s", "less": "l ə s", "ful": "f ə l", "ment": "m ə n t",
    "able": "ə b ə l", "ish": "ɪ ʃ", "ism": "ˌɪ z ə m", "ist": "ɪ s t", "ship": "ʃ ˌɪ p",
    "hood": "h ˌʊ d", "like": "l ˌaɪ k", "wise": "w ˌaɪ z", "ize": "ˌaɪ z", "ise": "ˌaɪ z",
    "ably": "ə b l i", "ally": "ə l i", "ward": "w ɚ d",
}  # fmt: skip
_PREFIXES = {
    "un": "ˌʌ n", "non": "n ˌɑ n", "mis": "m ˌɪ s", "dis": "d ˌɪ s", "re": "ɹ ˌi", "pre": "p ɹ ˌi",
    "over": "ˌoʊ v ɚ", "under": "ˌʌ n d ɚ", "out": "ˌaʊ t", "sub": "s ˌʌ b", "anti": "ˌæ n t i",
    "inter": "ˌɪ n t ɚ", "super": "s ˌu p ɚ", "semi": "s ˌɛ m i", "multi": "m ˌʌ l t i",
    "micro": "m ˌaɪ k ɹ oʊ", "hyper": "h ˌaɪ p ɚ", "ultra": "ˌʌ l t ɹ ə", "post": "p ˌoʊ s t",
}  # fmt: skip
_ENDINGS = {*_SUFFIXES, "ator", "ress", "rent", "dent", "nate", "rite", "lite", "ming", "ling"}
_SILENT_R = re.compile(r"re?$")
_CLOSED_SYLLABLE = re.compile(r"(?:^|[^aeiou])[aeiouy][^aeiouwxy]$")
_DOUBLED = re.compile(r"([^aeiou])\1$")


class Morphology:
    def __init__(self, dialect: Dialect, look_up: LookUp) -> None:
        self._dialect = dialect
        self._look_up = look_up

    def derive(self, word: str, depth: int = 2) -> str | None:
        """Transcribe a word as a known one with up to `depth` affixes."""
        if (known := self._look_up(word)) or not depth or len(word) > _LONGEST_WORD:
            return known
        splits = list(_split_suffix(word))
        for stem_depth in range(depth):
            for stem, suffix in splits:
                if transcription := self.derive(stem, stem_depth):
                    return self.attach(stem, transcription, suffix)
        for prefix, sounds in _PREFIXES.items():
            stem = word.removeprefix(prefix)
            if len(word) > len(stem) > _SHORTEST_STEM and (rest := self.derive(stem, depth - 1)):
                return self._join(prefix, self._dialect.from_american(sounds), f". {rest}")
        return None

    def compound(self, word: str) -> str | None:
        """Transcribe a word as two known ones of even length: `red-shirt`, but not `reds-hirt`."""
        if len(word) > _LONGEST_WORD:
            return None
        cuts = range(_SHORTEST_COMPOUND_PART, len(word) - _SHORTEST_COMPOUND_PART + 1)
        for cut in sorted(cuts, key=lambda cut: (word[cut - 1] == "s", abs(2 * cut - len(word)))):
            if word[cut:] in _ENDINGS:
                continue
            if (first := self._look_up(word[:cut])) and (second := self._look_up(word[cut:])):
                return self._join(word[:cut], first, f". {second.replace('ˈ', 'ˌ')}")
        return None

    def attach(self, stem: str, transcription: str, suffix: str) -> str:
        """Add a suffix or clitic to a stem's transcription."""
        last = transcription.rpartition(" ")[2]
        if suffix in ("s", "es", "'s"):
            sounds = "ɪ z" if last in _SIBILANTS else "s" if last in _VOICELESS else "z"
        elif suffix in ("ed", "'d"):
            sounds = "ɪ d" if last in ("t", "d") else "t" if last in _VOICELESS else "d"
        elif suffix == "ly" and last == "l":
            sounds = "i"
        elif suffix in ("'ll", "'ve") and last[-1] in ipa.VOWELS | {"ː"}:
            sounds = _SUFFIXES[suffix][-1]
        else:
            sounds = self._dialect.from_american(_SUFFIXES[suffix])
        return self._join(stem, transcription, sounds)

    def _join(self, spelling: str, first: str, second: str) -> str:
        if second.lstrip(". ˈˌ")[:1] in ipa.VOWELS and has_silent_r(spelling, first[-2:]):
            first += " ɹ"
        return f"{first} {second}".rstrip()


def has_silent_r(spelling: str, ending: str) -> bool:
    """Whether a word that ends in these sounds has an r to link it to a vowel, as in `far away`."""
    return ending.endswith(("ə", "ɑː", "ɔː", "ɜː")) and bool(_SILENT_R.search(spelling))


def _split_suffix(word: str) -> Iterator[tuple[str, str]]:
    """The ways to read a word as a stem and a suffix, the likeliest stem first."""
    for suffix in _SUFFIXES:
        base = word.removesuffix(suffix)
        if len(word) > len(base) >= _SHORTEST_STEM:
            for stem in _stems(base, suffix):
                yield stem, suffix


def _stems(base: str, suffix: str) -> Iterator[str]:
    if suffix == "s":
        if not base.endswith(("s", "i", "u")):
            yield base
    elif base.endswith("i") and suffix[0] not in "i'":
        yield base[:-1] + "y"  # tried, happiness
    elif suffix == "es":
        if base.endswith(("s", "x", "z", "ch", "sh", "o")):
            yield base
    elif suffix[0] not in "aei":
        yield base
    elif _CLOSED_SYLLABLE.search(base):
        yield base + "e"  # hoping
        if len(base) > _SHORTEST_STEM + 1:
            yield base  # visiting
    else:
        yield base
        yield base[:-1] if _DOUBLED.search(base) else base + "e"  # hopping, dancing
