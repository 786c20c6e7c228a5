"""Roman numerals, which only their neighbours tell from words and initials."""

import re
import unicodedata

from breathmark.frontend.en.rules.context import (
    follows,
    is_name,
    next_word,
    precedes,
    previous_word,
)
from breathmark.frontend.en.say import numbers
from breathmark.frontend.en.tables import words
from breathmark.frontend.text.scanner import Match, Reading, before, rule

_ALSO_LETTERS = ("IV", "VI", "XI", "XX", "XXX", "XL", "LV", "LX", "LI", "vi", "xi", "xx", "xxx")
SPECIAL_WORDS = frozenset(
    ["ii", "iii", "iv", "vi", "vii", "viii", "ix", "xi", "xii", "xiii", "xiv"]
)


@rule(
    "roman", "[IVXLCDMivxⅠ-ⅿ]", r"([IVXLCDM]{1,12}|[ivx]{1,7}|[Ⅰ-ⅿ]{1,6})('s)?(?![\w'&]|\.\w|-\d)"
)
def roman(match: Match) -> Reading:
    numeral = unicodedata.normalize("NFKC", match[1])
    value = numbers.roman_value(numeral)
    if value is None or follows(match, r"[\w&]"):
        return None
    ending = match[2] or ""
    is_sure = numeral != match[1] or (
        len(numeral) > 1 and numeral not in _ALSO_LETTERS and (value < 90 or len(numeral) > 4)
    )
    if _is_labelled(match, numeral):
        return numbers.cardinal(value) + ending
    if numeral.isupper() and value < 40 and _is_regnal(match, numeral):
        return f"the {numbers.ordinal(value)}{ending}"
    if len(numeral) > 1 and next_word(match).lower() in ("century", "dynasty", "olympiad"):
        return numbers.ordinal(value)
    follows_name = len(numeral) > 1 and value < 40 and is_name(previous_word(match))
    if is_sure or (follows_name and numeral.isupper()) or _is_item(match, numeral):
        return (
            numbers.year(str(value)) + ending if value > 1000 else numbers.cardinal(value) + ending
        )
    return None


def _is_labelled(match: Match, numeral: str) -> bool:
    label = follows(match, r"(\w+ )?\b([A-Za-z]+)\.? (?:[IVX]+(?:,| and| or| to) |[IVX]+[-–])?")
    if not label or label[2].lower() not in words("numbered") | {"pp", "ch", "pt"}:
        return False
    if before(match).endswith(". ") and len(label[2]) > 2 and label[2].lower() != "vol":
        return False
    if numeral in ("I", "i"):
        has_article = (label[1] or "").lower().strip() in words("starters")
        is_pronoun = next_word(match) in words("after_pronoun") or numeral == "i"
        is_plain_noun = label[2].islower() and (
            has_article or label[2] not in ("type", "phase", "class")
        )
        return not (is_pronoun or is_plain_noun)
    return (
        (len(numeral) > 1 and numeral not in ("CD", "DC", "MD", "MC", "CV"))
        or numeral == "V"
        or (numeral == "X" and label[2].lower() not in words("lettered"))
    )


def _is_regnal(match: Match, numeral: str) -> bool:
    names = follows(match, r"(?:[A-Z][\w.]* ){1,4}")
    if not names:
        return False
    *earlier, last = names[0].lower().split()
    if len(numeral) == 1 and precedes(match, r"\. [A-Z]") and not _opens_sentence(match):
        return False  # a middle initial
    if numeral == "I" and (next_word(match) in words("after_pronoun") or last[-1] == "."):
        return False
    if last in words("regnal") or not words("ranks").isdisjoint(earlier[-2:]):
        return True
    is_heir = numeral in ("II", "III", "IV")
    return is_heir and any(name in words("regnal") or name[1:] == "." for name in earlier)


def _opens_sentence(match: Match) -> bool:
    following = precedes(match, r"\. (\w+)")
    return bool(following and not is_name(following[1]))


def _is_item(match: Match, numeral: str) -> bool:
    """`(iv)`, or the `IV.` that opens a heading."""
    if numeral.islower():
        return numeral != "x" and bool(precedes(match, r"\)") and follows(match, r"^|(?:^| )\("))
    opens_heading = not match.start() and re.fullmatch("[IVX]{2,}", numeral)
    return bool(opens_heading and precedes(match, r"[.:)]|\Z"))
