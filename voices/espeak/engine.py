"""The engine that speaks through eSpeak NG, a phrase at a time."""

import math
from bisect import bisect_right
from collections.abc import Generator, Iterable, Sequence
from itertools import accumulate, chain, groupby
from pathlib import Path

from breathmark.core.errors import log
from breathmark.core.utterance import Style, Utterance, Word
from breathmark.realization.delivery import Delivery
from breathmark.voices import stretches
from breathmark.voices.allophones import line_up
from breathmark.voices.engine import Segment, Spoken
from breathmark.voices.espeak.synthesis import SAMPLE_RATE, Event, synthesize
from breathmark.voices.stretches import Stretch
from breathmark.voices.tables import read_speller

_LANGUAGES = {("en", ""): "en-us", ("en", "us"): "en-us", ("zh", ""): "cmn"}
_STRESS_MARKS = ("", "'", ",")
_WORDS_A_MINUTE, _SLOWEST, _FASTEST = 175, 80, 449
_USUAL_LEVEL, _HIGHEST_LEVEL = 50, 99  # of its settings for pitch and range
_LEVELS_AN_OCTAVE = 65


class EspeakEngine:
    """English is given as our phones. Other languages are given as words, for it to pronounce."""

    sample_rate = SAMPLE_RATE

    def __init__(self, lang: str, dialect: str, delivery: Delivery) -> None:
        self._language = _LANGUAGES.get((lang, dialect), lang)
        self._delivery = delivery
        names = Path(__file__).parent / "data" / f"{lang}.toml"
        self._speller = read_speller(names) if names.is_file() else None
        if not _SLOWEST <= _WORDS_A_MINUTE * delivery.rate <= _FASTEST:
            lowest, highest = _SLOWEST / _WORDS_A_MINUTE, _FASTEST / _WORDS_A_MINUTE
            log.warning(f"eSpeak NG keeps its rate between {lowest:.2f} and {highest:.2f}")

    def speak(self, batches: Iterable[Sequence[Utterance]]) -> Generator[Spoken, None, None]:
        for utterance in chain.from_iterable(batches):
            said = [self._say(utterance, run) for run in stretches.word_runs(utterance)]
            yield stretches.join(utterance, said, SAMPLE_RATE)

    def close(self) -> None:
        pass

    def _say(self, utterance: Utterance, run: range) -> Stretch:
        words = {index: utterance.words[index] for index in run if utterance.words[index].syllables}
        texts = []
        style = None
        for word in words.values():
            commands = self._commands(word.style) if word.style != style else ""
            texts.append(f" {commands}{self._written(word)}")
            style = word.style
        text = "".join(texts) + stretches.closing_mark(utterance, run) * bool(texts)
        samples, events = synthesize(text, self._language, phonemes=bool(self._speller))
        starts = list(accumulate(map(len, texts[:-1]), initial=0))
        return Stretch(samples, _segments(events, starts, words))

    def _written(self, word: Word) -> str:
        if not self._speller:
            # Control characters are commands to eSpeak NG.
            return "".join(filter(str.isprintable, word.reading or word.text))
        marks = stretches.stress_marks(word, _STRESS_MARKS)
        names = [
            mark + "|".join(name for name, _ in spelling)
            for mark, spelling in zip(marks, self._speller.spell(line_up([word])), strict=True)
            if spelling
        ]
        return f"[[{'|'.join(names)}]]"

    def _commands(self, style: Style) -> str:
        """The embedded commands that set its speed, pitch and range."""
        speed = min(max(_WORDS_A_MINUTE * self._delivery.rate * style.rate, _SLOWEST), _FASTEST)
        pitch = _USUAL_LEVEL + _LEVELS_AN_OCTAVE * math.log2(self._delivery.pitch * style.pitch)
        pitch, reach = (
            min(max(level, 0), _HIGHEST_LEVEL)
            for level in (pitch, _USUAL_LEVEL * style.pitch_range)
        )
        return f"\x01{speed:.0f}S\x01{pitch:.0f}P\x01{reach:.0f}R "


def _segments(events: list[Event], starts: list[int], words: dict[int, Word]) -> list[Segment]:
    """Give each phone to its word; `starts` says where the words stand in the text.

    eSpeak NG reports some pairs of words as one. They share its phones by their lengths.
    """
    phones = [event for event in events if event.ipa and not event.ipa.startswith("(")]
    places = accumulate((bisect_right(starts, phone.position) - 1 for phone in phones), max)
    groups = [(place, len(list(group))) for place, group in groupby(places)]
    indices = list(words)
    owners = []
    for (place, size), (following, _) in zip(groups, [*groups[1:], (len(words), 0)], strict=False):
        shares = [index for index in indices[place:following] for _ in words[index].phones]
        owners += [shares[int((number + 0.5) * len(shares) / size)] for number in range(size)]
    return [
        Segment(phone.ipa, owner, phone.seconds, phone.seconds)  # `join` gives them their ends
        for phone, owner in zip(phones, owners, strict=True)
    ]
