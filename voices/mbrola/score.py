"""From an utterance to its score: the `.pho` text for a voice, and when each phone sounds."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from breathmark.core.utterance import Phone, Utterance
from breathmark.realization.pho import FLUSH, format_comment
from breathmark.voices.engine import Segment
from breathmark.voices.mbrola import limits
from breathmark.voices.mbrola.database import Database
from breathmark.voices.mbrola.repair import Repairer, Unit
from breathmark.voices.mbrola.rules import PAUSE, Context, Position, Rule, Spelling
from breathmark.voices.mbrola.voice import MbrolaVoice
from breathmark.voices.phonetics import classes, nearest

# MBROLA needs this long for the last phone to die away before a flush.
_SHORTEST_CLOSING_MILLISECONDS = 30
_OUTSIDE = Position(frozenset(), 0, 0)


class Score(NamedTuple):
    pho: str
    length: int  # samples
    segments: list[Segment]
    pitch: list[tuple[float, float]]


class Scorer:
    def __init__(self, voice: MbrolaVoice, database: Database) -> None:
        self.repairer = Repairer(database, voice.sound_of)
        self._voice = voice
        self._database = database
        self._spell = lru_cache(maxsize=1 << 16)(self._spelling)
        self._stand_ins = lru_cache(maxsize=1024)(self._find_stand_ins)
        self._rules = lru_cache(maxsize=1024)(self._find_rules)

    def score(self, utterance: Utterance) -> Score:
        units, segments, pitch = self._units(utterance)
        # Without these two points, the pitch would glide from and to the database's own.
        first, last = (pitch[0][1], pitch[-1][1]) if pitch else (self._voice.pitch_middle,) * 2
        units[0].pitch, units[-1].pitch = [(0, first)], [(0, last)]
        units = self.repairer.mend(limits.cut_long(units), limits.LONGEST_MILLISECONDS)
        length = limits.sample_count(units, self._database.sample_rate)
        pho = format_comment(utterance.text) + limits.format_units(units, first) + FLUSH + "\n"
        if self._database.sample_rate % 1000:
            # Only at such rates does MBROLA lose a little of every phone.
            pace = 1000 * length / self._database.sample_rate / sum(unit.duration for unit in units)
            segments = [Segment(ipa, word, at * pace, to * pace) for ipa, word, at, to in segments]
        return Score(pho, length, segments, pitch)

    def _units(
        self, utterance: Utterance
    ) -> tuple[list[Unit], list[Segment], list[tuple[float, float]]]:
        silence = self._database.silence
        middle, octaves = self._voice.pitch_middle, self._voice.pitch_range / 12
        units = [Unit(silence, max(1, round(utterance.lead_pause)), [])]
        segments: list[Segment] = []
        pitch: list[tuple[float, float]] = []
        now = units[0].duration
        silent = None  # a phone that a rule left without symbols
        for word, phone, spelling in self._spelled(utterance):
            duration = round(phone.duration) if phone.duration > 1 else 1
            if spelling is None:
                units.append(Unit(silence, duration, []))
            else:
                unit = Unit(silence, duration, [])
                for at, semitones in phone.pitch:
                    hertz = limits.within_range(middle * 2 ** (semitones * octaves))
                    unit.pitch.append((at, hertz))
                    pitch.append(((now + duration * at / 100) / 1000, hertz))
                segments.append(Segment(phone.ipa, word, now / 1000, (now + duration) / 1000))
                if silent:
                    silent.absorb(unit)
                    unit, silent = silent, None
                if len(spelling) == 1:
                    unit.symbol = spelling[0][0]
                    units.append(unit)
                elif spelling:
                    units += _shared_out(unit, spelling)
                else:
                    silent = unit
            now += duration
        if units[-1].symbol != silence or len(units) == 1:
            units.append(Unit(silence, 0, []))
        units[-1].duration = max(units[-1].duration, _SHORTEST_CLOSING_MILLISECONDS)
        return units, segments, pitch

    def _spelled(self, utterance: Utterance) -> Iterator[tuple[int, Phone, Spelling | None]]:
        """Each phone with its word's index and its symbols. A pause has None for those."""
        row = _row(utterance)
        previous = PAUSE
        for (word, phone, position), (_, following, beyond) in zip(
            row, [*row[1:], (0, Phone(PAUSE), _OUTSIDE)], strict=False
        ):
            ipa = phone.ipa
            if position is _OUTSIDE:
                yield word, phone, None
            elif self._rules(ipa):
                yield (
                    word,
                    phone,
                    self._spell(ipa, position, previous, following.ipa, beyond.stress),
                )
            else:
                yield word, phone, self._stand_ins(ipa)
            previous = ipa

    def _find_rules(self, ipa: str) -> list[Rule]:
        names = classes(ipa) | {ipa}
        return [rule for rule in self._voice.rules if rule.wanted["phone"] & names]

    def _spelling(
        self, ipa: str, position: Position, previous: str, following: str, next_stress: int
    ) -> Spelling:
        facts = Context(ipa, position, previous, following, next_stress).facts()
        for rule in self._rules(ipa):
            # Before a pause there is no phone to take the time of a silent one.
            if rule.applies(facts) and (rule.say or following != PAUSE):
                return rule.say
        return self._stand_ins(ipa)

    def _find_stand_ins(self, ipa: str) -> Spelling:
        phones = self._voice.phones
        parts = (ipa,) if ipa in phones else nearest(ipa, phones)
        return tuple((name, share / len(parts)) for part in parts for name, share in phones[part])


def _row(utterance: Utterance) -> list[tuple[int, Phone, Position]]:
    """The phones and pauses in order, each with its word's index and its position."""
    row = []
    for index, word in enumerate(utterance.words):
        last = len(word.syllables) - 1
        for number, syllable in enumerate(word.syllables):
            shape = len(syllable.phones), syllable.nucleus, number == 0, number == last
            positions = _positions(*shape, syllable.stress, syllable.tone)
            for phone, position in zip(syllable.phones, positions, strict=True):
                row.append((index, phone, position))
        if word.pause and word.pause >= 1:
            row.append((index, Phone(PAUSE, word.pause), _OUTSIDE))
    return row


@lru_cache(maxsize=4096)
def _positions(
    length: int, nucleus: int, first: bool, last: bool, stress: int, tone: int
) -> list[Position]:
    """The position of each phone in a syllable of this shape."""
    positions = []
    for index in range(length):
        places = {
            "onset": index < nucleus,
            "nucleus": index == nucleus,
            "coda": index > nucleus,
            "syllable-initial": index == 0,
            "syllable-final": index == length - 1,
            "word-initial": first and index == 0,
            "word-final": last and index == length - 1,
        }
        positions.append(Position(frozenset(filter(places.get, places)), stress, tone))
    return positions


def _shared_out(unit: Unit, spelling: Spelling) -> list[Unit]:
    """One unit for each symbol of a phone."""
    total = unit.duration
    units = [unit]
    for symbol, share in spelling[:-1]:
        units[-1].symbol = symbol
        duration = max(1, int(total * share))
        fits = duration < units[-1].duration
        units.append(units[-1].split(duration) if fits else Unit(symbol, 0, []))
    units[-1].symbol = spelling[-1][0]
    return units
