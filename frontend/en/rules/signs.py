"""Signs between numbers, other symbols, and emoji."""

import re
import unicodedata

from breathmark.frontend.en.rules.context import DASH, YEAR, follows, precedes
from breathmark.frontend.en.rules.dates import month_of
from breathmark.frontend.en.say import letters
from breathmark.frontend.en.tables import table
from breathmark.frontend.text.scanner import Match, Reading, rule

_AMOUNT_START = r"[$£€¥]?\.?\d"
_AMOUNT_END = (
    r"\d(?:s|st|nd|rd|th|%|°[CF]?| ?[ap]\.?m\.?| ?[AP]M| ?(?:BCE?|AD|CE)|[kKmM]|[ck]m|kg)?"
)
_PUNCTUATION = "|<>➤⋯"
_EMOJI = "[\u2300-\u23ff\u2600-\u27bf\u2b00-\u2bff\U0001f000-\U0001faff]"
_SKIN_TONE = "[\U0001f3fb-\U0001f3ff]"
_REGION = "[\U0001f1e6-\U0001f1ff]"


@rule("symbol", "[-–−]", "[-–−](?!-)")
def minus(match: Match) -> Reading:
    if match[0] == "−" and not follows(match, r"\d"):
        return "minus"
    if precedes(match, r" ?[\d.]+ ?="):
        return "minus"
    opens_number = precedes(match, _AMOUNT_START) and follows(match, r"^|(?<!\d) |[(\[=~?:;,]")
    return "minus" if opens_number else None


@rule("range", DASH, rf"{DASH}(?!-)")
def range_dash(match: Match) -> Reading:
    """The "to" of a range or a score."""
    if not precedes(match, rf" ?{_AMOUNT_START}"):
        return "to" if _is_date_range(match) else None
    if follows(match, rf"{_AMOUNT_END} ?"):
        return None if _is_chain(match) or _is_aside(match) else "to"
    month = follows(match, r"\d ([A-Za-z]+)\.? ?")
    return "to" if month and month_of(month[1]) else None


def _is_aside(match: Match) -> bool:
    """As in `in 1990 – 5 people died`."""
    counted = precedes(match, r" [$£€]?[\d,.]+(?<!\d{4})(?:%| [a-z]{3})")
    return bool(counted and follows(match, rf"\b{YEAR} "))


def _is_date_range(match: Match) -> bool:
    """`1990–present`, `May 1990 – June 1995` or `May–June`."""
    first, second = follows(match, r"(\w+)\.? ?"), precedes(match, r" ?(c\. )?([A-Za-z]+|\d)")
    if not first or not second:
        return False
    if first[1].isdecimal():
        is_open = re.fullmatch(YEAR, first[1]) and (second[1] or second[2].lower() == "present")
        return bool(is_open or (month_of(second[2]) and precedes(match, r" ?\w+\.? \d")))
    are_days = first[1].endswith("day") and second[2].endswith("day") and first[1].istitle()
    return are_days or bool(month_of(first[1]) and month_of(second[2]))


def _is_chain(match: Match) -> bool:
    """Whether a dash is one of those in a code such as `4-4-2` or `F-16-2`."""
    if follows(match, rf"{YEAR}-\d\d-\d\d ?") or (follows(match, " ") and precedes(match, " ")):
        return False
    is_in_code = follows(match, r"(?:\d[-–]|(?<![a-z]{3})[A-Za-z]-|[A-Z]|\b[a-z])\d+")
    return bool(is_in_code or precedes(match, r"\d+[-–](?:\d|[a-z]{1,2}\b)"))


@rule("range", ":", r"(?<=\d):(?=\d)")
def ratio(match: Match) -> Reading:
    """`4:1` is a ratio; `John 3:1` and `12:345` cite a place."""
    is_citation = follows(match, r"[A-Z][a-z]+\.? \d+|\d{3}") or precedes(match, rf"\d+{DASH}\d")
    is_small = precedes(match, r"\d\d?\b") or follows(match, r"\b1")
    return "to" if is_small and not is_citation else None


@rule("symbol", "[x×*]", r"[x×*](?![^\W\d])")
def times(match: Match) -> Reading:
    is_between = follows(match, r"\d(?: ?[a-z]{1,2}|[\"'])? ?") and precedes(match, r" ?\d")
    if is_between and not follows(match, r"\b0"):
        is_sum = match[0] == "*" or precedes(match, r" ?(?:[\d.]+ ?=|10[⁻²³⁰-⁹^])")
        return "times" if is_sum else "by"
    is_algebra = match[0] == "*" and follows(match, r"\b\w ") and precedes(match, r" \w\b")
    return "times" if is_algebra else None


@rule("symbol", "[#~^]", "[#~^]")
def before_number(match: Match) -> Reading:
    if match[0] == "#" and follows(match, r"\b[A-G]"):
        return "sharp"
    if not precedes(match, rf" ?-?{_AMOUNT_START}"):
        return None
    if match[0] == "^":
        return "to the power of" if follows(match, r"[\w)]") else None
    if match[0] == "#":
        return "number"
    return "to" if follows(match, r"\d") else "about"


@rule("symbol", "/", "/")
def slash(match: Match) -> Reading:
    """Said between words, but for pairs that readers run together; silent in a code."""
    if follows(match, r"\b(?:and|he|his|him|s|either)") or precedes(match, r" ?[A-Z\d]"):
        return None
    is_between_words = follows(match, r"[a-z]{2} ?") and precedes(match, r" ?[a-z]{2}")
    return "slash" if is_between_words else None


@rule("symbol", "[<>]", r"(?<![<>])[<>](?![<>])")
def comparison(match: Match) -> Reading:
    """Between operands or before a number; elsewhere an angle bracket is punctuation."""
    is_spaced = follows(match, r"[\w)%] ") and precedes(match, r" [\w(]")
    is_tight = follows(match, r"\b\w") and precedes(match, r"\w\b")
    is_bound = precedes(match, rf" ?{_AMOUNT_START}") and not follows(match, r"<\w[^<>]*")
    return letters.sign(match[0]) if is_spaced or is_tight or is_bound else None


@rule("emoji", _REGION, f"{_REGION}{{2}}")
def flag(match: Match) -> Reading:
    return " ".join(unicodedata.name(region)[-1] for region in match[0]) + " flag"


@rule("symbol", "[-+<>=!§:;]", r"\+/-|[<>!=]=|=>|->|§§|(?<![^ ])(?:[:;]-?[()]|<3)(?![^ .,!])")
def compound_sign(match: Match) -> Reading:
    return letters.sign(match[0]) if match[0] in table("symbols") else None


@rule("symbol", r"[^\w\s.,;:!?'\"()\[\]{}*/-]", rf"([$+])|(.)(?:{_SKIN_TONE}|\2){{0,40}}")
def sign(match: Match) -> Reading:
    """A sign or an emoji, said once however often it is repeated."""
    written = match[0][0]
    is_named = unicodedata.category(written) in ("Sm", "Sc") or re.match(_EMOJI, written)
    if (is_named or written in table("symbols")) and written not in _PUNCTUATION:
        return letters.sign(written) or None
    return None
