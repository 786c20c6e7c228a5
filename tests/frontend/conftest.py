import re

import pytest

from breathmark.core.utterance import Break, Token, Utterance, Word
from breathmark.frontend.chunks import chunk

WORD = re.compile(r"([^/,.|]+)([,.]?)(\|*)/(\w+)(?:/(\d+)/(\S+))?")


@pytest.fixture(scope="session")
def sentence():
    """Build a chunked utterance from words such as `fog,|/NOUN/3/nsubj`. Heads count from 1."""

    def build(notation):
        text, tokens = "", []
        for written, suffix, bars, pos, head, relation in WORD.findall(notation):
            written = written.strip()
            word = Word(written, len(text), len(text) + len(written), suffix=suffix, pos=pos)
            word.head, word.relation = int(head or 0) - 1, relation
            word.boundary = Break(len(bars))
            tokens.append(Token(word.start, word.end + len(suffix), [word]))
            text += f"{written}{suffix} "
        utterance = Utterance(text.rstrip(), tokens)
        chunk([utterance])
        return utterance

    return build


@pytest.fixture
def thesis_example(sentence):
    """Ericsson (2003), section 3.8."""
    return sentence(
        "En/DET/2/det man/NOUN/9/nsubj som/PRON/6/nsubj tidigare/ADV/6/advmod varit/AUX/6/cop "
        "fängslad,/ADJ/2/acl:relcl har/AUX/9/aux nu/ADV/9/advmod släppts/VERB/0/root "
        "fri./ADJ/9/xcomp"
    )
