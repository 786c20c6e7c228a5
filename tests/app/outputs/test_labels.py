import subprocess
from itertools import pairwise

import pytest

import breathmark


@pytest.fixture(scope="module")
def speech():
    with breathmark.Synthesizer() as synthesizer:
        return synthesizer.say("Good|| day. Bye.", marked=True)


def test_hts_labels_cover_the_sound_without_a_gap(speech, tmp_path):
    speech.save(tmp_path / "a.lab")
    rows = [line.split() for line in (tmp_path / "a.lab").read_text().splitlines()]
    names = " ".join(name for _, _, name in rows)
    assert names.removeprefix("pau ") == "g uh d pau d ey pau b ay pau"
    assert all(before[1] == after[0] for before, after in pairwise(rows))
    assert (int(rows[0][0]), int(rows[-1][1])) == (0, round(speech.duration * 1e7))


def test_festival_reads_its_labels(speech, tmp_path):
    speech.save(tmp_path / "a.segs")
    script = """(let ((utt (Utterance Text "")))
        (utt.relation.load utt 'Segment "a.segs")
        (print (item.feat (utt.relation.last utt 'Segment) "end")))"""
    end = subprocess.check_output(["festival", "--batch", script], cwd=tmp_path)
    assert float(end) == pytest.approx(speech.duration, abs=0.001)
