"""SSML's `say-as` in Swedish. Each function gives None for text that is no such thing."""

import re
from collections.abc import Callable

from breathmark.frontend.sv import codes, dates, numbers


def _characters(text: str, _: str) -> str:
    return ", ".join(map(codes.spell, text.split()))


def _cardinal(text: str, _: str) -> str | None:
    match = re.fullmatch(rf"([-−]?)({numbers.NUMBER})", text)
    return match and "minus " * bool(match[1]) + numbers.number(match[2])


def _ordinal(text: str, _: str) -> str | None:
    match = re.fullmatch(r"(\d{1,9})(?::[ae]|\.)?", text)
    return match and numbers.ordinal(int(match[1]))


def _time(text: str, _: str) -> str | None:
    match = re.fullmatch(r"(\d\d?)[:.]?(\d\d)(?:[:.](\d\d))?", text)
    return match and dates.clock(*match.groups())


def _date(text: str, order: str) -> str | None:
    if not re.fullmatch(r"\d{1,4}(?:\D\d{1,4}){0,2}", text):
        return None
    parts = re.split(r"\D", text)
    order = order or ("ymd" if len(parts[0]) == 4 else "dmy")[: len(parts)]
    if len(order) != len(parts) or not set(order) <= set("dmy"):
        return None
    fields = dict(zip(order, map(int, parts), strict=True))
    if "m" in fields:
        return dates.date(fields.get("d"), fields["m"], fields.get("y"))
    return numbers.ordinal(fields["d"]) if "d" in fields else numbers.year(fields["y"])


INTERPRETERS: dict[str, Callable[[str, str], str | None]] = {
    **dict.fromkeys(("characters", "spell-out", "verbatim", "digits"), _characters),
    **dict.fromkeys(("cardinal", "number"), _cardinal),
    "ordinal": _ordinal,
    "telephone": lambda text, _: codes.telephone(text) or None,
    "time": _time,
    "date": _date,
}
