import re

import pytest
import soundfile

from breathmark.core.errors import BreathmarkError
from breathmark.listening.audio import Sound
from breathmark.listening.conditions import Condition, recorded_condition
from breathmark.listening.create import create_study, record_new_practice
from breathmark.listening.sentences import Sentence
from breathmark.listening.study import STIMULI, Study

SENTENCES = [Sentence("1", "One."), Sentence("2", "Two.")]


def test_versions_have_one_loudness_rate_and_size_under_blind_names(tmp_path, hum):
    soft = Condition("soft", lambda _: hum(1, 0.01, 16000))
    loud = Condition("loud", lambda _: hum(2, 0.9, 22050))
    study = create_study(tmp_path / "t", SENTENCES, [soft, loud])
    paths = [study.clip_path(study.stimuli.items[0], name) for name in ("soft", "loud")]
    sounds = [Sound(*soundfile.read(path)) for path in paths]
    assert [sound.loudness() for sound in sounds] == pytest.approx([-26, -26], abs=0.05)
    assert [(sound.seconds, sound.sample_rate) for sound in sounds] == [(1, 22050), (2, 22050)]
    assert paths[0].stat().st_size == paths[1].stat().st_size
    assert all(re.fullmatch(r"[0-9a-f]{16}\.wav", path.name) for path in paths)


def test_versions_that_differ_only_in_level_are_identical(make_study):
    assert [item.identical() for item in make_study().stimuli.items] == [False, False, True]


def test_a_failure_leaves_nothing_behind(tmp_path, hum):
    silent = Condition("mute", lambda sentence: hum(1, 0.5 if sentence.id == "1" else 0))
    with pytest.raises(BreathmarkError, match="sentence 2: the version from mute is silent"):
        create_study(tmp_path / "t", SENTENCES, [silent])
    assert not any(tmp_path.iterdir())


def test_an_earlier_test_is_never_overwritten(make_study):
    make_study()
    with pytest.raises(BreathmarkError, match="already exists"):
        make_study()


def test_practice_comes_in_the_language_of_the_speech(tmp_path, conditions):
    study = create_study(tmp_path, SENTENCES, conditions, lang="sv")
    assert study.settings.title == "Lyssningstest"
    assert study.practice_items()[0].text.startswith("När")


def test_practice_added_to_the_settings_is_rendered(make_study, hum):
    study = make_study(edits=[('"Warm up.",', '"Warm up.", "Another.",')])
    record_new_practice(study, lambda recipe: lambda sentence: hum(0.5))
    reopened = Study.open(study.folder)
    reopened.check_clips()
    assert [item.text for item in reopened.practice_items()] == ["Warm up.", "Another."]


@pytest.mark.parametrize("names", [("0001.wav", "0002.wav"), ("utt_0.WAV", "utt_1.WAV")])
def test_recordings_are_matched_by_number(tmp_path, hum, names):
    for seconds, name in enumerate(names, 1):
        soundfile.write(tmp_path / name, hum(seconds).samples, 16000)
    condition = recorded_condition("other", tmp_path, SENTENCES)
    assert [condition.render(sentence).seconds for sentence in SENTENCES] == [1, 2]


def test_a_gap_in_the_recordings_is_not_guessed_over(tmp_path):
    for name in ("1.wav", "3.wav"):
        (tmp_path / name).touch()
    with pytest.raises(BreathmarkError, match="no WAV file for sentence 2"):
        recorded_condition("other", tmp_path, SENTENCES)


def test_a_newer_folder_is_refused(make_study):
    folder = make_study().folder
    (folder / STIMULI).write_text('{"format": 2}')
    with pytest.raises(BreathmarkError, match="newer Breathmark"):
        Study.open(folder)
