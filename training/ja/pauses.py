"""Finding a recording's pauses in the written text. Japanese labels hold phones, but no words."""

from collections.abc import Iterable, Iterator, Sequence
from difflib import SequenceMatcher
from functools import lru_cache

from breathmark.core.utterance import Break, Phone, Utterance, Word
from breathmark.frontend.ja.normalizer import normalizer
from breathmark.frontend.ja.tags import tag
from breathmark.lexicon.ja import lexicon
from breathmark.lexicon.ja.kana import LONG
from breathmark.training.corpora.item import break_of_pause
from breathmark.training.prosody.alignment import Interval

SILENCES = frozenset({"sil", "silB", "silE", "pau", "sp"})
_LEAST_MATCH = 0.6  # below which the labels are those of another text
_LABEL_OF_PHONE = {
    "ɯ": "u",
    "ɯ̥": "u",
    "i̥": "i",
    "ɡ": "g",
    "ɕ": "sh",
    "tɕ": "ch",
    "dʑ": "j",
    "j": "y",
}
_LABEL_OF_PHONE |= {"ɲ": "n", "ç": "h", "ɸ": "f", "ɾ": "r", "ɴ": "N", "ʔ": "cl"}
# Where Open JTalk's or Julius's label differs from the plain one that both sides are reduced to.
_PLAIN_LABELS = {"q": "cl", "I": "i", "U": "u", "ny": "n", "hy": "h"}
_PLAIN_LABELS |= {f"{vowel}:": f"{vowel} {vowel}" for vowel in "aiueo"}
_PLAIN_LABELS |= {f"{consonant}y": f"{consonant} y" for consonant in "kgdbpmr"}

TimedPhone = tuple[float, float, str]  # start and end in seconds, and the label


class Alignment:
    """The labels of a recording, matched with the phones of the text's words."""

    def __init__(self, utterances: Sequence[Utterance], timed: Iterable[TimedPhone]) -> None:
        self.heard = list(_plain_intervals(timed))
        self.expected: list[tuple[Word, Phone, str]] = [
            (word, phone, label)
            for utterance in utterances
            for word in utterance.words
            for phone in word.phones
            for label in _labels(phone.ipa)
        ]
        ours, theirs = [each[2] for each in self.expected], [each.label for each in self.heard]
        matcher = SequenceMatcher(None, ours, theirs, autojunk=False)
        self.is_exact = ours == theirs
        if not self.is_exact and matcher.ratio() < _LEAST_MATCH:
            raise ValueError("the phones are not those of the text")
        whole = [("equal", 0, len(ours), 0, len(ours))]
        self._blocks = whole if self.is_exact else matcher.get_opcodes()

    def pauses(self) -> Iterator[tuple[Word, float]]:
        """Each silence in seconds, with the word whose end is nearest to it."""
        words = [word for word, _, _ in self.expected]
        edges = [index for index in range(1, len(words)) if words[index] is not words[index - 1]]
        for index in range(1, len(self.heard)):
            seconds = self.heard[index].start - self.heard[index - 1].end
            if seconds > 0.001 and edges:
                place = self._place(index)
                edge = min(edges, key=lambda edge: abs(edge - place))
                yield words[edge - 1], seconds

    def _place(self, heard: int) -> float:
        """Where among the expected labels a heard one starts."""
        _, start, end, first, last = next(each for each in self._blocks if heard < each[4])
        return start + (end - start) * (heard - first) / (last - first)


def breaks_from_phones(text: str, timed: Iterable[TimedPhone]) -> dict[int, Break]:
    """The breaks by their offsets in `text`. Every labelled pause is one, however short."""
    utterances = pronounced(text)
    ends = {
        id(word): utterance.offset + (token.end if word is token.words[-1] else word.end)
        for utterance in utterances
        for token in utterance.tokens
        for word in token.words
    }
    return {
        ends[id(word)]: max(Break.WEAK, break_of_pause(seconds))
        for word, seconds in Alignment(utterances, timed).pauses()
    }


@lru_cache(maxsize=256)  # JVS has the same sentences from every speaker
def pronounced(text: str) -> list[Utterance]:
    utterances = list(normalizer().read([text]))
    tag(utterances)
    lexicon()(utterances)
    return utterances


def _labels(ipa: str) -> list[str]:
    short = ipa.removesuffix(LONG)
    label = _LABEL_OF_PHONE.get(short, short)
    if short == ipa:
        return [label]
    return [label, label] if label in "aiueo" else ["cl", label]


def _plain_intervals(timed: Iterable[TimedPhone]) -> Iterator[Interval]:
    for start, end, label in timed:
        if label not in SILENCES:
            parts = _PLAIN_LABELS.get(label, label).split()
            step = (end - start) / len(parts)
            for index, part in enumerate(parts):
                yield Interval(start + index * step, start + (index + 1) * step, part)
