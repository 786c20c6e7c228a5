"""Running methods over a corpus, as the pipeline would run them."""

from collections.abc import Sequence
from dataclasses import replace
from random import Random

from breathmark.core.marked import breaks_of
from breathmark.core.utterance import Break, Utterance
from breathmark.frontend.boundaries.method import Method, Reading
from breathmark.frontend.boundaries.stage import place_boundaries
from breathmark.training.corpora.item import Item
from breathmark.training.sites import CHARACTER_LANGS, is_punctuation

BATCH_SENTENCES = 200
_SPOKEN_SIGNS = frozenset("%&@#/％")
_JOINING_SIGNS = frozenset("'’-")


def predict_breaks(
    method: Method, analysed: Sequence[Sequence[Utterance]], seed: int = 0
) -> list[dict[int, Break]]:
    """The method's breaks in each item. The utterances can then serve another method."""
    utterances = [utterance for item in analysed for utterance in item]
    for utterance in utterances:
        for word in utterance.words:
            word.boundary, word.probability, word.reason = Break.NONE, None, ""
    reading = Reading(Random(seed))
    for start in range(0, len(utterances), BATCH_SENTENCES):
        batch = utterances[start : start + BATCH_SENTENCES]
        place_boundaries(method, reading, batch)
        for utterance in batch:
            utterance.memo.clear()
    return [breaks_of(item) for item in analysed]


def as_transcript(item: Item, lang: str = "en") -> Item:
    """The item as a speech recogniser would write it: in lower case, with no punctuation."""
    gap = "" if lang in CHARACTER_LANGS else " "
    pieces: list[str] = []
    breaks: dict[int, Break] = {}
    length, previous_end = 0, 0
    for end, character in enumerate(item.text, 1):
        if not character.isspace() and _is_written(item.text, end - 1):
            skipped = item.text[previous_end : end - 1]
            space = " " if " " in skipped else gap if skipped else ""
            pieces.append((space if pieces else "") + character.lower())
            length, previous_end = length + len(pieces[-1]), end
        if end in item.breaks:
            breaks[length] = max(item.breaks[end], breaks.get(length, Break.NONE))
    return replace(item, text="".join(pieces), breaks=breaks)


def _is_written(text: str, index: int) -> bool:
    """Whether a recogniser writes this character, as it does the signs of `it's 3.5%`."""
    character = text[index]
    if not is_punctuation(character) or character in _SPOKEN_SIGNS:
        return True
    if not 0 < index < len(text) - 1:
        return False
    neighbours = text[index - 1] + text[index + 1]
    return neighbours.isalnum() if character in _JOINING_SIGNS else neighbours.isdigit()
