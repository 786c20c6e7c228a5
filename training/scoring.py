"""Scoring predicted breaks against a corpus, site by site."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from breathmark.core.utterance import Break
from breathmark.frontend.boundaries.measures import Confusion, ratio
from breathmark.training.corpora.item import Item
from breathmark.training.sites import is_punctuation, sites

RESAMPLES = 1000


@dataclass(frozen=True)
class Score:
    """Every site of a corpus, with what the speaker and the method did there."""

    real: np.ndarray
    predicted: np.ndarray
    punctuated: np.ndarray
    text: np.ndarray  # a number for the site's text, which repeated readings share
    place: np.ndarray  # a number for the site, which repeated readings share

    @property
    def overall(self) -> Confusion:
        return Confusion.of(self.real, self.predicted)

    @property
    def unpunctuated(self) -> Confusion:
        return Confusion.of(self.real[~self.punctuated], self.predicted[~self.punctuated])

    def interval(self, *, unpunctuated: bool = False) -> tuple[float, float]:
        """The 95% bootstrap interval of F1. Whole texts are resampled, with a fixed seed."""
        counted = ~self.punctuated if unpunctuated else True
        real, predicted = (self.real > 0) & counted, (self.predicted > 0) & counted
        found = np.bincount(self.text, real & predicted, minlength=1)
        wrong = np.bincount(self.text, real ^ predicted, minlength=1)
        random = np.random.default_rng(0)
        scores = []
        for _ in range(RESAMPLES):
            sample = random.integers(len(found), size=len(found))
            hits = 2 * found[sample].sum()
            scores.append(ratio(hits, hits + wrong[sample].sum()))
        low, high = np.percentile(scores, [2.5, 97.5])
        return float(low), float(high)

    def unanimous(self) -> tuple[float, float]:
        """Fujio's measure: the share right where all readings pause, and where none does."""
        readings = np.bincount(self.place)[self.place]
        pauses = np.bincount(self.place, self.real > 0)[self.place]
        at_pauses, at_joins = self.predicted[pauses == readings], self.predicted[pauses == 0]
        return (
            ratio((at_pauses > 0).sum(), len(at_pauses)),
            ratio((at_joins == 0).sum(), len(at_joins)),
        )


def score(
    items: Sequence[Item], predictions: Iterable[Mapping[int, Break]], lang: str = "en"
) -> Score:
    """Compare each item with the breaks predicted for its text, given by their offsets."""
    texts: dict[str, int] = defaultdict(lambda: len(texts))
    places: dict[tuple[str, int], int] = defaultdict(lambda: len(places))
    rows = [
        (
            item.breaks.get(site, Break.NONE),
            predicted.get(site, Break.NONE),
            is_punctuation(item.text[site - 1]),
            texts[item.text],
            places[item.text, site],
        )
        for item, predicted in zip(items, predictions, strict=True)
        for site in sites(item.text, lang)
    ]
    real, guessed, punctuated, text, place = np.array(rows, dtype=int).reshape(-1, 5).T
    return Score(real, guessed, punctuated.astype(bool), text, place)
