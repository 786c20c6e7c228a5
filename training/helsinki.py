"""The Helsinki Prosody Corpus: a prominence and a boundary value, 0 to 2, for each word."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from breathmark.core.utterance import Utterance
from breathmark.training.examples import Analyser
from breathmark.training.sources import archive_text


@dataclass
class Sentence:
    id: str
    text: str = ""
    # By the offset at which the word starts.
    prominence: dict[int, int] = field(default_factory=dict)
    boundary: dict[int, int] = field(default_factory=dict)


def read_helsinki(data: Path, part: str) -> list[Sentence]:
    sentences: list[Sentence] = []
    for line in archive_text(data / "en" / "helsinki.tar.xz", f"/{part}.txt").splitlines():
        word, *values = line.split("\t")
        if word == "<file>":
            sentences.append(Sentence(values[0].removesuffix(".txt")))
            continue
        sentence = sentences[-1]
        if sentence.text and any(char.isalnum() for char in word):
            sentence.text += " "
        start = len(sentence.text) + len(word) - len(word.lstrip("'"))
        for labels, value in zip((sentence.prominence, sentence.boundary), values, strict=False):
            if value.isdigit():
                labels[start] = int(value)
        sentence.text += word
    return sentences


def word_labels(labels: dict[int, int], utterance: Utterance) -> list[int | None]:
    return [labels.get(utterance.offset + word.start) for word in utterance.words]


def accent_accuracy(sentences: Sequence[Sentence], analyse: Analyser) -> float:
    """The share of labelled words that are rightly called prominent or not."""
    right = 0
    for sentence, utterances in zip(sentences, analyse(s.text for s in sentences), strict=True):
        accented = {
            each.offset + word.start
            for each in utterances
            for word in each.words
            if word.prominence > 0.5
        }
        right += sum((start in accented) == (n > 0) for start, n in sentence.prominence.items())
    return right / sum(len(sentence.prominence) for sentence in sentences)
