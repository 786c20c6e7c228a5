import pytest

from breathmark.core.utterance import Break
from breathmark.frontend.en.normalizer import normalizer
from breathmark.lexicon.en import lexicon


@pytest.fixture(scope="session")
def english():
    """Marked text as utterances with syllables, and with no tags or accents."""

    def read(text, markup="marked", dialect="us"):
        utterances = list(normalizer(dialect).read([text], markup))
        for utterance in utterances:
            for word in utterance.words:
                word.boundary = word.given_break or Break.NONE
            if utterance.words:
                utterance.words[-1].boundary = Break.STRONG
        lexicon(dialect)(utterances)
        return utterances

    return read
