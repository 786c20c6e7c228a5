"""JSUT, one reader's 4,500 sentences, and JVS, a hundred sentences from a hundred readers."""

import re
from collections.abc import Iterator
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from breathmark.core.errors import log
from breathmark.training.corpora.item import Item
from breathmark.training.ja.pauses import TimedPhone, breaks_from_phones
from breathmark.training.sources import archive_members

_HTS_TICKS = 1e7  # in a second
_HTS_LINE = re.compile(r"^(\d+) (\d+) \S+?-(\w+)\+", re.MULTILINE)


class Clip(NamedTuple):
    name: str
    speaker: str
    text: str
    phones: list[TimedPhone]
    labels: str  # the whole file


def jsut_clips(data: Path, part: str) -> list[Clip]:
    """`part` is `train`, or `dev` for the sentences whose ids end in 1."""
    files = {path.stem: text for path, text in _texts(data / "ja" / "jsut.tar.xz").items()}
    rows = (line.split(":", 1) for line in files["transcript_utf8"].splitlines())
    return [
        Clip(name, "jsut", text, _hts_phones(files[name]), files[name])
        for name, text in rows
        if name in files and name.endswith("1") == (part == "dev")
    ]


def jvs_clips(data: Path) -> list[Clip]:
    """The text at hand has no punctuation, though the readers' had."""
    files = _texts(data / "ja" / "jvs.tar.xz")
    table = next(text for path, text in files.items() if path.stem == "balance_sentences")
    sentences = dict(line.split("\t")[:2] for line in table.splitlines())
    return [
        Clip(path.stem, path.parent.name, sentences[path.stem[-3:]], _julius_phones(text), text)
        for path, text in sorted(files.items())
        if path.suffix == ".lab"
    ]


def jsut_items(data: Path, part: str) -> list[Item]:
    return list(_items(jsut_clips(data, part), "jsut"))


def jvs_items(data: Path) -> list[Item]:
    return list(_items(jvs_clips(data), "jvs"))


def _items(clips: list[Clip], corpus: str) -> Iterator[Item]:
    for clip in clips:
        try:
            breaks = breaks_from_phones(clip.text, clip.phones)
        except ValueError as error:  # two of JSUT's sentences have the labels of others
            log.warning("leaving out %s: %s", clip.name, error)
        else:
            yield Item(clip.text, breaks, clip.name, clip.speaker, corpus)


def _texts(archive: Path) -> dict[PurePosixPath, str]:
    return {PurePosixPath(name): content.decode() for name, content in archive_members(archive)}


def _hts_phones(labels: str) -> list[TimedPhone]:
    return [
        (int(start) / _HTS_TICKS, int(end) / _HTS_TICKS, phone)
        for start, end, phone in _HTS_LINE.findall(labels)
    ]


def _julius_phones(labels: str) -> list[TimedPhone]:
    rows = (line.split() for line in labels.splitlines())
    return [(float(start), float(end), phone) for start, end, phone in rows]
