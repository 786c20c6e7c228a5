"""Each listener's answers as scores, and whether the rules leave the listener out."""

from contextlib import closing
from dataclasses import dataclass
from statistics import fmean

from breathmark.listening.settings import Rules
from breathmark.listening.stimuli import Design, Pair, Stimuli
from breathmark.listening.store import Entry, Listener, Protocol, Store
from breathmark.listening.study import RATINGS, Study


@dataclass(frozen=True)
class Score:
    """A rating; or in a comparison, the steps by which a clip beat the other."""

    item: str
    condition: str
    value: float
    late: bool  # in the second half of the listener's test


@dataclass(frozen=True)
class Difference:
    """The steps by which a listener put the second condition of a pair above the first."""

    item: str
    pair: Pair
    value: float
    identical: bool
    late: bool = False  # of a comparison; two ratings have no one place


@dataclass(frozen=True)
class Responses:
    listener: Listener
    scores: list[Score]
    differences: list[Difference]
    rules: Rules

    @property
    def planned(self) -> int:
        return len(_scored_entries(self.listener))

    @property
    def answers(self) -> list[int]:
        return [entry.answer for entry in _scored_entries(self.listener) if entry.answer]

    @property
    def checks(self) -> list[float]:
        """How far apart the listener put each pair of identical clips."""
        return [abs(each.value) for each in self.differences if each.identical]

    @property
    def inconsistency(self) -> float | None:
        return fmean(self.checks) if self.checks else None

    @property
    def exclusion(self) -> str:
        """Why the listener is left out, or nothing."""
        answers, rules = self.answers, self.rules
        if not answers or len(answers) / self.planned < rules.min_completed:
            return f"rated {len(answers)} of {self.planned}"
        if (self.inconsistency or 0) > rules.max_inconsistency:
            return f"identical clips {self.inconsistency:.1f} steps apart"
        if rules.one_answer_throughout and len(answers) > 1 and len(set(answers)) == 1:
            return "one answer throughout"
        for question, answer in self.listener.background.items():
            if answer in rules.answers.get(question, ()):
                return f"{question}: {answer}"
        return ""


def read_responses(study: Study) -> tuple[Protocol, list[Responses]]:
    """The responses of everyone who has started, and the protocol that they started under."""
    protocol = Protocol(len(study.settings.scale), study.settings.exclude)
    if not (study.folder / RATINGS).exists():
        return protocol, []
    with closing(Store(study.folder / RATINGS)) as store:
        listeners = store.listeners()
        protocol = store.protocol() or protocol
    return protocol, [responses_of(each, study.stimuli, protocol) for each in listeners]


def responses_of(listener: Listener, stimuli: Stimuli, protocol: Protocol) -> Responses:
    entries = _scored_entries(listener)
    items = stimuli.by_id()
    scores, differences = [], []
    for index, entry in enumerate(entries):
        if entry.answer is None:
            continue
        item, late = items[entry.trial.item], 2 * index >= len(entries)
        if stimuli.design is Design.RATING:
            scores.append(Score(item.id, entry.trial.conditions[0], entry.answer, late))
            continue
        a, b = entry.trial.conditions
        lead = preference_for_b(entry.answer, protocol.steps)
        scores += [Score(item.id, a, -lead, late), Score(item.id, b, lead, late)]
        pair, value = ((a, b), lead) if (a, b) in stimuli.pairs else ((b, a), -lead)
        differences.append(Difference(item.id, pair, value, item.identical(a, b), late))
    if stimuli.design is Design.RATING:
        differences = _rating_differences(scores, stimuli)
    return Responses(listener, scores, differences, protocol.rules)


def preference_for_b(answer: int, steps: int) -> float:
    """An answer to a comparison, counted from the middle of the scale."""
    return answer - (steps + 1) / 2


def _scored_entries(listener: Listener) -> list[Entry]:
    return [entry for entry in listener.entries if not entry.trial.practice]


def _rating_differences(scores: list[Score], stimuli: Stimuli) -> list[Difference]:
    rated = {(score.item, score.condition): score.value for score in scores}
    return [
        Difference(item.id, (a, b), rated[item.id, b] - rated[item.id, a], item.identical(a, b))
        for item in stimuli.items
        for a, b in stimuli.pairs
        if (item.id, a) in rated and (item.id, b) in rated
    ]
