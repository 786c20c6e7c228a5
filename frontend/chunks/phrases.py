"""The phrases of Ericsson's table 3.4, found from universal tags and relations."""

from collections.abc import Container, Iterator
from typing import NamedTuple

from breathmark.frontend.chunks.tree import ROOT, Tree

# Of two phrases with the same words, the one named first is the inner one.
KINDS = ("ADVP", "AP", "APMAX", "NUMP", "NP", "VC", "INFP", "NPMAX", "PP", "REL")

_NOMINALS = frozenset({"NOUN", "PROPN", "PRON"})
_ARGUMENTS = frozenset({"nsubj", "obj", "iobj", "obl", "nmod", "appos"})
_NAME_PARTS = frozenset({"compound", "flat", "fixed", "goeswith"})
_PREMODIFIERS = _NAME_PARTS | {"det", "amod", "nummod", "nmod", "clf"}
_POSTMODIFIERS = _NAME_PARTS | {"nmod", "acl", "appos", "nummod", "amod"}
_DEGREE_WORDS = _NAME_PARTS | {"advmod"}


class Phrase(NamedTuple):
    kind: str
    first: int
    last: int


def find_phrases(tree: Tree) -> Iterator[Phrase]:
    for index, word in enumerate(tree.words):
        if word.relation == "acl:relcl":
            yield Phrase("REL", tree.first[index], tree.last[index])
        if tree.relations[index] in _NAME_PARTS:
            continue
        own = list(_headed_by(tree, index))
        yield from own
        if own and word.pos != "VERB":
            yield from _prepositional(tree, index, own[-1])
    yield from _verb_groups(tree)


def _headed_by(tree: Tree, head: int) -> Iterator[Phrase]:
    """The phrases of one head, from the inside out."""
    word = tree.words[head]
    if word.pos == "NUM":
        yield _grow(tree, "NUMP", head, _DEGREE_WORDS | {"nummod"}, _NAME_PARTS)
    if _heads_noun_phrase(tree, head):
        core = _grow(tree, "NP", head, _PREMODIFIERS, _NAME_PARTS | {"nummod"})
        yield core
        maximal = _grow(tree, "NPMAX", head, _PREMODIFIERS | {"acl"}, _POSTMODIFIERS)
        if (maximal.first, maximal.last) != (core.first, core.last):
            yield maximal
    elif word.pos == "ADJ" or (word.pos == "VERB" and tree.relations[head] == "amod"):
        core = _grow(tree, "AP", head, _DEGREE_WORDS, _NAME_PARTS)
        yield core
        conjuncts = [
            child
            for child in tree.children[head]
            if child > head and tree.relations[child] == "conj" and tree.words[child].pos == "ADJ"
        ]
        if conjuncts:
            yield Phrase("APMAX", core.first, conjuncts[-1])
    elif word.pos == "ADV":
        yield _grow(tree, "ADVP", head, _DEGREE_WORDS, _NAME_PARTS)


def _heads_noun_phrase(tree: Tree, head: int) -> bool:
    word = tree.words[head]
    if word.pos == "PRON" and word.relation == "nmod:poss":
        return False
    return word.pos in _NOMINALS or tree.relations[head] in _ARGUMENTS


def _grow(tree: Tree, kind: str, head: int, left: Container[str], right: Container[str]) -> Phrase:
    """Take in the head's dependents on each side, as long as they have the given relations."""
    first = last = head
    for child in reversed(tree.children[head]):
        if child < head:
            if tree.relations[child] not in left:
                break
            first = min(first, tree.first[child])
    for child in tree.children[head]:
        if child > head:
            if tree.relations[child] not in right:
                break
            last = max(last, tree.last[child])
    return Phrase(kind, first, last)


def _prepositional(tree: Tree, head: int, phrase: Phrase) -> Iterator[Phrase]:
    """The phrase with its prepositions, or with its postpositions."""
    markers = [
        child
        for child in tree.children[head]
        if tree.relations[child] == "case" and tree.words[child].pos != "PART"
    ]
    before = [tree.first[marker] for marker in markers if marker < head]
    after = [tree.last[marker] for marker in markers if marker == phrase.last + 1]
    if before or after:
        yield Phrase("PP", min([phrase.first, *before]), max([phrase.last, *after]))


def _verb_groups(tree: Tree) -> Iterator[Phrase]:
    """Each unbroken run of verbs that belong together, as an infinitive phrase or a cluster."""
    index = 0
    while index < len(tree.words):
        first = last = index
        infinitive = _marks_infinitive(tree, index)
        if infinitive or _is_verb(tree, index):
            last = tree.heads[index] if infinitive else index
            if infinitive and not _is_verb(tree, last):  # "to be happy" ends at "be"
                last = index
            while last + 1 < len(tree.words) and _continues_group(tree, last, infinitive):
                last += 1
            yield Phrase("INFP" if infinitive else "VC", first, last)
        index = last + 1


def _is_verb(tree: Tree, index: int) -> bool:
    return tree.words[index].pos in ("VERB", "AUX") and tree.relations[index] != "amod"


def _marks_infinitive(tree: Tree, index: int) -> bool:
    is_marker = tree.words[index].pos == "PART" and tree.relations[index] == "mark"
    return is_marker and tree.heads[index] > index


def _continues_group(tree: Tree, last: int, infinitive: bool) -> bool:
    following = last + 1
    if tree.words[following].relation == "compound:prt":
        return infinitive
    if not _is_verb(tree, following):
        return False
    if tree.heads[following] == last:
        return tree.relations[following] in ("xcomp", "aux", "compound")
    head = tree.heads[last]
    is_helper = tree.relations[last] in ("aux", "cop", "mark")
    return is_helper and head != ROOT and head in (following, tree.heads[following])
