"""Reading a corpus in whichever format it has."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from breathmark.core.errors import BreathmarkError, log
from breathmark.core.textfile import DEFAULT_LEGACY_ENCODING, read_lines
from breathmark.training.corpora.hashed import is_hashed, parse_hashed
from breathmark.training.corpora.hts import label_breaks
from breathmark.training.corpora.item import Item
from breathmark.training.corpora.marked import parse_marked
from breathmark.training.corpora.textgrid import textgrid_breaks
from breathmark.training.corpora.transcripts import Transcripts
from breathmark.training.examples import Analyser

# A folder with both is read as TextGrids, since aligners call their transcripts `.lab`.
_ALIGNED_SUFFIXES = (".textgrid", ".lab")


class CorpusReader:
    """`pronounce` analyses texts as far as their phones. Only HTS labels need it."""

    def __init__(
        self,
        pronounce: Analyser,
        legacy: str = DEFAULT_LEGACY_ENCODING,
        transcripts: Path | None = None,
    ) -> None:
        self._pronounce = pronounce
        self._legacy = legacy
        self._transcripts = Transcripts(transcripts, legacy)

    def read_all(self, paths: Iterable[Path]) -> dict[str, list[Item]]:
        """The items of each corpus. Single recordings in one folder make one corpus."""
        corpora: dict[str, list[Item]] = {}
        for path in dict.fromkeys(paths):
            name = path.parent if path.suffix.lower() in _ALIGNED_SUFFIXES else path
            corpora.setdefault(str(name), []).extend(self.read(path))
        for corpus, items in corpora.items():
            if not items:
                raise BreathmarkError(f"{corpus} has no text to use")
        return corpora

    def read(self, path: Path) -> list[Item]:
        if path.is_dir():
            return list(self._read_aligned(_recordings_in(path), path))
        if path.suffix.lower() in _ALIGNED_SUFFIXES and path.exists():
            return list(self._read_aligned([path], path.parent))
        lines = list(read_lines(path, self._legacy))
        return list((parse_hashed if is_hashed(lines) else parse_marked)(lines, path))

    def _read_aligned(self, files: list[Path], corpus: Path) -> Iterator[Item]:
        texts = [self._transcripts.text_of(file) for file in files]
        if files[0].suffix.lower() == ".lab":
            found = map(label_breaks, files, self._pronounce(texts))
        else:
            found = map(textgrid_breaks, files, texts, [self._legacy] * len(files))
        for file, text, breaks in zip(files, texts, found, strict=True):
            if breaks is None:
                log.warning(f"{file} does not match its transcript, and is left out")
            else:
                speaker = file.absolute().parent.name
                yield Item(text, breaks, file.stem, speaker, corpus.absolute().name)


def _recordings_in(folder: Path) -> list[Path]:
    files = sorted(path for path in folder.rglob("*") if not path.name.startswith("."))
    for suffix in _ALIGNED_SUFFIXES:
        if recordings := [path for path in files if path.suffix.lower() == suffix]:
            return recordings
    raise BreathmarkError(f"{folder} holds no .TextGrid or .lab files")
