import io
import random

import pytest

from breathmark.core.errors import BreathmarkError
from breathmark.core.textfile import decode_stream, read_lines, read_text, split_lines

TEXT = "Zoë’s café — “open” until nine…\nIt costs €5.\n"


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_every_way_of_saving_gives_the_same_text(tmp_path, encoding, line_end):
    path = tmp_path / "text.txt"
    path.write_bytes(TEXT.replace("\n", line_end).encode(encoding))
    assert read_text(path) == TEXT


@pytest.mark.parametrize(
    ("text", "legacy"),
    [("今天天气很好。", "gb18030"), ("今日は晴れです。", "cp932"), ("오늘은 맑습니다.", "cp949")],
)
def test_a_language_has_its_own_legacy_encoding(tmp_path, text, legacy):
    path = tmp_path / "text.txt"
    for encoding in (legacy, "utf-8"):
        path.write_bytes(text.encode(encoding))
        assert read_text(path, legacy) == text


def test_a_legacy_byte_late_in_a_long_file_is_noticed(tmp_path):
    text = "plain words\r\n" * 20_000 + "naïve"
    (tmp_path / "late.txt").write_bytes(text.encode("cp1252"))
    assert read_text(tmp_path / "late.txt") == text.replace("\r", "")


def test_one_pasted_legacy_byte_does_not_spoil_utf8(tmp_path):
    (tmp_path / "mixed.txt").write_bytes("déjà vu ".encode() + b"caf\xe9")
    assert read_text(tmp_path / "mixed.txt") == "déjà vu café"


@pytest.mark.parametrize(
    "content",
    [random.Random(1).randbytes(5000), bytes(100), b"%PDF-1.7\nwords", b"PK\3\4\0\0ab\0\0"],
)
def test_a_binary_file_is_refused(tmp_path, content):
    (tmp_path / "blob").write_bytes(content)
    with pytest.raises(BreathmarkError, match="blob is not a text file"):
        read_text(tmp_path / "blob")


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(BreathmarkError, match=r"cannot read .*gone\.txt: No such file"):
        list(read_lines(tmp_path / "gone.txt"))


def test_a_pipe_is_decoded_like_a_file():
    class Pipe(io.BytesIO):
        def seekable(self):
            return False

    assert "".join(decode_stream(Pipe(TEXT.encode("cp1252")), "pipe", "cp1252")) == TEXT


def test_lines_are_joined_across_chunks():
    assert list(split_lines(["on", "e\n\ntw", "o\n"])) == ["one", "", "two"]
