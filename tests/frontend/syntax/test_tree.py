import numpy as np
import pytest

from breathmark.frontend.syntax.tree import best_tree


@pytest.mark.parametrize("seed", range(30))
def test_any_scores_give_one_tree(seed):
    scores = np.random.default_rng(seed).normal(size=(seed + 1, seed + 2))
    heads = best_tree(scores[:, 1:], scores[:, 0])
    assert heads.count(-1) == 1
    for word in range(len(heads)):
        for _ in heads:
            word = word if word < 0 else heads[word]
        assert word == -1


def test_a_cycle_is_opened_where_it_costs_least():
    scores = np.array([[0, 0, 0], [1, 0, 9], [8, 9, 0]], dtype=float)
    assert best_tree(scores, np.array([5, 0, 0])) == [-1, 2, 0]
