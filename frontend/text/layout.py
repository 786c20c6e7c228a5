"""Layout: which line ends are mere wrapping, and which close a heading, an item or a paragraph."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import Enum, auto
from itertools import pairwise

from breathmark.core.utterance import Ending
from breathmark.frontend.text import markdown
from breathmark.frontend.text.language import Language
from breathmark.frontend.text.view import HIDDEN, Block, hide, view_of

MAX_LINE = 4096  # a longer line comes in pieces
_WRAP_WIDTHS = range(45, 133)  # columns at which people and programs wrap prose
_LINE_ENDS = "\n\r\v\f\x85\u2028\u2029"
_LINE = re.compile(
    rf"[^{_LINE_ENDS}]{{0,{MAX_LINE}}}+(?:\r\n|[{_LINE_ENDS}])"
    rf"|.{{{MAX_LINE // 2},{MAX_LINE}}}[ 。]|.{{1,{MAX_LINE}}}",
    re.DOTALL,
)
_BULLETS = "•◦‣⁃▪▫●○■□►▶➤"
_BULLET = re.compile(rf"[\s\x00]*+(?:[-*+–·][ \t]++(?:\[[ xX]\] )?|[{_BULLETS}][ \t]*+)")
_LABEL = re.compile(r"[\s\x00]*+\(?(\d{1,3}|[a-z])(\.\)|[.)])[ \t]")
_LATER_ITEM = re.compile(
    rf"(?<=\s)(?:[{_BULLETS}] ?)?(\d{{1,3}}|[a-z])(\.\)|[.)]) (?![a-z\d])|(?<=\s)[{_BULLETS}]"
)
_BROKEN_WORD = re.compile(r"(?<![\w-])[^\W\d_]{2,30}+(-\s++)\Z")
_CLOSERS = "\"'”’»)]*_"


class _Kind(Enum):
    BLANK = auto()
    HEADING = auto()
    ITEM = auto()
    ROW = auto()
    TEXT = auto()


@dataclass(slots=True)
class _Line:
    text: str
    view: str
    kind: _Kind
    label: str = ""  # of a numbered or lettered item

    @property
    def shown(self) -> str:
        return self.view.replace(HIDDEN, "").strip()

    @property
    def is_whole(self) -> bool:
        return self.text[-1] in _LINE_ENDS


def lines_of(chunks: Iterable[str]) -> Iterator[str]:
    """The lines of a text with their ends, whatever the size of its chunks."""
    pending = ""
    for chunk in chunks:
        pending += chunk
        position = 0
        while len(pending) - position > MAX_LINE + 1 and (line := _LINE.match(pending, position)):
            yield line[0]
            position = line.end()
        pending = pending[position:]
    yield from _LINE.findall(pending)


def lay_out(lines: Iterable[str], language: Language) -> Iterator[Block]:
    """Turn lines into blocks, each with its view and the pause that the layout puts after it."""
    held: _Line | None = None  # until the next line shows how it ends
    width = 0  # of the paragraph so far
    label = ""  # of the latest item
    for text in lines:
        line = _classify(text, held, label)
        label = line.label or label
        if held and line.kind is _Kind.BLANK and len(held.text) < MAX_LINE:
            kind = _Kind.HEADING if held.is_whole else held.kind  # either way, a long pause
            held = _Line(held.text + line.text, held.view + line.view, kind, held.label)
            continue
        width = max(width, len(text.rstrip()))
        if held:
            ending = _ending(held, line, width, language)
            if ending is None:
                _mend_broken_word(held, line, language)
            elif ending is Ending.PARAGRAPH:
                width = len(text.rstrip())
            yield from _blocks(held, ending)
        held = line
    if held:
        yield from _blocks(
            held, Ending.PARAGRAPH if held.kind is _Kind.HEADING else Ending.SENTENCE
        )


def _classify(text: str, previous: _Line | None, last_label: str) -> _Line:
    view = view_of(text)
    if previous and not previous.is_whole:
        return _Line(text, markdown.hide_inline_marks(view), _Kind.TEXT)
    view = markdown.hide_quote_marks(view)
    bare = view.replace(HIDDEN, "")
    if not bare.strip() or markdown.is_decoration(bare):
        return _Line(text, " " * len(text), _Kind.BLANK)
    if markdown.is_table_row(view):
        return _Line(text, markdown.hide_inline_marks(markdown.show_cells(view)), _Kind.ROW)
    kind, label = _Kind.TEXT, ""
    if markdown.is_heading(view):
        view, kind = markdown.hide_heading_marks(view), _Kind.HEADING
    elif bullet := _BULLET.match(view):
        view, kind = hide(bullet) + view[bullet.end() :], _Kind.ITEM
    if (found := _LABEL.match(view)) and _is_label(found[1], last_label, previous):
        view, label = _show_label(view, found), found[1]
        kind = _Kind.ITEM if kind is _Kind.TEXT else kind
    return _Line(text, markdown.hide_inline_marks(view), kind, label)


def _is_label(label: str, last_label: str, previous: _Line | None) -> bool:
    """Tell an item's label from `p. 55`, or from a number that ends a wrapped sentence."""
    if label in ("1", "a", _next_label(last_label)):
        return True
    in_prose = previous and previous.kind is _Kind.TEXT and previous.shown[-1:] not in ".:"
    return label.isdigit() and not in_prose


