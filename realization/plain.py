"""Durations and pitch for any IPA, in a language that has no rules of its own."""

from breathmark.realization.accents import StressMelody
from breathmark.realization.delivery import Delivery
from breathmark.realization.duration_rules import DurationRules
from breathmark.realization.intonation import Intonation, PitchRules
from breathmark.realization.timing import Timing


def durations(delivery: Delivery, learned: bool = False) -> Timing:
    return Timing(delivery, DurationRules())


def pitch(delivery: Delivery, learned: bool = False) -> Intonation:
    return Intonation(delivery, PitchRules(StressMelody()))
