"""A dependency tree by rule. In Korean a word's head comes after it, and its ending says which."""

from collections.abc import Sequence

from breathmark.core.utterance import Utterance, Word
from breathmark.frontend.ko.tagger import role

_TO_NOUN = {"G": "nmod", "J": "conj", "A": "acl", "n": "compound", "b": "compound", "d": "det"}
_TO_PREDICATE = {"S": "nsubj", "O": "obj", "V": "obl", "L": "advcl", "e": "advmod"}
_TO_CLAUSE = {"M": "nsubj", "C": "advcl", "D": "parataxis", "i": "cc"}


def parse(utterances: Sequence[Utterance]) -> None:
    for utterance in utterances:
        words = utterance.words
        # The nearest noun, predicate and end of a clause to the right
        noun = predicate = clause = len(words) - 1
        for index in reversed(range(len(words))):
            word, kind = words[index], role(words[index])
            if index == len(words) - 1:
                word.head, word.relation = -1, "root"
            elif kind in _TO_NOUN and noun <= predicate and _is_nominal(words[noun]):
                word.head = noun
                word.relation = "nummod" if word.pos == "NUM" else _TO_NOUN[kind]
            elif kind in _TO_CLAUSE:
                word.head, word.relation = clause, _TO_CLAUSE[kind]
            else:
                word.head, word.relation = predicate, _TO_PREDICATE.get(kind, "obl")
            if _is_nominal(word):
                noun = index
            if word.xpos[:1] in ("V", "X") or kind in "ACLD":
                predicate = index
            if kind in "CD":
                clause = index


def _is_nominal(word: Word) -> bool:
    return word.xpos[:1] in ("N", "B")
