"""Where a command's text comes from: an argument, files or standard input."""

import sys
import tempfile
import weakref
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from breathmark.core.errors import BreathmarkError
from breathmark.core.textfile import decode_stream, mend_stray_bytes, read_chunks, split_lines

_CHUNK = 1 << 16


class Source:
    """A text that has been read through once, so that a bad file fails before any output."""

    def __init__(self, chunks: Iterable[str], description: str, file_name: str = "") -> None:
        self.file_name = file_name
        self.description = description
        self.length = 0
        self._copy = tempfile.SpooledTemporaryFile(  # noqa: SIM115
            4 * _CHUNK, "w+", encoding="utf-8", errors="replace", newline=""
        )
        weakref.finalize(self, self._copy.close)
        blank = True
        for chunk in chunks:
            self._copy.write(chunk)
            self.length += len(chunk)
            blank = blank and not chunk.strip()
        if blank:
            raise BreathmarkError(f"{description} is empty")

    def chunks(self) -> Iterator[str]:
        self._copy.seek(0)
        while chunk := self._copy.read(_CHUNK):
            yield chunk

    def lines(self) -> Iterator[str]:
        return split_lines(self.chunks())


def file_source(path: Path, legacy: str) -> Source:
    if str(path) != "-":
        return Source(read_chunks(path, legacy), str(path), str(path))
    if sys.stdin.isatty():
        print("Type the text, and end it with Ctrl-D (Ctrl-Z on Windows).", file=sys.stderr)
    return Source(decode_stream(sys.stdin.buffer, "standard input", legacy), "standard input")


def open_sources(text: str | None, files: Sequence[Path], legacy: str) -> list[Source]:
    if text is None:
        return [file_source(path, legacy) for path in files or [Path("-")]]
    if files:
        raise BreathmarkError("give either TEXT or -f FILE, not both")
    text = mend_stray_bytes(text).removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    return [Source([text], "the text")]
