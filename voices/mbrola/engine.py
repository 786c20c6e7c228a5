"""The engine that speaks through MBROLA."""

from collections import deque
from collections.abc import Generator, Iterable, Iterator, Sequence
from contextlib import contextmanager
from os import PathLike
from pathlib import Path

import numpy as np

from breathmark.core.utterance import Utterance
from breathmark.voices.engine import Spoken
from breathmark.voices.mbrola.database import Database
from breathmark.voices.mbrola.process import MbrolaProcess
from breathmark.voices.mbrola.score import Scorer
from breathmark.voices.mbrola.voice import MbrolaVoice

_BLOCK_SAMPLES = 1 << 16
# A batch this large comes from text that is already there, so the next one will not be long.
_WORDS_WORTH_OVERLAPPING = 200


class MbrolaEngine:
    """Runs a new MBROLA for each text: a used one would not give the same samples again."""

    def __init__(self, voice: MbrolaVoice, program: Path, database: Database) -> None:
        self.sample_rate = database.sample_rate
        self._voice = voice
        self._program = program
        self._database = database
        self._scorer = Scorer(voice, database)
        self._running: set[MbrolaProcess] = set()

    def speak(self, batches: Iterable[Sequence[Utterance]]) -> Generator[Spoken, None, None]:
        with self._run() as mbrola:
            underway: deque[Spoken] = deque()

            def finished(left_underway: int = 0) -> Iterator[Spoken]:
                while len(underway) > left_underway:
                    mbrola.receive()
                    yield underway.popleft()

            first = True
            for batch in batches:
                for utterance in batch:
                    underway.append(self._start(mbrola, utterance, first))
                    if first:
                        yield from finished()
                    first = False
                large = sum(len(utterance.words) for utterance in batch) >= _WORDS_WORTH_OVERLAPPING
                yield from finished(len(batch) if large else 0)
            yield from finished()

    def play(self, path: str | PathLike[str]) -> Generator[np.ndarray, None, None]:
        """Yield the samples of a `.pho` file in blocks, once all of it is known to be sound."""
        from breathmark.voices.mbrola.phofile import playable_text

        text = playable_text(path, self._voice.name, self._database, self._scorer.repairer)
        with self._run() as mbrola:
            mbrola.send(text)
            mbrola.end_input()
            while True:
                block = np.empty(_BLOCK_SAMPLES, np.int16)
                mbrola.order(block.data.cast("B"))
                if not (size := mbrola.receive(may_end=True)):
                    return
                yield block[: size // block.itemsize]

    def close(self) -> None:
        for mbrola in list(self._running):
            mbrola.close()

    @contextmanager
    def _run(self) -> Iterator[MbrolaProcess]:
        mbrola = MbrolaProcess(self._program, self._database.path, self._voice.volume)
        self._running.add(mbrola)
        try:
            yield mbrola
        finally:
            self._running.discard(mbrola)
            mbrola.close()

    def _start(self, mbrola: MbrolaProcess, utterance: Utterance, first: bool) -> Spoken:
        """Set MBROLA to work on an utterance, whose samples fill in as it goes.

        At a flush MBROLA keeps back up to a frame of the closing silence until more text comes.
        So that much is left as zeros here, and is skipped at the start of the next utterance.
        """
        score = self._scorer.score(utterance)
        margin = self._database.period + 2
        samples = np.zeros(margin + score.length, np.int16)
        mbrola.send(score.pho)
        mbrola.order(samples[margin if first else 0 : -margin].data.cast("B"))
        return Spoken(utterance, samples[margin:], score.segments, score.pitch, score.pho)
