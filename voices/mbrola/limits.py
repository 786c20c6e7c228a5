"""Writing units as `.pho` lines that MBROLA takes with no error and no warning."""

from breathmark.realization.pho import Point, format_phone
from breathmark.voices.mbrola.repair import Unit

LOWEST_HERTZ = 40
HIGHEST_HERTZ = 600
# MBROLA fits at most 2,000 pitch periods in a pair of phones,
LONGEST_MILLISECONDS = 1500
# looks no further than 250 phones for a pitch point (a silence counts twice),
_MOST_WITHOUT_PITCH = 100
# and reads 1,023 bytes of a line.
_MOST_POINTS = 50


def cut_long(units: list[Unit]) -> list[Unit]:
    """Repeat the symbol of each unit that is too long for one line."""
    pieces = []
    for unit in units:
        pieces.append(unit)
        while pieces[-1].duration > LONGEST_MILLISECONDS:
            half = pieces[-1].duration // 2
            pieces.append(pieces[-1].split(min(half, LONGEST_MILLISECONDS)))
    return pieces


def format_units(units: list[Unit], hertz: float) -> str:
    """`hertz` is the pitch to hold until a unit gives one."""
    lines = []
    without_pitch = 0
    for unit in units:
        if unit.pitch and unit.duration:
            points = _playable(unit.pitch)
            hertz, without_pitch = points[-1][1], 0
        elif without_pitch >= _MOST_WITHOUT_PITCH:
            points, without_pitch = [(50, round(hertz))], 0
        else:
            points = []
            without_pitch += 1
        lines.append(format_phone(unit.symbol, unit.duration, points))
    return "".join(lines)


def _playable(pitch: list[Point]) -> list[Point]:
    # A point at 100 that meets one at 0 leaves MBROLA no time to interpolate over.
    points: list[Point] = [
        (
            round(at) if 0 <= at <= 99 else 99 if at > 99 else 0,
            round(hz) if LOWEST_HERTZ <= hz <= HIGHEST_HERTZ else within_range(hz),
        )
        for at, hz in pitch[:: 1 + len(pitch) // _MOST_POINTS]
    ]
    points.sort(key=_position)
    return points


def _position(point: Point) -> float:
    return point[0]


def within_range(hertz: float) -> float:
    return min(hertz, HIGHEST_HERTZ) if hertz > LOWEST_HERTZ else LOWEST_HERTZ


def sample_count(units: list[Unit], sample_rate: int) -> int:
    """MBROLA drops the fraction of a sample from every phone."""
    return sum([int(unit.duration * sample_rate // 1000) for unit in units])
