"""The constituents that meet between two words, read off a dependency tree."""

from typing import NamedTuple

from breathmark.frontend.chunks.tree import ROOT, Tree

_CATEGORIES = {
    "NOUN": "NP",
    "PROPN": "NP",
    "PRON": "NP",
    "VERB": "VP",
    "AUX": "VP",
    "ADJ": "ADJP",
    "ADV": "ADVP",
    "NUM": "QP",
}
_RELATIONS_BY_FUNCTION = {
    "subject": ("nsubj", "csubj", "expl", "dislocated"),
    "object": ("obj", "iobj"),
    "attribute": ("amod", "nmod", "acl", "nummod", "det", "appos", "compound", "clf"),
    "adverbial": ("advmod", "advcl", "obl"),
    "complement": ("xcomp", "ccomp"),
    "conjunct": ("conj", "parataxis", "list"),
    "predicate": ("root", "aux", "cop"),
    "marker": ("case", "mark", "cc"),
}
_FUNCTIONS = {
    relation: function
    for function, relations in _RELATIONS_BY_FUNCTION.items()
    for relation in relations
}


class Constituent(NamedTuple):
    category: str  # S, NP, VP, PP, ADJP, ADVP, QP, or the tag of a lone function word
    function: str  # subject, predicate, object, attribute, adverbial, complement, head, ...
    relation: str  # of its word nearest to the common head
    first: int
    last: int


class Constituents:
    """A head joins its right dependents first, so that a predicate is a constituent."""

    def __init__(self, tree: Tree) -> None:
        self.tree = tree
        self.categories = [self._category(index) for index in range(len(tree.words))]

    def around(self, site: int) -> tuple[str, Constituent, Constituent]:
        """The smallest category over both words, and the largest constituent over each alone."""
        top, left, right = self.tree.meeting(site, site + 1)
        if top == ROOT:
            return "S", self._subtree(left), self._subtree(right)
        if left != top:
            before = self._subtree(left)
        elif self._is_predicate(top):
            before = self._part(top, "head", site, site)
        else:
            before = self._part(top, "head", self.tree.first[top], site)
        if site < top:
            relation = "head" if right == top else self.tree.relations[right]
            after = self._part(top, relation, site + 1, self.tree.last[top])
        else:
            after = self._subtree(right)
        return self.categories[top], before, after

    def _subtree(self, head: int) -> Constituent:
        tree, relation = self.tree, self.tree.relations[head]
        function = _FUNCTIONS.get(relation, "other")
        return Constituent(
            self.categories[head], function, relation, tree.first[head], tree.last[head]
        )

    def _part(self, head: int, relation: str, first: int, last: int) -> Constituent:
        """The head with only some of its dependents."""
        if self._is_predicate(head):
            return Constituent("VP", "predicate", relation, first, last)
        pos = self.tree.words[head].pos
        return Constituent(_CATEGORIES.get(pos, pos), "head", relation, first, last)

    def _is_predicate(self, head: int) -> bool:
        return self.categories[head] in ("S", "VP")

    def _category(self, head: int) -> str:
        tree = self.tree
        dependents = {
            (tree.relations[child], tree.words[child].pos) for child in tree.children[head]
        }
        relations = {relation for relation, _ in dependents}
        if relations & {"nsubj", "csubj", "expl"}:
            return "S"
        if "cop" in relations:
            return "VP"
        if ("case", "ADP") in dependents:
            return "PP"
        return _CATEGORIES.get(tree.words[head].pos, tree.words[head].pos)
