import pytest

from breathmark.core.errors import BreathmarkError
from breathmark.voices.catalog import all_voices, find_voice

DEEP = 'format = 1\nbased_on = "us2"\n[pitch]\nmiddle = 80\n'


def test_finding_a_voice_fetches_nothing(tmp_path, monkeypatch):
    monkeypatch.setenv("BREATHMARK_HOME", str(tmp_path))
    names = ["us2", "en1", "de7", "espeak", "piper:en_GB-cori-high", "piper:pt_BR-faber-medium"]
    assert [(voice.lang, voice.dialect) for voice in map(find_voice, names)] == [
        ("en", "us"),
        ("en", "gb"),
        ("de", ""),
        ("", ""),
        ("en", "gb"),
        ("pt-br", ""),
    ]
    assert not any(tmp_path.iterdir())


@pytest.mark.parametrize("name", ["us9", "fr8", "", "../us2"])
def test_an_unknown_voice_lists_the_choices(name):
    with pytest.raises(BreathmarkError, match=r"unknown voice .*us2.*espeak"):
        find_voice(name)


def test_the_users_files_come_first_and_a_broken_one_harms_no_other(tmp_path, monkeypatch, caplog):
    monkeypatch.setenv("BREATHMARK_HOME", str(tmp_path))
    (tmp_path / "voices").mkdir()
    (tmp_path / "voices/us2.toml").write_text(DEEP)
    (tmp_path / "voices/broken.toml").write_text("format = 7")
    assert find_voice("us2").pitch_middle == 80
    assert {"us1", "fr1", "espeak"} < {voice.name for voice in all_voices()}
    assert "broken.toml" in caplog.text


def test_another_package_can_add_voices(tmp_path, monkeypatch):
    (tmp_path / "file.toml").write_text(DEEP)
    (tmp_path / "more_voices.py").write_text(f"DEEP = {str(tmp_path / 'file.toml')!r}")
    metadata = tmp_path / "more_voices-1.dist-info"
    metadata.mkdir()
    (metadata / "METADATA").write_text("Name: more-voices\nVersion: 1")
    (metadata / "entry_points.txt").write_text(
        "[breathmark.voices]\ndeep = more_voices:DEEP\nlost = more_voices:LOST"
    )
    monkeypatch.syspath_prepend(tmp_path)
    voice = find_voice("deep")
    assert (voice.name, voice.pitch_middle) == ("deep", 80)
    with pytest.raises(BreathmarkError, match="cannot load voice lost"):
        find_voice("lost")
