"""Calling eSpeak NG's synthesiser. The names and numbers are those of its `speak_lib.h`."""

import ctypes
from concurrent.futures import ThreadPoolExecutor
from itertools import count
from typing import Any, NamedTuple

import numpy as np

from breathmark.core import espeak
from breathmark.core.errors import BreathmarkError

SAMPLE_RATE = 22050

_END_OF_EVENTS, _WORD, _PHONEME = 0, 1, 7
_COUNT_CHARACTERS = 1
_UTF8 = 0x001
_PHONEMES_IN_BRACKETS = 0x100


class Event(NamedTuple):
    """The start of a phone, or of a silence if it has no name."""

    ipa: str
    seconds: float
    position: int  # in the text, of the word that it belongs to


class _Event(ctypes.Structure):
    _fields_ = (
        ("type", ctypes.c_int),
        ("unique_identifier", ctypes.c_uint),
        ("text_position", ctypes.c_int),
        ("length", ctypes.c_int),
        ("audio_position", ctypes.c_int),
        ("sample", ctypes.c_int),
        ("user_data", ctypes.c_void_p),
        ("name", ctypes.c_char * 8),
    )


_Callback = ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_void_p, ctypes.c_int, ctypes.POINTER(_Event))


def synthesize(text: str, language: str, phonemes: bool) -> tuple[np.ndarray, list[Event]]:
    """With `phonemes`, what stands in double brackets is read as eSpeak NG's phoneme names."""
    # In the main thread, Ctrl-C would land in the callback, where ctypes discards exceptions.
    with ThreadPoolExecutor(1) as thread:
        return thread.submit(_synthesize, text, language, phonemes).result()


def _synthesize(text: str, language: str, phonemes: bool) -> tuple[np.ndarray, list[Event]]:
    sound = bytearray()
    events: list[Event] = []
    position, word_start = 0, None

    def receive(samples: int | None, length: int, news: Any) -> int:
        nonlocal position, word_start
        if samples:
            sound.extend(ctypes.string_at(samples, 2 * length))
        for event in map(news.__getitem__, count()):
            if event.type == _END_OF_EVENTS:
                break
            if event.type == _WORD:
                position, word_start = event.text_position - 1, event.audio_position
            elif event.type == _PHONEME:
                ipa = event.name.decode(errors="ignore").strip("ˈˌ-")
                # It times a stop from the burst, but the word from the closure.
                events.append(Event(ipa, (word_start or event.audio_position) / 1000, position))
                word_start = None
        return 0

    callback = _Callback(receive)
    data = text.encode()
    flags = _UTF8 | _PHONEMES_IN_BRACKETS * phonemes
    with espeak.library(language) as library:
        library.espeak_ng_SetRandSeed(ctypes.c_long(1))  # or the clock seeds its noise
        library.espeak_SetSynthCallback(callback)
        size = ctypes.c_size_t(len(data) + 1)
        status = library.espeak_Synth(data, size, 0, _COUNT_CHARACTERS, 0, flags, None, None)
        library.espeak_SetSynthCallback(None)
    if status:
        raise BreathmarkError(f"eSpeak NG failed with status {status}")
    return np.frombuffer(sound, np.int16), events
