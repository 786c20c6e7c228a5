"""What every corpus reader gives."""

from dataclasses import dataclass

from breathmark.core.utterance import Break

WEAK_PAUSE = 0.1  # seconds of silence that count as a weak break
STRONG_PAUSE = 0.3


@dataclass(frozen=True, slots=True)
class Item:
    """One reading of one line of text."""

    text: str
    breaks: dict[int, Break]  # by the offset in `text` at which the mark stands
    id: str = ""
    speaker: str = ""
    corpus: str = ""


def break_of_pause(seconds: float) -> Break:
    seconds = round(seconds, 4)  # 1.3 - 1.0 must count as 0.3
    return Break((seconds >= WEAK_PAUSE) + (seconds >= STRONG_PAUSE))
