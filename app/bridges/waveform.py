"""Sound files as `flite` and `text2wave` write them: the type is asked for, whatever the name."""

import shutil
import sys
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np
import soundfile

from breathmark.core.errors import BreathmarkError
from breathmark.core.output import whole_file
from breathmark.samples import resample
from breathmark.voices.engine import Spoken


class FileType(NamedTuple):
    format: str
    subtype: str = "PCM_16"
    sample_rate: int | None = None  # where the type has just one


FILE_TYPES = {
    "riff": FileType("WAV"),
    "wav": FileType("WAV"),
    "nist": FileType("NIST"),
    "snd": FileType("AU"),
    "aiff": FileType("AIFF"),
    "raw": FileType("RAW"),
    "ulaw": FileType("RAW", "ULAW", 8000),
    "alaw": FileType("RAW", "ALAW", 8000),
}
_STANDARD_OUTPUT = ("-", "/dev/stdout")


def converted(spoken: Spoken, sample_rate: int, new_rate: int, scale: float = 1.0) -> Spoken:
    samples = resample(spoken.samples, sample_rate, new_rate) * float(scale)
    return replace(spoken, samples=np.clip(samples, -(2**15), 2**15 - 1).astype(np.int16))


def write_waveform(
    sentences: Iterable[Spoken], target: str, sample_rate: int, file_type: FileType
) -> None:
    try:
        with (
            _draft(target) as draft,
            soundfile.SoundFile(
                draft, "w", sample_rate, 1, file_type.subtype, format=file_type.format
            ) as file,
        ):
            for spoken in sentences:
                file.write(spoken.samples)
    except soundfile.LibsndfileError as error:
        raise BreathmarkError(f"cannot write {target}: {error.error_string}") from error


def check_not_input(target: str, inputs: Iterable[str]) -> None:
    output = Path(target)
    if output.is_file() and any(Path(name).is_file() and output.samefile(name) for name in inputs):
        raise BreathmarkError(f"{target} is also the input, and would be overwritten")


@contextmanager
def _draft(target: str) -> Iterator[Path]:
    """A pipe or a device gets the file once it is whole, so that its header has the length."""
    path = Path(target)
    if target not in _STANDARD_OUTPUT and (path.is_file() or path.is_dir() or not path.exists()):
        with whole_file(path) as draft:
            yield draft
        return
    if target in _STANDARD_OUTPUT and sys.stdout.isatty():
        raise BreathmarkError("standard output is a terminal; name a file with -o")
    with tempfile.TemporaryDirectory() as folder:
        draft = Path(folder, "speech")
        yield draft
        with draft.open("rb") as sound:
            if target in _STANDARD_OUTPUT:
                sys.stdout.flush()
                shutil.copyfileobj(sound, sys.stdout.buffer)
            else:
                with path.open("wb") as device:
                    shutil.copyfileobj(sound, device)
