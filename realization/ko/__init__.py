"""Korean durations and pitch. Both are by rule: no recordings were at hand to learn from."""

from breathmark.realization.delivery import Delivery
from breathmark.realization.intonation import Intonation
from breathmark.realization.ko import rules
from breathmark.realization.timing import Timing


def durations(delivery: Delivery, learned: bool = False) -> Timing:
    return Timing(delivery, rules.DURATIONS)


def pitch(delivery: Delivery, learned: bool = False) -> Intonation:
    return Intonation(delivery, rules.PITCH, rules.question_tune)
