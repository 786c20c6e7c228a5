import pytest

from breathmark.core.errors import BreathmarkError
from breathmark.voices.catalog import find_voice, open_engine

MINE = """format = 1
based_on = "us3"
[pitch]
middle = 90
[[rules]]
phone = "ə"
before = "l"
say = ""
[[rules]]
phone = "l"
after = "ə"
say = "l="
"""


@pytest.fixture
def voice(tmp_path):
    def read(text, encoding="utf-8"):
        (tmp_path / "mine.toml").write_text(text, encoding, newline="\r\n")
        return find_voice(str(tmp_path / "mine.toml"))

    return read


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_voice_can_change_a_shipped_one(voice, utterance, encoding):
    mine = voice(MINE, encoding)
    assert (mine.name, mine.lang, mine.dialect, mine.database) == ("mine", "en", "us", "us3")
    spoken = next(open_engine(mine).speak([[utterance("p ə l")]]))
    assert "\nl= 160 25 90 75 90\n" in spoken.pho


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("format = 1", "format = 2", "reads format 1, not 2"),
        ("format = 1", "", "starts with format = 1"),
        ('"us3"', '"../us3"', "must name a shipped voice"),
        ('based_on = "us3"', "", "needs lang"),
        ("middle = 90", "middle = 9", "pitch.middle must be a number from 40"),
        ("middle = 90", "middle 90", "line 4"),
        ("[pitch]", "[pich]", "unknown key 'pich'"),
        ('before = "l"', 'before = "vowels"', "unknown class 'vowels'"),
        ('before = "l"', 'place = "end"', "unknown place 'end'"),
        ('say = "l="', "say = 4", "what rule 2 says must be text"),
        ('say = "l="', 'say = "l="\nshares = [1, 2]', "one share for each symbol"),
    ],
)
def test_a_fault_names_the_file_and_the_cause(voice, old, new, message):
    with pytest.raises(BreathmarkError, match=rf"mine\.toml: .*{message}"):
        voice(MINE.replace(old, new))
