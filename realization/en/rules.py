"""The English tables for the duration and pitch rules."""

from collections.abc import Sequence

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
    """am are can could did do does had has have is may might must shall should was were will would
    aren't can't couldn't didn't doesn't don't hasn't haven't isn't shouldn't wasn't weren't won't
    wouldn't""".split()  # noqa: SIM905
)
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
    """The last clause that opens like a question decides: `When it rains, do you go?` rises."""
    tune = Tune.QUESTION
    opening = True
    for word in words:
        text = word.text.lower().replace("’", "'")
        if opening or word.prefix:
            if text.partition("'")[0] in _WH_WORDS:
                tune = Tune.WH_QUESTION
            elif text in _AUXILIARIES:
                tune = Tune.QUESTION
            elif text in _LEAD_INS:
                opening = True
                continue
        opening = bool(word.suffix)
    return tune


DURATIONS = DurationRules(_INHERENT, vowel_stress=(0.75, 1.0, 0.92), context=_context)
PITCH = PitchRules(StressMelody(FUNCTION_WORDS))
