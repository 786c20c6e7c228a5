"""SSML's `say-as` in English. Each function gives None for text that is no such thing."""

import re
from collections.abc import Callable

from breathmark.frontend.en.rules.context import INTEGER, NUMBER
from breathmark.frontend.en.rules.dates import month_of
from breathmark.frontend.en.say import dates, letters, numbers
from breathmark.frontend.text.roman import roman_value


def interpreters(*, day_first: bool) -> dict[str, Callable[[str, str], str | None]]:
    return {
        "characters": _characters,
        "spell-out": _characters,
        "verbatim": _characters,
        "digits": _characters,
        "cardinal": _cardinal,
        "number": _cardinal,
        "ordinal": _ordinal,
        "telephone": _telephone,
        "time": _time,
        "date": lambda text, order: _date(text, order, day_first),
        "fraction": _fraction,
    }


def _characters(text: str, _: str) -> str:
    return ", ".join(map(letters.spell, text.split()))


def _cardinal(text: str, _: str) -> str | None:
    if roman_value(text):
        return numbers.cardinal(text)
    match = re.fullmatch(rf"([-−+]?)({NUMBER})", text)
    sign = {"": "", "+": "plus"}.get(match[1], "minus") if match else ""
    return match and f"{sign} {numbers.number(match[2])}"


def _ordinal(text: str, _: str) -> str | None:
    if roman_value(text):
        return numbers.ordinal(text)
    match = re.fullmatch(rf"({INTEGER})(?:st|nd|rd|th|\.)?", text)
    return match and numbers.ordinal(match[1])


def _telephone(text: str, _: str) -> str:
    return ", ".join(map(letters.spell, re.findall(r"[+*#]?\w+|[*#]", text)))


def _fraction(text: str, _: str) -> str | None:
    match = re.fullmatch(r"(?:(\d{1,9})[ +])?(\d{1,9})/(\d{1,9})", text)
    return match and numbers.fraction(match[2], match[3], match[1] or "")


def _time(text: str, _: str) -> str | None:
    match = re.fullmatch(
        r"(?i)(\d\d?)(?:[:.]?(\d\d)(?:[:.]?(\d\d))?)? ?(?:([ap])\.?(?:m\.?)?)?", text
    )
    if not match:
        return None
    script = dates.clock(match[1], match[2] or "00", match[4] or "")
    return f"{script} and {numbers.counted(match[3], 'second')}" if match[3] else script


def _date(text: str, order: str, day_first: bool) -> str | None:
    if compact := re.fullmatch(r"(\d{4})(\d\d)(\d\d)", text):
        text = "-".join(compact.groups())
    parts = [str(month_of(part, is_sure=True) or part) for part in re.findall(r"[^\W_]+", text)]
    if not parts or not all(part.isdecimal() and len(part) <= 4 for part in parts):
        return None
    usual = "ymd" if len(parts[0]) == 4 else "dmy" if day_first else "mdy"
    order = order or usual[: len(parts)]
    if len(order) != len(parts) or not set(order) <= set("dmy"):
        return None
    fields = dict(zip(order, parts, strict=True))
    day, month = int(fields.get("d", 1)), int(fields.get("m", 1))
    if not (1 <= day <= 31 and 1 <= month <= 12):
        return None
    if "m" not in fields:
        return f"the {numbers.ordinal(day)}" if "d" in fields else numbers.year(fields["y"])
    given_day = day if "d" in fields else None
    return dates.date(given_day, month, fields.get("y", ""), day_first=order[0] != "m")
