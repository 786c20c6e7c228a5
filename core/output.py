"""Writing a file whole or not at all."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from os import PathLike
from pathlib import Path

from breathmark.core.errors import BreathmarkError


@contextmanager
def whole_file(path: str | PathLike[str]) -> Iterator[Path]:
    """Give an empty draft to write, which becomes `path` if the block ends without an error."""
    target = Path(os.path.realpath(path))  # write through a link, not over it
    draft = target.with_name(f".{os.urandom(6).hex()}.part{target.suffix}")
    try:
        if target.exists() and not target.is_file():
            raise BreathmarkError(f"cannot write {path}: it is not a regular file")
        if target.exists() and not os.access(target, os.W_OK):
            raise BreathmarkError(f"cannot write {path}: it is read-only")
        draft.touch(exist_ok=False)
        try:
            yield draft
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except BrokenPipeError:
        raise  # standard output was closed, which is no fault of this file
    except OSError as error:
        raise BreathmarkError(f"cannot write {path}: {error.strerror or error}") from error


def write_text(path: str | PathLike[str], text: str) -> None:
    with whole_file(path) as draft:
        draft.write_text(text, encoding="utf-8", newline="\n")
