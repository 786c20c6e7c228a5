"""Japanese durations, learned from JSUT or by rule, and the pitch of accent phrases."""

from breathmark.realization.delivery import Delivery
from breathmark.realization.intonation import Intonation
from breathmark.realization.ja import rules
from breathmark.realization.ja.melody import PITCH
from breathmark.realization.timing import Timing


def durations(delivery: Delivery, learned: bool = True) -> Timing:
    return Timing(delivery, rules.DURATIONS)


def pitch(delivery: Delivery, learned: bool = True) -> Intonation:
    return Intonation(delivery, PITCH)
