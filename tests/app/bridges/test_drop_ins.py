"""`breathmark flite` and `breathmark text2wave` beside the real programs."""

import io
import re

import numpy as np
import pytest
import soundfile
from click.testing import CliRunner

from breathmark.cli import flite, text2wave
from breathmark.core.errors import BreathmarkError


@pytest.fixture
def ours(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "text.txt").write_text("Hi there.\n\nGood day. Bye.\n")
    (tmp_path / "addenda").write_text('# mine\nfoo : b aa1 r\n"zed" nil : z iy1 ax0\n')

    def run(name, *arguments, stdin=b""):
        command = {"flite": flite, "text2wave": text2wave}[name].command
        return CliRunner().invoke(command, arguments, stdin, catch_exceptions=False).stdout_bytes

    return run


def shape(path):
    info = soundfile.info(path)
    return info.format, info.subtype, info.samplerate, info.channels


@pytest.mark.parametrize(
    "arguments",
    [
        ["-pw", "-t", "Dr. Smith's dog paid $5. Didn't he?", "-o", "none"],
        ["-pw", "text.txt", "none"],
        ["-pw", "-ps", "Good day.", "none"],
        ["-ps", "-f", "text.txt", "-o", "none"],
        ["-ps", "-add_lex", "addenda", "-t", "foo zed", "none"],
        ["-ps", "-ssml", "-t", "Good <break/> day.", "none"],
    ],
)
def test_flite_prints_the_same(ours, real, arguments):
    assert ours("flite", *arguments).decode() == real("flite", *arguments)


def test_flite_end_times_reach_the_end_of_the_sound(ours, real):
    arguments = ["-psdur", "-t", "Good day.", "-o", "out.wav"]
    theirs, mine = real("flite", *arguments), ours("flite", *arguments).decode()
    assert re.sub(r"\d", "0", mine) == re.sub(r"\d", "0", theirs)
    assert float(mine.rpartition(":")[2]) == pytest.approx(
        soundfile.info("out.wav").duration, abs=0.002
    )


@pytest.mark.parametrize("voice", [[], ["-voice", "kal16"], ["-voice", "slt"]])
def test_flite_writes_the_same_kind_of_file(ours, real, voice):
    real("flite", *voice, "-t", "Hello.", "theirs.xyz")
    ours("flite", *voice, "-t", "Hello.", "mine.xyz")
    assert shape("mine.xyz") == shape("theirs.xyz")


def test_flite_lists_the_real_names_first(ours, real):
    assert ours("flite", "-lv").decode().startswith(real("flite", "-lv").rstrip())


def test_flite_stretches_and_retunes(ours, real):
    def measure(run, *features):
        run("flite", "-voice", "kal16", *features, "-t", "We were all away a year ago.", "out.wav")
        samples, rate = soundfile.read("out.wav")
        frames = samples[: len(samples) // 640 * 640].reshape(-1, 640)
        loud = frames[frames.std(axis=1) > 0.5 * samples.std()]
        similarity = np.fft.irfft(np.abs(np.fft.rfft(loud, 1280)) ** 2)[:, 70:250]
        return len(samples), rate / np.median(70 + similarity.argmax(axis=1))

    for run in (real, ours):
        plain, _ = measure(run, "--setf", "duration_stretch=1")
        slow, hertz = measure(run, "--setf", "duration_stretch=1.5", "-s", "int_f0_target_mean=150")
        assert slow / plain == pytest.approx(1.5, rel=0.1)
        assert hertz == pytest.approx(150, rel=0.12)


@pytest.mark.parametrize(
    "flags", [[], ["-F", "8000"], ["-otype", "nist"], ["-otype", "snd"], ["-otype", "aiff"]]
)
def test_text2wave_writes_the_same_kind_of_file(ours, real, flags):
    real("text2wave", *flags, "-o", "theirs", stdin=b"Hello.")
    assert shape(io.BytesIO(ours("text2wave", *flags, stdin=b"Hello."))) == shape("theirs")


def test_text2wave_scales_joins_and_writes_telephone_sound(ours):
    whole = np.frombuffer(ours("text2wave", "-otype", "raw", "text.txt"), np.int16)
    soft = np.frombuffer(ours("text2wave", "-otype", "raw", "-scale", ".5", "text.txt"), np.int16)
    assert np.allclose(soft, whole / 2, atol=1)
    ulaw = ours("text2wave", "-otype", "ulaw", "text.txt", "text.txt")
    assert len(ulaw) == pytest.approx(len(whole), abs=6)  # twice the text at half the rate


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["flite", "-pr", "Word", "-t", "a"], "flag -pr is not"),
        (["flite", "--setf", "int_f0_target_stddev=9", "-t", "a"], "feature int_f0_target_stddev"),
        (["flite", "-s", "duration_stretch=nan", "-t", "a"], "duration_stretch must be from"),
        (["flite", "-t"], "-t needs a value"),
        (["flite", "-add_lex", "text.txt", "-t", "a"], "text.txt, line 1"),
        (["flite", "text.txt", "text.txt"], "also the input"),
        (["text2wave", "-eval", "(voice_kal_diphone)"], "flag -eval is not"),
        (["text2wave", "-otype", "est"], "unknown -otype 'est'"),
    ],
)
def test_anything_else_is_refused_by_name(ours, arguments, message):
    with pytest.raises(BreathmarkError, match=message):
        ours(*arguments)
