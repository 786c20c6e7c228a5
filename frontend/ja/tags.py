"""The tag stage: universal tags from the analyser's own, after the Japanese UD treebanks."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

from breathmark.core.utterance import Utterance, Word
from breathmark.frontend.ja.analyser import JOINED, analyse
from breathmark.frontend.ja.latin import respell

# The longest start of a tag that is listed decides.
_UNIVERSAL = {
    "名詞": "NOUN",
    "名詞-固有名詞": "PROPN",
    "名詞-代名詞": "PRON",
    "名詞-数": "NUM",
    "名詞-形容動詞語幹": "ADJ",
    "名詞-接尾-助動詞語幹": "AUX",
    "名詞-接尾-形容動詞語幹": "PART",
    "名詞-非自立-助動詞語幹": "AUX",
    "名詞-特殊": "AUX",
    "接頭詞": "NOUN",
    "動詞": "VERB",
    "動詞-接尾": "AUX",
    "動詞-非自立": "AUX",
    "形容詞": "ADJ",
    "形容詞-接尾": "AUX",
    "形容詞-非自立": "AUX",
    "助動詞": "AUX",
    "助詞": "ADP",
    "助詞-接続助詞": "SCONJ",
    "助詞-終助詞": "PART",
    "副詞": "ADV",
    "連体詞": "DET",
    "接続詞": "CCONJ",
    "感動詞": "INTJ",
    "フィラー": "INTJ",
    "記号": "SYM",
    "記号-アルファベット": "NOUN",
}
_ENCLITICS = (
    *("助詞", "助動詞", "名詞-接尾", "名詞-特殊", "名詞-非自立"),
    *("動詞-接尾", "動詞-非自立", "形容詞-接尾", "形容詞-非自立"),
)
_NOMINALISERS = frozenset({"の", "ん"})
_LIGHT_VERBS = frozenset(
    {"さ", "し", "す", "する", "すれ", "しろ", "しよう", "せ", "せよ", "でき", "できる"}
)


def is_enclitic(xpos: str) -> bool:
    """Whether a word leans on the one before, so that no reader stops between them."""
    return xpos.startswith(_ENCLITICS)


def tag(utterances: Sequence[Utterance]) -> None:
    for utterance in utterances:
        for word in utterance.words:
            if not word.reading:
                _look_up(word)
            is_nominaliser = word.text in _NOMINALISERS and word.xpos == "名詞-非自立"
            word.pos = "SCONJ" if is_nominaliser else _universal(word.xpos)
        for word, following in pairwise(utterance.words):
            if (
                "サ変接続" in word.xpos
                and following.pos == "VERB"
                and following.text in _LIGHT_VERBS
            ):
                word.pos, following.pos = "VERB", "AUX"  # 勉強 する


def _look_up(word: Word) -> None:
    """Read a word that markup gave, and that the analyser has therefore not seen."""
    morphemes = list(
        analyse(respell(word.text) if word.text.isascii() and word.text.isalpha() else word.text)
    )
    word.reading = "".join(morpheme.reading.removeprefix(JOINED) for morpheme in morphemes)
    word.xpos = morphemes[0].tag if len(morphemes) == 1 and word.reading else "名詞-一般"


@lru_cache(maxsize=512)
def _universal(xpos: str) -> str:
    while xpos and xpos not in _UNIVERSAL:
        xpos = xpos.rpartition("-")[0]
    return _UNIVERSAL.get(xpos, "X")
