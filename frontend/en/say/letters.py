"""Letters and signs in words, and the choice between spelling a word and saying it."""

import re
import unicodedata

from breathmark.frontend.en.say import numbers
from breathmark.frontend.en.tables import table, words

# The consonant groups that can open and close an English syllable.
_ONSET = "(?:[bcfgp][lr]|[dt][rw]|[cpstw]h|[cpt]hr|s[cklmnptw]|s[cpt]r|spl|sch|kn|wr|s?qu|[^aeiou])"
_CODA = (
    "(?:(?:[lr]?[bdfgkmpt]|[lnr]?[ct]h|n[cdgkt]|mb|mp|r[lnc]|[cfpsx]t|s[chkmp]|ck|tch|ght?|ph|ngth"
    "|rld|rst|w[dkln]?|ll|ff|tt|nn|gg|zz|[clnrsvxz])s?|h)"
)
_SAYABLE = rf"{_ONSET}?(?:[aeiouy]{{1,3}}+(?>{_CODA}?{_ONSET}(?=[aeiouy])|{_CODA}?\Z)){{1,12}}"
_CALL_SIGN = "[kw][^aeiouhnr].."
_SIGN_NAMES = {
    ".": "dot", "/": "slash", "\\": "backslash", ":": "colon", "-": "dash", "_": "underscore",
    "&": "ampersand", "*": "asterisk", "'": "apostrophe", '"': "quote", "$": "dollar",
}  # fmt: skip


def spell(text: str) -> str:
    """Character by character."""
    return " ".join(_character(character) for character in text if not character.isspace())


def _character(character: str) -> str:
    if character.isdecimal():
        return numbers.digits(character)
    if character.isalpha():
        return character.upper() if len(character.upper()) == 1 else character
    return _SIGN_NAMES.get(character) or sign(character)


def sign(written: str) -> str:
    """The name of a sign or an emoji; empty if it has none."""
    if names := table("symbols").get(written) or table("currencies").get(written):
        return names[0]
    name = unicodedata.name(written, "").lower().replace("-", " ")
    return re.sub(r"^(?:(?:heavy|black|white) )+| (?:sign|symbol)$", "", name)


def is_sayable(word: str) -> bool:
    """Whether the letters fall into English syllables."""
    return bool(re.fullmatch(_SAYABLE, word.lower()))


def is_initialism(capitals: str) -> bool:
    """Whether a word in capitals, among words that are not, is spelled: FBI, but not NASA."""
    word = capitals.lower()
    if word in words("said_as_words"):
        return False
    if len(word) <= 3 or word in words("spelled") or re.fullmatch(_CALL_SIGN, word):
        return True
    is_long_word = len(word) > 5 and not re.search("[^aeiouy]{4}|^[^aeiouy]{3}", word)
    return not (is_long_word or is_sayable(word))


def name_part(part: str) -> str:
    """Part of an address or of a name in mixed case: a word if it can be one, or else spelled."""
    if part.isupper():
        return spell(part) if is_initialism(part) else part
    is_word = len(part) > 1 and re.search("[aeiouy]", part.lower())
    return part if is_word and (len(part) > 3 or is_sayable(part)) else spell(part)
