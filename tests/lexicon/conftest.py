import re

import pytest

from breathmark.core.utterance import Token, Utterance, Word
from breathmark.lexicon import en


@pytest.fixture(scope="session")
def utterance():
    """Make an utterance of `word` or `word/TAG` items, with the same fields on every word."""

    def make(text, **fields):
        tokens = []
        for match in re.finditer(r"(\S+?)(?:/([A-Z]+))?(?!\S)", text):
            word = Word(match[1], *match.span(1), pos=match[2] or "", **fields)
            tokens.append(Token(word.start, word.end, [word]))
        return Utterance(text, tokens)

    return make


@pytest.fixture(scope="session")
def ipa(utterance):
    """The IPA that a lexicon stage gives a text, with a space between words."""

    def transcribe(lexicon, text, **fields):
        sentence = utterance(text, **fields)
        lexicon([sentence])
        return " ".join(word.ipa for word in sentence.words)

    return transcribe


@pytest.fixture(scope="session")
def american():
    return en.lexicon("us")


@pytest.fixture(scope="session")
def british():
    return en.lexicon("gb")


@pytest.fixture
def user_file(tmp_path):
    def write(content, name="words.tsv", encoding="utf-8"):
        (tmp_path / name).write_bytes(content.encode(encoding))
        return tmp_path / name

    return write
