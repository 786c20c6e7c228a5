"""The pinyin of a word before sandhi: pypinyin's dictionary, under tables of our own."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from breathmark.core.errors import import_extra
from breathmark.core.utterance import Word
from breathmark.lexicon.stage import CACHED_WORDS

_DATA = Path(__file__).parent / "data"
_LONGEST_ENTRY = 8
_EDGE = "#"
_PERSON_TAGS = ("nr", "nrfg")
_SURNAMES = {"曾": "zeng1", "单": "shan4", "解": "xie4", "仇": "qiu2", "区": "ou1", "查": "zha1"}


class _Rule(NamedTuple):
    reading: str
    before: re.Pattern[str]
    after: re.Pattern[str]


def _rows(name: str) -> Iterator[list[str]]:
    for line in (_DATA / name).read_text(encoding="utf-8").splitlines():
        if line and not line.startswith("#"):
            yield line.split()


class Readings:
    def __init__(self) -> None:
        self._pypinyin = import_extra("pypinyin", "zh")
        self._phrases = import_extra("pypinyin.constants", "zh").PHRASES_DICT
        self._words = {word: pinyin for word, *pinyin in _rows("words.txt")}
        for word in (word for row in _rows("neutral.txt") for word in row):
            *others, last = self._words.get(word) or self._look_up(word)
            self._words[word] = [*others, last[:-1] + "5"]
        self._rules: dict[str, list[_Rule]] = defaultdict(list)
        for characters, reading, *patterns in _rows("polyphones.txt"):
            before, after = (re.compile("" if each == "-" else each) for each in patterns)
            self._rules[characters].append(_Rule(reading, before, after))
        self._pieces = lru_cache(CACHED_WORDS)(self._cut)

    def __call__(self, words: Sequence[Word], index: int) -> list[str]:
        """One syllable for each character; an empty one for a character that has no reading."""
        word = words[index]
        pieces = self._pieces(word.text)
        found: list[str] = []
        for text, pinyin in pieces:
            if text in self._rules:
                start, end = len(found), len(found) + len(text)
                before = word.text[:start] + "+" if start else _before(words, index)
                after = "+" + word.text[end:] if word.text[end:] else _after(words, index)
                pinyin = self._by_rule(text, before, after) or pinyin
            if len(text) == 1 and word.xpos in _PERSON_TAGS and not found and word.text[1:]:
                pinyin = [_SURNAMES.get(text, pinyin[0])]
            found += pinyin
        return found

    def _by_rule(self, text: str, before: str, after: str) -> list[str]:
        for rule in self._rules[text]:
            if rule.before.search(before) and rule.after.match(after):
                return [rule.reading]
        return []

    def _cut(self, text: str) -> list[tuple[str, list[str]]]:
        """The longest listed words in a word, from the left, and the characters between them."""
        pieces = []
        while text:
            prefixes = (text[:end] for end in range(min(len(text), _LONGEST_ENTRY), 1, -1))
            piece = next(filter(self._is_listed, prefixes), text[0])
            pieces.append((piece, self._words.get(piece) or self._look_up(piece)))
            text = text[len(piece) :]
        return pieces

    def _is_listed(self, text: str) -> bool:
        return text in self._words or text in self._phrases

    def _look_up(self, text: str) -> list[str]:
        return self._pypinyin.lazy_pinyin(
            [text],
            self._pypinyin.Style.TONE3,
            errors=lambda unknown: [""] * len(unknown),
            neutral_tone_with_five=True,
        )


def _before(words: Sequence[Word], index: int) -> str:
    return _EDGE if not index or words[index - 1].suffix else _describe(words[index - 1])


def _after(words: Sequence[Word], index: int) -> str:
    return _EDGE if index + 1 == len(words) or words[index].suffix else _describe(words[index + 1])


def _describe(word: Word) -> str:
    return f"{word.text}/{word.xpos}"
