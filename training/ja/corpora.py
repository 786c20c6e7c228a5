"""JSUT, one reader's 4,500 sentences, and JVS, a hundred sentences from a hundred readers."""

from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory
from typing import NamedTuple

from breathmark.core.errors import log
from breathmark.core.utterance import Utterance
from breathmark.frontend.ja.normalizer import normalizer
from breathmark.frontend.ja.tags import tag
from breathmark.lexicon.ja import lexicon
from breathmark.training.corpora.hts import label_breaks
from breathmark.training.corpora.item import Item
from breathmark.training.sources import archive_members


class Clip(NamedTuple):
    name: str
    speaker: str
    text: str
    labels: str  # the content of its label file


def jsut_clips(data: Path, part: str) -> list[Clip]:
    """`part` is `train`, or `dev` for the sentences whose ids end in 1."""
    files = {path.stem: text for path, text in _texts(data / "ja" / "jsut.tar.xz").items()}
    rows = (line.split(":", 1) for line in files["transcript_utf8"].splitlines())
    return [
        Clip(name, "jsut", text, files[name])
        for name, text in rows
        if name in files and name.endswith("1") == (part == "dev")
    ]


def jvs_clips(data: Path) -> list[Clip]:
    """The text that comes with the labels has no punctuation, though the readers' had."""
    files = _texts(data / "ja" / "jvs.tar.xz")
    table = next(text for path, text in files.items() if path.stem == "balance_sentences")
    sentences = dict(line.split("\t")[:2] for line in table.splitlines())
    return [
        Clip(path.stem, path.parent.name, sentences[path.stem[-3:]], text)
        for path, text in sorted(files.items())
        if path.suffix == ".lab"
    ]


def jsut_items(data: Path, part: str) -> list[Item]:
    return list(items_of(jsut_clips(data, part), "jsut"))


def jvs_items(data: Path) -> list[Item]:
    return list(items_of(jvs_clips(data), "jvs"))


def tagged(text: str) -> list[Utterance]:
    utterances = list(normalizer().read([text]))
    tag(utterances)
    return utterances


@lru_cache(maxsize=128)  # every reader of JVS has the same sentences
def _pronounced(text: str) -> list[Utterance]:
    utterances = tagged(text)
    lexicon()(utterances)
    return utterances


def items_of(clips: list[Clip], corpus: str) -> Iterator[Item]:
    with TemporaryDirectory() as scratch:
        file = Path(scratch, "clip.lab")
        for clip in clips:
            file.write_text(clip.labels)
            if (breaks := label_breaks(file, _pronounced(clip.text))) is None:
                log.warning("%s does not match its transcript, and is left out", clip.name)
            else:
                yield Item(clip.text, breaks, clip.name, clip.speaker, corpus)


def _texts(archive: Path) -> dict[PurePosixPath, str]:
    return {PurePosixPath(name): content.decode() for name, content in archive_members(archive)}
