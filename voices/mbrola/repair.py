"""Getting from one symbol to the next where the database has no recording of the pair."""

import heapq
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import pairwise

from breathmark.core.errors import BreathmarkError
from breathmark.voices.mbrola.database import Database
from breathmark.voices.mbrola.track import LONGEST_MILLISECONDS, Track
from breathmark.voices.phonetics import FAR, classes, distance

_VARIANT_DISTANCE = 0.08  # up to here, two symbols are one sound to a listener
_STEP_COST = 0.3
_SCHWA_COST = 0.5
_SILENCE_COST = 0.6
_BRIDGE_MILLISECONDS = 12


@dataclass(slots=True)
class _Unit:
    symbol: str
    duration: int


class Repairer:
    """Mends a track so that every pair is recorded. The total duration stays the same.

    In order of preference: a doubled sound becomes one long one; a symbol gives way to a variant
    of itself; or a few milliseconds of the nearest sounds that join the two come between them.
    """

    def __init__(self, database: Database, sound_of: Callable[[str], str]) -> None:
        self.pairs = database.pairs - database.fillers
        self._database = database
        self._sound_of = cache(sound_of)
        self._variants = cache(self._find_variants)
        self.bridge = cache(self._find_bridge)

    @cached_property
    def _followers(self) -> dict[str, set[str]]:
        """By symbol, those that can come next, if a `.pho` file can name them."""
        symbols = self._database.symbols
        writable = {symbol for symbol in symbols if symbol.isascii() and symbol[0] not in "#;"}
        followers: dict[str, set[str]] = {symbol: set() for symbol in symbols}
        for first, second in self.pairs:
            if second in writable:
                followers[first].add(second)
        return followers

    def mend(self, track: Track) -> None:
        """`track` starts and ends with silence."""
        track.cut_long()
        if not self.pairs.issuperset(pairwise(track.symbols)):
            units = self._mended(list(map(_Unit, track.symbols, track.durations)))
            track.symbols = [unit.symbol for unit in units]
            track.durations = [unit.duration for unit in units]

    def _mended(self, units: list[_Unit]) -> list[_Unit]:
        mended = units[:1]
        for index, unit in enumerate(units[1:], 2):
            last = mended[-1]
            if (last.symbol, unit.symbol) in self.pairs:
                mended.append(unit)
            elif (
                last.symbol == unit.symbol and last.duration + unit.duration <= LONGEST_MILLISECONDS
            ):
                last.duration += unit.duration
            elif self._vary(mended, unit, units[index].symbol if index < len(units) else ""):
                mended.append(unit)
            else:
                mended += self._bridged(last, unit)
        return mended

    def _vary(self, mended: list[_Unit], unit: _Unit, following: str) -> bool:
        last = mended[-1]
        for variant in self._variants(last.symbol):
            if {(mended[-2].symbol, variant), (variant, unit.symbol)} <= self.pairs:
                last.symbol = variant
                return True
        for variant in self._variants(unit.symbol):
            if {(last.symbol, variant), (variant, following)} <= self.pairs:
                unit.symbol = variant
                return True
        return False

    def _bridged(self, left: _Unit, right: _Unit) -> list[_Unit]:
        """The units after `left`. Each one between takes its time from the side it resembles."""
        bridge = []
        for symbol in self.bridge(left.symbol, right.symbol):
            donor = min(left, right, key=lambda side: self._distance(side.symbol, symbol))
            wanted = 1 if symbol == self._database.silence else _BRIDGE_MILLISECONDS
            duration = min(wanted, donor.duration // 3)
            donor.duration -= duration
            bridge.append(_Unit(symbol, duration))
        return [*bridge, right]

    def _find_variants(self, symbol: str) -> list[str]:
        near = sorted((self._distance(symbol, other), other) for other in self._followers)
        return [other for gap, other in near if gap <= _VARIANT_DISTANCE and other != symbol]

    def _find_bridge(self, left: str, right: str) -> tuple[str, ...]:
        """The cheapest chain of recorded pairs from `left` to `right`, without its ends."""
        queue: list[tuple[float, tuple[str, ...]]] = [(0.0, (left,))]
        seen = {left}
        while queue:
            cost, chain = heapq.heappop(queue)
            if (chain[-1], right) in self.pairs:
                return chain[1:]
            for symbol in self._followers[chain[-1]] - seen:
                seen.add(symbol)
                step = _STEP_COST + self._intrusion(symbol, left, right)
                heapq.heappush(queue, (cost + step, (*chain, symbol)))
        raise BreathmarkError(f"{self._database.path} has no way from {left!r} to {right!r}")

    def _intrusion(self, symbol: str, left: str, right: str) -> float:
        """How much `symbol` would be noticed between the two."""
        sides = {left, right} - {self._database.silence}
        if symbol == self._database.silence:
            # Beside a stop, a moment of silence is heard as part of its closure.
            closed = any({"stop", "affricate"} & classes(self._sound_of(side)) for side in sides)
            return _SILENCE_COST if closed else FAR
        cost = min((self._distance(symbol, side) for side in sides), default=FAR)
        return min(cost, _SCHWA_COST + distance(self._sound_of(symbol), "ə"))

    def _distance(self, first: str, second: str) -> float:
        if self._database.silence in (first, second):
            return FAR
        return distance(self._sound_of(first), self._sound_of(second))
