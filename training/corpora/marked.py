"""Marked text: `id<TAB>speaker<TAB>marked text`, or just marked text, one item a line."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from breathmark.core.errors import BreathmarkError
from breathmark.core.marked import split_marks
from breathmark.core.textfile import DEFAULT_LEGACY_ENCODING, read_lines
from breathmark.training.corpora.item import Item

_TOO_MANY_BARS = re.compile(r"(?<![\\|])\|{3}")


def read_marked(path: str | Path, legacy: str = DEFAULT_LEGACY_ENCODING) -> list[Item]:
    return list(parse_marked(read_lines(path, legacy), Path(path)))


def parse_marked(lines: Iterable[str], path: Path) -> Iterator[Item]:
    for number, line in enumerate(lines, 1):
        if line.strip():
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
    if _TOO_MANY_BARS.search(marked):
        raise ValueError("a mark is | or ||; write a bar of the text as \\|")
    text, marks = split_marks(marked.strip())
    # People also type "one | two". The mark then belongs to the word before the space.
    breaks = {len(text[:offset].rstrip()): strength for offset, strength in marks.items()}
    if 0 in breaks:
        raise ValueError("a mark must follow a word")
    return Item(text, breaks, name.strip(), speaker.strip(), corpus)
