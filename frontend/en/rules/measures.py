"""Numbers with units, and coordinates."""

import re

from breathmark.frontend.en.rules.codes import COMPASS
from breathmark.frontend.en.rules.context import (
    DASH,
    DIGIT,
    NUMBER,
    SCALE_WORD,
    YEAR,
    follows,
    is_attributive,
    is_plural,
    next_word,
    precedes,
    previous_word,
)
from breathmark.frontend.en.rules.money import SIGN
from breathmark.frontend.en.rules.numbers import VULGAR, say_amount
from breathmark.frontend.en.say import amounts, numbers
from breathmark.frontend.en.tables import words
from breathmark.frontend.text.scanner import Match, Reading, rule

_UNIT = (
    r"(?:(?:sq|cu|fl)\.? )?(?:[°º] ?[CFK]\b|[%‰°º℃℉¢㎀-㏟]|[A-Za-zµμΩÅ]{1,5}+[23²³]?(?![^\W_]|'))"
)
_AMOUNT = rf"(?:\d{{1,4}} )?\d{{1,2}}/\d{{1,2}}|\d{{0,4}} ?{VULGAR}|{NUMBER}"
# An abbreviation's dot, or the word that `62% percent` says twice.
_AFTER_UNIT = r"(?:(?<=[a-z])\.(?=[,;)]| [(\da-z])|(?<=%) per ?cent\b)?"
_INCH_MARK = "(?:[\"″”]|''|′′)"
_AT_MOST_ONE = re.compile(r"1|[1-3]/[2-9]|[½¼¾⅓⅔]")
_ALSO_LABELS = ("pp", "pt", "Mt", "Da", "Pa")
_ONLY_AFTER_SPACE = ("J", "t", "d", "l")  # `5 t` is a weight, and `5t` a name
_QUOTATION_REACH = 400  # characters


@rule("number", DIGIT, rf"(?<![\w-])({NUMBER})(k|m|bn|mn)\b")
def scaled(match: Match) -> Reading:
    """`10k` and `2.5m people`."""
    if match[2] == "m" and not is_plural(next_word(match)):
        return None
    return f"{numbers.number(match[1])} {amounts.SCALES[match[2]]}"


@rule("measure", r"[\d.¼-¾⅐-⅞]", rf"({_AMOUNT})( {SCALE_WORD}|)([ -]?)({_UNIT}){_AFTER_UNIT}")
def measure(match: Match) -> Reading:
    amount, scale, gap, symbol = match.groups()
    is_one = _AT_MOST_ONE.fullmatch(amount) and not scale and not follows(match, rf"\d{DASH}")
    name = amounts.unit(symbol, singular=bool(is_one) or gap == "-" or is_attributive(match))
    if name is None or not _is_unit(match, amount, gap, symbol):
        return None
    return f"{say_amount(amount)}{scale} {name}"


def _is_unit(match: Match, amount: str, gap: str, symbol: str) -> bool:
    """Whether what could be a unit is one here."""
    if amount[0] == "." and follows(match, r"[\w.]"):
        return False
    if not symbol[-1].isalpha() or symbol[0] in "°º" or precedes(match, "/[a-z]"):
        return True
    is_model = follows(match, "[A-Za-z]{2}|[A-Z]-?")
    is_year = re.fullmatch(YEAR, amount) and previous_word(match).lower() in words("before_year")
    if is_model or (is_year and (symbol[0].isupper() or symbol == "in")):
        return False
    if symbol == "in" and gap == " ":
        return _is_inches(match)
    if len(symbol) == 1:
        return _is_unit_letter(match, amount, gap, symbol)
    return not (symbol in _ALSO_LABELS and precedes(match, r"\.? ?[\dA-Z]"))


def _is_inches(match: Match) -> bool:
    return bool(
        precedes(match, r"\)| \(\d| [x×] | (?:long|wide|tall|high|deep|thick)\b")
        or follows(match, r"\d ?ft\.? ")
        or (match[0].endswith(".") and precedes(match, "[,;]| [a-z]"))
    )


def _is_unit_letter(match: Match, amount: str, gap: str, letter: str) -> bool:
    is_initial = letter.isupper() and precedes(match, r"\.? [A-Z]")
    if is_initial or precedes(match, r"[-&.][A-Za-z]"):
        return False
    if gap == " ":
        return True
    if letter == "s":
        return "." in amount  # and not a plural
    return letter not in _ONLY_AFTER_SPACE and (letter != "W" or amount[-1] in "05")


@rule("measure", "/", rf"/ ?({_UNIT}|[a-z]{{3,9}}\b)")
def per_unit(match: Match) -> Reading:
    """The `/h` of `50 km/h`, or the `/month` of `$5/month`."""
    after_amount = r"\d ?(?:(?:sq|cu) )?(?:[^\W\d]{1,12}[23]?(?:/\w{1,4})?)?|\b[km]?[gm]"
    name = amounts.unit(match[1], singular=True)
    if name and follows(match, after_amount):
        return f"per {name}"
    is_rate = follows(match, rf"{SIGN}[\d.,]+[kKmM]?|\d ?[a-zA-Z]{{1,8}}(?<!st|nd|rd|th)")
    return f"per {match[1]}" if is_rate and match[1].islower() and len(match[1]) > 2 else None


@rule("measure", "[ckmf]", r"(?:[ck]?m|mi|ft)[23²³](?!\w)")
def lone_area(match: Match) -> Reading:
    """An area or volume with no number, as in `people per km²`."""
    is_rate = bool(follows(match, "per "))
    return amounts.unit(match[0], singular=is_rate) if is_rate or match[0] != "m2" else None


@rule(
    "coordinate",
    DIGIT,
    rf"({NUMBER}) ?[°º](?: ?({NUMBER}) ?['′](?: ?({NUMBER}) ?{_INCH_MARK})?)?(?: ?([NSEW])\b)?",
)
def coordinate(match: Match) -> Reading:
    if not match[2] and not match[4]:
        return None
    parts = zip(match.groups(), ("degree", "minute", "second"), strict=False)
    script = " ".join(numbers.counted(amount, unit) for amount, unit in parts if amount)
    return f"{script} {COMPASS.get(match[4], '')}"


@rule("measure", DIGIT, rf"(?:(\d{{1,3}})['′] ?)?({NUMBER}){_INCH_MARK}(?!\w)|(\d{{1,4}})′")
def feet_and_inches(match: Match) -> Reading:
    feet, inches = match[1] or match[3], match[2]
    if not feet and match[0][-1] != "″" and (len(inches) >= 4 or _is_in_quotation(match)):
        return None
    singular = is_attributive(match)
    return " ".join(
        f"{numbers.number(amount)} {amounts.unit(unit, singular=singular or amount == '1')}"
        for amount, unit in ((feet, "ft"), (inches, "in"))
        if amount
    )


def _is_in_quotation(match: Match) -> bool:
    earlier = match.string[max(0, match.start() - _QUOTATION_REACH) : match.start()]
    return bool(re.search(r"(?:“|(?<![\w.,!?])\")[^\"“”]*+\Z", earlier))
