"""The eSpeak NG library, which comes with its data in the `espeakng-loader` wheel.

It has one current language for the whole process, so all who use it take turns here.
The names and numbers are those of its `speak_lib.h`.
"""

import ctypes
import os
import re
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache

from breathmark.core.errors import BreathmarkError

_NO_PLAYBACK = 2
_PHONEME_EVENTS, _IN_IPA, _DO_NOT_EXIT = 0x0001, 0x0002, 0x8000
_LANGUAGE_NAME = re.compile(r"[a-z]{2,3}(-[a-z0-9]{1,12}){0,3}", re.IGNORECASE)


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
    def __init__(self) -> None:
        import espeakng_loader

        try:
            self.c = ctypes.CDLL(espeakng_loader.get_library_path())
            data = os.fsencode(espeakng_loader.get_data_path())
        except (OSError, RuntimeError) as error:
            raise BreathmarkError(f"cannot load eSpeak NG: {error}") from error
        options = _PHONEME_EVENTS | _IN_IPA | _DO_NOT_EXIT
        if self.c.espeak_Initialize(_NO_PLAYBACK, 0, data, options) <= 0:
            raise BreathmarkError(f"eSpeak NG cannot read its data in {os.fsdecode(data)}")
        self.c.espeak_TextToPhonemes.restype = ctypes.c_char_p
        self._language: str | None = None

    def select(self, language: str) -> None:
        if language == self._language:
            return
        self._language = None
        name = language.encode()
        if not _LANGUAGE_NAME.fullmatch(language) or (
            self.c.espeak_SetVoiceByName(name)
            and self.c.espeak_SetVoiceByProperties(ctypes.byref(_VoiceRequest(languages=name)))
        ):
            raise BreathmarkError(f"eSpeak NG has no language {language!r}")
        self._language = language


_load = cache(_Library)
_lock = threading.Lock()


@contextmanager
def library(language: str) -> Iterator[ctypes.CDLL]:
    """Sole use of the library, set to a language such as `en-us` or `sv`."""
    with _lock:
        loaded = _load()
        loaded.select(language)
        yield loaded.c
