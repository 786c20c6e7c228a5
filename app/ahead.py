"""Drawing an iterator in a forked process, so that it works ahead on another core."""

import multiprocessing
import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from multiprocessing.connection import Connection
from multiprocessing.reduction import ForkingPickler
from operator import attrgetter
from typing import TypeVar

from breathmark.core.errors import BreathmarkError
from breathmark.core.utterance import Token, Word

T = TypeVar("T")


@contextmanager
def drawn_ahead(items: Iterator[T]) -> Iterator[Iterator[T]]:
    """The same items. The child inherits the loaded models, and stays one item ahead."""
    if sys.platform != "linux":  # elsewhere there is no fork, or the system's BLAS forbids it
        yield items
        return
    context = multiprocessing.get_context("fork")
    inbox, outbox = context.Pipe(duplex=False)
    child = context.Process(target=_send, args=(items, inbox, outbox), daemon=True)
    with inbox:
        with outbox:
            child.start()
        try:
            yield _receive(inbox)
        finally:
            child.kill()
            child.join()


def _send(items: Iterator[object], inbox: Connection, outbox: Connection) -> None:
    inbox.close()  # or the pipe would never break when the parent dies
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # A dataclass is sent several times faster as its constructor's arguments.
    for kind in (Word, Token):
        ForkingPickler.register(kind, partial(_as_call, attrgetter(*kind.__match_args__)))
    with suppress(BrokenPipeError):
        try:
            for item in items:
                outbox.send(item)
            outbox.send(None)
        except BreathmarkError as error:
            outbox.send(error)


def _as_call(arguments: Callable[[object], tuple], item: object) -> tuple[type, tuple]:
    return type(item), arguments(item)


def _receive(inbox: Connection) -> Iterator:
    try:
        while (item := inbox.recv()) is not None:
            if isinstance(item, BreathmarkError):
                raise item
            yield item
    except (EOFError, OSError) as error:
        raise BreathmarkError("the process that analyses the text stopped early") from error
