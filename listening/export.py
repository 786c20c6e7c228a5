"""The ratings as CSV, one row each."""

import csv
import io
import re
from collections.abc import Iterator
from datetime import UTC, datetime

from breathmark.listening.responses import Responses, preference_for_b, read_responses
from breathmark.listening.stimuli import Design
from breathmark.listening.study import Study

_COLUMNS = (
    *("listener", "position", "practice", "sentence", "category", "text", "condition"),
    *("condition_b", "identical", "answer", "score", "seconds", "time", "comment", "excluded"),
)
# A spreadsheet that expects another separator starts a new cell at a semicolon, tab or line end.
_FORMULA_START = re.compile(r"(\A|[;\t\n\r])(?=[\s\"\u200b\ufeff]*[-=+@－＝＋＠])")


def export_csv(study: Study) -> str:
    protocol, everyone = read_responses(study)
    asked = [question.id for question in study.settings.background]
    answered = [question for each in everyone for question in each.listener.background]
    questions = list(dict.fromkeys(asked + answered))
    output = io.StringIO()
    writer = csv.writer(output, lineterminator="\n")
    writer.writerow(map(_inert, [*_COLUMNS, *(f"background_{name}" for name in questions)]))
    for responses in everyone:
        background = [responses.listener.background.get(name, "") for name in questions]
        for row in _rows(study, responses, protocol.steps):
            writer.writerow(map(_inert, [*(row[column] for column in _COLUMNS), *background]))
    return output.getvalue()


def _rows(study: Study, responses: Responses, steps: int) -> Iterator[dict[str, object]]:
    items = study.stimuli.by_id()
    comparison = study.stimuli.design is Design.COMPARISON
    exclusion = responses.exclusion
    for entry in responses.listener.entries:
        if entry.answer is None or entry.answered_at is None:
            continue
        item, conditions = items[entry.trial.item], entry.trial.conditions
        identical = item.identical(*conditions) if comparison else item.identical()
        yield {
            "listener": responses.listener.number,
            "position": entry.position,
            "practice": int(entry.trial.practice),
            "sentence": item.id,
            "category": item.category,
            "text": item.text,
            "condition": conditions[0],
            "condition_b": conditions[1] if comparison else "",
            "identical": int(identical and len(item.clips) > 1),
            "answer": entry.answer,
            "score": preference_for_b(entry.answer, steps) if comparison else entry.answer,
            "seconds": round(entry.answered_at - entry.opened_at, 1) if entry.opened_at else "",
            "time": datetime.fromtimestamp(entry.answered_at, UTC).isoformat(timespec="seconds"),
            "comment": entry.comment,
            "excluded": exclusion,
        }


def _inert(cell: object) -> object:
    """Put an apostrophe before text that a spreadsheet would run as a formula."""
    return _FORMULA_START.sub(r"\1'", cell) if isinstance(cell, str) else cell