def _next_label(label: str) -> str:
    return str(int(label) + 1) if label.isdigit() else label and chr(ord(label) + 1)


def _show_label(view: str, label: re.Match[str]) -> str:
    """Show `1.` as `1)`, which gets a pause and ends no sentence."""
    return view[: label.start(2)] + ")".ljust(len(label[2]), HIDDEN) + view[label.end(2) :]


def _ending(line: _Line, following: _Line, width: int, language: Language) -> Ending | None:
    if line.kind in (_Kind.HEADING, _Kind.BLANK) or line.text.endswith("\u2029"):
        return Ending.PARAGRAPH
    if not line.is_whole:
        return None
    if following.kind is _Kind.HEADING:
        return Ending.PARAGRAPH
    if line.kind is _Kind.ROW or following.kind is not _Kind.TEXT:
        return Ending.SENTENCE
    if _is_wrapped(line, following, width, language):
        return None
    # Text that is not wrapped has a paragraph on each line.
    return Ending.PARAGRAPH if len(line.text) > _WRAP_WIDTHS.stop else Ending.SENTENCE


def _is_wrapped(line: _Line, following: _Line, width: int, language: Language) -> bool:
    """Whether to read on over a line end, and leave any pause to the punctuation."""
    words, next_words = line.shown.split(), following.shown.split()
    if not words or not next_words:
        return bool(words)
    last, first = words[-1].rstrip(_CLOSERS), next_words[0].lstrip("\"'“‘(*_")
    if last.endswith((",", ";", "-", "—", "、", "，")) or last in language.leaning:
        return True
    if first[:1].islower():
        is_list = max(len(words), len(next_words)) <= 3 and width < _WRAP_WIDTHS.start // 2
        return not is_list or not next_words[-1][-1].isalnum()
    length = len(line.text.rstrip())
    if not language.spaced:
        return 2 * width in _WRAP_WIDTHS and length >= width - 2
    if last.endswith("."):
        return length < _WRAP_WIDTHS.stop  # the dot may be an abbreviation's
    if line.kind is _Kind.ITEM and following.text[0].isspace():
        return True
    is_full = length + 1 + len(next_words[0]) >= 0.85 * min(width, _WRAP_WIDTHS.stop)
    # Narrow columns are told from lists by their running prose.
    is_prose = width >= _WRAP_WIDTHS.start or ((
        len(words) > 2 and last.islower() and first.lower() not in language.starters
    ) and not following.shown[-1].isalnum())  # fmt: skip
    return is_full and is_prose and length < _WRAP_WIDTHS.stop and not _is_title(words)


def _is_title(words: list[str]) -> bool:
    long_words = [word for word in words if len(word) > 3]
    return all(word.istitle() and word[-1].isalnum() for word in long_words)


def _mend_broken_word(line: _Line, following: _Line, language: Language) -> None:
    """Join `infor-` to `mation`, and, in a script without spaces, any line to the next."""
    if not language.spaced and line.is_whole and not line.shown[-1:].isascii():
        line.view = line.view.rstrip().ljust(len(line.view), HIDDEN)
    elif following.view[0].islower() and (broken := _BROKEN_WORD.search(line.view[-40:])):
        if following.shown.split()[0] not in language.connectives:  # as in `pre- and post-war`
            line.view = line.view[: -len(broken[1])].ljust(len(line.view), HIDDEN)


def _blocks(line: _Line, ending: Ending | None) -> Iterator[Block]:
    """A line as one block, or as several if it runs the items of a list together."""
    view, starts = line.view, [0]
    if line.kind is _Kind.ITEM or line.label:
        label = line.label
        for item in _LATER_ITEM.finditer(line.view):
            if item[1] is None or item[1] == _next_label(label):
                starts.append(item.start())
                if item[1]:
                    view, label = _show_label(view, item), item[1]
    for start, end in pairwise(starts):
        yield Block(line.text[start:end], view[start:end], Ending.SENTENCE)
    yield Block(line.text[starts[-1] :], view[starts[-1] :], ending)
