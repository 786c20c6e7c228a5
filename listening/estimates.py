"""Means, intervals and tests for ratings that share listeners and share sentences."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy import stats

ALPHA = 0.05
# An answer is a whole number, so it is never surer than its rounding, however well all agree.
_ROUNDING_VARIANCE = 1 / 12
_FITTING_SWEEPS = 10


@dataclass(frozen=True)
class Observation:
    listener: int
    item: str
    value: float


@dataclass(frozen=True)
class Estimate:
    mean: float
    count: int
    # The rest needs two listeners and two sentences.
    error: float | None = None
    degrees_of_freedom: float | None = None
    margin: float | None = None  # half the width of the 95% interval
    p: float | None = None  # that the mean is 0, two-sided

    @property
    def significant(self) -> bool:
        return self.p is not None and self.p < ALPHA


def crossed_mean(observations: Sequence[Observation]) -> Estimate | None:
    """The mean for other listeners and other sentences like these.

    Its variance is that by listener plus that by sentence, less the residual that both contain,
    and at least the larger of the two. The degrees of freedom are Satterthwaite's.
    """
    if not observations:
        return None
    values = np.array([each.value for each in observations], dtype=float)
    listeners = np.unique([each.listener for each in observations], return_inverse=True)[1]
    items = np.unique([each.item for each in observations], return_inverse=True)[1]
    if not listeners.any() or not items.any():
        return Estimate(float(values.mean()), len(values))
    deviations = values - values.mean()
    by_listener = _cluster_variance(deviations, listeners)
    by_item = _cluster_variance(deviations, items)
    residual = _residual_variance(deviations, listeners, items)
    variance = max(by_listener + by_item - residual, by_listener, by_item)
    degrees = (by_listener + by_item) ** 2 / (
        by_listener**2 / listeners.max() + by_item**2 / items.max()
    )
    return _t_estimate(values, variance, degrees)


def independent_mean(values: Sequence[float]) -> Estimate | None:
    """The mean of one value from each listener."""
    if len(values) < 2:
        return Estimate(values[0], 1) if values else None
    variance = _cluster_variance(np.array(values) - np.mean(values), np.arange(len(values)))
    return _t_estimate(np.array(values), variance, len(values) - 1)


def holm(family: Sequence[Estimate | None]) -> list[Estimate | None]:
    """Correct the p-values for being tested together, by Holm's method."""
    tested = sorted(
        (estimate.p, index, estimate)
        for index, estimate in enumerate(family)
        if estimate and estimate.p is not None
    )
    corrected = list(family)
    floor = 0.0
    for rank, (p, index, estimate) in enumerate(tested):
        floor = max(floor, min(1.0, p * (len(tested) - rank)))
        corrected[index] = replace(estimate, p=floor)
    return corrected


def _cluster_variance(deviations: np.ndarray, clusters: np.ndarray) -> float:
    """The variance of the mean, if only values in the same cluster go together."""
    totals = np.bincount(clusters, deviations)
    variance = len(totals) / (len(totals) - 1) * (totals**2).sum() / len(deviations) ** 2
    return max(variance, _ROUNDING_VARIANCE / len(deviations))


def _residual_variance(deviations: np.ndarray, listeners: np.ndarray, items: np.ndarray) -> float:
    """The variance of the mean from what neither listener nor sentence explains."""
    residuals = deviations.copy()
    for clusters in [listeners, items] * _FITTING_SWEEPS:  # one sweep fits a table with no gaps
        residuals -= (np.bincount(clusters, residuals) / np.bincount(clusters))[clusters]
    degrees = max(1, len(residuals) - listeners.max() - items.max() - 1)
    return max((residuals**2).sum() / degrees, _ROUNDING_VARIANCE) / len(residuals)


def _t_estimate(values: np.ndarray, variance: float, degrees: float) -> Estimate:
    mean, error = float(values.mean()), float(np.sqrt(variance))
    margin = float(error * stats.t.isf(ALPHA / 2, degrees))
    p = float(2 * stats.t.sf(abs(mean) / error, degrees))
    return Estimate(mean, len(values), error, float(degrees), margin, p)
