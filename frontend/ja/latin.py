"""Latin-script words, as a Japanese reader says them."""

import re
import unicodedata
from functools import lru_cache

from breathmark.core.errors import import_extra
from breathmark.frontend.ja.analyser import analyse

_LONGEST_INITIALISM = 5
_PART = re.compile(r"[A-Z]{1,24}(?![a-z])|[A-Z]?[a-z]{1,24}")  # of XMLHttpRequest
_PLAIN_LETTERS = str.maketrans({"ß": "ss", "æ": "ae", "œ": "oe", "ø": "o", "ł": "l", "Ø": "O"})
# Words so common that they must be right, which the dictionary lacks or takes for initials.
_COMMON = {"the": "ザ", "of": "オブ", "is": "イズ", "it": "イット", "hello": "ハロー"}
_COMMON |= {"wi": "ワイ", "fi": "ファイ"}


@lru_cache(maxsize=4096)
def respell(word: str) -> str:
    """A spelling that the analyser can read: the dictionary's own, or else katakana."""
    word = unicodedata.normalize("NFKD", word.translate(_PLAIN_LETTERS))
    word = word.encode("ascii", "ignore").decode().replace("'", "")
    if not word.isupper() and word.lower() in _COMMON:
        return _COMMON[word.lower()]
    spellings = [word] if _is_initialism(word) else [word, word.lower(), word.capitalize()]
    if known := next(filter(_is_in_dictionary, spellings), ""):
        return known
    parts = _PART.findall(word)
    if len(parts) != 1:
        return "".join(map(respell, parts))
    if _is_initialism(word):
        return word.upper()
    return import_extra("kanalizer", "ja").convert(word.lower(), on_incomplete="ignore")


def _is_initialism(word: str) -> bool:
    is_short = word.isupper() and len(word) <= _LONGEST_INITIALISM
    return is_short or not re.search("[aeiouy]", word.lower())


def _is_in_dictionary(word: str) -> bool:
    return [morpheme.is_known for morpheme in analyse(word)] == [True]
