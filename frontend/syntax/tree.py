"""From scores for every arc to a tree."""

import numpy as np


def best_tree(scores: np.ndarray, root_scores: np.ndarray) -> list[int]:
    """Each word's head, with one root (-1) and no cycle. `scores[word, head]` are log odds.

    Every word takes its best head. A cycle is then opened where that costs least.
    """
    scores = scores.copy()
    np.fill_diagonal(scores, -np.inf)
    heads: list[int] = scores.argmax(axis=1).tolist()
    heads[int(root_scores.argmax())] = -1
    while adrift := _adrift(heads):
        cycle = _cycle(heads, adrift[0])
        options = scores[cycle] - scores[cycle].max(axis=1, keepdims=True)
        options[:, adrift] = -np.inf
        word, head = divmod(int(options.argmax()), len(heads))
        heads[cycle[word]] = head
    return heads


def _adrift(heads: list[int]) -> list[int]:
    """The words from which no path leads to the root."""
    children: list[list[int]] = [[] for _ in range(len(heads) + 1)]
    for word, head in enumerate(heads):
        children[head].append(word)
    reached = children[-1]
    for word in reached:
        reached += children[word]
    return [] if len(reached) == len(heads) else sorted(set(range(len(heads))) - set(reached))


def _cycle(heads: list[int], word: int) -> list[int]:
    path: list[int] = []
    while word not in path:
        path.append(word)
        word = heads[word]
    return path[path.index(word) :]
