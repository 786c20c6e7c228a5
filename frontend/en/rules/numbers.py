"""Whole numbers, years, decimals, ordinals and fractions."""

import re
import unicodedata

from breathmark.frontend.en.rules.context import (
    DASH,
    DIGIT,
    INTEGER,
    YEAR,
    follows,
    is_plural,
    next_word,
    precedes,
    previous_word,
)
from breathmark.frontend.en.say import amounts, numbers
from breathmark.frontend.en.tables import words
from breathmark.frontend.text.scanner import Match, Reading, rule

VULGAR = "[¼-¾⅐-⅞]"
_ERA = r"(?:A\.? ?D|B\.? ?C(?:\.?E)?|C\.?E|AH)\b"
_PAGES = rf"(?i:\b(?:pp?|pages?|nos?|number)) ?\.? ?(?:\d+ ?{DASH} ?)?|#|\d\)?: ?(?:\d+{DASH})?"
_BEFORE_EARLY_YEAR = (
    r"\b(?:[Ii]n|[Ss]ince|[Uu]ntil|year|circa|ca?\.|[rbd]\.|fl\.|born|died|\d [A-Z][a-z]{2,8})"
    rf" (?:\d{{3}} ?{DASH} ?)?"
)
_IDIOMS = {
    "24/7": "twenty four seven", "9/11": "nine eleven", "50/50": "fifty fifty",
    "20/20": "twenty twenty", "401k": "four oh one K", "401(k)": "four oh one K",
    "1080p": "ten eighty P", "1080i": "ten eighty I", "720p": "seven twenty P",
}  # fmt: skip


def say_amount(written: str) -> str:
    """A number in any form that can stand before a unit: `2.5`, `2 1/2` or `2½`."""
    spread = re.sub(VULGAR, lambda part: " " + unicodedata.normalize("NFKC", part[0]), written)
    *whole, last = spread.replace("⁄", "/").split()
    if "/" not in last:
        return numbers.number(last)
    numerator, denominator = last.split("/")
    return numbers.fraction(numerator, denominator, *whole)


@rule("number", DIGIT, rf"(?<![\w/])(?:{'|'.join(map(re.escape, _IDIOMS))})(?![\w/])")
def idiom(match: Match) -> Reading:
    return _IDIOMS[match[0]]


@rule("ordinal", DIGIT, rf"({INTEGER})(?i:(st|nd|rd|th))('?s|)(?![a-z])")
def ordinal(match: Match) -> Reading:
    name = numbers.ordinal(match[1])
    return name + match[3] if name.endswith(match[2].lower()) else None


@rule("fraction", r"[\d¼-¾⅐-⅞]", rf"(?:\d{{1,6}} ?)?{VULGAR}")
def vulgar_fraction(match: Match) -> Reading:
    return say_amount(match[0])


@rule("year", DIGIT, rf"({YEAR})/({YEAR}|\d\d)(?![\d/])")
def season(match: Match) -> Reading:
    """Two years, as in `1982/83`."""
    second = numbers.pair(match[2]) if len(match[2]) == 2 else numbers.year(match[2])
    return f"{numbers.year(match[1])} {second}"


@rule(
    "fraction",
    DIGIT,
    r"(?<![\w/])(?<![A-Z]-)(?:(\d{1,4})[ -](?=\d{1,3}/\d{1,2}\b))?(\d{1,5}(?:\.\d)?)/([1-9]\d{0,4})"
    r"(?i:(?:st|nd|rd|th)s?)?(?![\w/]|[.,]\d)",
)
def fraction(match: Match) -> Reading:
    whole, top, bottom = match.groups()
    if precedes(match, r" (?:time|meter|metre)\b") and "." not in top:
        return f"{numbers.cardinal(top)} {numbers.cardinal(bottom)}"  # in music
    is_rating = follows(match, r"(?i:\b(?:scor|rat[ei]|g[ai]ve|award|review|receiv)).*")
    if not whole and bottom in ("5", "10", "20", "100") and (is_rating or "." in top):
        return f"{numbers.number(top)} out of {numbers.cardinal(bottom)}"
    return None if "." in top else numbers.fraction(top, bottom, whole or "")


