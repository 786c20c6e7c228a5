import pytest

from breathmark.core.errors import BreathmarkError
from breathmark.core.output import whole_file, write_text


def test_a_failed_write_keeps_the_old_file_and_leaves_no_draft(tmp_path):
    path = tmp_path / "notes.txt"
    path.write_text("old")
    with pytest.raises(KeyboardInterrupt), whole_file(path) as draft:
        draft.write_text("half")
        raise KeyboardInterrupt
    assert [(each, each.read_text()) for each in tmp_path.iterdir()] == [(path, "old")]


def test_a_link_is_written_through(tmp_path):
    (tmp_path / "link.txt").symlink_to("real.txt")
    write_text(tmp_path / "link.txt", "new")
    assert (tmp_path / "real.txt").read_text() == "new"


@pytest.mark.parametrize(("name", "cause"), [("no/such.txt", "No such"), (".", "not a regular")])
def test_an_unwritable_path_is_named(tmp_path, name, cause):
    with pytest.raises(BreathmarkError, match=f"cannot write .*{cause}"):
        write_text(tmp_path / name, "text")
