"""Error rates and speaking rates over a list of sentences."""

import re
import unicodedata
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

import numpy as np
from num2words import num2words

from breathmark.core.errors import import_extra

BY_CHARACTER = frozenset({"zh", "ja", "ko"})
_AUDIBLE = 0.02  # of the loudest sample

Sound = tuple[np.ndarray, int]  # mono int16 samples, and their rate


@dataclass
class Tally:
    units: int = 0  # words, or characters
    errors: int = 0
    seconds: float = 0.0
    speech_seconds: float = 0.0  # without the silence at each end
    misheard: list[tuple[str, str]] = field(default_factory=list)

    @property
    def error_rate(self) -> float:
        return self.errors / self.units


def measure(
    sentences: Iterable[str],
    speak: Callable[[str], Sound],
    transcribe: Callable[[np.ndarray, int], str],
    lang: str,
) -> Tally:
    tally = Tally()
    for sentence in sentences:
        samples, sample_rate = speak(sentence)
        transcript = transcribe(samples, sample_rate)
        said = units_of(sentence, lang)
        if errors := count_errors(said, units_of(transcript, lang)):
            tally.misheard.append((sentence, transcript))
        tally.errors += errors
        tally.units += len(said)
        tally.seconds += len(samples) / sample_rate
        tally.speech_seconds += _audible_length(samples) / sample_rate
    return tally


def units_of(text: str, lang: str) -> list[str]:
    """The words or characters, without case and punctuation. Homophones stay errors."""
    text = unicodedata.normalize("NFKC", text).casefold()
    if lang in BY_CHARACTER:
        return [character for character in text if character.isalnum()]
    text = re.sub(r"\d{1,9}", lambda digits: f" {num2words(digits[0], lang=lang)} ", text)
    return re.findall(r"\w+", re.sub("['’]", "", text))


def count_errors(said: list[str], heard: list[str]) -> int:
    """Substitutions, deletions and insertions."""
    return import_extra("rapidfuzz.distance", "measure").Levenshtein.distance(said, heard)


def _audible_length(samples: np.ndarray) -> int:
    levels = np.abs(samples.astype(float))
    audible = np.flatnonzero(levels >= _AUDIBLE * levels.max())
    return int(audible[-1] - audible[0]) + 1
