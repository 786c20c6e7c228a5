"""A stretch of symbols and pitch on one time line, written within the limits of MBROLA."""

from dataclasses import dataclass

import numpy as np

from breathmark.realization.pho import format_phones

LOWEST_HERTZ = 40
HIGHEST_HERTZ = 600
# MBROLA fits at most 2,000 pitch periods in a pair of phones,
LONGEST_MILLISECONDS = 1500
# reads 1,023 bytes of a line,
MOST_POINTS = 40
# and looks no further than 250 phones for a pitch point. A silence counts twice.
_MOST_WITHOUT_PITCH = 100
_ONSET_MILLISECONDS = 30


@dataclass(slots=True)
class Track:
    """Pitch has times of its own, so symbols can be split, merged and added without moving it."""

    symbols: list[str]
    durations: list[int]  # milliseconds
    times: np.ndarray  # of the pitch points, in milliseconds and in order; at least one
    hertz: np.ndarray

    def cut_long(self) -> None:
        """Repeat each symbol that lasts too long for one line."""
        if max(self.durations) <= LONGEST_MILLISECONDS:
            return
        symbols, durations = [], []
        for symbol, duration in zip(self.symbols, self.durations, strict=True):
            count = 1 + duration // LONGEST_MILLISECONDS
            symbols += [symbol] * count
            durations += [(duration + index) // count for index in range(count)]
        self.symbols, self.durations = symbols, durations

    def guard_onsets(self, silence: str) -> None:
        """End each pause with a short silence of its own.

        The recording that leads into a phone is stretched with the silence before it, so after
        a long one the phone would start to sound up to a third of the pause too early.
        """
        pauses = [index for index, symbol in enumerate(self.symbols[:-1]) if symbol == silence]
        for index in reversed(pauses):
            if (rest := self.durations[index] - _ONSET_MILLISECONDS) > 0:
                self.symbols.insert(index, silence)
                self.durations[index : index + 1] = rest, _ONSET_MILLISECONDS

    def sample_count(self, sample_rate: int) -> int:
        """MBROLA drops the fraction of a sample from every phone."""
        return int((np.array(self.durations) * sample_rate // 1000).sum())

    def pho(self) -> str:
        durations = np.array(self.durations)
        starts = durations.cumsum() - durations
        times, hertz = self.times, self.hertz
        lines = starts.searchsorted(times, side="right") - 1
        if _longest_gap(lines, len(starts)) > _MOST_WITHOUT_PITCH:
            times = np.union1d(times, starts[::_MOST_WITHOUT_PITCH])
            hertz = np.interp(times, self.times, hertz)
            lines = starts.searchsorted(times, side="right") - 1
        # A point at 100 that meets one at 0 leaves MBROLA no time to interpolate over.
        percent = np.minimum(100 * (times - starts[lines]) / np.maximum(durations[lines], 1), 99)
        places = zip(lines.tolist(), _whole(percent), strict=True)
        # One point for each whole per cent keeps the line short enough.
        points = dict(zip(places, _whole(hertz), strict=True))
        return format_phones(self.symbols, self.durations, points.items())


def within_range(hertz: np.ndarray) -> np.ndarray:
    return np.fmin(np.fmax(hertz, LOWEST_HERTZ), HIGHEST_HERTZ)


def _longest_gap(lines: np.ndarray, count: int) -> int:
    return max(lines[0], count - lines[-1], (lines[1:] - lines[:-1]).max(initial=0))


def _whole(values: np.ndarray) -> list[int]:
    return values.round().astype(int).tolist()
