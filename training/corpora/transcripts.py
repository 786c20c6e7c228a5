"""Finding the written text of an aligned recording, which alone has the punctuation."""

import re
from pathlib import Path

from breathmark.core.errors import BreathmarkError
from breathmark.core.textfile import read_lines, read_text

_TABLE_PATTERNS = ("metadata.csv", "transcript*.txt", "txt.done.data")
_ROWS = (
    re.compile(r'\(\s*(\S+)\s+"(.*)"\s*\)'),  # ( id "text" ), from Festvox
    re.compile(r"([^\s|:]+)\|(?:.*\|)?([^|]+)\|*"),  # id|text|spoken text, from LJ Speech
    re.compile(r"([^\s|:]+)[\s:]+(.+)"),
)


class Transcripts:
    """Looks in the given table, or else beside the recording, and then for a table near it."""

    def __init__(self, table: Path | None, legacy: str) -> None:
        self._legacy = legacy
        self._given = None if table is None else self._read_table(table)
        self._table = table
        self._nearby: dict[Path, dict[str, str]] = {}

    def text_of(self, recording: Path) -> str:
        if self._given is not None:
            if recording.stem not in self._given:
                raise BreathmarkError(f"{self._table} has no line for {recording.stem}")
            return self._given[recording.stem]
        for suffix in (".txt", ".lab"):
            beside = recording.with_suffix(suffix)
            if suffix != recording.suffix.lower() and beside.is_file():
                return " ".join(read_text(beside, self._legacy).split())
        for folder in recording.absolute().parents[:2]:
            if text := self._tables_in(folder).get(recording.stem):
                return text
        raise BreathmarkError(
            f"{recording} has no transcript; put {recording.stem}.txt beside it, "
            "or name a file of `id|text` lines with --transcripts"
        )

    def _tables_in(self, folder: Path) -> dict[str, str]:
        if folder not in self._nearby:
            tables = (path for pattern in _TABLE_PATTERNS for path in sorted(folder.glob(pattern)))
            self._nearby[folder] = {
                name: text for table in tables for name, text in self._read_table(table).items()
            }
        return self._nearby[folder]

    def _read_table(self, path: Path) -> dict[str, str]:
        texts = {}
        for number, line in enumerate(map(str.strip, read_lines(path, self._legacy)), 1):
            if row := next(filter(None, (pattern.fullmatch(line) for pattern in _ROWS)), None):
                texts[re.sub(r"^.*/|\.(wav|flac)$", "", row[1])] = " ".join(row[2].split())
            elif line:
                raise BreathmarkError(f"{path}, line {number}: expected an id and then its text")
        return texts
