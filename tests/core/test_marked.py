from hypothesis import given
from hypothesis import strategies as st

from breathmark.core.marked import insert_marks, split_marks
from breathmark.core.utterance import Break


def test_marks_are_read_with_their_offsets():
    assert split_marks(r"fog,|| a\|b| c") == ("fog, a|b c", {4: Break.STRONG, 8: Break.WEAK})


def test_a_backslash_elsewhere_is_left_alone():
    assert insert_marks(r"C:\tmp", {}) == r"C:\tmp"


@given(st.text("a \\|", max_size=12), st.data())
def test_any_text_survives_any_marks(text, data):
    offsets = st.integers(0, len(text))
    breaks = data.draw(st.dictionaries(offsets, st.sampled_from([Break.WEAK, Break.STRONG])))
    assert split_marks(insert_marks(text, breaks)) == (text, breaks)
