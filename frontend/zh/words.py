"""Cutting a run of Chinese characters into words, each with its tag from jieba's dictionary."""

import re
from collections.abc import Iterator
from functools import cache
from typing import Any

from breathmark.core.errors import import_extra

NAME_TAGS = frozenset({"nr", "nrt", "nrfg", "ns", "nt", "nz"})
# Traditional text writes the particle 着 as 著, which simplified text keeps for `to write`.
_PARTICLE_ZHE = re.compile("(?<![显名巨原专论编土卓昭所译合拙遗新])著(?![名作称者述有书录])")
_RARE = re.compile("[\U00020000-\U000323af]")


def simplified(text: str) -> str:
    """The text in simplified characters, one for one."""
    converted = _converter().convert(text)
    if len(converted) != len(text):
        return text
    # A rare character's simplified form may be too rare to have a reading.
    return _PARTICLE_ZHE.sub("着", _RARE.sub(lambda rare: text[rare.start()], converted))


def segment(text: str) -> Iterator[tuple[str, str]]:
    """Only the dictionary's words are kept whole.

    jieba's guesses at new words often reach across a phrase boundary. Their characters stay apart,
    and keep from the guess only that they are part of a name.
    """
    jieba = import_extra("rjieba", "zh")
    for word, tag in jieba.tag(text):
        if jieba.has_word(word):
            yield word, tag
        else:
            for part, own_tag in jieba.tag(word, False):
                yield part, tag if tag in NAME_TAGS else own_tag


def dictionary_tag(word: str) -> str:
    """The tag of a word that came from digits or signs: that of its last part."""
    return import_extra("rjieba", "zh").tag(word, False)[-1][1]


@cache
def _converter() -> Any:
    return import_extra("opencc", "zh").OpenCC("t2s")
