"""Universal tags from jieba's, which know a word but not its context."""

import re
from collections.abc import Sequence

from breathmark.core.utterance import Utterance, Word
from breathmark.frontend.zh.words import NAME_TAGS, dictionary_tag

_NUMERAL = re.compile(
    "第?[〇零幺一二两三四五六七八九十百千万亿][〇零幺一二两三四五六七八九十百千万亿点]*"
)
# By jieba's tag, or else by its first letter.
_BY_TAG = {
    tag: pos
    for pos, tags in {
        "ADJ": "a b z",
        "ADP": "p f",
        "ADV": "d ad vd zg",
        "AUX": "ul uz ug",
        "CCONJ": "c",
        "INTJ": "e o",
        "NOUN": "n g j l q s t an vn",
        "NUM": "m",
        "PART": "u y h k",
        "PRON": "r",
        "PROPN": " ".join(NAME_TAGS),
        "VERB": "v i",
    }.items()
    for tag in tags.split()
}
_BY_WORD = {
    word: pos
    for pos, words in {
        "AUX": "是 会 能 要 可以 可 能够 应该 应 可能 必须 须 该 愿意 敢 肯 被",
        "DET": "每 各 某 此 这些 那些 这个 那个 这种 那种 所有 其他 任何 整个 另",
        "ADV": "很 更 最 将 才 还 又 再 太 没 已",
        "NOUN": "年 月 日 号 个 元 分 秒 岁 次 点 米 天",
        "SCONJ": "如果 虽然 因为 所以 但是 但 即使 只要 尽管 因此 不过 然而 除非 既然 无论",
        "VERB": "到 有 没有",
    }.items()
    for word in words.split()
}


def tag(utterances: Sequence[Utterance]) -> None:
    for utterance in utterances:
        previous = None
        for word in utterance.words:
            word.xpos = word.xpos or _own_tag(word, previous)
            word.pos = _universal_tag(word, previous)
            previous = None if word.suffix else word


def _own_tag(word: Word, previous: Word | None) -> str:
    """The tag of a word that the segmenter did not give."""
    if _NUMERAL.fullmatch(word.text):
        return "m"
    if word.text[0] < "〇":
        return "eng"
    own = dictionary_tag(word.text)
    is_measure_word = previous and previous.xpos == "m" and previous.start == word.start
    return "q" if is_measure_word and own != "m" and word.text not in "到比" else own


def _universal_tag(word: Word, previous: Word | None) -> str:
    if word.xpos == "eng":
        return "X"
    if word.xpos not in NAME_TAGS and word.text in _BY_WORD:
        return _BY_WORD[word.text]
    pos = _BY_TAG.get(word.xpos) or _BY_TAG.get(word.xpos[0], "NOUN")
    is_nominalised = pos == "VERB" and len(word.text) > 1 and previous and previous.text == "的"
    return "NOUN" if is_nominalised else pos
