import numpy as np
import pytest
from scipy import stats

from breathmark.listening.estimates import (
    Estimate,
    Observation,
    crossed_mean,
    holm,
    independent_mean,
)


def observations(table):
    return [Observation(row, str(column), value) for (row, column), value in np.ndenumerate(table)]


def test_a_full_table_gives_the_error_of_a_two_way_analysis_of_variance():
    rng = np.random.default_rng(0)
    table = rng.normal(size=(6, 9)) + rng.normal(size=(6, 1)) + rng.normal(size=9)
    rows, columns = table.mean(axis=1, keepdims=True), table.mean(axis=0)
    residual = ((table - rows - columns + table.mean()) ** 2).sum() / (5 * 8)
    expected = (9 * rows.var(ddof=1) + 6 * columns.var(ddof=1) - residual) / table.size
    assert crossed_mean(observations(table)).error ** 2 == pytest.approx(expected)


def test_one_value_a_listener_is_students_test():
    values = [1, 0, 2, -1, 3]
    assert independent_mean(values).p == pytest.approx(stats.ttest_1samp(values, 0).pvalue)


def test_one_listener_gives_no_interval():
    assert crossed_mean(observations(np.array([[1, 2, 3]]))) == Estimate(2, 3)


def test_full_agreement_is_not_certainty():
    assert crossed_mean(observations(np.ones((2, 2)))).margin > 0.5


def test_holm():
    corrected = holm([Estimate(0, 1, p=p) for p in (0.04, 0.01, None, 0.03)])
    assert [each.p for each in corrected] == pytest.approx([0.06, 0.03, None, 0.06])
