"""Saying Swedish numbers. `num2words` will not do: it has `förtio` and `två miljonertio`."""

import re

INTEGER = r"(?:[1-9]\d{0,2}(?: \d{3}){1,5}(?!\d)|[1-9]\d{0,2}(?:\.\d{3}){1,5}(?![.]?\d)|\d{1,24})"
NUMBER = rf"{INTEGER}(?:,\d{{1,24}}(?!,\d)|\.\d{{1,2}}(?![.]?\d))?"

_SMALL = """noll ett två tre fyra fem sex sju åtta nio tio elva tolv tretton fjorton femton sexton
    sjutton arton nitton""".split()  # noqa: SIM905
_TENS = ("tjugo", "trettio", "fyrtio", "femtio", "sextio", "sjuttio", "åttio", "nittio")
_SCALES = (("biljon", 10**12), ("miljard", 10**9), ("miljon", 10**6))
_MOST_NAMED_DIGITS = 15
_ORDINAL_ENDINGS = {
    "noll": "nollte", "ett": "första", "två": "andra", "tre": "tredje", "fyra": "fjärde",
    "fem": "femte", "sex": "sjätte", "sju": "sjunde", "åtta": "åttonde", "elva": "elfte",
    "tolv": "tolfte", "ton": "tonde", "o": "onde", "hundra": "hundrade", "tusen": "tusende",
    "jon": "jonte", "joner": "jonte", "jard": "jardte", "jarder": "jardte",
}  # fmt: skip


def cardinal(value: int, one: str = "ett") -> str:
    """`one` is the word for a final 1: `en` before a noun of the common gender."""
    if value == 0:
        return _SMALL[0]
    words = []
    for name, size in _SCALES:
        count, value = divmod(value, size)
        if count:
            words.append(f"{cardinal(count, 'en')} {name}{'er' * (count > 1)}")
    thousands, rest = divmod(value, 1000)
    if thousands:
        words.append((_below_thousand(thousands) * (thousands > 1) + "tusen").replace("ttt", "tt"))
    return " ".join([*words, _below_thousand(rest, one)]).strip()


def ordinal(value: int) -> str:
    name = cardinal(value)
    ending = next(ending for ending in _ORDINAL_ENDINGS if name.endswith(ending))
    return name.removesuffix(ending) + _ORDINAL_ENDINGS[ending]


def year(value: int) -> str:
    century, rest = divmod(value, 100)
    if not 11 <= century <= 20:
        return cardinal(value)
    return cardinal(century) + "hundra" * (value < 2010) + _below_thousand(rest)


def digits(written: str) -> str:
    return " ".join(_SMALL[int(digit)] for digit in written)


def group(written: str) -> str:
    """A few digits of a code, a time or a decimal part: as one number, after any zeros."""
    rest = written.lstrip("0")
    if len(rest) > 3 or not rest:
        return digits(written)
    return f"{digits(written.removesuffix(rest))} {cardinal(int(rest))}".strip()


def split(written: str) -> tuple[str, str]:
    """The digits before and after the decimal sign of a `NUMBER`."""
    match = re.fullmatch(r"(.*?)(?:,(\d+)|\.(\d\d?))?", written)
    assert match
    return re.sub(r"\D", "", match[1]), match[2] or match[3] or ""


def number(written: str, one: str = "ett") -> str:
    whole, decimals = split(written)
    is_code = len(whole) > _MOST_NAMED_DIGITS or whole.startswith("0")
    script = digits(whole) if is_code else cardinal(int(whole or 0), one)
    return f"{script} komma {group(decimals)}" if decimals else script


def counted(written: str, singular: str, plural: str) -> str:
    """An amount of something whose singular is given with its word for one: `en krona`."""
    one = "en" if singular.startswith("en ") else "ett"
    return singular if written == "1" else f"{number(written, one)} {plural}"


def fraction(numerator: int, denominator: int) -> str:
    if denominator == 2:
        return "en halv" if numerator == 1 else f"{cardinal(numerator)} halva"
    part = re.sub("(?<=on|en|ra)de$", "", ordinal(denominator)) + "del"
    return f"{cardinal(numerator, 'en')} {part}{'ar' * (numerator != 1)}"


def _below_thousand(value: int, one: str = "ett") -> str:
    hundreds, rest = divmod(value, 100)
    tens, units = divmod(rest, 10) if rest >= len(_SMALL) else (0, rest)
    return (
        (_SMALL[hundreds] * (hundreds > 1) + "hundra" if hundreds else "")
        + (_TENS[tens - 2] if tens else "")
        + (one if units == 1 else _SMALL[units] if units else "")
    )
