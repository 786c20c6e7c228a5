"""JSUT's labels laid on our words: the reader's durations and pauses, and her accents."""

import re
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

from breathmark.core.utterance import Break, Phone, Utterance
from breathmark.lexicon.ja import lexicon
from breathmark.lexicon.ja.kana import LONG
from breathmark.training.corpora.hts import TICKS_PER_SECOND
from breathmark.training.corpora.item import break_of_pause
from breathmark.training.ja.corpora import Clip, tagged

# A holds the mora's distance from the accent, and its place from each end of the accent phrase.
_LINE = re.compile(r"^(\d+) (\d+) \S+?-(\w+)\+\S+?/A:(\S+?)\+(\w+)\+(\w+)", re.MULTILINE)
_LABELS = {"ɯ": "u", "ɯ̥": "u", "i̥": "i", "ɡ": "g", "ɕ": "sh", "tɕ": "ch", "dʑ": "j", "j": "y"}
_LABELS |= {"ɲ": "n", "ç": "h", "ɸ": "f", "ɾ": "r", "ɴ": "N", "ʔ": "cl"}
_GLIDE_SHARE = 0.35  # of `ky`, which is two phones for us


class Segment(NamedTuple):
    label: str
    start: float  # milliseconds
    end: float
    opens_phrase: bool  # it is in the first mora of an accent phrase
    has_accent: bool  # the pitch falls after its mora, and inside the accent phrase


class Recording(NamedTuple):
    utterance: Utterance
    segments: dict[int, list[Segment]]  # by the `id` of each phone


def recordings(clips: Iterable[Clip]) -> Iterator[Recording]:
    """The clips that hold one sentence, read with just the phones that we give it."""
    pronounce = lexicon()
    for clip in clips:
        utterance, *others = tagged(clip.text)
        pronounce([utterance])
        heard = list(_segments(clip.labels))
        expected = [label for phone in _phones(utterance) for label in _labels(phone)]
        if others or expected != [segment.label for segment in heard]:
            continue
        _set_pauses(utterance, _share_out(utterance, heard))
        pronounce([utterance])  # again, since a pause stops devoicing and gemination
        segments = _share_out(utterance, heard)
        for phone in _phones(utterance):
            phone.duration = sum(each.end - each.start for each in segments[id(phone)])
        yield Recording(utterance, segments)


def accent_agreement(found: Iterable[Recording]) -> tuple[float, float]:
    """The share of JSUT's accent phrases that we delimit alike, and also give the same accent."""
    total = delimited = accented = 0
    for utterance, segments in found:
        syllables = [syllable for word in utterance.words for syllable in word.syllables]
        ours = _accent_phrases([(bool(each.tone), bool(each.stress)) for each in syllables])
        rhymes = [
            [part for phone in each.phones[each.nucleus :] for part in segments[id(phone)]]
            for each in syllables
        ]
        theirs = _accent_phrases(
            [(rhyme[0].opens_phrase, any(part.has_accent for part in rhyme)) for rhyme in rhymes]
        )
        total += len(theirs)
        delimited += len(ours.keys() & theirs.keys())
        accented += len(ours.items() & theirs.items())
    return delimited / total, accented / total


def _accent_phrases(syllables: list[tuple[bool, bool]]) -> dict[tuple[int, int], int]:
    """The accented syllable of each span. The labels write no accent as one on the last."""
    starts = [index for index, (opens, _) in enumerate(syllables) if opens]
    return {
        (start, end): next((index for index in range(start, end) if syllables[index][1]), end - 1)
        for start, end in zip(starts, [*starts[1:], len(syllables)], strict=True)
    }


def _phones(utterance: Utterance) -> list[Phone]:
    return [phone for word in utterance.words for phone in word.phones]


def _labels(phone: Phone) -> list[str]:
    short = phone.ipa.removesuffix(LONG)
    label = _LABELS.get(short, short)
    if short == phone.ipa:
        return [label]
    return [label, label] if label in "aiueo" else ["cl", label]


def _segments(labels: str) -> Iterator[Segment]:
    for *ticks, label, from_accent, place, remaining in _LINE.findall(labels):
        if label in ("sil", "pau"):
            continue
        start, end = (1000 * int(each) / TICKS_PER_SECOND for each in ticks)
        accent = place == "1", from_accent == "0" and remaining != "1"
        if label in ("ny", "hy"):
            label = label[0]
        elif len(label) == 2 and label.endswith("y"):
            glide = end - _GLIDE_SHARE * (end - start)
            yield Segment(label[0], start, glide, *accent)
            label, start = "y", glide
        yield Segment(label, start, end, *accent)


def _share_out(utterance: Utterance, heard: list[Segment]) -> dict[int, list[Segment]]:
    segments = iter(heard)
    return {id(phone): [next(segments) for _ in _labels(phone)] for phone in _phones(utterance)}


def _set_pauses(utterance: Utterance, segments: dict[int, list[Segment]]) -> None:
    words = [word for word in utterance.words if word.phones]
    for word, following in pairwise(words):
        word.pause = (
            segments[id(following.phones[0])][0].start - segments[id(word.phones[-1])][-1].end
        )
        if word.pause:
            word.boundary = max(Break.WEAK, break_of_pause(word.pause / 1000))
    words[-1].boundary = Break.STRONG
