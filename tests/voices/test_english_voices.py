from contextlib import closing
from itertools import groupby

import numpy as np
import pytest

from breathmark import Synthesizer
from breathmark.pipeline import Pipeline
from breathmark.settings import Settings
from breathmark.voices.catalog import find_voice, open_mbrola


def symbols(text):
    """With no breaks, so that every inner silence is an allophone's."""
    utterances = list(Pipeline(Settings(method="punctuation")).run([text], lean=True))
    with closing(open_mbrola(find_voice("us2"))) as engine:
        (spoken,) = engine.speak([utterances])
    lines = (line.split()[0] for line in spoken.pho.splitlines() if line[0] not in ";#")
    return " ".join(symbol for symbol, _ in groupby(lines))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("top", "t_h A p"),
        ("stop", "s t A p"),
        ("later", "EI 4 r="),
        ("get it", "E t"),
        ("sort", "s Or r t"),
        ("dark blue", "k _ b"),
        ("an aim", "n _ EI"),
    ],
)
def test_allophones(text, expected):
    assert expected in symbols(text)


@pytest.mark.parametrize("voice", ["us1", "us2", "us3", "en1"])
def test_the_voices_are_equally_loud_and_do_not_clip(voice):
    with Synthesizer(voice, method="punctuation") as synthesizer:
        samples = synthesizer.say("Our father saw a large brown owl by the barn.").samples
    assert 2000 < samples.std() < 5000
    assert np.abs(samples.astype(int)).max() < 32000
