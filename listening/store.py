"""The listeners and their ratings, in SQLite. What a method has written is on disk."""

import hashlib
import json
import secrets
import sqlite3
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import asdict, dataclass
from pathlib import Path

from breathmark.core.errors import BreathmarkError
from breathmark.listening.order import Trial
from breathmark.listening.settings import Rules

FORMAT_VERSION = 1

_SCHEMA = f"""
BEGIN IMMEDIATE;
CREATE TABLE IF NOT EXISTS protocol (
    id INTEGER PRIMARY KEY CHECK (id = 1),
    name TEXT NOT NULL,
    steps INTEGER,
    rules TEXT
);
CREATE TABLE IF NOT EXISTS listeners (
    number INTEGER PRIMARY KEY,
    token_hash TEXT NOT NULL UNIQUE,
    background TEXT NOT NULL,
    consented_at REAL NOT NULL
);
CREATE TABLE IF NOT EXISTS trials (
    listener INTEGER NOT NULL REFERENCES listeners,
    position INTEGER NOT NULL,
    item TEXT NOT NULL,
    conditions TEXT NOT NULL,
    practice INTEGER NOT NULL,
    opened_at REAL,
    answer INTEGER,
    comment TEXT NOT NULL DEFAULT '',
    answered_at REAL,
    PRIMARY KEY (listener, position)
);
INSERT OR IGNORE INTO protocol (id, name) VALUES (1, lower(hex(randomblob(4))));
PRAGMA user_version = {FORMAT_VERSION};
COMMIT;
"""


@dataclass(frozen=True)
class Protocol:
    """What may not change once the first listener has started."""

    steps: int  # on the scale
    rules: Rules


@dataclass(frozen=True)
class Entry:
    """A trial in one listener's test."""

    position: int  # from 1
    trial: Trial
    opened_at: float | None = None  # when its sound was first fetched
    answer: int | None = None  # from 1
    comment: str = ""
    answered_at: float | None = None


@dataclass(frozen=True)
class Listener:
    number: int
    background: dict[str, str]
    entries: list[Entry]

    @property
    def current(self) -> Entry | None:
        return next((entry for entry in self.entries if entry.answer is None), None)


class Store:
    def __init__(self, path: Path) -> None:
        self._path = path
        self._lock = threading.RLock()
        with self._errors():
            self._database = sqlite3.connect(path, timeout=30, check_same_thread=False)
            self._database.execute("PRAGMA synchronous = FULL")
            [(version,)] = self._query("PRAGMA user_version")
            if version > FORMAT_VERSION:
                raise BreathmarkError(f"{path} has format {version}, from a newer Breathmark")
            if not version:
                self._database.executescript(_SCHEMA)
        # Browsers share cookies between ports, so each test needs a name for its own.
        [(self.name,)] = self._query("SELECT name FROM protocol")

    def close(self) -> None:
        self._database.close()

    def protocol(self) -> Protocol | None:
        [(steps, rules)] = self._query("SELECT steps, rules FROM protocol")
        return Protocol(steps, Rules(**json.loads(rules))) if steps else None

    def enrol(
        self, background: dict[str, str], plan: Callable[[int], Sequence[Trial]], protocol: Protocol
    ) -> str:
        """Add a listener with the trials planned for their number, and return their secret."""
        token = secrets.token_urlsafe(24)
        with self._transaction() as database:
            database.execute(
                "UPDATE protocol SET steps = ?, rules = ? WHERE steps IS NULL",
                (protocol.steps, json.dumps(asdict(protocol.rules))),
            )
            [(number,)] = database.execute(
                "INSERT INTO listeners VALUES (NULL, ?, ?, ?) RETURNING number",
                (_hash(token), json.dumps(background), time.time()),
            )
            database.executemany(
                "INSERT INTO trials (listener, position, item, conditions, practice)"
                " VALUES (?, ?, ?, ?, ?)",
                [
                    (number, position, trial.item, json.dumps(trial.conditions), trial.practice)
                    for position, trial in enumerate(plan(number), 1)
                ],
            )
        return token

    def mark_opened(self, listener: int, position: int) -> None:
        with self._transaction() as database:
            database.execute(
                "UPDATE trials SET opened_at = ?"
                " WHERE listener = ? AND position = ? AND opened_at IS NULL",
                (time.time(), listener, position),
            )

    def answer(self, listener: int, position: int, answer: int, comment: str = "") -> None:
        """Store a rating, unless the trial has one."""
        with self._transaction() as database:
            database.execute(
                "UPDATE trials SET answer = ?, comment = ?, answered_at = ?"
                " WHERE listener = ? AND position = ? AND answer IS NULL",
                (answer, comment, time.time(), listener, position),
            )

    def find(self, token: str) -> Listener | None:
        rows = self._query(
            "SELECT number, background FROM listeners WHERE token_hash = ?", _hash(token)
        )
        return self._listener(*rows[0]) if rows else None

    def listeners(self) -> list[Listener]:
        rows = self._query("SELECT number, background FROM listeners ORDER BY number")
        return [self._listener(*row) for row in rows]

    def count(self) -> int:
        return self._query("SELECT count(*) FROM listeners")[0][0]

    def _listener(self, number: int, background: str) -> Listener:
        rows = self._query(
            "SELECT position, item, conditions, practice, opened_at, answer, comment, answered_at"
            " FROM trials WHERE listener = ? ORDER BY position",
            number,
        )
        entries = [
            Entry(position, Trial(item, tuple(json.loads(conditions)), bool(practice)), *response)
            for position, item, conditions, practice, *response in rows
        ]
        return Listener(number, json.loads(background), entries)

    def _query(self, statement: str, *values: object) -> list[tuple]:
        with self._transaction() as database:
            return database.execute(statement, values).fetchall()

    @contextmanager
    def _transaction(self) -> Iterator[sqlite3.Connection]:
        with self._lock, self._errors(), self._database:
            yield self._database

    @contextmanager
    def _errors(self) -> Iterator[None]:
        try:
            yield
        except sqlite3.Error as error:
            raise BreathmarkError(f"cannot use {self._path}: {error}") from error


def _hash(token: str) -> str:
    """Only a hash is stored, so the database can be shared while the test runs."""
    return hashlib.sha256(token.encode()).hexdigest()
