"""Fujio's and Eom's measures of phrasing, on the hundred readers of JVS."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from random import Random
from typing import NamedTuple

import numpy as np

from breathmark.core.utterance import Break, Utterance
from breathmark.frontend.boundaries.method import Method, Reading
from breathmark.frontend.boundaries.stage import place_boundaries
from breathmark.training.corpora.item import Item
from breathmark.training.examples import Analyser, apply_breaks, make_examples

FOLDS = 4
TEACHERS = 12  # readers to learn from; Fujio had ten, and Eom twelve readings
SAMPLES = 100

# For each sentence, whether there is a pause: a row for each reading, a column for each site.
Readings = list[np.ndarray]


class Variation(NamedTuple):
    """Means over the sentences, but for the correlation."""

    pauses: float
    varying_sites: float  # where from 5% to 95% of the readings pause
    disagreement: float  # sites at which two readings differ
    phrasings: float  # distinct ones
    correlation: float  # with the readers, of the share that pauses at a site


class Study:
    """A site is the gap between two words, as in both papers."""

    def __init__(self, items: Sequence[Item], analyse: Analyser) -> None:
        by_text = defaultdict(list)
        for item in items:
            by_text[item.text].append(item)
        self._sentences = [utterance for (utterance,) in analyse(by_text)]
        self._examples = [make_examples(each[:TEACHERS], analyse) for each in by_text.values()]
        self.readers: Readings = [
            np.array([_as_read(utterance, item) for item in readings])
            for utterance, readings in zip(self._sentences, by_text.values(), strict=True)
        ]

    def cross_validated(self, make: Callable[[], Method]) -> list[Method]:
        """A method for each fold, trained on the sentences of the other folds."""
        methods = [make() for _ in range(FOLDS)]
        for fold, method in enumerate(methods):
            others = (each for index, each in enumerate(self._examples) if index % FOLDS != fold)
            method.fit([example for examples in others for example in examples])
        return methods

    def read(self, methods: Sequence[Method], count: int = 1, variation: float = 0) -> Readings:
        """Each method reads its own fold. A single one reads every sentence."""
        reading = Reading(Random(0), variation=variation)
        rows: list[list[list[bool]]] = [[] for _ in self._sentences]
        for fold, method in enumerate(methods):
            sentences = self._sentences[fold :: len(methods)]
            for _ in range(count):
                for sentence in sentences:
                    for word in sentence.words:
                        word.boundary = Break.NONE
                place_boundaries(method, reading, sentences)
                for own, sentence in zip(rows[fold :: len(methods)], sentences, strict=True):
                    own.append(_pauses(sentence))
        return [np.array(own) for own in rows]


def unanimous(readers: Readings, readings: Readings) -> tuple[np.ndarray, np.ndarray]:
    """Whether the first reading is right, where all the readers pause and where none does."""
    shares, pauses = _shares(readers), np.concatenate([each[0] for each in readings])
    return pauses[shares == 1], ~pauses[shares == 0]


def variation(readers: Readings, readings: Readings) -> Variation:
    shares = _shares(readings)
    return Variation(
        shares.sum() / len(readings),
        np.count_nonzero((shares >= 0.05) & (shares <= 0.95)) / len(readings),
        (2 * shares * (1 - shares)).sum() / len(readings),
        float(np.mean([len(np.unique(each, axis=0)) for each in readings])),
        np.corrcoef(_shares(readers), shares)[0, 1],
    )


def _shares(readings: Readings) -> np.ndarray:
    return np.concatenate([each.mean(axis=0) for each in readings])


def _as_read(utterance: Utterance, item: Item) -> list[bool]:
    apply_breaks(item, [utterance])
    return _pauses(utterance)


def _pauses(utterance: Utterance) -> list[bool]:
    return [bool(word.boundary) for word in utterance.words[:-1]]
