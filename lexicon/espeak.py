"""Pronunciations from eSpeak NG, for the words that no dictionary has."""

import ctypes
import re
import unicodedata
from collections.abc import Iterator

from breathmark.core import espeak

_UTF8 = 1
_IPA_WITH_UNDERSCORES = ord("_") << 8 | 0x02

# eSpeak NG cuts a long word short without a sign, so it gets one in pieces.
_PIECE = re.compile(r".{1,40}")
_LANGUAGE_SWITCH = re.compile(r"\([^()]*\)")


def check_language(language: str) -> None:
    """Fail now, and not at the first word, if eSpeak NG lacks the language."""
    transcribe("", language)


def transcribe(text: str, language: str) -> str:
    """IPA with a space between phones, stress marks on the vowels, and ` . ` between words."""
    text = unicodedata.normalize("NFC", text)
    # Control characters are commands to eSpeak NG, and so are double brackets.
    text = "".join(char if char.isprintable() and char not in "[]" else " " for char in text)
    with espeak.library(language) as library:
        clauses = [clause for piece in _PIECE.findall(text) for clause in _clauses(library, piece)]
    words = _LANGUAGE_SWITCH.sub("", " ".join(clauses)).replace("-", "").split()
    return " ".join(" . ".join(words).replace("_", " ").split())


def _clauses(library: ctypes.CDLL, text: str) -> Iterator[str]:
    encoded = text.encode()
    rest = ctypes.c_char_p(encoded)
    while rest.value:  # each call reads one clause and moves the pointer on
        clause = library.espeak_TextToPhonemes(ctypes.byref(rest), _UTF8, _IPA_WITH_UNDERSCORES)
        yield (clause or b"").decode(errors="ignore")
