"""Reducing a word to the Latin letters that a dictionary knows."""

import re
import unicodedata

_SPELLED_OUT = {"ß": "ss", "æ": "ae", "œ": "oe", "ð": "th", "þ": "th", "ŋ": "ng", "ə": "e"}
_APOSTROPHES = str.maketrans(dict.fromkeys("’‘ʼ´`", "'"))
_LATIN_NAME = re.compile(r"LATIN .*?\b([A-Z])\b")  # LATIN SMALL LETTER L WITH STROKE


def lower(text: str) -> str:
    """Lower case, composed, with straight apostrophes."""
    if text.isascii():
        return text.lower()
    return unicodedata.normalize("NFKC", text.translate(_APOSTROPHES)).lower()


def fold(text: str, keep: str = "") -> str:
    """Take the accents off a lower-case word, but for the letters in `keep`.

    A word with a letter of another script gives nothing.
    """
    if text.isascii():
        return text
    letters = []
    for char in text:
        if char.isascii() or char in keep or char in _SPELLED_OUT:
            letters.append(char if char in keep else _SPELLED_OUT.get(char, char))
        elif latin := _LATIN_NAME.match(unicodedata.name(char, "")):
            letters.append(latin[1].lower())
        elif unicodedata.category(char) in ("Ll", "Lu", "Lt", "Lo"):
            return ""
    return "".join(letters)
