"""The English tables for the duration and pitch rules."""

import re
from collections.abc import Iterator, Sequence

from breathmark.core.utterance import Syllable, Word
from breathmark.realization.accents import StressMelody, is_function_word
from breathmark.realization.duration_rules import DurationRules
from breathmark.realization.intonation import PitchRules
from breathmark.realization.phrases import Tune
from breathmark.realization.sounds import is_sonorant, is_voiceless

FUNCTION_WORDS = frozenset(
    """a am an and are as at be been but by can could did do does for from had has have he her him
    his i if in into is it its may me must my nor of on or our shall she should so than that the
    their them there they to upon us was we were which who will with would you your""".split()  # noqa: SIM905
)
_WH_WORDS = frozenset({"how", "what", "when", "where", "which", "who", "whom", "whose", "why"})
_AUXILIARIES = frozenset(
    """am are can ca could did do does had has have is may might must shall should was were will wo
    would""".split()  # noqa: SIM905
)
_CLITIC = re.compile("n?['’]t$|['’].*")
# These may stand before the word that opens a question: `and why`, `to whom`.
_LEAD_INS = frozenset(
    "about and at but by for from in now of on or since so then to well with".split()  # noqa: SIM905
)

_INHERENT = {
    ipa: float(milliseconds)
    for milliseconds, phones in {
        55: "ð",
        65: "v ɹ n",
        72: "ə d l w j b",
        78: "ɪ ʊ ʌ m ɡ h",
        90: "ɛ t z ŋ ʒ",
        100: "p k θ dʒ ɒ",
        110: "f s",
        120: "i iː u uː ɚ ʃ tʃ",
        135: "æ ɑ ɔ ɝ",
        145: "eɪ oʊ əʊ",
        160: "aɪ ɑː ɔː ɜː",
        180: "aʊ ɔɪ ɪə ɛə ʊə",
    }.items()
    for ipa in phones.split()
}


def _context(word: Word, syllable: Syllable, index: int) -> float:
    factor = 0.85 if is_function_word(word, FUNCTION_WORDS) else 1.0
    if index != syllable.nucleus:
        return factor
    if syllable is not word.syllables[-1]:
        factor *= 0.88
    # The length of the vowel is the main cue that tells `bead` from `beat`.
    obstruents = [phone.ipa for phone in syllable.phones[index:] if not is_sonorant(phone.ipa)]
    if obstruents:
        factor *= 0.88 if is_voiceless(obstruents[0]) else 1.12
    return factor


def question_tune(words: Sequence[Word]) -> Tune:
    """Only a wh-question falls, and `What?` alone asks for a repeat, so it rises."""
    openers = set(_clause_openers(words))
    if len(words) > 1 and openers & _WH_WORDS and not openers & _AUXILIARIES:
        return Tune.WH_QUESTION
    return Tune.QUESTION


def _clause_openers(words: Sequence[Word]) -> Iterator[str]:
    """The first telling word after each piece of punctuation, without `'s` or `n't`."""
    opening = True
    for word in words:
        text = _CLITIC.sub("", word.text.lower())
        opening = opening or bool(word.prefix)
        if opening and text not in _LEAD_INS:
            yield text
            opening = False
        opening = opening or bool(word.suffix)


DURATIONS = DurationRules(_INHERENT, vowel_stress=(0.75, 1.0, 0.92), context=_context)
PITCH = PitchRules(StressMelody(FUNCTION_WORDS))
