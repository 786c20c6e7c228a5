"""What each language's model of `best` is trained on."""

import zlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from breathmark.core.textfile import read_lines
from breathmark.training.corpora.hashed import parse_hashed
from breathmark.training.corpora.item import Item
from breathmark.training.corpora.marked import read_marked
from breathmark.training.evaluation import as_transcript
from breathmark.training.examples import Analyser
from breathmark.training.helsinki import read_helsinki
from breathmark.training.neural.languages import ENGLISH_BERT, MULTILINGUAL_BERT
from breathmark.training.neural.phrasing import COLUMNS, Part, Sample
from breathmark.training.neural.samples import break_samples, helsinki_samples, whole_sentences
from breathmark.training.neural.teacher import Teacher


@dataclass(frozen=True)
class Corpus:
    labelled: list[Sample]
    held_out: list[Item]  # for tuning
    variants: list[Part]  # more of the labelled text: repeated, rejoined, or with no punctuation
    unlabelled: Sequence[Sample] = ()  # has no pauses marked, but may teach other tasks


@dataclass(frozen=True)
class Recipe:
    text_lang: str
    corpus: Callable[[Path, Analyser, bool], Corpus]
    epochs: int
    size: int = 128
    dropout: float = 0.25
    lexical: bool = True
    teacher: Teacher | None = None
    licence: str = ""
    threshold: float | None = None  # overrules the tuned one


def _hold_out(items: Sequence[Item], group: Callable[[Item], str]) -> tuple[list[Item], list[Item]]:
    kept: list[Item] = []
    held: list[Item] = []
    for item in items:
        (kept if zlib.crc32(group(item).encode()) % 10 else held).append(item)
    return kept, held


def _english(data: Path, analyse: Analyser, lexical: bool) -> Corpus:
    lj, lj_held = _hold_out(read_marked(data / "en/ljspeech-train.tsv"), lambda clip: clip.id[:5])
    libri, libri_held = _hold_out(read_marked(data / "en/libritts-train.tsv"), lambda i: i.speaker)
    held_ids = {item.id for item in libri_held}
    helsinki = [each for each in read_helsinki(data, "train") if each.id not in held_ids]
    sentences = list(whole_sentences(lj))
    transcripts = [as_transcript(item) for item in (sentences + libri)[::2]]
    labelled = break_samples(lj + libri, analyse, lexical)
    variants = [
        Part([sample for sample in labelled if sample.speaker == "LJ"], 0.5),
        Part(break_samples(sentences, analyse, lexical), 0.2),
        Part(break_samples(transcripts, analyse, lexical), 0.25),
    ]
    unlabelled = helsinki_samples(helsinki[:: 1 if lexical else 4], analyse, lexical)
    return Corpus(labelled, lj_held + libri_held, variants, unlabelled)


def _one_speaker(items: Sequence[Item], lang: str, analyse: Analyser) -> Corpus:
    kept, held = _hold_out(items, lambda item: item.id)
    transcripts = [as_transcript(item, lang) for item in kept[::2]]
    plain, bare = (break_samples(each, analyse, lexical=True) for each in (kept, transcripts))
    return Corpus(plain, held, [Part(bare, 0.3)])


def _mandarin(data: Path, analyse: Analyser, _lexical: bool) -> Corpus:
    items = read_marked(data / "zh/databaker-train.tsv")
    corpus = _one_speaker(items, "zh", analyse)
    # The ends of prosodic words, #1, are a second task.
    path = data / "zh/databaker-original.txt"
    lines = (line.replace("#1", "#2") for line in read_lines(path))
    finer = {item.id: item.breaks for item in parse_hashed(lines, path)}
    held = {item.id for item in corpus.held_out}
    kept = [replace(item, breaks=finer[item.id]) for item in items if item.id not in held]
    for sample, fine in zip(corpus.labelled, break_samples(kept, analyse, True), strict=True):
        sample.targets[:, COLUMNS["some boundary"]] = fine.targets[:, COLUMNS["break"]]
    return corpus


def _japanese(data: Path, analyse: Analyser, _lexical: bool) -> Corpus:
    from breathmark.training.ja.corpora import jsut_items

    return _one_speaker(jsut_items(data, "train"), "ja", analyse)


RECIPES = {
    "en": Recipe("en", _english, epochs=6, dropout=0.15, teacher=Teacher(ENGLISH_BERT, epochs=3)),
    # No Swedish is labelled, so its model learns from English with the words left out.
    "sv": Recipe("en", _english, epochs=2, size=64, dropout=0.15, lexical=False),
    "zh": Recipe(
        "zh",
        _mandarin,
        epochs=8,
        dropout=0.3,
        teacher=Teacher(MULTILINGUAL_BERT, epochs=2, hints=True),
        licence="non-commercial use only",
    ),
    # JSUT's commas mark nine pauses in ten, so a break elsewhere must be likelier right than wrong.
    "ja": Recipe(
        "ja", _japanese, epochs=6, size=96, dropout=0.35, licence="CC BY-SA 4.0", threshold=0.55
    ),
}