@rule("number", DIGIT, r"(?<!\d )[1-9]\d{0,2}(?: \d{3}){1,4}(?![\w%]|[ .,-]\d)")
def spaced_thousands(match: Match) -> Reading:
    groups = match[0].split()
    is_one_number = len(groups) > 2 or groups[1].startswith("0") or groups[1].endswith("00")
    return numbers.cardinal("".join(groups)) if is_one_number else None


@rule("decimal", r"[\d.]", rf"(?:{INTEGER}|(?<![\w.)\]\"'”]))\.\d{{1,24}}")
def decimal(match: Match) -> Reading:
    return numbers.number(match[0])


@rule("year", DIGIT, r"([1-9]\d{2,3})(?!\d|,\d{3}\b)('s\b|)")
def year(match: Match) -> Reading:
    if precedes(match, rf"(?: ?{DASH} ?\d+)? ?{_ERA}") or follows(match, r"\bA\.?D\.? "):
        is_year = True
    elif len(match[1]) == 3:
        following = next_word(match)
        may_count = following.islower() and following not in words("starters") - {"of"}
        is_year = bool(follows(match, _BEFORE_EARLY_YEAR)) and not may_count
    else:
        is_year = bool(re.fullmatch(YEAR, match[1])) and not _is_count(match)
    return numbers.year(match[1]) + match[2] if is_year else None


def _is_count(match: Match) -> bool:
    """Tell `sold 1947 barrels` from `the 1947 elections`."""
    previous = previous_word(match)
    if previous.lower() in words("before_count") or follows(match, _PAGES):
        return True
    counted = precedes(match, rf"(?:(?:{DASH}| to | x )\d{{3,4}})?[ -]?([A-Za-z%]+)")
    if not counted:
        return bool(follows(match, r"(?:population|total|capacity|crowd) (?:of|was|is) "))
    noun = counted[1]
    if len(noun) > 1 and noun not in ("in", "pp", "pt") and amounts.is_unit(noun):
        return previous.lower() not in words("before_year") or noun.islower()
    is_dated = previous.lower() in words("before_year") or previous[:1].isupper()
    return is_plural(noun) and not is_dated and not follows(match, rf"\b{YEAR}\W+(?:\w+ )?")


@rule("year", "0", r"0[1-9](?!\d)")
def short_year(match: Match) -> Reading:
    """The `09` of `2008-09` or `'09`."""
    return numbers.pair(match[0]) if follows(match, rf"\b{YEAR} ?{DASH} ?|(?<!\w)['‘]") else None


@rule("number", DIGIT, rf"({INTEGER})('s\b|s\b)?")
def integer(match: Match) -> Reading:
    written, ending = match[1], match[2] or ""
    name = numbers.digits(written) if _is_code(match, written) else numbers.cardinal(written)
    return numbers.plural(name) if ending == "s" else name + ending


def _is_code(match: Match, written: str) -> bool:
    """Whether digits are said one by one."""
    if "," in written or len(written) < 2:
        return False
    significant = len(written.rstrip("0"))
    if written[0] == "0" or significant > 7 or len(written) > 15:
        return True
    if len(written) > 4 and follows(match, r"[A-Za-z][-/]?|\d[-/]|#"):
        return significant > 2
    return len(written) == 4 and significant > 2 and bool(follows(match, "[A-Za-z]"))


@rule("number", "[²³¹⁰-⁹⁻]", "⁻?[²³¹⁰⁴-⁹]{1,6}")
def exponent(match: Match) -> Reading:
    power = unicodedata.normalize("NFKC", match[0])
    name = power.replace("−", "")
    if not follows(match, r"\d|\)|(?<![^\W\d])[^\W\d]|mc"):
        return numbers.cardinal(name)  # a footnote, or an isotope
    sign = "minus " if name != power else ""
    return {"2": "squared", "3": "cubed"}.get(
        power, f"to the power of {sign}{numbers.cardinal(name)}"
    )


@rule("number", "[₀-₉①-⒛❶-➓]", "[₀-₉]{1,6}|.")
def figure(match: Match) -> Reading:
    """Subscripts, and numbers in circles."""
    if len(match[0]) > 1:
        return numbers.cardinal(unicodedata.normalize("NFKC", match[0]))
    return numbers.cardinal(int(unicodedata.numeric(match[0])))
