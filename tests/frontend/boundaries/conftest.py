from itertools import product
from random import Random

import pytest

from breathmark.core.marked import mark_utterance
from breathmark.core.utterance import Break
from breathmark.frontend.boundaries.method import Example, Reading


@pytest.fixture(scope="session")
def phrased():
    """Run a method on an utterance, and give the marked text."""

    def run(method, utterance, seed=0, pausing=0.0):
        for word in utterance.words:
            word.boundary, word.probability, word.reason = Break.NONE, None, ""
        method.predict([utterance], Reading(Random(seed), pausing))
        return mark_utterance(utterance, last=True)

    return run


@pytest.fixture(scope="session")
def two_clauses(sentence):
    def build(subject="keeper", thing="boat"):
        return sentence(
            f"then,|/ADV/4/advmod the/DET/3/det {subject}/NOUN/4/nsubj took/VERB/0/root "
            f"the/DET/6/det {thing}|/NOUN/4/obj and/CCONJ/9/cc we/PRON/9/nsubj saw/VERB/4/conj "
            "the/DET/11/det shore./NOUN/9/obj"
        )

    return build


@pytest.fixture(scope="session")
def steady_reader(two_clauses):
    """A corpus whose reader pauses at the comma and before `and`, and nowhere else."""
    nouns = product(["man", "girl", "pilot", "cook", "mate"], ["oar", "rope", "map", "lamp", "net"])
    return [Example(two_clauses(*pair)) for pair in nouns]
