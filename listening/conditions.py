"""Where the versions of a sentence come from: a synthesizer, or another system's files."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import soundfile

from breathmark.core.errors import BreathmarkError
from breathmark.listening.audio import Sound
from breathmark.listening.sentences import Sentence
from breathmark.listening.stimuli import Recipe

MAX_RECORDING_SECONDS = 300

Render = Callable[[Sentence], Sound]


@dataclass(frozen=True)
class Condition:
    name: str
    render: Render
    # What the caller needs to build `render` again. Empty if it cannot say a new sentence.
    recipe: Recipe = field(default_factory=dict)


def recorded_condition(name: str, folder: Path, sentences: Sequence[Sentence]) -> Condition:
    """A folder with one WAV file a sentence, named after its id or numbered in order."""
    files = _match_files(folder, sentences)
    return Condition(name, lambda sentence: _read_sound(files[sentence.id]))


def _match_files(folder: Path, sentences: Sequence[Sentence]) -> dict[str, Path]:
    files = [
        path
        for path in sorted(folder.iterdir())
        if path.suffix.lower() == ".wav" and not path.name.startswith(".")
    ]
    by_key = {_key(path.name): path for path in files}
    missing = [sentence.id for sentence in sentences if _key(sentence.id) not in by_key]
    if not missing:
        return {sentence.id: by_key[_key(sentence.id)] for sentence in sentences}
    # Order is trusted only for one series that is complete, such as utt_0.wav to utt_19.wav.
    numbers = sorted((_last_number(path), path) for path in files)
    first = min(numbers)[0] if numbers else -1
    if first in (0, 1) and [number - first for number, _ in numbers] == [*range(len(sentences))]:
        return {sentence.id: path for sentence, (_, path) in zip(sentences, numbers, strict=True)}
    raise BreathmarkError(
        f"{folder} has no WAV file for sentence {missing[0]}; name the files after the "
        f"sentences' ids, or number them from 1 to {len(sentences)}"
    )


def _key(name: str) -> str:
    """`0007.wav` and `7` are the same."""
    return name.lower().removesuffix(".wav").lstrip("0")


def _last_number(path: Path) -> int:
    numbers = re.findall(r"\d+", path.stem)
    return int(numbers[-1]) if numbers else -1


def _read_sound(path: Path) -> Sound:
    try:
        with soundfile.SoundFile(path) as file:
            if file.frames > MAX_RECORDING_SECONDS * file.samplerate:
                raise BreathmarkError(f"{path} is over {MAX_RECORDING_SECONDS} seconds long")
            return Sound(file.read(always_2d=True).mean(axis=1), file.samplerate)
    except soundfile.SoundFileError as error:
        raise BreathmarkError(f"cannot read {path} as a WAV file") from error
