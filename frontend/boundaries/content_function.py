"""The classic rule: a phrase is some function words followed by some content words."""

from collections.abc import Sequence
from itertools import pairwise

from breathmark.core.utterance import Break, Utterance
from breathmark.frontend.boundaries.method import Reading
from breathmark.frontend.boundaries.punctuation import Punctuation

FUNCTION_TAGS = frozenset({"ADP", "AUX", "CCONJ", "DET", "PART", "PRON", "SCONJ"})
# These belong to the word before them, as the particle of "give up" does.
_CLINGING_RELATIONS = frozenset({"aux", "case", "compound", "cop", "fixed", "mark"})


class ContentFunction(Punctuation):
    """A break at punctuation, and where a function word follows a content word."""

    name = "content-function"
    needs = frozenset({"tag", "parse"})

    def predict(self, utterances: Sequence[Utterance], reading: Reading) -> None:
        super().predict(utterances, reading)
        for utterance in utterances:
            after_content = False
            for index, (word, following) in enumerate(pairwise(utterance.words)):
                after_content |= word.pos not in FUNCTION_TAGS
                relation = following.relation.partition(":")[0]
                clings = 0 <= following.head <= index and relation in _CLINGING_RELATIONS
                opens_phrase = following.pos in FUNCTION_TAGS and not clings
                if after_content and opens_phrase and not word.boundary:
                    word.boundary = Break.WEAK
                    word.reason = "content word before function word"
                if word.boundary:
                    after_content = False
