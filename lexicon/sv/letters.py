"""Letters to sounds, by a linear model of each letter's surroundings.

Its features reach far enough to learn whole stems, so it knows the words that it was trained on,
and finds them again in inflected forms and compounds.
"""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from breathmark.core.modelfile import ModelFile
from breathmark.lexicon.sv.phones import retroflect

MODEL = Path(__file__).parent / "data" / "letters.model"
HEAVY = "ˈ"  # opens the reading of a vowel that is stressed in its part of the word
TABLE_BITS = 22

# What each letter may stand for: + joins phones, and 0 is silence.
_READINGS = """
    a a ˈa ˈɑː ˈɛ ˈɛː ˈeː ˈoː; e ɛ ˈɛ ˈeː ˈɛː 0 a ˈa ɪ ˈiː; é ˈeː ɛ; i ɪ ˈɪ ˈiː j 0 ɛ ˈɛ ˈa+j
    o ɔ ʊ ˈɔ ˈʊ ˈoː ˈuː 0 a; u ɵ ˈɵ ˈʉː ʊ ˈuː ˈʊ v 0 ʏ ˈʏ ˈyː ˈa; y ʏ ˈʏ ˈyː j ɪ ˈœ
    å ɔ ˈɔ ˈoː; ä ɛ ˈɛ ˈɛː; ö œ ˈœ ˈøː
    b b p 0; c k s ɕ ɧ 0; d d t 0; f f v 0; g ɡ j k ŋ ɧ 0; h h 0; j j ɧ 0; k k ɕ 0; l l j 0; m m 0
    n n ŋ m 0; p p f 0; q k; r r 0; s s ɧ 0; t t ɧ ɕ t+ɧ t+s 0; v v f 0; w v ʊ 0; x k+s k+ɧ
    z s t+s 0
"""
READINGS = {
    letter: [reading.replace("+", " ").strip("0") for reading in readings]
    for letter, *readings in map(str.split, _READINGS.strip().replace("\n", ";").split(";"))
}
MOST_READINGS = max(map(len, READINGS.values()))
VOWEL_LETTERS = "aeéiouyåäö"
LETTERS = "".join(READINGS)

# The columns that describe a letter. Every feature is a choice of columns.
REACH = 8
_WINDOW = 2 * REACH + 1
_EDGE = 6
LETTER, KIND = REACH, _WINDOW + REACH  # the letter itself, and whether it is a vowel
FIRST = 2 * _WINDOW  # the word's first letters
LAST = FIRST + _EDGE  # its last letters, backwards
VOWELS_BEFORE = LAST + _EDGE
VOWELS_AFTER = VOWELS_BEFORE + 1
COLUMNS = VOWELS_AFTER + 1


def describe(words: Sequence[str]) -> np.ndarray:
    """One row of columns for each letter of the words."""
    gap = " " * REACH
    text = gap + gap.join(words) + gap
    codes = np.frombuffer(text.encode("latin-1"), np.uint8)
    is_vowel = np.isin(codes, list(VOWEL_LETTERS.encode("latin-1")))
    kinds = np.where(codes == ord(" "), 2, is_vowel).astype(np.uint8)
    places = np.flatnonzero(codes != ord(" "))
    lengths = np.array([len(word) for word in words])
    ends = np.repeat(np.cumsum(lengths + REACH), lengths)
    starts = ends - np.repeat(lengths, lengths)
    vowels = np.cumsum(is_vowel)
    counts = np.stack([vowels[places - 1] - vowels[starts - 1], vowels[ends] - vowels[places]], 1)
    return np.hstack(
        [
            sliding_window_view(codes, _WINDOW)[places - REACH],
            sliding_window_view(kinds, _WINDOW)[places - REACH],
            codes[starts[:, None] + np.arange(_EDGE)],
            codes[ends[:, None] - 1 - np.arange(_EDGE)],
            np.minimum(counts, 4).astype(np.uint8),
        ]
    )


def slots(rows: np.ndarray, multipliers: np.ndarray) -> np.ndarray:
    """Hash each feature of each row to the place in the table where its weights start."""
    hashes = (rows.astype(np.uint64) + np.uint64(1)) @ multipliers
    return (hashes >> np.uint64(64 - TABLE_BITS)).astype(np.int32)


def score(table: np.ndarray, places: np.ndarray, choices: int) -> np.ndarray:
    return sliding_window_view(table, choices)[places].sum(axis=1, dtype=np.float32)


class LetterModel:
    def __init__(self, model: ModelFile) -> None:
        self._arrays = model.arrays

    def transcribe(self, words: Sequence[str]) -> list[str]:
        """Transcribe words of `LETTERS`, each of which has a vowel."""
        if not words:
            return []
        rows = describe(words)
        scores = self._score(rows, "sounds", MOST_READINGS).tolist()
        readings, primaries = [], []
        start = 0
        for word in words:
            readings.append(_best_readings(word, scores[start : start + len(word)]))
            primaries.append(start + _heavy_places(readings[-1])[0])
            start += len(word)
        accents = self._score(rows[primaries], "accents", 2).argmax(axis=1).tolist()
        return list(map(to_transcription, readings, accents))

    def _score(self, rows: np.ndarray, task: str, choices: int) -> np.ndarray:
        return score(self._arrays["weights"], slots(rows, self._arrays[task]), choices)


def to_transcription(readings: Sequence[str], has_accent_2: bool) -> str:
    """The first heavy vowel has the stress; the last of a compound has a secondary one."""
    first, *others = _heavy_places(readings)
    has_accent_2 = has_accent_2 and _has_vowel(readings[first + 1 :])
    marks = {first: "²" if has_accent_2 else "¹"}
    if others and has_accent_2:
        marks[others[-1]] = "ˌ"
    sounds = [reading.replace(HEAVY, marks.get(i, "")) for i, reading in enumerate(readings)]
    phones = " ".join(retroflect(" ".join(sounds).split()))
    return phones.replace("a ʊ", "aʊ").replace("ɡ t", "k t")


def _best_readings(word: str, scores: list[list[float]]) -> list[str]:
    """The likeliest reading of each letter, but with at least one heavy vowel."""
    options = [
        list(zip(row, READINGS[letter], strict=False))
        for letter, row in zip(word, scores, strict=True)
    ]
    best = [max(choices) for choices in options]
    readings = [reading for _, reading in best]
    if not _heavy_places(readings):
        _, place, reading = max(
            (value - best[place][0], place, reading)
            for place, choices in enumerate(options)
            for value, reading in choices
            if reading.startswith(HEAVY)
        )
        readings[place] = reading
    return readings


def _heavy_places(readings: Sequence[str]) -> list[int]:
    return [place for place, reading in enumerate(readings) if reading.startswith(HEAVY)]


def _has_vowel(readings: Sequence[str]) -> bool:
    return not set("ɪʏɛœɵʊɔaː").isdisjoint("".join(readings))
