import numpy as np
import pytest

from breathmark.core.errors import BreathmarkError
from breathmark.voices.catalog import find_voice, open_mbrola


@pytest.fixture
def play(tmp_path):
    def play(text, name="us2"):
        (tmp_path / "x.pho").write_text(text)
        return np.concatenate(list(open_mbrola(find_voice(name)).play(tmp_path / "x.pho")))

    return play


def test_a_file_sounds_as_in_stock_mbrola(play, stock_mbrola):
    pho = ";; T=1.5\n_ 50\nh 70.5\nAI 300 (0,120.5) (100,90)\n#\nm 80\ni 200 50 130\n" * 9
    assert np.allclose(play(pho), stock_mbrola(pho) * find_voice("us2").volume, atol=4)


def test_missing_pairs_are_repaired_with_one_warning(play, caplog):
    samples = play("_ 50\nOr 200 50 110\nd 80\nOr 200\nm 100\n_ 50\n")
    assert len(samples) == pytest.approx(0.68 * 16000, abs=160)
    (warning,) = caplog.messages
    assert "line 3: us2 has no pair Or-d; repaired it and 1 more" in warning


def test_what_mbrola_would_choke_on_is_brought_within_its_limits(play):
    assert len(play("A 60000 0 0 50 9000\n_ 60000\n")) == pytest.approx(120 * 16000, abs=400)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("_ 50\ni: 80", "line 2: us2 has no phone 'i:'"),
        ("_ 1e12", "line 1: a phone may last an hour"),
        ("; nothing\n#", "holds no phones"),
    ],
)
def test_a_faulty_file_is_refused(play, text, message):
    with pytest.raises(BreathmarkError, match=message):
        play(text)


def test_other_engines_cannot_play_one(play):
    with pytest.raises(BreathmarkError, match="needs an MBROLA voice"):
        play("_ 50", "espeak")
