"""English durations and pitch, learned from read speech or by rule."""

from breathmark.realization.delivery import Delivery
from breathmark.realization.en import rules
from breathmark.realization.intonation import Intonation
from breathmark.realization.timing import Timing


def durations(delivery: Delivery, learned: bool = True) -> Timing:
    return Timing(delivery, rules.DURATIONS)


def pitch(delivery: Delivery, learned: bool = True) -> Intonation:
    return Intonation(delivery, rules.PITCH, rules.question_tune)
