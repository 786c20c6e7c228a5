import os

import numpy as np
import pytest

from breathmark.ahead import drawn_ahead
from breathmark.core.errors import BreathmarkError
from breathmark.settings import Settings
from breathmark.synthesizer import Speaker


def test_two_cores_speak_exactly_as_one():
    text = "The doctor, who had walked 4 miles to bring him a letter, took a long breath. " * 30
    with Speaker(Settings(variation=1, seed=2)) as speaker:
        alone = list(speaker.speak([text]))
        shared = list(speaker.speak_on_two_cores([text], "text"))
    assert [each.utterance for each in shared] == [each.utterance for each in alone]
    assert all(np.array_equal(a.samples, b.samples) for a, b in zip(alone, shared, strict=True))


def refuse():
    raise BreathmarkError("line 2: refused")


@pytest.mark.parametrize(
    ("fault", "message"), [(refuse, "line 2: refused"), (lambda: os._exit(9), "stopped early")]
)
def test_a_fault_in_the_child_reaches_the_parent(fault, message):
    def items():
        yield "first"
        fault()

    with drawn_ahead(items()) as drawn:
        assert next(drawn) == "first"
        with pytest.raises(BreathmarkError, match=message):
            next(drawn)
