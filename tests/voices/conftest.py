import numpy as np
import pytest

from breathmark.core.utterance import Phone, Syllable, Token, Utterance, Word
from breathmark.pipeline import Pipeline
from breathmark.settings import Settings
from breathmark.voices.phonetics import classes


@pytest.fixture(scope="session")
def utterance():
    """Make an utterance from words such as `l ˈeɪ . t ɚ`; a number is a pause after a word."""

    def syllable(text, duration, semitones):
        names = text.replace("ˈ", "").split()
        vowels = [index for index, name in enumerate(names) if "vowel" in classes(name)]
        phones = [Phone(name, duration, ((50, semitones),)) for name in names]
        return Syllable(phones, vowels[0] if vowels else 0, stress=int("ˈ" in text))

    def make(*items, duration=80, semitones=0, text="", lead_pause=0):
        words = []
        for item in items:
            if isinstance(item, str):
                syllables = [syllable(part, duration, semitones) for part in item.split(".")]
                words.append(Word(item, 0, 0, syllables=syllables))
            else:
                words[-1].pause = item
        return Utterance(text, [Token(0, 0, [word]) for word in words], lead_pause=lead_pause)

    return make


@pytest.fixture(scope="session")
def analysed():
    """Run marked text through the front end."""

    def run(text, markup="marked", **settings):
        pipeline = Pipeline(Settings(method="punctuation", **settings))
        return list(pipeline.run([text], markup=markup, lean=True))

    return run


@pytest.fixture(scope="session")
def silences():
    """The (start, end) in seconds of each silence of 150 ms or more between two sounds."""

    def find(samples, sample_rate):
        times = np.flatnonzero(np.abs(samples.astype(int)) > 100) / sample_rate
        return [(times[at], times[at + 1]) for at in np.flatnonzero(np.diff(times) >= 0.15)]

    return find


@pytest.fixture
def script(tmp_path):
    """Write a shell script that stands in for a program."""

    def write(name, body):
        path = tmp_path / "bin" / name
        path.parent.mkdir(exist_ok=True)
        path.write_text(f"#!/bin/sh\n{body}\n")
        path.chmod(0o755)
        return path

    return write
