"""Learned pitch for a stress language, with what the recordings are too few to teach."""

from collections.abc import Callable, Iterable, Sequence, Set
from dataclasses import dataclass

import numpy as np

from breathmark.core.utterance import Word
from breathmark.realization.accents import (
    EMPHASIS_ACCENT,
    ENDINGS,
    ending_shapes,
    last_accent,
    syllable_accents,
)
from breathmark.realization.intonation import Shape
from breathmark.realization.learned import TARGET_POSITIONS
from breathmark.realization.phrases import Phrase, Tune

# All in semitones.
_CONTINUATION_RISE = 1.0
_STATEMENT_END = -3.5
_QUESTION_BASE = -1.5
_EMPHASIS_PEAK = 3.0
_PROMINENCE_PEAK = 1.5


@dataclass(frozen=True)
class TunedPitch:
    """A `PitchModel`: learned targets, with accents and the phrase's ending laid over them."""

    targets: Callable[[Sequence[Phrase]], np.ndarray]
    function_words: Set[str] = frozenset()

    def __call__(self, phrases: Sequence[Phrase]) -> Iterable[Shape]:
        early, middle, late = TARGET_POSITIONS
        rows = iter(self.targets(phrases).tolist())
        for phrase in phrases:
            shapes: list[Shape] = []
            for word in phrase.words:
                for syllable in word.syllables:
                    first, second, third = next(rows)
                    if syllable.stress == 1:
                        lift = _accent_lift(word)
                        first, second, third = first + lift / 2, second + lift, third + lift / 2
                    shapes.append(((early, first), (middle, second), (late, third)))
            yield from self._ended(phrase, shapes)

    def _ended(self, phrase: Phrase, shapes: list[Shape]) -> list[Shape]:
        if phrase.tune is Tune.QUESTION:
            last = last_accent(syllable_accents(phrase, self.function_words))
            rise = ending_shapes(ENDINGS[Tune.QUESTION], len(shapes) - last)
            return shapes[:last] + [[(at, _QUESTION_BASE + up) for at, up in s] for s in rise]
        first, middle, (_, end) = shapes[-1]
        if phrase.tune is Tune.CONTINUATION:
            end = max(end, middle[1] + _CONTINUATION_RISE)
        else:
            end = min(end, middle[1], _STATEMENT_END)
        shapes[-1] = (first, middle, (1.0, end))
        return shapes


def _accent_lift(word: Word) -> float:
    """A regression averages high and low accents, and so leaves them too faint to hear."""
    if word.style.emphasis in EMPHASIS_ACCENT:
        return _EMPHASIS_PEAK * (EMPHASIS_ACCENT[word.style.emphasis] - 0.5)
    return _PROMINENCE_PEAK * (word.prominence - 0.5) if word.prominence else 0.0
