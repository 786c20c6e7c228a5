"""Where each English dialect departs from CMUdict's first entry, with eSpeak NG as the guide."""

import re
from collections import defaultdict
from collections.abc import Mapping

from breathmark.lexicon import ipa
from breathmark.lexicon.en.dialects import AMERICAN, BRITISH
from breathmark.lexicon.en.vocabulary import from_cmudict, open_cmudict
from breathmark.training.lexicon.distance import edit_distance, symbols

_RECEIVED = BRITISH._replace(espeak_language="en-gb-x-rp")
_SWALLOWED_NOT = re.compile("[dzv] n t$")
# An outline is what is left of a word without the usual differences between the dialects.
_OUTLINE_RULES = (
    ("ˌ", ""),
    ("(?<=ˈ)(ɛə?(?= ɹ)|æ|ɑː|ɒ|ɔː)", "A"),
    ("(ʌ|ɜː) ɹ", "ʌ ɹ"),
    ("(ɪə|iː) ɹ", "ɪ ɹ"),
    ("ʊə", "uː"),
    ("t j", "tʃ"),
    ("d j", "dʒ"),
    ("ŋ", "n"),
    (" (j|ə|ɪ|i|ʊ|uː|ɛ|æ|ɒ|ʌ|ɜː|ɔː|ɑː|əʊ)(?= )", ""),
)


def read_variants() -> dict[str, list[str]]:
    variants = defaultdict(list)
    for headword, entry in open_cmudict():
        word = headword.partition("(")[0]
        variants[word].append(from_cmudict(word, entry))
    return variants


def departures(variants: Mapping[str, list[str]]) -> dict[str, dict[str, str]]:
    """For each dialect, the transcriptions that `Vocabulary` would not arrive at by itself."""
    words = [word for word in variants if re.fullmatch("[a-z][a-z'-]+", word)]
    american_guides = [AMERICAN.guess(word) for word in words]
    general_guides = [BRITISH.guess(word) for word in words]
    received_guides = [_RECEIVED.guess(word) for word in words]
    british_guides = map(_with_broad_a, general_guides, received_guides)
    found: dict[str, dict[str, str]] = {AMERICAN.name: {}, BRITISH.name: {}}
    for word, us_guide, gb_guide in zip(words, american_guides, british_guides, strict=True):
        first = variants[word][0]
        american = choose_american(variants[word], us_guide)
        british = choose_british(word, [american, *variants[word]], us_guide, gb_guide)
        if american != first:
            found[AMERICAN.name][word] = american
        if british != BRITISH.from_american(first):
            found[BRITISH.name][word] = british
    return found


def choose_american(variants: list[str], guide: str) -> str:
    """The variant nearest to the guide, with one primary stress."""
    careful = [v for v in variants if "ˈ" in v and not _SWALLOWED_NOT.search(v)] or variants
    best = min(careful, key=lambda variant: edit_distance(symbols(variant), symbols(guide)))
    if best.count("ˈ") < 2:
        return best
    phones = best.split()
    options = [
        " ".join(phone if i == kept else phone.replace("ˈ", "ˌ") for i, phone in enumerate(phones))
        for kept in reversed(range(len(phones)))
        if phones[kept].startswith("ˈ")
    ]
    return choose_american(options, guide)


def choose_british(word: str, variants: list[str], us_guide: str, gb_guide: str) -> str:
    """The British guide where eSpeak NG evidently knows the word; else CMUdict's, by rule."""
    by_rule = [BRITISH.from_american(variant) for variant in variants]
    guides = {_outline(gb_guide), _outline(BRITISH.from_american(us_guide))}
    if gb_guide.count("ˈ") == 1 and not guides.isdisjoint(map(_outline, by_rule)):
        return gb_guide
    return _restore_palm(word, by_rule[0])


def _with_broad_a(general: str, received: str) -> str:
    """eSpeak NG's general British voice is the more modern, but has the short vowel in `bath`."""
    phones, others = general.split(), received.split()
    if len(phones) != len(others):
        return general
    return " ".join(
        other if other == phone.replace("æ", "ɑː") else phone
        for phone, other in zip(phones, others, strict=True)
    )


def _outline(transcription: str) -> str:
    outline = f" {transcription} "
    for pattern, replacement in _OUTLINE_RULES:
        outline = re.sub(pattern, replacement, outline)
    return outline


def _restore_palm(word: str, transcription: str) -> str:
    """The rules give every American ɑ the vowel of `lot`; an `a` has that of `palm`."""
    letters = re.findall("(?:w|qu)?[aeiouy]+", word)
    phones = transcription.split()
    vowels = [i for i, phone in enumerate(phones) if phone.lstrip("ˈˌ")[0] in ipa.VOWELS]
    for index, spelled in zip(vowels, letters, strict=False):
        if spelled in ("a", "aa", "ia"):
            phones[index] = phones[index].replace("ɒ", "ɑː")
    return " ".join(phones)
