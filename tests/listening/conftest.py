import os
import shutil
import subprocess
import sys
from contextlib import closing

import numpy as np
import pytest
from playwright.sync_api import sync_playwright

from breathmark.listening.audio import Sound
from breathmark.listening.conditions import Condition
from breathmark.listening.create import create_study
from breathmark.listening.order import plan_trials
from breathmark.listening.sentences import Sentence
from breathmark.listening.stimuli import Clip, Design, Item, Stimuli
from breathmark.listening.store import Protocol, Store
from breathmark.listening.study import RATINGS, SETTINGS, Study

QUIET_CHROMIUM = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
]


def hum(seconds, level=0.2, sample_rate=16000):
    times = np.arange(int(seconds * sample_rate)) / sample_rate
    return Sound(level * np.sin(2 * np.pi * 220 * times), sample_rate)


@pytest.fixture(name="hum")
def hum_fixture():
    return hum


@pytest.fixture
def conditions():
    """`oak` is the longer and louder, but in sentences of the category `same`."""
    return [
        Condition("elm", lambda _: hum(0.25), {"method": "elm"}),
        Condition("oak", lambda s: hum(0.25 if s.category == "same" else 0.35, 0.6), {"x": 1}),
    ]


@pytest.fixture
def make_study(tmp_path, conditions):
    def make(categories=("long", "long", "same"), edits=(), **options):
        sentences = [Sentence("p", "Warm up.", "practice")]
        sentences += [Sentence(str(n), f"Sentence {n}.", c) for n, c in enumerate(categories, 1)]
        study = create_study(tmp_path / "test", sentences, conditions, **options)
        return edit_settings(study, *edits)

    return make


def edit_settings(study, *edits):
    path = study.folder / SETTINGS
    text = path.read_text(encoding="utf-8")
    for old, new in edits:
        assert old in text
        text = text.replace(old, new)
    path.write_text(text, encoding="utf-8")
    return Study.open(study.folder)


@pytest.fixture(name="edit_settings")
def edit_settings_fixture():
    return edit_settings


@pytest.fixture
def add_listener():
    """Store a simulated listener. `answer` gets a trial, and returns None to stop there."""

    def add(study, answer, comment="", **background):
        with closing(Store(study.folder / RATINGS)) as store:
            token = store.enrol(
                {"experience": "No", "equipment": "Headphones"} | background,
                lambda number: plan_trials(study.stimuli, study.practice_items(), number),
                Protocol(len(study.settings.scale), study.settings.exclude),
            )
            listener = store.find(token)
            for entry in listener.entries:
                if (given := answer(entry.trial)) is None:
                    break
                store.answer(listener.number, entry.position, given, comment)

    return add


@pytest.fixture
def start_server():
    """Run `listen serve` on loopback; gives the process and its address."""
    processes = []

    def start(study, port=0):
        command = ["-m", "breathmark", "listen", "serve", study.folder, "--port", str(port)]
        process = subprocess.Popen([sys.executable, *command], stdout=subprocess.PIPE, text=True)
        processes.append(process)
        return process, process.stdout.readline().split()[2]

    yield start
    for process in processes:
        process.kill()
        process.communicate()


@pytest.fixture(scope="module")
def browser():
    program = os.environ.get("CHROMIUM") or shutil.which("chromium")
    assert program, "install chromium, or set CHROMIUM to its path"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=QUIET_CHROMIUM)


@pytest.fixture
def make_stimuli():
    """A key with no clips behind it."""

    def make(sentences, conditions="ab", design=Design.RATING):
        clips = {name: Clip("", 1, sound) for sound, name in enumerate(conditions)}
        items = [Item(str(number), "", "", clips) for number in range(sentences)]
        return Stimuli(design, 0, True, {name: {} for name in conditions}, items)

    return make
