"""Marked text: `|` for a weak boundary, `||` for a strong one, `\\|` for a bar of the text."""

import re
from collections.abc import Iterable, Mapping

from breathmark.core.utterance import Break, Utterance

# Backslashes are doubled before a bar, and only there, so that `C:\` can take a mark.
_BARS = re.compile(r"(?<!\\)(\\*+)(\|++)")
_BACKSLASHES_BEFORE_BAR = re.compile(r"(?<!\\)(\\*+)\|")
_LINE_END = re.compile(r"[^\S\n]*+\n")


def split_marks(marked: str) -> tuple[str, dict[int, Break]]:
    """Return the text without its marks, and the break at each offset that had one."""
    pieces: list[str] = []
    breaks: dict[int, Break] = {}
    length = position = 0
    for match in _BARS.finditer(marked):
        backslashes, escaped = divmod(len(match[1]), 2)
        pieces.append(marked[position : match.start()] + "\\" * backslashes + "|" * escaped)
        length += len(pieces[-1])
        position = match.end()
        if bars := len(match[2]) - escaped:
            breaks[length] = Break(min(bars, Break.STRONG))
    return "".join(pieces) + marked[position:], breaks


def insert_marks(text: str, breaks: Mapping[int, Break]) -> str:
    """The inverse of `split_marks`."""
    pieces = []
    position = 0
    for offset, strength in sorted(breaks.items()):
        if strength:
            piece = _escape(text[position:offset])
            closing_backslashes = len(piece) - len(piece.rstrip("\\"))
            pieces.append(piece + "\\" * closing_backslashes + "|" * strength)
            position = offset
    return "".join(pieces) + _escape(text[position:])


def breaks_of(utterances: Iterable[Utterance]) -> dict[int, Break]:
    """The break after each token that has one, by its offset in the source."""
    return {
        utterance.offset + token.end: token.words[-1].boundary
        for utterance in utterances
        for token in utterance.tokens
        if token.words[-1].boundary
    }


def mark_utterance(utterance: Utterance, *, last: bool) -> str:
    """An utterance's text with its marks, but for those that would end a line or the text."""
    text = utterance.text + "\n" * last
    breaks = {
        token.end: token.words[-1].boundary
        for token in utterance.tokens
        if token.words[-1].boundary and not _LINE_END.match(text, token.end)
    }
    return insert_marks(utterance.text, breaks)


def _escape(text: str) -> str:
    return _BACKSLASHES_BEFORE_BAR.sub(r"\1\1\\|", text)
