import shutil

import numpy as np
import pytest

from breathmark.core.errors import BreathmarkError
from breathmark.voices.catalog import VoiceUnavailable, find_voice, open_engine


@pytest.fixture(scope="module")
def model():
    return find_voice("piper:en_US-ljspeech-medium").model()


def test_a_model_file_says_our_phones_the_same_way_each_time(model, utterance):
    voice = find_voice(f"piper:{model}")
    assert (voice.lang, voice.dialect) == ("en", "us")
    first, second = open_engine(voice).speak([[utterance("l ˈaɪ v")] * 2])
    assert [segment.ipa for segment in first.segments] == ["l", "aɪ", "v"]
    assert np.abs(first.samples).max() > 3000
    assert np.array_equal(first.samples, second.samples)


def test_faulty_files_are_named(model, tmp_path):
    mine = tmp_path / "mine.onnx"
    with pytest.raises(BreathmarkError, match="neither a Piper model file nor a name"):
        find_voice(f"piper:{mine}")
    mine.write_text("no model")
    with pytest.raises(BreathmarkError, match=r"cannot read .*mine\.onnx\.json"):
        find_voice(f"piper:{mine}")
    (tmp_path / "mine.onnx.json").write_text("{}")
    with pytest.raises(BreathmarkError, match="does not hold the settings"):
        find_voice(f"piper:{mine}")
    shutil.copy(f"{model}.json", f"{mine}.json")
    with pytest.raises(BreathmarkError, match="is not a Piper model"):
        open_engine(find_voice(f"piper:{mine}"))


def test_downloads_can_be_forbidden(monkeypatch):
    monkeypatch.setenv("BREATHMARK_NO_DOWNLOAD", "1")
    with pytest.raises(VoiceUnavailable, match="piper:FILE"):
        open_engine(find_voice("piper:en_US-nobody-low"))
