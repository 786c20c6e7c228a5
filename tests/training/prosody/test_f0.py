import numpy as np
import pytest

from breathmark.training.prosody.f0 import measure_f0

RATE = 16000
SECOND = np.arange(RATE) / RATE


@pytest.mark.parametrize("hertz", [75, 220, 400])
def test_a_steady_tone(hertz):
    track = measure_f0(hertz * SECOND % 1 - 0.5, RATE)
    assert 2 ** (track.at(np.array([500.0])) / 12) == pytest.approx(hertz, rel=0.02)


def test_mains_hum_in_a_long_pause_is_not_pitch():
    hum = 0.003 * np.sin(2 * np.pi * 60 * SECOND)
    track = measure_f0(np.concatenate([hum, 220 * SECOND % 1 - 0.5 + hum, hum]), RATE)
    assert np.isnan(track.at(np.array([500.0, 1500.0, 2500.0]))).tolist() == [True, False, True]
