"""Parsing SSML into tags and text that know their place in the source."""

import re
from collections.abc import Mapping
from typing import NamedTuple
from xml.parsers import expat

from breathmark.core.errors import BreathmarkError

MAX_DEPTH = 100
_ROOT = "breathmark-root"  # wrapped around the source, so that a fragment is a document too
_PROLOG = re.compile(
    r"\ufeff?\s*+(?:<\?xml\s[^>]*+>)?(?:\s*+<!--.*?-->)*+\s*+(?:<!DOCTYPE[^>\[]*+(>|\[))?",
    re.DOTALL,
)
_SURROGATE = re.compile("[\ud800-\udfff]")
_BARE_SIGN = re.compile(r"&#?\w*+\Z|<\Z")


class Open(NamedTuple):
    offset: int
    name: str
    attributes: Mapping[str, str]


class Close(NamedTuple):
    offset: int


class Text(NamedTuple):
    offset: int
    text: str
    length: int  # in the source, where it may be written `&amp;`


Event = Open | Close | Text


class Source(NamedTuple):
    text: str
    first_line: int

    def line_at(self, offset: int) -> int:
        return self.first_line + self.text.count("\n", 0, offset)

    def error(self, offset: int, message: str) -> BreathmarkError:
        column = offset - self.text.rfind("\n", 0, offset)
        return BreathmarkError(f"SSML line {self.line_at(offset)}, column {column}: {message}")


def parse(source: Source) -> list[Event]:
    return _Parser(source).parse()


class _Parser:
    def __init__(self, source: Source) -> None:
        self._source = source
        self._events: list[Event] = []
        self._open: list[Open] = []
        self._in_cdata = False
        prolog = _PROLOG.match(source.text)
        assert prolog  # every part of it is optional
        if prolog[1] == "[":
            raise source.error(prolog.start(1), "entity declarations are not allowed")
        body = _SURROGATE.sub("\ufffd", source.text[prolog.end() :])
        self._bytes = f"<{_ROOT}>{body}</{_ROOT}>".encode()
        # Expat counts bytes; these two move on together.
        self._byte, self._offset = len(_ROOT) + 2, prolog.end()
        self._expat = expat.ParserCreate("utf-8")
        self._expat.StartElementHandler = self._on_open
        self._expat.EndElementHandler = self._on_close
        self._expat.CharacterDataHandler = self._on_text
        self._expat.StartCdataSectionHandler = self._on_cdata
        self._expat.EndCdataSectionHandler = self._on_cdata

    def parse(self) -> list[Event]:
        try:
            self._expat.Parse(self._bytes, True)
        except expat.ExpatError as error:
            raise self._explain(expat.ErrorString(error.code)) from error
        return self._events[1:-1]

    def _position(self) -> int:
        byte = max(self._byte, self._expat.CurrentByteIndex)
        self._offset += len(self._bytes[self._byte : byte].decode(errors="ignore"))
        self._byte = byte
        return min(self._offset, len(self._source.text))

    def _on_open(self, name: str, attributes: dict[str, str]) -> None:
        tag = Open(self._position(), name, attributes)
        if len(self._open) > MAX_DEPTH:
            raise self._source.error(tag.offset, f"elements nest more than {MAX_DEPTH} deep")
        self._open.append(tag)
        self._events.append(tag)

    def _on_close(self, name: str) -> None:
        self._open.pop()
        self._events.append(Close(self._position()))

    def _on_cdata(self) -> None:
        self._in_cdata = not self._in_cdata

    def _on_text(self, text: str) -> None:
        offset, length = self._position(), len(text)
        if self._source.text[offset] == "&" and not self._in_cdata:
            length = self._source.text.index(";", offset) + 1 - offset
        self._events.append(Text(offset, text, length))

    def _explain(self, reason: str) -> BreathmarkError:
        text, offset = self._source.text, self._position()
        if reason == expat.errors.XML_ERROR_TAG_MISMATCH:
            if len(self._open) == 1:
                return self._source.error(offset - 2, "this closing tag has no opening tag")
            tag = self._open[-1]
            if offset == len(text):
                return self._source.error(tag.offset, f"<{tag.name}> is never closed")
            return self._source.error(offset - 2, f"expected </{tag.name}>")
        if reason == expat.errors.XML_ERROR_UNDEFINED_ENTITY:
            reason = "unknown entity; only &amp; &lt; &gt; &quot; &apos; and numbers are read"
        elif sign := _BARE_SIGN.search(text, max(0, offset - 40), offset):
            escape = "&amp;" if sign[0][0] == "&" else "&lt;"
            offset, reason = sign.start(), f"write {sign[0][0]} as {escape}"
        return self._source.error(offset, reason)
