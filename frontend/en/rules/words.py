"""Words and letters: initials, initialisms, acronyms and names in mixed case."""

import re
import unicodedata
from functools import cache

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
from breathmark.frontend.text.scanner import Match, Reading, as_written, rule, script_tokens

_WORD_END = r"(?![^\W\d_²³¹₀-₉⁰-⁹]|'[A-Za-z]|[\u0300-\u036f])"
_CONSONANT = "[b-df-hj-np-tv-xzB-DF-HJ-NP-TV-XZ]"
_CASE_PART = re.compile(r"([A-Z]+)s\b|[A-Z]+(?![a-z]{2})|[A-Z]?[a-z]+")
_GREEK = "[Ά-ώἀ-ῼ]"
_IDIOMS = {"WWI": "world war one", "WWII": "world war two", "AAA": "triple A", "IEEE": "I triple E"}
_SHOUTED_LENGTH = 6  # a word in capitals as long as this is seldom an acronym


def _spell(text: str, ending: str | None) -> str:
    """Plurals and possessives sound alike, so both end in a letter with `'s`."""
    script = _IDIOMS.get(text) or letters.spell(text)
    return script + "'s" if ending else script


@rule("letters", ALPHA, r"((?:[A-Za-z]\.){1,8}[A-Za-z](?![^\W\d])\.?)('?s\b)?")
def dotted_letters(match: Match) -> Reading:
    return _spell(match[1].replace(".", ""), match[2])


@rule("letters", "[A-Z]", r"(?<![\w&+])(?<!\w-)([A-Z])\.(?!\.)")
def initial(match: Match) -> Reading:
    previous = previous_word(match)
    if previous.lower() in words("lettered"):
        return None
    if match[1] == "I" and not is_name(previous) and not precedes(match, r" [A-Z]\."):
        return None if previous or not is_name(next_word(match)) else "I"
    return match[1]


@rule("word", "n", r"(?<=')n(?='| )|n(?=' )")
def elided_and(match: Match) -> Reading:
    return "and" if follows(match, "[a-z] ?'?") else None


@rule("letters", ALPHA, rf"([A-Za-z])('s)?{_WORD_END}")
def letter(match: Match) -> Reading:
    if not match[2] and match[1] in "aAiI" and not _is_letter_name(match):
        return as_written(match)
    return _spell(match[1], match[2])


def _is_letter_name(match: Match) -> bool:
    """Tell the letters A and I from the article and the pronoun."""
    if follows(match, r"[\d&]|\d-") or precedes(match, r"-?\d|[&+)]| ?=| [+×] "):
        return True
    if match[1] == "a":
        return bool(precedes(match, r"[,.;:](?!\.)| (?:and|or) b\b"))
    if match[1] == "A":
        previous = previous_word(match)
        has_no_noun = precedes(match, r"[-,.;:/\"”]|\Z| (?:and|or|to|is)\b")
        is_mid_sentence = previous and next_word(match).islower()
        return bool(has_no_noun or is_mid_sentence or previous.lower() in words("lettered"))
    return False


@rule("letters", "[A-Z]", rf"([A-Z]{{2,24}}+)('?s|'S)?{_WORD_END}")
def capitals(match: Match) -> Reading:
    written = match[1]
    if _is_shouted(match):
        return as_written(match)
    is_code = len(written) == 2 and (follows(match, r"\d|, ") or precedes(match, r"-?\d"))
    is_organisation = written == "WHO" and follows(match, "[Tt]he ")
    if is_code or is_organisation or written in _IDIOMS or letters.is_initialism(written):
        return _spell(written, match[2])
    return as_written(match)


def _is_shouted(match: Match) -> bool:
    """Whether a word belongs to ordinary text that is set in capitals."""
    word = match[1].lower()
    if word in words("spelled") or not letters.is_sayable(word):
        return False
    if len(word) == 2 and word not in _everyday_words():
        return False
    sides = follows(match, r"\b[A-Z][A-Z ,'!]*"), precedes(match, r"[A-Z ,'!]*[A-Z]\b")
    neighbours = re.findall("[a-z]{2,}", " ".join(side[0] for side in sides if side).lower())
    return any(word in _everyday_words() or len(word) >= _SHOUTED_LENGTH for word in neighbours)


@cache
def _everyday_words() -> frozenset[str]:
    return words("starters") | words("said_as_words") | words("connectives") | {"am", "us"}


@rule(
    "letters",
    ALPHA,
    rf"(?=[a-z][A-Z]|[A-Za-z]{{0,24}}?[A-Z](?:[A-Z]|s?\b))([A-Za-z]{{2,40}}+)('s)?{_WORD_END}",
)
def mixed_case(match: Match) -> Reading:
    """A name such as `mRNA` or `XMLHttp`, part by part."""
    if len(match[1]) == 2 and match[1].istitle():
        return None
    tokens: list[Token] = []
    for part in _CASE_PART.finditer(match.string, *match.span(1)):
        is_last = part.end() == match.end(1)
        script = letters.name_part(part[1] or part[0])
        if is_last and (part[1] or match[2]):
            script += "'s"
        end = match.end() if is_last else part.end()
        tokens += script_tokens(script, part.start(), end, "letters")
    return tokens


@rule("letters", _CONSONANT, rf"({_CONSONANT}{{2,12}}+)('s)?{_WORD_END}")
def unvoweled(match: Match) -> Reading:
    return None if match[1].lower() in words("unvoweled") else _spell(match[1], match[2])


@rule("letters", "[Α-ωµ]", f"(?<!{_GREEK})[Α-ωµ](?!{_GREEK})")
def greek_letter(match: Match) -> Reading:
    name = unicodedata.name(unicodedata.normalize("NFKC", match[0]), "").rpartition(" ")[2]
    return name.lower().replace("lamda", "lambda") or None
