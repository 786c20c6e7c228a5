"""Hiding Markdown's marks in the view of a line. Emphasis is dropped later, as punctuation."""

import re

from breathmark.frontend.text.view import HIDDEN, TAIL, hide, view_of

_RULE = re.compile(r"\s*+(?:[-=*_~#+|:─━═][ \t]*+){3,}+\s*+|\s*+(?:(?:```|~~~)[\w+#-]*+|--)\s*+")
_LINK_DEFINITION = re.compile(r" {0,3}\[[^\]^]{1,99}\]: <?(?:https?:|[./#])\S*+(?: \".*\")?\s*+")
_QUOTE = re.compile(r" {0,3}(?:> ?)++(?![\d=])")
_HEADING = re.compile(r"[ \x00]*+(#{1,6}|={2,6})[ \t]")
_HEADING_CLOSE = re.compile(r"(?<= )[#=]{1,6}(?=\s*+\Z)")
_TABLE_ROW = re.compile(r"\s*+\|.*\|\s*+")
_MAY_HOLD_MARKS = re.compile(r"[\[<\\*~&=#]")
_TARGET = r"\((?:[^\s()]|\([^\s()]{0,99}+\)){0,999}+(?: \"[^\"]{0,200}+\")?\)"
_REFERENCE = r"\[[^\W\d][\w -]{1,40}+\]"
_LINK = re.compile(rf"(!?\[)([^\[\]]{{0,300}}+)(\](?:{_TARGET}|{_REFERENCE}))")
_LINK_END = re.compile(r"\]\((?:https?://|[./#])[^\s()]{0,999}+\)")  # its text began a line before
_AUTOLINK = re.compile(r"(<)((?:https?://|[\w.+-]{1,64}+@)[^\s<>]{1,999}+)(>)")
_STARS = re.compile(r"(?<![\w*])(\*{1,3}+)(?=[^\s*])([^*]{1,300}+)(?<!\s)(\1)")
_HTML_TAGS = "a|b|i|u|p|em|strong|code|kbd|sub|sup|span|div|img|details|summary|center|h[1-6]"
_INLINE_MARK = re.compile(
    rf"\\(?=[*_#`\[\]])|~~|\[\^\w{{1,20}}\]:?|<!--[^<>]{{0,999}}+>"
    rf"|</?(?:{_HTML_TAGS})(?: [\w-]{{1,20}}=[^<>]{{0,500}}+)?/?>"
)
_SPACER = re.compile(r"<br ?/?>|~{3,}|[=#]{4,}")
_ENTITY = re.compile(r"&(?:amp|lt|gt|quot|apos|nbsp|[mn]dash|[lr][sd]quo|hellip|#\d{2,5});")


def is_decoration(line: str) -> bool:
    """Whether a line is all markup: a rule, an underline, a code fence or a link's definition."""
    return bool(_RULE.fullmatch(line) or _LINK_DEFINITION.fullmatch(line))


def is_heading(view: str) -> bool:
    return bool(_HEADING.match(view))


def is_table_row(view: str) -> bool:
    return bool(_TABLE_ROW.fullmatch(view))


def hide_quote_marks(view: str) -> str:
    quote = _QUOTE.match(view)
    return hide(quote) + view[quote.end() :] if quote else view


def hide_heading_marks(view: str) -> str:
    opening = _HEADING.match(view)
    return hide(opening) + _HEADING_CLOSE.sub(hide, view[opening.end() :]) if opening else view


def show_cells(view: str) -> str:
    """A table row with commas between its cells."""
    return view.replace("|", " ", 1)[::-1].replace("|", " ", 1)[::-1].replace("|", ",")


def hide_inline_marks(view: str) -> str:
    if not _MAY_HOLD_MARKS.search(view):
        return view
    # Links twice, for an image inside a link.
    for pattern in (_LINK, _LINK, _AUTOLINK, _STARS):
        view = pattern.sub(_keep_middle, view)
    view = _SPACER.sub(lambda spacer: " " * len(spacer[0]), view)
    view = _INLINE_MARK.sub(hide, _LINK_END.sub(hide, view))
    return _ENTITY.sub(_unescape, view)


def _unescape(entity: re.Match[str]) -> str:
    from html import unescape  # late, because its table is large and entities are rare

    return view_of(unescape(entity[0])).ljust(len(entity[0]), TAIL)


def _keep_middle(match: re.Match[str]) -> str:
    return HIDDEN * len(match[1]) + match[2] + HIDDEN * len(match[3])
