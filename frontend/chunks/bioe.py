"""The chunk stage: a BIOE tag for every phrase that a word is in."""

from collections.abc import Sequence

from breathmark.core.utterance import Utterance
from breathmark.frontend.chunks.phrases import KINDS, Phrase, find_phrases
from breathmark.frontend.chunks.tree import Tree

MIN_WORDS_FOR_END = 3  # the last word of a shorter phrase is just inside it
MAX_PHRASE_WORDS = 100  # keeps the work linear, however deep a parse is


def chunk(utterances: Sequence[Utterance]) -> None:
    """Set `Word.chunks`. Their number is the word's phrase depth."""
    for utterance in utterances:
        tags: list[list[str]] = [[] for _ in utterance.words]
        for phrase in sorted(find_phrases(Tree(utterance.words)), key=_innermost_first):
            if phrase.last - phrase.first < MAX_PHRASE_WORDS:
                for index, position in enumerate(_positions(phrase), phrase.first):
                    tags[index].append(phrase.kind + position)
        for index, word in enumerate(utterance.words):
            word.chunks = () if _is_lone_adverb(tags, index) else tuple(tags[index])


def _innermost_first(phrase: Phrase) -> tuple[int, int]:
    return phrase.last - phrase.first, KINDS.index(phrase.kind)


def _positions(phrase: Phrase) -> str:
    length = phrase.last - phrase.first + 1
    if length < MIN_WORDS_FOR_END:
        return "BI"[:length]
    return "B" + "I" * (length - 2) + "E"


def _is_lone_adverb(tags: list[list[str]], index: int) -> bool:
    """An adverb that modifies the clause is outside every phrase, as "nu" is in table 3.13."""
    continued = index + 1 < len(tags) and "ADVPI" in tags[index + 1]
    return tags[index] == ["ADVPB"] and not continued
