"""Properties of the whole pipeline, on any text at all."""

import logging
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from breathmark.core.errors import log
from breathmark.core.marked import split_marks
from breathmark.formats import phrasing
from breathmark.settings import Settings
from breathmark.synthesizer import Speaker

FRAGMENTS = [
    *"|\\ .,;#_-—'\"()<>&$%\n",
    "\n\n",
    "the ",
    "Dr. ",
    "1947",
    "3/4",
    "Zoë",
    "漢",
    "🙂",
    "\r\n",
]
TEXTS = st.one_of(
    st.text(max_size=30),
    st.lists(st.sampled_from(FRAGMENTS) | st.characters(), max_size=25).map("".join),
)


@pytest.fixture(scope="module")
def speaker():
    with Speaker(Settings(voice="us2")) as speaker:
        yield speaker


def spoken_with_warnings(speaker, text):
    handler, warnings = logging.Handler(), []
    handler.emit = warnings.append
    log.addHandler(handler)
    try:
        return list(speaker.speak([text])), warnings
    finally:
        log.removeHandler(handler)


@settings(max_examples=150)
@given(TEXTS)
def test_any_text_is_spoken_or_warned_of(speaker, stock_mbrola, text):
    spoken, warnings = spoken_with_warnings(speaker, text)
    utterances = [each.utterance for each in spoken]
    assert "".join(each.text for each in utterances) == text
    for utterance in utterances:
        assert all(0 <= word.start < word.end <= len(utterance.text) for word in utterance.words)
    words = [word for utterance in utterances for word in utterance.words]
    assert all(word.syllables for word in words) or warnings
    samples = stock_mbrola("".join(each.pho for each in spoken))
    assert abs(len(samples) - sum(len(each.samples) for each in spoken)) <= 320


@settings(max_examples=200)
@given(TEXTS)
def test_phrasing_leaves_the_text_as_it_was(speaker, text):
    utterances = list(speaker.pipeline.run([text], "boundaries", lean=True))
    assert split_marks("".join(phrasing.marked(utterances)))[0] == text
    document = ElementTree.fromstring("".join(phrasing.ssml(utterances, "en")))
    assert {element.tag.split("}")[1] for element in document.iter()} <= {
        "speak",
        "p",
        "s",
        "break",
    }
