"""Japanese durations, learned from JSUT or by rule, and the pitch of accent phrases."""

from pathlib import Path

from breathmark.core.modelfile import ModelFile
from breathmark.realization.delivery import Delivery
from breathmark.realization.intonation import Intonation
from breathmark.realization.ja.melody import PITCH
from breathmark.realization.ja.rules import DURATIONS
from breathmark.realization.learned import LearnedDurations, LearnedPauses
from breathmark.realization.timing import Timing

MODEL = Path(__file__).parent / "data" / "durations.model"

# Geminates that only loanwords have are timed like a common one.
_RARE = dict.fromkeys(("bː", "ɡː", "zː", "dʑː", "hː", "çː", "ɸː"), "sː")


def durations(delivery: Delivery, learned: bool = True) -> Timing:
    if not learned:
        return Timing(delivery, DURATIONS)
    model = ModelFile.read(MODEL)
    return Timing(delivery, LearnedDurations(model, _RARE), LearnedPauses(model))


def pitch(delivery: Delivery, learned: bool = True) -> Intonation:
    """Always by rule, for JSUT's labels hold no pitch."""
    return Intonation(delivery, PITCH)
