"""Standard error: warnings, errors and progress."""

import logging
import math
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

from breathmark.core.errors import log

_CLEAR_LINE = "\r\x1b[K"


class Messages(logging.Handler):
    """Writes each message as one line. One about a line of a file gets the file's name."""

    source = ""

    @classmethod
    def install(cls, level: int) -> None:
        log.handlers = [cls()]
        log.propagate = False
        log.setLevel(level)

    @classmethod
    @contextmanager
    def about(cls, source: str) -> Iterator[None]:
        cls.source = source
        yield  # after an error the name stays, for the error's own line
        cls.source = ""

    def emit(self, record: logging.LogRecord) -> None:
        message = record.getMessage()
        if record.levelno >= logging.WARNING:
            place = f"{self.source}, " if self.source and message.startswith("line ") else ""
            words = " ".join(line.strip() for line in f"{place}{message}".splitlines())
            message = f"{record.levelname.lower()}: {words}"
        print(_CLEAR_LINE * sys.stderr.isatty() + message, file=sys.stderr, flush=True)


class Progress:
    """Shows how far a long job has come: in place on a terminal, else a line now and then."""

    def __init__(self, total: int, hidden: bool = False) -> None:
        self._total = max(total, 1)
        self._done = 0
        self._in_place = sys.stderr.isatty()
        self._interval = 0.2 if self._in_place else 5.0
        self._started = time.monotonic()
        self._due = math.inf if hidden else self._started + max(1.0, self._interval)

    def advance(self, amount: int) -> None:
        self._done += amount
        now = time.monotonic()
        if now < self._due or not self._done:
            return
        self._due = now + self._interval
        share = min(self._done / self._total, 1)
        line = f"{share:4.0%} done, {(now - self._started) * (1 / share - 1):.0f} s left"
        sys.stderr.write(_CLEAR_LINE + line if self._in_place else line + "\n")
        sys.stderr.flush()

    def __enter__(self) -> "Progress":
        return self

    def __exit__(self, *_: object) -> None:
        if self._in_place:
            sys.stderr.write(_CLEAR_LINE)
