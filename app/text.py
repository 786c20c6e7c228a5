"""The public functions that need no voice."""

from collections.abc import Iterator
from typing import Any

from breathmark.core.utterance import Utterance
from breathmark.formats.phrasing import marked
from breathmark.formats.words import spoken_words
from breathmark.pipeline import Pipeline
from breathmark.settings import Settings


def phrase(text: str, **settings: Any) -> str:
    """The text with `|` at each weak boundary and `||` at each strong one."""
    return "".join(marked(Pipeline(Settings(**settings)).run([text], "boundaries", lean=True)))


def normalize(text: str, **settings: Any) -> str:
    """The words as they will be spoken."""
    return spoken_words(Pipeline(Settings(**settings)).run([text], "normalize"))


def analyze(text: str, *, until: str = "pitch", **settings: Any) -> Iterator[Utterance]:
    """Yield the text's sentences with all that the stages up to `until` add."""
    return Pipeline(Settings(**settings)).run([text], until)
