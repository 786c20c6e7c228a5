"""The phones of General American and Standard Southern British, and the way from one to the other.

Transcriptions here have a space between phones and the stress marks on the vowels: `h ə l ˈoʊ`.
"""

import re
from functools import cache
from typing import NamedTuple

from breathmark.lexicon import espeak
from breathmark.lexicon.inventory import Inventory
from breathmark.lexicon.pronunciation import to_transcription

_CONSONANTS = "p b t d k ɡ tʃ dʒ f v θ ð s z ʃ ʒ h m n ŋ l ɹ w j"
_CLUSTERS = """
    pl bl kl ɡl fl sl pɹ bɹ tɹ dɹ kɹ ɡɹ fɹ θɹ ʃɹ tw dw kw ɡw sw θw pj bj kj ɡj fj vj mj hj
    sp st sk sm sn sf spl spɹ stɹ skɹ skw skl spj skj
"""
_ALIASES = {"n̩": "ə n", "l̩": "ə l", "m̩": "ə m", "ɾ": "t", "ɑ̃": "ɑ n", "ɔ̃": "ɔ n", "ɛ̃": "æ n"}
_ALIASES |= {"a": "æ", "eː": "eɪ", "ɛɪ": "eɪ", "ʌɪ": "aɪ", "ɑɪ": "aɪ", "æʊ": "aʊ", "oɪ": "ɔɪ"}

AMERICAN_PHONES = Inventory(
    "i ɪ eɪ ɛ æ ɑ ɔ oʊ ʊ u ʌ ə ɝ ɚ aɪ aʊ ɔɪ",
    _CONSONANTS,
    _CLUSTERS,
    _ALIASES
    | {"aː": "ɑ", "ɒ": "ɑ", "o": "oʊ", "əʊ": "oʊ", "oː": "ɔ", "oɹ": "ɔ ɹ", "ə˞": "ɚ"}
    | dict.fromkeys(("ɜ", "ɜːɹ", "ɜːr", "ɜɹ", "ɜr", "ɜ˞"), "ɝ"),
)
BRITISH_PHONES = Inventory(
    "iː i ɪ eɪ ɛ æ ɑː ɒ ɔː əʊ ʊ uː ʌ ə ɜː aɪ aʊ ɔɪ ɪə ɛə ʊə",
    _CONSONANTS,
    _CLUSTERS + "tj dj nj θj stj",
    _ALIASES
    | {"ɑ̃": "ɒ n", "ɔ̃": "ɒ n", "aː": "ɑː", "o": "əʊ", "oʊ": "əʊ", "oː": "ɔː"}
    | {"eə": "ɛə", "ɛː": "ɛə", "iə": "ɪə"},
)

_VOWEL_AHEAD = "(?: \\.)? [ˈˌ]?[aeiouæɑɒɔəɚɛɜɝɪʊʌ]"
# In order. A rule sees a space at each end of the word.
_BRITISH_RULES = (
    ("ɚ", "ə ɹ"),
    ("ɝ", "ɜː ɹ"),
    (f"(?<=[ ˈˌ])[ɪi] ɹ(?!{_VOWEL_AHEAD})|(?<=[ˈˌ])i ɹ", "ɪə ɹ"),
    (f"ɛ ɹ(?!{_VOWEL_AHEAD})|eɪ ɹ(?! [ˈˌ])", "ɛə ɹ"),
    ("(?<=[ ˈˌ])[ʊu] ɹ(?! [ˈˌ])", "ʊə ɹ"),
    (f"(aɪ|aʊ) ɹ(?!{_VOWEL_AHEAD})", r"\1 ə ɹ"),
    (f"oʊ ɹ(?!{_VOWEL_AHEAD})", "ɔ ɹ"),
    (f"ɑ(?= ɹ(?!{_VOWEL_AHEAD})| $)", "ɑː"),
    (f" ɹ(?!{_VOWEL_AHEAD})", ""),
    ("ɑ ", "ɒ "),
    ("ɔ(?= [fθŋɡ] | s t )", "ɒ"),
    ("([ɔu]|[ˈˌ]i) ", r"\1ː "),
    ("oʊ", "əʊ"),
)
# eSpeak NG doubles an r between vowels, and its British `happy` ends in the vowel of `kit`.
_ESPEAK_RULES = {
    "us": (("(?<=[ɚɝɹ]) ɹ", ""), (" ɝ", " ɚ")),
    "gb": ((f" ɪ(?=$|{_VOWEL_AHEAD})", " i"), (" ɪə", " i ə")),
}


@cache
def _compiled_british_rules() -> list[tuple[re.Pattern[str], str]]:
    return [(re.compile(pattern), replacement) for pattern, replacement in _BRITISH_RULES]


class Dialect(NamedTuple):
    name: str
    inventory: Inventory
    espeak_language: str
    rhotic: bool

    def from_american(self, transcription: str) -> str:
        """What rules can do without the spelling, which leaves `bath` and `new` American."""
        if self.rhotic:
            return transcription
        transcription = f" {transcription} "
        for pattern, replacement in _compiled_british_rules():
            transcription = pattern.sub(replacement, transcription)
        return transcription.strip()

    def from_table(self, american: str, british: str) -> str:
        """The transcription for a row of one of our tables, whose British cell may be empty."""
        if british and not self.rhotic:
            return self.inventory.convert(british)
        return self.from_american(AMERICAN_PHONES.convert(american))

    def guess(self, word: str) -> str:
        """eSpeak NG's transcription, in our phones."""
        ipa = espeak.transcribe(word, self.espeak_language)
        transcription = to_transcription(self.inventory.parse(ipa))
        for pattern, replacement in _ESPEAK_RULES[self.name]:
            transcription = re.sub(pattern, replacement, transcription)
        return transcription


AMERICAN = Dialect("us", AMERICAN_PHONES, "en-us", rhotic=True)
BRITISH = Dialect("gb", BRITISH_PHONES, "en", rhotic=False)
DIALECTS = {dialect.name: dialect for dialect in (AMERICAN, BRITISH)}
