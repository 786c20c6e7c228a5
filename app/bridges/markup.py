"""Our phrasing in the markup that Festival and Flite obey.

Both get the words as we would say them. Flite knows no entities, neither reads UTF-8, and both
pause at any comma, so the text as written would bring noises and breaks of their own.
"""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from itertools import groupby
from operator import attrgetter

from breathmark.core.utterance import Break, Token, Utterance

_SABLE_PROLOGUE = (
    '<?xml version="1.0"?>',
    '<!DOCTYPE SABLE PUBLIC "-//SABLE//DTD SABLE speech mark up//EN" "Sable.v0_2.dtd" []>',
)
_SABLE_BREAKS = {Break.WEAK: '<BREAK LEVEL="Small"/>', Break.STRONG: '<BREAK LEVEL="Medium"/>'}
_FLITE_BREAKS = {Break.WEAK: "<break/>", Break.STRONG: "<break/>"}
_NOT_IN_A_WORD = re.compile(r"[^\w'-]+")
_ACCENTS = re.compile("[\u0300-\u036f]")


def sable(utterances: Iterable[Utterance], lang: str) -> Iterator[str]:
    """Yield the lines of a SABLE document, for `festival --tts` and `text2wave -mode sable`."""
    yield from _SABLE_PROLOGUE
    yield "<SABLE>"
    for sentence in _sentences(utterances, _SABLE_BREAKS, lang):
        yield f"<DIV>{sentence}</DIV>"
    yield "</SABLE>"


def flite_ssml(utterances: Iterable[Utterance], lang: str) -> Iterator[str]:
    """Yield the lines of a document for `flite -ssml`."""
    yield "<speak>"
    for sentence in _sentences(utterances, _FLITE_BREAKS, lang):
        yield f" {sentence} "
    yield "</speak>"


def _sentences(utterances: Iterable[Utterance], tags: dict[Break, str], lang: str) -> Iterator[str]:
    for utterance in utterances:
        if not utterance.tokens:
            continue
        *inner, last = utterance.tokens
        words = [_spoken(token) + tags.get(token.words[-1].boundary, "") for token in inner]
        ending = next((mark for mark in "?!" if mark in last.words[-1].suffix), ".")
        sentence = " ".join([*words, _spoken(last) + ending])
        if lang == "en":
            sentence = _ACCENTS.sub("", unicodedata.normalize("NFKD", sentence))
        # Both programs start a new sentence only at a capital.
        yield sentence[0].upper() + sentence[1:]


def _spoken(token: Token) -> str:
    """Letters are written as in `C.I.A`, which both programs spell out."""
    runs = []
    for spelled, words in groupby(token.words, attrgetter("spelled")):
        texts = (_NOT_IN_A_WORD.sub(" ", word.text.replace("’", "'")) for word in words)
        runs.append(("." if spelled else " ").join(texts))
    return " ".join(runs)
