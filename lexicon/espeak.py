"""Pronunciations from eSpeak NG, whose library and data come in the `espeakng-loader` wheel."""

import ctypes
import os
import re
import threading
import unicodedata
from functools import cache

from breathmark.core.errors import BreathmarkError

# From speak_lib.h
_NO_PLAYBACK = 2
_DO_NOT_EXIT = 0x8000
_UTF8 = 1
_IPA_WITH_UNDERSCORES = ord("_") << 8 | 0x02

# eSpeak NG cuts a long word short without a sign, so it gets one in pieces.
_PIECE = re.compile(r".{1,40}")
_LANGUAGE_NAME = re.compile(r"[a-z]{2,3}(-[a-z0-9]{1,12}){0,3}", re.IGNORECASE)
_LANGUAGE_SWITCH = re.compile(r"\([^()]*\)")


class _VoiceRequest(ctypes.Structure):
    """`espeak_VOICE`, of which we fill in the language alone."""

    _fields_ = (
        ("name", ctypes.c_char_p),
        ("languages", ctypes.c_char_p),
        ("identifier", ctypes.c_char_p),
        ("gender_age_variant", ctypes.c_ubyte * 4),
        ("score", ctypes.c_int),
        ("spare", ctypes.c_void_p),
    )


class _Library:
    """The C library, which has one current language for the whole process."""

    def __init__(self) -> None:
        import espeakng_loader

        try:
            self._c = ctypes.CDLL(espeakng_loader.get_library_path())
            data = os.fsencode(espeakng_loader.get_data_path())
        except (OSError, RuntimeError) as error:
            raise BreathmarkError(f"cannot load eSpeak NG: {error}") from error
        if self._c.espeak_Initialize(_NO_PLAYBACK, 0, data, _DO_NOT_EXIT) <= 0:
            raise BreathmarkError(f"eSpeak NG cannot read its data in {os.fsdecode(data)}")
        self._c.espeak_TextToPhonemes.restype = ctypes.c_char_p
        self._language = ""

    def select(self, language: str) -> None:
        if language == self._language:
            return
        self._language = ""
        name = language.encode()
        if not _LANGUAGE_NAME.fullmatch(language) or (
            self._c.espeak_SetVoiceByName(name)
            and self._c.espeak_SetVoiceByProperties(ctypes.byref(_VoiceRequest(languages=name)))
        ):
            raise BreathmarkError(f"eSpeak NG has no language {language!r}")
        self._language = language

    def phonemes(self, text: str) -> str:
        encoded = text.encode()
        rest = ctypes.c_char_p(encoded)
        clauses = []
        while rest.value:  # each call reads one clause and moves the pointer on
            clause = self._c.espeak_TextToPhonemes(ctypes.byref(rest), _UTF8, _IPA_WITH_UNDERSCORES)
            clauses.append((clause or b"").decode(errors="ignore"))
        return " ".join(clauses)


_library = cache(_Library)
_lock = threading.Lock()


def check_language(language: str) -> None:
    with _lock:
        _library().select(language)


def transcribe(text: str, language: str) -> str:
    """IPA with a space between phones, stress marks on the vowels, and ` . ` between words."""
    text = unicodedata.normalize("NFC", text)
    # Control characters are commands to eSpeak NG, and so are double brackets.
    text = "".join(char if char.isprintable() and char not in "[]" else " " for char in text)
    with _lock:
        library = _library()
        library.select(language)
        phonemes = " ".join(map(library.phonemes, _PIECE.findall(text)))
    words = _LANGUAGE_SWITCH.sub("", phonemes).replace("-", "").split()
    return " ".join(" . ".join(words).replace("_", " ").split())
