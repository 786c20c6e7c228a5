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
from breathmark.voices.mbrola.score import Score, Scorer
from breathmark.voices.mbrola.voice import MbrolaVoice

_SAMPLE = np.dtype(np.int16)
_BLOCK_BYTES = 1 << 17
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
        # At a flush MBROLA keeps back up to one frame of the closing silence, for what follows.
        self._kept_back = database.period + 2

    def speak(self, batches: Iterable[Sequence[Utterance]]) -> Generator[Spoken, None, None]:
        with self._run() as mbrola:
            sent: deque[tuple[Utterance, Score]] = deque()
            started = False
            for batch in batches:
                for utterance in batch:
                    score = self._scorer.score(utterance)
                    mbrola.send(score.pho)
                    length = score.length if started else score.length - self._kept_back
                    mbrola.order(length * _SAMPLE.itemsize)
                    sent.append((utterance, score))
                    if not started:
                        started = True
                        yield self._collect(mbrola, *sent.popleft())
                large = sum(len(utterance.words) for utterance in batch) >= _WORDS_WORTH_OVERLAPPING
                while len(sent) > (len(batch) if large else 0):
                    yield self._collect(mbrola, *sent.popleft())
            while sent:
                yield self._collect(mbrola, *sent.popleft())

    def play(self, path: str | PathLike[str]) -> Generator[np.ndarray, None, None]:
        """Yield the samples of a `.pho` file in blocks, once all of it is known to be sound."""
        from breathmark.voices.mbrola.phofile import playable_text

        text = playable_text(path, self._voice.name, self._database, self._scorer.repairer)
        with self._run() as mbrola:
            mbrola.send(text)
            mbrola.end_input()
            mbrola.order(_BLOCK_BYTES)
            while block := mbrola.receive(may_end=True):
                mbrola.order(_BLOCK_BYTES)
                yield np.frombuffer(block, _SAMPLE, len(block) // _SAMPLE.itemsize).copy()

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

    def _collect(self, mbrola: MbrolaProcess, utterance: Utterance, score: Score) -> Spoken:
        """The end that MBROLA may have kept back is silence: fill it in, and skip it later."""
        samples = np.zeros(score.length, _SAMPLE)
        certain = score.length - self._kept_back
        samples[:certain] = np.frombuffer(mbrola.receive(), _SAMPLE)[-certain:]
        return Spoken(utterance, samples, score.segments, score.pitch, score.pho)
