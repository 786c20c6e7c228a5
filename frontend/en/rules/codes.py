"""Digits that name something: telephone numbers, ISBNs, versions, and postal addresses."""

import re

from breathmark.frontend.en.rules.context import DIGIT, YEAR, follows, precedes
from breathmark.frontend.en.say import letters, numbers
from breathmark.frontend.en.tables import table
from breathmark.frontend.text.scanner import Match, Reading, rule

_CATALOGUES = r"(?:ISBN(?:-?1[03])?|ISSN|OCLC|PMID|PMC|LCCN|JSTOR|S2CID|ASIN|isbn)"
_ISBN = r"(?:97[89]-)?\d{1,3}-\d+-\d+-[\dX]|97[89]-?\d+"
_NEXT_GROUP = r"(?:[-–]| - )\d{1,10}| \d{1,10}(?= [\dXx]\b| \d{2,10} [\dXx])| \d\b"
_TELEPHONES = (
    r"(?:(?:\+\d{1,3}|1)[-. ]?)?"  # North American
    r"(?:\(\d{3}\)[- ]?\d{3}[-. ]|\d{3}[-./ ]\d{3}[-.]|\d{3} \d{3} )\d{4}(?:-\d{1,4})?",
    r"\+\d{1,3}(?:[-. ]\(?\d{1,8}\)?){2,5}(?<=\d\d)|\+\d{9,14}",  # international
    r"(?<![.,])(?:\(0\d{1,4}\) ?|0\d{1,4}[- ])\d{3,6}(?:[- ]\d{2,4}){0,2}",  # with a trunk zero
    r"\d{3}-\d\d-\d{4}(?!-)",  # a social security number
)
_SHORTEST_TELEPHONE = 7
_LOCAL_OR_CARD = r"[2-9]\d\d-(?:0\d{3}|[3-9]\d\d[1-9])|555-\d{4}|\d{4}([- ])\d{4}\1\d{4}\1\d{4}"
_CALLING = r"(?i:\b(?:call|dial|phone|telephone|tel|fax|mobile|ring))(?: \w+){0,3}?[.:]{0,2} "
_SECRET = r"(?i:\b(?:pin|code|zip|otp|ext|extension|ending in|account|id)(?: number| is)?)[.:]? #?"
_STREETS = (
    "(?i:st|street|ave|avenue|rd|road|blvd|boulevard|dr|drive|ln|lane|ct|court|way|place|hwy|expy"
    r"|pkwy|terrace)\b"
)
_STREET = rf" (?:[NSEW]\.? )?(?:(?:[A-Z][a-z]+|\d+(?:st|nd|rd|th)) ){{1,3}}{_STREETS}"
COMPASS = {"N": "north", "S": "south", "E": "east", "W": "west"}


@rule("code", DIGIT, rf"\d{{1,13}}(?:{_NEXT_GROUP}){{0,5}}(?:[-– ]?[Xx]\b)?")
def catalogue_number(match: Match) -> Reading:
    """An ISBN or the like, known by its label or by its shape."""
    groups = re.findall(r"\w+", match[0])
    length = sum(map(len, groups))
    is_isbn = length in (10, 13) and re.fullmatch(_ISBN, match[0])
    if is_isbn or (length > 4 and follows(match, rf"{_CATALOGUES} ?:? ?")):
        return ", ".join(map(letters.spell, groups))
    return None


@rule("telephone", r"[\d+(]", rf"(?<![\w-])(?:{'|'.join(_TELEPHONES)})(?!\d)")
def telephone(match: Match) -> Reading:
    if sum(map(str.isdecimal, match[0])) < _SHORTEST_TELEPHONE:
        return None
    script = numbers.digit_groups(match[0]).replace("eight zero zero,", "eight hundred,")
    return f"plus {script}" if match[0].startswith("+") else script


@rule("telephone", "1", r"1-8(?:00|\d\d)(?=-[A-Z])")
def toll_free(match: Match) -> Reading:
    return "one, eight hundred," if match[0] == "1-800" else numbers.digit_groups(match[0]) + ","


@rule("telephone", DIGIT, r"(?<![\w.,-])\d{3,12}(?:[- ]\d{2,6}){0,3}(?![\w%]|[.,]\d)")
def dialled(match: Match) -> Reading:
    """Digits that the words before them, or their shape, show to be a code."""
    may_be_dialled = len(match[0]) >= _SHORTEST_TELEPHONE or match[0] in ("911", "999", "112")
    is_code = (
        re.fullmatch(_LOCAL_OR_CARD, match[0])
        or (may_be_dialled and follows(match, _CALLING))
        or (not re.match(rf"{YEAR}\b", match[0]) and follows(match, _SECRET))
    )
    return numbers.digit_groups(match[0]) if is_code else None


@rule("code", DIGIT, r"\d{1,4}(?:\.\d{1,5}){2,7}(?!\d)")
def dotted_number(match: Match) -> Reading:
    """A network address, a version or a section."""
    parts = match[0].split(".")
    if len(parts) == 4 and max(map(len, parts)) == 3:
        return " dot ".join(map(numbers.digits, parts))
    if all(len(part) == 3 for part in parts[1:]) and len(parts[0]) <= 3:
        return numbers.cardinal("".join(parts))  # thousands, in the Continental way
    names = (numbers.digits(part) if part[0] == "0" else numbers.cardinal(part) for part in parts)
    return " point ".join(names)


@rule("code", "v", r"(?<!\w)v(?=\d{1,3}\.\d)")
def version(match: Match) -> Reading:
    return "version"


@rule("address", DIGIT, r"(?<![\w.,-])[1-9]\d{2,3}(?= [A-Z\d])")
def house_number(match: Match) -> Reading:
    return numbers.year(match[0]) if precedes(match, _STREET) else None


@rule("address", "[NSEW]", r"(?<=\d )([NSEW])\.?(?= [A-Z\d])")
def street_direction(match: Match) -> Reading:
    return COMPASS[match[1]] if precedes(match, _STREET) else None


@rule("address", "[A-Z]", r"(?<=[a-z], )[A-Z]{2}\b")
def state(match: Match) -> Reading:
    names = table("states").get(match[0])
    in_address = precedes(match, r",? \d{5}\b") or follows(match, rf"\b{_STREETS}\.?, [\w ]+, ")
    return names[0] if names and in_address else None


@rule("address", DIGIT, r"\d{5}(?:-\d{4})?\b")
def zip_code(match: Match) -> Reading:
    place = follows(match, r", (?:[A-Z]{2}|([A-Z][a-z]+(?: [A-Z][a-z]+)?)),? ")
    is_state = place and (not place[1] or [place[1]] in table("states").values())
    return numbers.digit_groups(match[0]) if is_state else None
