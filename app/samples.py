"""What is done to an engine's samples afterwards: SSML's volume, and a change of sample rate."""

import numpy as np

from breathmark.voices.engine import Spoken

_FADE = 0.005  # seconds over which the volume changes, so that it does not click


def apply_volume(spoken: Spoken, sample_rate: int) -> None:
    volumes = [word.style.volume for word in spoken.utterance.words]
    if not spoken.segments or all(volume == 1 for volume in volumes):
        return
    times, gains = [], []
    for segment in spoken.segments:
        times += [segment.start, max(segment.start, segment.end - _FADE)]
        gains += [volumes[segment.word]] * 2
    clock = np.arange(len(spoken.samples)) / sample_rate
    spoken.samples = _to_int16(spoken.samples * np.interp(clock, times, gains))


def resample(samples: np.ndarray, rate: int, new_rate: int) -> np.ndarray:
    if rate == new_rate or not samples.size:
        return samples
    length = round(len(samples) * new_rate / rate)
    return _to_int16(np.fft.irfft(np.fft.rfft(samples), length) * (length / len(samples)))


def _to_int16(samples: np.ndarray) -> np.ndarray:
    """Turn the whole sentence down rather than clip it."""
    peak = np.abs(samples).max(initial=1)
    return (samples * min(1, np.iinfo(np.int16).max / peak)).astype(np.int16)
