from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from breathmark.voices.catalog import find_voice
from breathmark.voices.mbrola.install import prepare
from breathmark.voices.mbrola.repair import Repairer
from breathmark.voices.mbrola.track import Track


def mend(symbols, without=(), name="us1"):
    voice = find_voice(name)
    _, database = prepare(voice)
    pairs = database.pairs - {tuple(pair.split("-")) for pair in without}
    repairer = Repairer(replace(database, pairs=pairs), voice.sound_of)
    symbols = ["_", *symbols.split(), "_"]
    track = Track(symbols, [90] * len(symbols), np.zeros(1), np.zeros(1))
    repairer.mend(track)
    assert repairer.pairs.issuperset(pairwise(track.symbols))
    assert sum(track.durations) == 90 * len(symbols)
    return list(zip(track.symbols, track.durations, strict=True))[1:-1]


def test_bad_dog_gets_one_long_d():
    assert mend("{ d d O", without=["d-d"]) == [("{", 90), ("d", 180), ("O", 90)]


def test_a_variant_of_the_sound_is_preferred():
    assert mend("k_h u", without=["k_h-u"]) == [("k", 90), ("u", 90)]


def test_otherwise_a_near_sound_comes_between():
    assert mend("s m", without=["s-m"]) == [("s", 78), ("S", 12), ("m", 90)]


@pytest.mark.parametrize("pair", ["h b", "j z", "V 3:"])
def test_a_pair_that_plays_an_unrelated_recording_counts_as_missing(pair):
    mended = [symbol for symbol, _ in mend(f"{pair} @", name="en1")]
    assert mended[:2] != pair.split()
    assert "_" not in mended
