"""Measures of agreement between predicted and real breaks, for tuning and for reports."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from breathmark.core.utterance import Break


def ratio(part: float, whole: float) -> float:
    return float(part / whole) if whole else 0.0


@dataclass(frozen=True)
class Confusion:
    """How many sites had each real boundary (row) and each predicted one (column)."""

    counts: np.ndarray

    @classmethod
    def of(cls, real: ArrayLike, predicted: ArrayLike) -> Self:
        cells = 3 * np.asarray(real, dtype=int) + np.asarray(predicted, dtype=int)
        return cls(np.bincount(cells, minlength=9).reshape(3, 3))

    # Any break: weak and strong count as one class.

    @property
    def sites(self) -> int:
        return int(self.counts.sum())

    @property
    def found(self) -> int:
        return int(self.counts[1:, 1:].sum())

    @property
    def missed(self) -> int:
        return int(self.counts[1:, 0].sum())

    @property
    def inserted(self) -> int:
        return int(self.counts[0, 1:].sum())

    @property
    def breaks(self) -> int:
        return self.found + self.missed

    @property
    def f1(self) -> float:
        return ratio(2 * self.found, 2 * self.found + self.missed + self.inserted)

    @property
    def word_pairs_correct(self) -> float:
        return ratio(self.sites - self.missed - self.inserted, self.sites)

    @property
    def adjusted_score(self) -> float:
        """Sanders and Taylor's (S - B) / (1 - B): 0 for placing no break, 1 for no error."""
        return ratio(self.found - self.inserted, self.breaks)

    # Three classes.

    @property
    def accuracy(self) -> float:
        return ratio(self.counts.trace(), self.sites)

    def precision(self, kind: Break) -> float:
        return ratio(self.counts[kind, kind], self.counts[:, kind].sum())

    def recall(self, kind: Break) -> float:
        return ratio(self.counts[kind, kind], self.counts[kind].sum())

    def f_score(self, kind: Break) -> float:
        total = self.counts[kind].sum() + self.counts[:, kind].sum()
        return ratio(2 * self.counts[kind, kind], total)

    @property
    def average_f(self) -> float:
        return sum(map(self.f_score, Break)) / len(Break)
