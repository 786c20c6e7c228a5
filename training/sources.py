"""Reading the public corpora as they are distributed, without unpacking them."""

import tarfile
from collections.abc import Iterator
from pathlib import Path

from breathmark.core.errors import BreathmarkError


def archive_members(path: Path, suffix: str = "") -> Iterator[tuple[str, bytes]]:
    """Yield the name and content of each file in a tar archive whose name ends in `suffix`."""
    try:
        with tarfile.open(path) as archive:
            for member in archive:
                if member.name.endswith(suffix) and (file := archive.extractfile(member)):
                    yield member.name, file.read()
    except (OSError, tarfile.TarError) as error:
        raise BreathmarkError(f"cannot read {path}: {error}") from error


def archive_text(path: Path, suffix: str) -> str:
    """The text of all the archive's files whose names end in `suffix`."""
    return "\n".join(content.decode() for _, content in archive_members(path, suffix))
