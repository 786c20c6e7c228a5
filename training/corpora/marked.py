"""Marked text: `id<TAB>speaker<TAB>marked text`, or just marked text, one item a line."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from breathmark.core.errors import BreathmarkError
from breathmark.core.marked import split_marks
from breathmark.core.textfile import DEFAULT_LEGACY_ENCODING, read_lines
from breathmark.training.corpora.item import Item
from breathmark.training.sites import past_punctuation

_TOO_MANY_BARS = re.compile(r"(?<![\\|])\|{3}")
_HEADER = re.compile(r"id\tspeaker\t(marked[ _])?text\s*", re.IGNORECASE)
# How a spreadsheet saves a cell that has a quotation mark.
_QUOTED_CELL = re.compile(r'"((?:[^"]*+"")++[^"]*+)"')


def read_marked(path: str | Path, legacy: str = DEFAULT_LEGACY_ENCODING) -> list[Item]:
    return list(parse_marked(read_lines(path, legacy), Path(path)))


def parse_marked(lines: Iterable[str], path: Path) -> Iterator[Item]:
    for number, line in enumerate(lines, 1):
        if line.strip() and not _HEADER.fullmatch(line):
            try:
                yield _item(line, number, path.stem)
            except ValueError as error:
                raise BreathmarkError(f"{path}, line {number}: {error}") from error


def _item(line: str, number: int, corpus: str) -> Item:
    fields = line.rstrip().split("\t")
    if len(fields) not in (1, 3):
        raise ValueError(
            f"{len(fields)} tab-separated fields; expected id, speaker and text, or just text"
        )
    name, speaker, marked = fields if len(fields) == 3 else (str(number), "", fields[0])
    if cell := _QUOTED_CELL.fullmatch(marked):
        marked = cell[1].replace('""', '"')
    if _TOO_MANY_BARS.search(marked):
        raise ValueError("a mark is | or ||; write a bar of the text as \\|")
    text, marks = split_marks(marked.strip())
    breaks = {_end_of_word(text, offset): strength for offset, strength in marks.items()}
    if 0 in breaks:
        raise ValueError("a mark must follow a word")
    return Item(text, breaks, name.strip(), speaker.strip(), corpus)


def _end_of_word(text: str, offset: int) -> int:
    """Where a mark belongs that was typed as `one | two`, or as `one|, two`."""
    while offset and text[offset - 1].isspace():
        offset -= 1
    return past_punctuation(text, offset) if offset else 0
