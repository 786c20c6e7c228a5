"""Abbreviations, whose reading may hang on the words beside them."""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from breathmark.frontend.en.rules.context import (
    ALPHA,
    follows,
    is_name,
    next_word,
    precedes,
    previous_word,
)
from breathmark.frontend.en.tables import rows
from breathmark.frontend.text.language import TITLE
from breathmark.frontend.text.scanner import Match, Reading, rule, script_tokens


class _Entry(NamedTuple):
    written: str
    spoken: str
    use: str


def _is_street(match: Match) -> bool:
    previous = previous_word(match)
    is_named = is_name(previous) or (previous[:1].isdecimal() and previous[-1].isalpha())
    is_ambiguous = match[1].lower() in ("st", "dr")
    return is_named and not (is_ambiguous and is_name(next_word(match)))


def _is_title(match: Match) -> bool:
    if match[1] == "v":
        return (
            bool(previous_word(match) or follows(match, r"\. ")) and next_word(match)[:1].isupper()
        )
    if match[1] == "Co":
        return previous_word(match).islower() and is_name(next_word(match))
    return is_name(next_word(match)) and not follows(match, r"\d ?")


def _is_label(match: Match) -> bool:
    if follows(match, r"\w") or (
        match[1] == "No" and not match[2] and precedes(match, r" \d+ [a-z]+s\b")
    ):
        return False
    has_space = match[2] or len(match[1]) > 1 or precedes(match, " ")
    numeral = (
        r" ?\d|\ (?:[IVX]{2,}|[ivx]+)\b"
        if match[1].lower() in ("no", "c")
        else r" ?\d| [IVXivx]+\b"
    )
    return bool(has_space and precedes(match, numeral))


def _is_date(match: Match) -> bool:
    is_year = precedes(match, r" ?(?:\d{3,4}|\d\d? [A-Z][a-z]+|[A-Z][a-z]+ \d\d?,)(?:s?\b| )")
    return bool(is_year and not follows(match, r"\w") and match[1].islower())


_FITS: dict[str, Callable[[Match], bool]] = {
    "street": _is_street,
    "title": _is_title,
    "label": _is_label,
    "date": _is_date,
    "link": lambda match: not follows(match, r"\d"),
    "any": lambda match: not precedes(match, r"-[a-z]"),
}


@cache
def entries() -> dict[str, list[_Entry]]:
    """The table's rows, by the abbreviation in lower case without its last dot."""
    found: dict[str, list[_Entry]] = {}
    for entry in map(_Entry._make, rows("abbreviations")):
        found.setdefault(entry.written.lower().removesuffix("."), []).append(entry)
    return found


def _is_written_as(entry: _Entry, letters: str, dot: str) -> bool:
    listed = entry.written.removesuffix(".")
    if listed != entry.written and not dot:
        return False
    if len(letters) == 1:
        return letters == listed  # a capital is an initial
    may_shout = dot and (entry.use in ("label", "link") or len(listed) > 2)
    return letters in (listed, listed[0].upper() + listed[1:]) or bool(
        may_shout and letters.isupper()
    )


@rule(
    "abbreviation",
    ALPHA,
    r"(N[°º]|[A-Za-z]{1,6}+(?:\.[A-Za-z]{1,4}+){0,2})(?![^\W\d]|'(?!s\b)\w)(\.(?!\.\.)|)('s\b)?",
)
def abbreviation(match: Match) -> Reading:
    for entry in entries().get(match[1].lower(), ()):
        if _is_written_as(entry, match[1], match[2]) and _FITS[entry.use](match):
            kind = "abbreviation" if entry.use in ("street", "any") else TITLE
            return script_tokens(entry.spoken + (match[3] or ""), *match.span(), kind)
    return None


@rule("abbreviation", "[Ee]", r"[Ee]d\.")
def editor(match: Match) -> Reading:
    if follows(match, r"(?:\d(?:st|nd|rd|th)|[Rr]ev\.|revised|first|second|third|\d{4}) "):
        return "edition"
    if precedes(match, " by"):
        return "edited"
    return "editor" if match[0] == "ed." or precedes(match, r"\)") else None


@rule("abbreviation", "[wbcnWN]", r"(?:w/o|w/(?= )|b/c|c/o|[nN]/[aA])(?![\w/])")
def slashed(match: Match) -> Reading:
    return {"w/o": "without", "w/": "with", "b/c": "because", "c/o": "care of"}.get(match[0], "N A")
