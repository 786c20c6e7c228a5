"""The 15 word features of Ericsson's table 3.2."""

from typing import NamedTuple

from breathmark.core.utterance import Break, Utterance

FEATURES = (
    "content/function",
    "pos-L",
    "pos",
    "pos-R",
    "pos-L0",
    "pos-0R",
    "pos-L0R",
    "phrase-parse",
    "phrase-depth",
    "phrase-depth-R",
    "phrase-depth-0R",
    "phrase-depth-diff",
    "last_any_boundary",
    "last_strong_boundary",
    "phrase_firstlast",
)
CONTENT_TAGS = frozenset({"NOUN", "PROPN", "VERB", "AUX", "ADJ"})  # auxiliaries are verbs here

Features = dict[str, str | int]


class _Neighbour(NamedTuple):
    pos: str
    depth: int = 0


_EDGE = _Neighbour("0")
_DELIMITERS = {Break.WEAK: _Neighbour("FI"), Break.STRONG: _Neighbour("FE")}


def word_features(utterance: Utterance) -> list[Features]:
    """The features of each word. As in the thesis, a delimiter counts as a neighbour.

    The two counters follow the boundaries that the words now have, and include the word itself.
    """
    words = utterance.words
    neighbours = [*(_Neighbour(word.pos, len(word.chunks)) for word in words), _EDGE]
    rows: list[Features] = []
    left = _EDGE
    since_any = since_strong = 1
    for index, (word, delimiter) in enumerate(zip(words, utterance.delimiters(), strict=True)):
        pos, depth = neighbours[index]
        right = _DELIMITERS.get(delimiter, neighbours[index + 1])
        parse = word.chunks or ("O",)
        values: tuple[str | int, ...] = (
            "C" if pos in CONTENT_TAGS else "F",
            left.pos,
            pos,
            right.pos,
            f"{left.pos}-{pos}",
            f"{pos}-{right.pos}",
            f"{left.pos}-{pos}-{right.pos}",
            "_".join(parse),
            depth,
            right.depth,
            f"{depth}{right.depth}",
            depth - right.depth,
            since_any,
            since_strong,
            f"{parse[0]}_{parse[-1]}",
        )
        rows.append(dict(zip(FEATURES, values, strict=True)))
        left = _DELIMITERS.get(delimiter, neighbours[index])
        since_any = 1 if word.boundary else since_any + 1
        since_strong = 1 if word.boundary is Break.STRONG else since_strong + 1
    return rows
