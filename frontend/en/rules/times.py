"""Times of day, and durations."""

from breathmark.frontend.en.rules.context import DIGIT, follows, precedes
from breathmark.frontend.en.say import dates, letters, numbers
from breathmark.frontend.text.scanner import Match, Reading, rule

SPECIAL_WORDS = ("est", "edt", "utc", "cet")
_SIXTIETHS = r"[0-5]\d"
_HALF = r" ?([AaPp])(?:\. ?[Mm](?:\.|\b)|[Mm]\b)"
_ZONE = r"(?:[ECMP][SD]T|GMT|UTC|BST|CES?T)\b"


@rule("time", DIGIT, rf"(?<![\d:])(?:(\d\d?):)?(\d\d?):({_SIXTIETHS}(?:\.\d{{1,4}})?)(?![\d:])")
def duration(match: Match) -> Reading:
    """`1:02:03` and `4:12.29`; a bare `4:12` is read as on a clock."""
    return dates.duration(match[1], match[2], match[3]) if match[1] or "." in match[3] else None


@rule("time", DIGIT, rf"(?<![\d.:])(1[0-2]|0?\d)(?:[:.]({_SIXTIETHS}))?{_HALF}")
def twelve_hour_time(match: Match) -> Reading:
    return dates.clock(match[1], match[2] or "00", match[3])


@rule("time", DIGIT, rf"(?<![\d:])(2[0-4]|[01]?\d):({_SIXTIETHS})(?![\d:]|,\d{{3}})(?: o'clock)?")
def clock_time(match: Match) -> Reading:
    is_ratio = follows(match, r"(?:ratio|scale) (?:of )?") or precedes(match, " (?:ratio|scale)")
    return None if is_ratio else dates.clock(match[1], match[2])


@rule("time", "[012]", rf"([01]\d|2[0-3])({_SIXTIETHS})(?= (?:hours|hrs|{_ZONE}))")
def military_time(match: Match) -> Reading:
    if match[0][0] != "0" and not follows(match, r"\b[Aa]t (?:\w+ )?"):
        return None
    minutes = "hundred" if match[2] == "00" else numbers.pair(match[2])
    return f"{numbers.pair(match[1])} {minutes}"


@rule("letters", "[abcegmpu]", rf"(?i:{_ZONE}|[ap]m\b)")
def after_time(match: Match) -> Reading:
    """A time zone in lower case, or the `pm` after a time with seconds."""
    is_after_time = follows(match, r"\d ?[AaPp]\.?[Mm]\.? ?|\d:\d\d ?")
    return letters.spell(match[0]) if is_after_time else None
