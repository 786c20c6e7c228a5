"""One run of the MBROLA program. Threads serve its pipes, so none can fill up and block it."""

import subprocess
from collections import deque
from contextlib import suppress
from pathlib import Path
from queue import Empty, SimpleQueue
from threading import Thread
from typing import IO

from breathmark.core.errors import BreathmarkError

PATIENCE = 15.0  # seconds to wait for one piece of sound
_SLOWEST_BYTES_A_SECOND = 1_000_000  # a long piece gets more time; MBROLA is 100 times as fast
# A roomy pipe lets MBROLA go on while the thread that empties it waits for the interpreter.
_PIPE_BYTES = 1 << 20


class MbrolaProcess:
    def __init__(self, program: Path, database: Path, volume: float) -> None:
        self._process = _start([str(program), "-v", str(volume), str(database), "-", "-.raw"])
        self._texts: SimpleQueue[str | None] = SimpleQueue()
        self._orders: SimpleQueue[int | None] = SimpleQueue()
        self._ordered: deque[int] = deque()
        self._pieces: SimpleQueue[bytes] = SimpleQueue()
        self._complaints: deque[bytes] = deque(maxlen=3)
        self._listener = Thread(target=self._listen, args=[self._process.stderr], daemon=True)
        self._listener.start()
        Thread(target=self._write, args=[self._process.stdin], daemon=True).start()
        Thread(target=self._read, args=[self._process.stdout], daemon=True).start()

    def send(self, pho: str) -> None:
        self._texts.put(pho)

    def end_input(self) -> None:
        self._texts.put(None)

    def order(self, size: int) -> None:
        """Have the next `size` bytes of sound read in the background."""
        self._ordered.append(size)
        self._orders.put(size)

    def receive(self, may_end: bool = False) -> bytes:
        """The oldest piece ordered. With `may_end`, a short one if MBROLA has ended well."""
        size = self._ordered.popleft()
        try:
            piece = self._pieces.get(timeout=PATIENCE + size / _SLOWEST_BYTES_A_SECOND)
            status = self._process.wait(PATIENCE) if len(piece) < size else None
        except (Empty, subprocess.TimeoutExpired):
            raise BreathmarkError(f"MBROLA gave no sound for {PATIENCE:g} seconds") from None
        if status is None or (may_end and status == 0):
            return piece
        raise BreathmarkError(f"MBROLA stopped early: {self._last_words(status)}")

    def close(self) -> None:
        self._process.kill()
        self._process.wait()
        self._texts.put(None)
        self._orders.put(None)

    def _last_words(self, status: int) -> str:
        self._listener.join(1)
        said = " ".join(b" ".join(self._complaints).decode(errors="replace").split())
        ending = f"signal {-status}" if status < 0 else f"exit status {status}"
        return f"{said[-200:]} ({ending})" if said else ending

    def _write(self, pipe: IO[bytes]) -> None:
        with suppress(OSError), pipe:  # `receive` reports an MBROLA that has gone
            while (text := self._texts.get()) is not None:
                pipe.write(text.encode())
                pipe.flush()

    def _read(self, pipe: IO[bytes]) -> None:
        with pipe:
            while (size := self._orders.get()) is not None:
                self._pieces.put(pipe.read(size))

    def _listen(self, pipe: IO[bytes]) -> None:
        with pipe:
            for line in pipe:
                self._complaints.append(line)


def _start(command: list[str], pipe_bytes: int = _PIPE_BYTES) -> subprocess.Popen[bytes]:
    pipe = subprocess.PIPE
    try:
        return subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=pipe, pipesize=pipe_bytes)
    except OSError as error:
        if isinstance(error, PermissionError) and pipe_bytes > 0:
            return _start(command, -1)  # the system limits the size of pipes
        raise BreathmarkError(f"cannot run {command[0]}: {error.strerror}") from error
