import ctypes.util
import shutil

import pytest

from breathmark.core.marked import insert_marks
from breathmark.training.peer_phrasing import festival_breaks, flite_breaks

TEXT = 'When the "café" had shut, the men, who were cold, rowed ashore.'


@pytest.mark.parametrize(
    ("peer", "installed"),
    [
        (festival_breaks, shutil.which("festival")),
        (flite_breaks, ctypes.util.find_library("flite")),
    ],
    ids=["festival", "flite"],
)
def test_a_peers_breaks_land_on_the_text(peer, installed):
    if not installed:
        pytest.skip("only the comparison in the docs needs this synthesizer")
    _, breaks = peer(["Hello.", TEXT])
    assert "cold,| rowed ashore.|" in insert_marks(TEXT, breaks)
