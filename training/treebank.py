"""Universal Dependencies treebanks, and scoring a tagger and parser on them."""

from collections.abc import Sequence
from typing import NamedTuple

from breathmark.core.utterance import Token, Utterance, Word
from breathmark.frontend.syntax.model import SyntaxModel


class Node(NamedTuple):
    form: str
    pos: str
    xpos: str
    head: int  # -1 for the root
    relation: str


Tree = list[Node]


def read_conllu(text: str) -> list[Tree]:
    trees = []
    for block in text.split("\n\n"):
        rows = [line.split("\t") for line in block.split("\n")]
        # Comments, multiword tokens (3-4) and empty nodes (8.1) have no plain number.
        tree = [
            Node(row[1].replace("’", "'"), row[3], row[4].split("|")[0], int(row[6]) - 1, row[7])
            for row in rows
            if row[0].isdigit()
        ]
        if tree:
            trees.append(tree)
    return trees


def score_syntax(model: SyntaxModel, trees: Sequence[Tree]) -> dict[str, float]:
    """UPOS, UAS and LAS in per cent, on the treebank's own words, punctuation included."""
    utterances = [
        Utterance("", [Token(0, 0, [Word(node.form, 0, 0) for node in tree])]) for tree in trees
    ]
    model.tag(utterances)
    model.parse(utterances)
    words = [word for utterance in utterances for word in utterance.words]
    pairs = list(zip(words, (node for tree in trees for node in tree), strict=True))
    attached = [(word, node) for word, node in pairs if word.head == node.head]
    right = {
        "UPOS": sum(word.pos == node.pos for word, node in pairs),
        "UAS": len(attached),
        "LAS": sum(word.relation == node.relation for word, node in attached),
    }
    return {name: round(100 * count / len(pairs), 2) for name, count in right.items()}
