"""English durations and pitch, learned from read speech or by rule."""

from breathmark.realization.delivery import Delivery
from breathmark.realization.en import models, rules
from breathmark.realization.intonation import Intonation
from breathmark.realization.timing import Timing


def durations(delivery: Delivery, learned: bool = True) -> Timing:
    if not learned:
        return Timing(delivery, rules.DURATIONS)
    return Timing(delivery, models.phone_model(), models.pause_model())


def pitch(delivery: Delivery, learned: bool = True) -> Intonation:
    model = models.pitch_model() if learned else rules.PITCH
    return Intonation(delivery, model, rules.question_tune)
