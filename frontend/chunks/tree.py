"""A dependency parse, seen from the top down."""

from collections.abc import Sequence

from breathmark.core.utterance import Word

ROOT = -1


class Tree:
    """Each word's children and depth, and the first and last word of its subtree.

    A sentence may have several roots, and an unparsed one has nothing else.
    """

    def __init__(self, words: Sequence[Word]) -> None:
        self.words = words
        self.relations = [word.relation.partition(":")[0] for word in words]
        self.children: list[list[int]] = [[] for _ in words]
        for index, word in enumerate(words):
            if word.head != ROOT:
                self.children[word.head].append(index)

        self.heads = [ROOT] * len(words)  # words in a cycle are never reached, and stay roots
        self.depth = [0] * len(words)
        top_down = [index for index, word in enumerate(words) if word.head == ROOT]
        for head in top_down:
            for child in self.children[head]:
                self.heads[child] = head
                self.depth[child] = self.depth[head] + 1
                top_down.append(child)

        self.first = list(range(len(words)))
        self.last = list(range(len(words)))
        for index in reversed(top_down):
            if (head := self.heads[index]) != ROOT:
                self.first[head] = min(self.first[head], self.first[index])
                self.last[head] = max(self.last[head], self.last[index])

    def meeting(self, left: int, right: int) -> tuple[int, int, int]:
        """The lowest word above both, and the last word on the way up to it from each.

        Where one word heads the other, it is also the last on its own way up.
        """
        below_left, below_right = left, right
        while left != right:
            if right == ROOT or (left != ROOT and self.depth[left] >= self.depth[right]):
                below_left, left = left, self.heads[left]
            else:
                below_right, right = right, self.heads[right]
        return left, below_left, below_right
