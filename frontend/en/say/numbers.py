"""Numbers in words, the American way. Arguments are digits as they were written."""

import re
from functools import lru_cache

_DIGITS = ("zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")
_LONGEST_NAMED = 27  # characters, with separators
_DENOMINATORS = {2: ("half", "halves"), 4: ("quarter", "quarters")}
_ROMAN = re.compile("M{0,3}(?:CM|CD|D?C{0,3})(?:XC|XL|L?X{0,3})(?:IX|IV|V?I{0,3})")
_ROMAN_DIGITS = {"I": 1, "V": 5, "X": 10, "L": 50, "C": 100, "D": 500, "M": 1000}


@lru_cache(maxsize=4096)
def _name(value: int, form: str) -> str:
    from num2words import num2words  # late, because it loads all its sixty languages

    return num2words(value, to=form).replace(",", "").replace("-", " ").replace(" and ", " ")


def cardinal(written: str | int) -> str:
    return _name(int(str(written).replace(",", "")), "cardinal")


def ordinal(written: str | int) -> str:
    return _name(int(str(written).replace(",", "")), "ordinal")


def digits(written: str) -> str:
    return " ".join(_DIGITS[int(digit)] for digit in written if digit.isdecimal())


def digit_groups(written: str) -> str:
    """Digit by digit, with a break wherever something else parts them."""
    return ", ".join(digits(group) for group in re.findall(r"\d+", written))


def number(written: str) -> str:
    """A whole or decimal number, with or without thousands separators."""
    whole, _, decimals = written.partition(".")
    if len(whole) > _LONGEST_NAMED:
        return " point ".join(digits(part) for part in written.split("."))
    if not decimals:
        return cardinal(whole)
    return f"{cardinal(whole) if whole else ''} point {digits(decimals)}".lstrip()


def pair(written: str) -> str:
    """Two digits that follow others, as in a year or a time: `05` is "oh five"."""
    return f"oh {digits(written[1])}" if written[0] == "0" else cardinal(written)


def year(written: str) -> str:
    """In pairs, as years, house numbers and model numbers are said."""
    if len(written) not in (3, 4) or (len(written) == 4 and written[1:3] == "00"):
        return cardinal(written)
    rest = "hundred" if written.endswith("00") else pair(written[-2:])
    return f"{cardinal(written[:-2])} {rest}"


def plural(script: str) -> str:
    """As in "nineteen eighties" and "sixes"."""
    if script.endswith("y"):
        return script[:-1] + "ies"
    return script + ("es" if script.endswith("x") else "s")


def fraction(numerator: str, denominator: str, whole: str = "") -> str:
    top, bottom = int(numerator), int(denominator)
    if bottom < 2:
        part = f"{cardinal(top)} over {cardinal(bottom)}"
    else:
        name = re.sub(r"^one (?=\w+$)", "", ordinal(bottom))  # "three hundredths"
        one, several = _DENOMINATORS.get(bottom, (name, name + "s"))
        article = "an" if one.startswith("e") else "a"
        count = article if whole and top == 1 else cardinal(top)
        part = f"{count} {one if top == 1 else several}"
    return f"{cardinal(whole)} and {part}" if whole else part


def roman_value(numeral: str) -> int | None:
    """The value of a Roman numeral in either case, or None if it is not well formed."""
    if not numeral or not _ROMAN.fullmatch(numeral.upper()):
        return None
    values = [_ROMAN_DIGITS[letter] for letter in numeral.upper()]
    following = [*values[1:], 0]
    return sum(-a if a < b else a for a, b in zip(values, following, strict=True))


def counted(amount: str, unit: str) -> str:
    name = number(amount)
    return f"{name} {unit}" if name == "one" else f"{name} {unit}s"
