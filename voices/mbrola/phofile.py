"""Making a user's `.pho` file playable on a voice."""

from collections.abc import Iterator
from itertools import accumulate, pairwise
from os import PathLike

import numpy as np

from breathmark.core.errors import BreathmarkError, log
from breathmark.realization.pho import FLUSH, PhoLine, format_phone, read_pho
from breathmark.voices.mbrola.database import Database
from breathmark.voices.mbrola.repair import Repairer
from breathmark.voices.mbrola.track import (
    HIGHEST_HERTZ,
    LONGEST_MILLISECONDS,
    LOWEST_HERTZ,
    MOST_POINTS,
    Track,
    within_range,
)

_HOUR_IN_MILLISECONDS = 3_600_000


def playable_text(
    path: str | PathLike[str], voice: str, database: Database, repairer: Repairer
) -> str:
    """The file's phones, with missing pairs repaired and one warning for them all."""
    pieces: list[str] = []
    missing: list[str] = []
    for stretch in _stretches(path, voice, database):
        edge = PhoLine(stretch[-1].number, database.silence)  # MBROLA adds these itself
        faults = [
            f"line {right.number}: {voice} has no pair {left.symbol}-{right.symbol}"
            for left, right in pairwise([edge, *stretch, edge])
            if (left.symbol, right.symbol) not in repairer.pairs
        ]
        missing += faults
        if faults or not all(map(_within_limits, stretch)):
            track = _track([edge, *stretch, edge], database.sample_rate / database.period)
            repairer.mend(track)
            pieces.append(track.pho())
        else:
            pieces.append("".join(format_phone(*line[1:]) for line in stretch))
    if not pieces:
        raise BreathmarkError(f"{path} holds no phones")
    if missing:
        others = f" and {len(missing) - 1} more" if len(missing) > 1 else ""
        log.warning(f"{path}, {missing[0]}; repaired it{others} with near phones")
    return f"{FLUSH}\n".join(pieces)


def _stretches(
    path: str | PathLike[str], voice: str, database: Database
) -> Iterator[list[PhoLine]]:
    """The runs of phones between flushes."""
    symbols = database.symbols
    stretch: list[PhoLine] = []
    for line in read_pho(path):
        where = f"{path}, line {line.number}"
        if line.symbol == FLUSH:
            if stretch:
                yield stretch
            stretch = []
        elif line.symbol not in symbols:
            raise BreathmarkError(
                f"{where}: {voice} has no phone {line.symbol[:20]!r}; is it for another voice?"
            )
        elif line.duration > _HOUR_IN_MILLISECONDS:
            raise BreathmarkError(f"{where}: a phone may last an hour at most")
        else:
            stretch.append(line)
    if stretch:
        yield stretch


def _within_limits(line: PhoLine) -> bool:
    return (
        line.duration <= LONGEST_MILLISECONDS
        and len(line.pitch) <= MOST_POINTS
        and all(at <= 100 and LOWEST_HERTZ <= hertz <= HIGHEST_HERTZ for at, hertz in line.pitch)
    )


def _track(lines: list[PhoLine], usual_hertz: float) -> Track:
    starts = list(accumulate((line.duration for line in lines), initial=0.0))
    points = [
        (start + line.duration * min(at, 100) / 100, hertz)
        for line, start in zip(lines, starts, strict=False)
        for at, hertz in sorted(line.pitch)
    ]
    times, hertz = np.array(points or [(0, usual_hertz)]).T
    durations = [round(end) - round(start) for start, end in pairwise(starts)]
    return Track([line.symbol for line in lines], durations, times, within_range(hertz))
