"""Mandarin durations and pitch. Both are by rule: no recordings were at hand to learn from."""

from breathmark.realization.delivery import Delivery
from breathmark.realization.intonation import Intonation
from breathmark.realization.timing import Timing
from breathmark.realization.zh import rhythm, tones


def durations(delivery: Delivery, learned: bool = False) -> Timing:
    return Timing(delivery, rhythm.DURATIONS, rhythm.pauses)


def pitch(delivery: Delivery, learned: bool = False) -> Intonation:
    return Intonation(delivery, tones.PITCH, tones.question_tune)
