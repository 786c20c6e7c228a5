"""What a listener may do and see. Nothing that leaves this module names a condition."""

import math
import time
from functools import partial
from typing import Any

from werkzeug.exceptions import BadRequest, Conflict, HTTPException, NotFound, ServiceUnavailable

from breathmark.core.errors import BreathmarkError, log
from breathmark.listening.order import Trial, plan_trials
from breathmark.listening.store import Entry, Listener, Protocol, Store
from breathmark.listening.study import RATINGS, SETTINGS, Study

MAX_COMMENT_LENGTH = 1000
MAX_LISTENERS = 10_000
SECONDS_TO_ANSWER = 4
CLOCK_SLACK = 0.1  # seconds


class TooEarly(HTTPException):
    code = 425
    description = "the sound has not been heard to the end"


class Sessions:
    def __init__(self, study: Study) -> None:
        study.check_clips()
        self.study = study
        self.store = Store(study.folder / RATINGS)
        self._items = study.stimuli.by_id()
        self._plan = partial(plan_trials, study.stimuli, study.practice_items())
        self._protocol = Protocol(len(study.settings.scale), study.settings.exclude)
        self._check_protocol()

    def minutes(self) -> int:
        """About how long the test takes."""
        seconds = sum(self._seconds(trial) + SECONDS_TO_ANSWER for trial in self._plan(1))
        return 1 + math.ceil(seconds / 60)

    def enrol(self, consent: object, background: object) -> str:
        questions = self.study.settings.background
        if self.study.settings.consent.strip() and consent is not True:
            raise BadRequest("consent is needed")
        if not isinstance(background, dict) or any(
            background.get(question.id) not in question.options for question in questions
        ):
            raise BadRequest("every background question needs one of its options")
        if self.store.count() >= MAX_LISTENERS:
            raise ServiceUnavailable("the test is full")
        answers = {question.id: background[question.id] for question in questions}
        return self.store.enrol(answers, self._plan, self._protocol)

    def state(self, listener: Listener | None) -> dict[str, Any]:
        if listener is None:
            return {"stage": "welcome"}
        if (entry := listener.current) is None:
            return {"stage": "finished"}
        practice = entry.trial.practice
        alike = [other for other in listener.entries if other.trial.practice == practice]
        return {
            "stage": "practice" if practice else "trial",
            "position": entry.position,
            "positions": len(listener.entries),
            "number": alike.index(entry) + 1,
            "total": len(alike),
        }

    def volume_sample(self) -> bytes:
        item = (self.study.practice_items() or self.study.stimuli.items)[0]
        condition = min(item.clips, key=lambda name: item.clips[name].file)  # one by chance
        return self.study.clip_path(item, condition).read_bytes()

    def sound(self, listener: Listener, position: int, slot: int) -> bytes:
        """A clip of the listener's current trial. No other can be had."""
        entry = listener.current
        if not entry or entry.position != position or slot >= len(entry.trial.conditions):
            raise NotFound("that is not your current trial")
        self.store.mark_opened(listener.number, position)
        item = self._items[entry.trial.item]
        return self.study.clip_path(item, entry.trial.conditions[slot]).read_bytes()

    def rate(self, listener: Listener, position: object, answer: object, comment: object) -> None:
        if type(position) is not int or not 1 <= position <= len(listener.entries):
            raise BadRequest("there is no such position")
        if type(answer) is not int or not 1 <= answer <= self._protocol.steps:
            raise BadRequest(f"the answer must be a whole number from 1 to {self._protocol.steps}")
        if not isinstance(comment, str) or len(comment) > MAX_COMMENT_LENGTH:
            raise BadRequest(f"a comment is a text of at most {MAX_COMMENT_LENGTH} characters")
        entry = listener.entries[position - 1]
        if entry.answer == answer:
            return  # a repeated request
        if entry is not listener.current:
            raise Conflict("that is not your current trial")
        if self.study.settings.listen_to_end and not self._could_have_heard(entry):
            raise TooEarly
        self.store.answer(listener.number, position, answer, _storable(comment))

    def _could_have_heard(self, entry: Entry) -> bool:
        if entry.opened_at is None:
            return False
        # The size of the gap, so that a clock that was set back locks nobody out.
        return abs(time.time() - entry.opened_at) + CLOCK_SLACK >= self._seconds(entry.trial)

    def _seconds(self, trial: Trial) -> float:
        clips = self._items[trial.item].clips
        return sum(clips[condition].seconds for condition in trial.conditions)

    def _check_protocol(self) -> None:
        fixed = self.store.protocol() or self._protocol
        path = self.study.folder / SETTINGS
        if fixed.steps != self._protocol.steps:
            raise BreathmarkError(
                f"{path}: the scale must keep the {fixed.steps} steps that listeners have used"
            )
        if fixed.rules != self._protocol.rules:
            log.warning(f"{path}: the exclusion rules stay as they were when the test began")


def _storable(comment: str) -> str:
    """Without control characters, or halves of characters that UTF-8 cannot hold."""
    text = comment.encode(errors="replace").decode()
    return "".join(letter for letter in text if letter >= " " or letter == "\n").strip()
