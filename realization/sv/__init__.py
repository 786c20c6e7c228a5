"""Swedish durations and pitch, by rule: there are no Swedish recordings to learn from."""

from breathmark.realization.delivery import Delivery
from breathmark.realization.intonation import Intonation, PitchRules
from breathmark.realization.sv.melody import question_tune, word_accent_melody
from breathmark.realization.sv.quantity import DURATIONS
from breathmark.realization.timing import Timing


def durations(delivery: Delivery, learned: bool = False) -> Timing:
    return Timing(delivery, DURATIONS)


def pitch(delivery: Delivery, learned: bool = False) -> Intonation:
    return Intonation(delivery, PitchRules(word_accent_melody), question_tune)
