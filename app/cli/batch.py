"""Speaking many files into a folder, on several cores. One bad file does not stop the rest."""

import logging
import multiprocessing
from collections import Counter
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from pathlib import Path

from breathmark.cli.messages import Messages, Progress
from breathmark.cli.recording import Job, play_pho_files, record
from breathmark.cli.sources import file_source
from breathmark.core.errors import BreathmarkError, log
from breathmark.synthesizer import Speaker


class _Worker:
    current: "_Worker"  # of this process

    def __init__(self, job: Job) -> None:
        self._job = job
        self.speaker = Speaker(job.settings)

    def record(self, path: Path) -> bool:
        outputs = self._job.outputs(path.stem)
        try:
            if any(output.resolve() == path.resolve() for output in outputs):
                raise BreathmarkError(f"{path} is also the input, and would be overwritten")
            if path.suffix.lower() == ".pho":
                play_pho_files(self._job.settings, [path], outputs)
            else:
                source = file_source(path, self.speaker.pipeline.language.legacy_encoding)
                record(self.speaker, [source], self._job.markup, outputs, in_batch=True)
        except BreathmarkError as error:
            log.error("%s", error if str(path) in str(error) else f"{path}: {error}")
            return False
        return True


def record_files(job: Job, files: Sequence[Path], processes: int) -> int:
    """Return how many files failed."""
    [(stem, count)] = Counter(path.stem.casefold() for path in files).most_common(1)
    if count > 1:
        raise BreathmarkError(f"{count} files are named {stem}, and would share one output")
    worker = _Worker(job)  # a bad setting fails here, once
    failures = 0
    with worker.speaker, Progress(len(files)) as progress:
        job.make_folder()
        processes = min(processes, len(files))
        results = map(worker.record, files) if processes == 1 else _spread(job, files, processes)
        for succeeded in results:
            failures += not succeeded
            progress.advance(1)
    return failures


def _spread(job: Job, files: Sequence[Path], processes: int) -> Iterator[bool]:
    pool = ProcessPoolExecutor(processes, multiprocessing.get_context("spawn"), _start, (job,))
    try:
        yield from pool.map(_record, files)
    except BrokenProcessPool as error:
        raise BreathmarkError("one of the --jobs was killed") from error
    finally:
        pool.shutdown(cancel_futures=True)


def _start(job: Job) -> None:
    Messages.install(logging.ERROR)  # the parent has given the notices of starting up
    _Worker.current = _Worker(job)
    log.setLevel(logging.WARNING)


def _record(path: Path) -> bool:
    return _Worker.current.record(path)
