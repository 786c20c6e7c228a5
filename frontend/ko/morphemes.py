"""The morphemes of each word, from Kiwi, and the sound changes that only they reveal."""

import re
import unicodedata
from collections.abc import Sequence
from functools import cache
from itertools import pairwise
from typing import Any, NamedTuple

from breathmark.core.errors import import_extra
from breathmark.core.utterance import Word

_TENSE = str.maketrans("ᄀᄃᄇᄉᄌ", "ᄁᄄᄈᄊᄍ")
# What a coda sounds like at the end of a stem that stands before another stem.
_UNRELEASED = str.maketrans("ᆩᆪᆰᆿᆺᆻᆽᆾᇀᆹᇁ", "ᆨᆨᆨᆨᆮᆮᆮᆮᆮᆸᆸ")
_STEM_TAGS = ("NN", "VV", "VA", "VX", "XR")
_SINO_KOREAN_L = re.compile("(?<=ᆯ)[ᄃᄉᄌ]")
# -ㄹ게, -ㄹ걸, -ㄹ수록, -ㄹ지
_INSIDE_ENDING = re.compile("(?<=ᆯ)[ᄀᄉᄌ]")


class Morpheme(NamedTuple):
    form: str
    tag: str  # of the Sejong tag set
    start: int  # in its word
    end: int


@cache
def _kiwi() -> Any:
    # The dictionaries of names and misspellings take seconds to load, and change no particle.
    return import_extra("kiwipiepy", "ko").Kiwi(
        num_workers=1, load_default_dict=False, load_typo_dict=False, load_multi_dict=False
    )


def analyse(words: Sequence[Word]) -> list[list[Morpheme]]:
    """The morphemes of each word of a sentence."""
    text, places = "", []
    for index, word in enumerate(words):
        touches = index and words[index - 1].end == word.start
        piece = " " * (not touches) + word.text + word.suffix
        first = len(text) + (not touches)
        places += [(index, at - first) for at in range(len(text), len(text) + len(piece))]
        text += piece
    found: list[list[Morpheme]] = [[] for _ in words]
    for token in _kiwi().tokenize(text):
        index, start = places[min(token.start, len(text) - 1)]
        if 0 <= start < len(words[index].text):
            tag = token.tag.partition("-")[0]
            found[index].append(Morpheme(token.form, tag, start, start + token.len))
    return found


def respell(text: str, morphemes: Sequence[Morpheme], previous: Sequence[Morpheme]) -> str:
    """A spelling from which the lexicon's general rules give the right sounds."""
    blocks = [unicodedata.normalize("NFD", character) for character in text]
    if previous and previous[-1].tag == "ETM" and previous[-1].form in ("ᆯ", "을"):
        blocks[0] = blocks[0].translate(_TENSE)  # 할 수 [할 쑤]
    for left, right in pairwise(morphemes):
        if 0 < left.end == right.start < len(blocks):
            joint = slice(right.start - 1, right.start + 1)
            blocks[joint] = _join(left, right, *blocks[joint])
    for morpheme in morphemes:
        span = slice(morpheme.start, morpheme.end)
        blocks[span] = _inside(morpheme, blocks[span])
    return unicodedata.normalize("NFC", "".join(blocks))


def _join(left: Morpheme, right: Morpheme, last: str, first: str) -> tuple[str, str]:
    """The two syllables on either side of a joint."""
    coda = last[2:]
    if right.tag == "JKG" and right.form == "의":
        return last, "에"
    if left.tag.startswith("V") and right.tag.startswith("E"):
        if coda == "ᆰ" and first[0] == "ᄀ":
            return last[:2] + "ᆯ", first.translate(_TENSE)  # 읽고 [일꼬]
        if coda in ("ᆫ", "ᆷ", "ᆱ") and unicodedata.normalize("NFD", left.form).endswith(coda):
            return last, first.translate(_TENSE)  # 신고 [신꼬]
    if coda and first[0] == "ᄋ" and right.tag.startswith(_STEM_TAGS):
        if first[1] in "ᅵᅣᅧᅭᅲ" and right.form != "있" and left.tag != "NR":
            return last, "ᄂ" + first[1:]  # 한여름 [한녀름]
        return last.translate(_UNRELEASED), first  # 겉옷 [거돋]
    return last, first


def _inside(morpheme: Morpheme, blocks: list[str]) -> list[str]:
    """After ㄹ a consonant is tense in endings, and in Sino-Korean nouns: 발달 [발딸]."""
    if morpheme.tag.startswith("E"):
        tensed = _INSIDE_ENDING
    elif morpheme.tag == "NR" or (morpheme.tag == "NNG" and len(blocks) <= 3):
        tensed = _SINO_KOREAN_L
    else:
        return blocks
    return blocks[:1] + [
        block.translate(_TENSE) if tensed.match(before[-1] + block, 1) else block
        for before, block in pairwise(blocks)
    ]
