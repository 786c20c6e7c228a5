"""The English reader."""

from breathmark.frontend.en.say import numbers
from breathmark.frontend.text.language import TITLE, Language
from breathmark.frontend.text.plain import WORD_RULE
from breathmark.frontend.text.reader import Reader
from breathmark.frontend.text.scanner import Rule, Scanner

_TITLES = {"Mr": "mister", "Mrs": "missus", "Dr": "doctor", "St": "saint"}
_RULES = (
    Rule(TITLE, "[A-Z]", r"(Mrs?|Dr|St)\b\.?", lambda match: _TITLES[match[1]]),
    Rule(TITLE, "[A-Z]", r"([A-HJ-Z])\.", lambda match: match[1]),
    Rule("year", r"\d", r"(?:1[1-9]|20)\d\d\b", lambda match: numbers.year(match[0])),
    Rule("ordinal", r"\d", r"(\d{1,9})(?:st|nd|rd|th)\b", lambda match: numbers.ordinal(match[1])),
    Rule("number", r"\d", r"\d{1,15}(?:,\d{3}){0,5}(?:\.\d{1,9})?", lambda m: numbers.number(m[0])),
    WORD_RULE,
)


def normalizer(dialect: str = "us") -> Reader:
    return Reader(Language(Scanner(_RULES, {"mr", "mrs", "dr", "st"})))
