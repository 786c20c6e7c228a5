"""Words and letters: initials, initialisms, acronyms and names in mixed case."""

import re
import unicodedata

from breathmark.core.utterance import Token
from breathmark.frontend.en.rules.context import (
    ALPHA,
    follows,
    is_name,
    next_word,
    precedes,
    previous_word,
)
from breathmark.frontend.en.say import letters
from breathmark.frontend.en.tables import words
from breathmark.frontend.text.scanner import (
    Match,
    Reading,
    after,
    as_written,
    before,
    rule,
    script_tokens,
)

_CASE_PART = re.compile(r"[A-Z]{2,}s\b|[A-Z]+(?![a-z]{2})|[A-Z]?[a-z]+")
_IDIOMS = {"WWI": "world war one", "WWII": "world war two", "AAA": "triple A", "IEEE": "I triple E"}


def _with_ending(script: str, ending: str | None) -> str:
    return script + "'s" if ending else script


@rule("letters", ALPHA, r"((?:[A-Za-z]\.){1,8}[A-Za-z](?![^\W\d])\.?)('?s\b)?")
def dotted_letters(match: Match) -> Reading:
    return _with_ending(letters.spell(match[1].replace(".", "")), match[2])


@rule("letters", "[A-Z]", r"[A-Z]\.(?!\.)")
def initial(match: Match) -> Reading:
    previous = previous_word(match)
    if previous.lower() in words("lettered") or (
        follows(match, r"[\w&+-]") and not follows(match, r"\.-")
    ):
        return None
    is_pronoun = match[0] == "I." and not is_name(previous) and not precedes(match, r" [A-Z]\.")
    return None if is_pronoun and (previous or not is_name(next_word(match))) else match[0][0]


@rule("letters", ALPHA, r"([A-Za-z])('s\b)?(?![^\W\d_]|'\w|[\u0300-\u036f])")
def letter(match: Match) -> Reading:
    if not match[2] and match[1] in "aAiI" and not _is_letter_name(match):
        return as_written(match)
    return match[1].upper() + (match[2] or "")


def _is_letter_name(match: Match) -> bool:
    """Tell the letters A and I from the article and the pronoun."""
    if follows(match, r"[\d&]|\d-") or precedes(match, r"-?\d|[&+)]| ?=| [+×] "):
        return True
    if match[1] in "iI":
        return False
    if match[1] == "a":
        return bool(precedes(match, r"[,.;:](?!\.)| (?:and|or) b\b"))
    previous, following = previous_word(match), next_word(match)
    if previous.lower() in words("lettered") or precedes(
        match, r"[-,.;:/\"”]|\Z| (?:and|or|to|is)\b"
    ):
        return True
    return bool(previous) and following.islower()


@rule("letters", "[A-Z]", r"([A-Z]{2,24}+)('?s|'S)?(?![^\W\d_]|'[A-Za-z])")
def capitals(match: Match) -> Reading:
    written = match[1]
    if written in _IDIOMS:
        return _with_ending(_IDIOMS[written], match[2])
    if _is_shouted(match) or not letters.is_initialism(written):
        is_code = len(written) == 2 and (follows(match, r"\d|, ") or precedes(match, r"-?\d"))
        if not is_code and (written != "WHO" or not follows(match, "[Tt]he ")):
            return as_written(match)
    return _with_ending(letters.spell(written), match[2])


def _is_shouted(match: Match) -> bool:
    """Whether a word stands in a run of capitals that holds everyday words."""
    if not letters.is_sayable(match[1]) or match[1].lower() in words("spelled"):
        return False
    run = re.findall(
        r"[A-Z']+",
        re.split(r"[a-z\d]", before(match))[-1] + " " + re.split(r"[a-z\d]", after(match))[0][:-1],
    )
    everyday = words("starters") | words("said_as_words") | words("connectives")
    is_running = any(len(word) > 1 and (word.lower() in everyday or len(word) > 5) for word in run)
    is_word = len(match[1]) > 2 or match[1].lower() in everyday or match[1] in ("US", "AM")
    return is_running and is_word and (match[1].lower() in everyday or len(run) > 1)


@rule(
    "letters",
    ALPHA,
    r"(?=[a-zA-Z]{0,24}?[A-Z]{2}|[a-zA-Z]{1,24}?[A-Z]\b|[a-z][A-Z])[A-Za-z]{2,40}+('s\b)?(?![^\W\d_]|'\w)",
)
def mixed_case(match: Match) -> Reading:
    """A name such as `mRNA` or `XMLHttp`, part by part."""
    if match[0].startswith(("Mc", "Mac")) and match[0][3:].isupper():
        return None
    tokens: list[Token] = []
    end = match.end() - len(match[1] or "")
    for part in _CASE_PART.finditer(match.string, match.start(), end):
        is_plural = part[0][-1] == "s" and part[0][:-1].isupper()
        script = letters.name_part(part[0][:-1] if is_plural else part[0])
        if part.end() == end:
            script = _with_ending(script, "s" if is_plural else match[1])
        tokens += script_tokens(
            script, part.start(), match.end() if part.end() == end else part.end(), "letters"
        )
    return tokens


@rule(
    "letters",
    "[^\\WaeiouyAEIOUY\\d]",
    r"([b-df-hj-np-tv-xzB-DF-HJ-NP-TV-XZ]{2,12}+)('s\b)?(?![^\W\d_]|'\w)",
)
def unvoweled(match: Match) -> Reading:
    return (
        None
        if match[1].lower() in words("unvoweled")
        else _with_ending(letters.spell(match[1]), match[2])
    )


@rule("letters", "[Α-ωµ]", "(?<![Ά-ώἀ-ῼ])[Α-ωµ](?![Ά-ώἀ-ῼ])")
def greek_letter(match: Match) -> Reading:
    name = unicodedata.name(unicodedata.normalize("NFKC", match[0]), "").rpartition(" ")[2]
    return name.lower().replace("lamda", "lambda") or None
