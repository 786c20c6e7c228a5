"""From the listeners' responses to the figures of the report."""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from statistics import fmean

from breathmark.listening.estimates import (
    Estimate,
    Observation,
    crossed_mean,
    holm,
    independent_mean,
)
from breathmark.listening.responses import Difference, Responses, Score
from breathmark.listening.stimuli import Design, Item, Pair, Stimuli

MIN_LISTENERS = 15
MIN_SENTENCES = 8


@dataclass
class Summary:
    """The results of some listeners on some sentences."""

    label: str
    size: int  # how many sentences or listeners the label stands for
    scores: dict[str, Estimate | None]
    differences: dict[Pair, Estimate | None]


@dataclass(frozen=True)
class Halves:
    measure: str
    first: Estimate | None
    second: Estimate | None
    change: Estimate | None


class Analysis:
    """Sentences that came out identical check the listeners, and count for no condition."""

    def __init__(self, stimuli: Stimuli, responses: Sequence[Responses]) -> None:
        self.stimuli = stimuli
        self.everyone = responses
        self.included = [each for each in responses if not each.exclusion]
        self.differing = [item for item in stimuli.items if not item.identical()]
        self.items = self.differing or stimuli.items

    @cached_property
    def overall(self) -> Summary:
        return _corrected([self._summarize("All", len(self.included), self.included, self.items)])[
            0
        ]

    @cached_property
    def by_category(self) -> list[Summary]:
        groups: dict[str, list[Item]] = defaultdict(list)
        for item in self.items:
            groups[item.category].append(item)
        return _corrected(
            self._summarize(category or "(none)", len(items), self.included, items)
            for category, items in groups.items()
            if any(groups)
        )

    @cached_property
    def by_background(self) -> dict[str, list[Summary]]:
        """For each background question, a summary for each answer."""
        groups: dict[str, dict[str, list[Responses]]] = defaultdict(lambda: defaultdict(list))
        for each in self.included:
            for question, answer in each.listener.background.items():
                groups[question][answer].append(each)
        return {
            question: _corrected(
                self._summarize(answer, len(members), members, self.items)
                for answer, members in answers.items()
            )
            for question, answers in groups.items()
        }

    @cached_property
    def by_sentence(self) -> list[Summary]:
        return _corrected(
            self._summarize(item.id, 1, self.included, [item], _mean_over_listeners)
            for item in self.stimuli.items
        )

    @cached_property
    def halves(self) -> list[Halves]:
        """Each listener's mean in the first half of their test against that in the second."""
        ids = {item.id for item in self.items}
        series: dict[str, Sequence[Sequence[Score | Difference]]]
        if self.stimuli.design is Design.RATING:
            series = {
                name: [self._scores(each, name, ids) for each in self.included]
                for name in self.stimuli.conditions
            }
        else:
            series = {
                pair_name(pair): [self._differences(each, pair, ids) for each in self.included]
                for pair in self.stimuli.pairs
            }
        means = {name: _half_means(listeners) for name, listeners in series.items()}
        changes = holm([independent_mean([b - a for a, b in each]) for each in means.values()])
        return [
            Halves(
                name,
                independent_mean([first for first, _ in each]),
                independent_mean([second for _, second in each]),
                change,
            )
            for (name, each), change in zip(means.items(), changes, strict=True)
        ]

    def score_counts(self, condition: str) -> Counter[float]:
        ids = {item.id for item in self.items}
        return Counter(
            s.value for each in self.included for s in self._scores(each, condition, ids)
        )

    def warnings(self) -> list[str]:
        warnings = []
        if len(self.included) < MIN_LISTENERS:
            warnings.append(
                f"Too few listeners: {len(self.included)} counted, where at least {MIN_LISTENERS} "
                "are advised. A real difference may well be missed."
            )
        if self.stimuli.pairs and not self.differing:
            warnings.append("Every sentence came out identical, so any difference is chance.")
        elif len(self.items) < MIN_SENTENCES:
            warnings.append(
                f"Too few sentences: {len(self.items)} counted, where at least {MIN_SENTENCES} "
                "are advised. More listeners cannot make up for that."
            )
        return warnings

    def _summarize(
        self,
        label: str,
        size: int,
        listeners: Sequence[Responses],
        items: Sequence[Item],
        mean: Callable[[Sequence[Observation]], Estimate | None] = crossed_mean,
    ) -> Summary:
        ids = {item.id for item in items}
        scores = {
            name: mean(_cells((each, self._scores(each, name, ids)) for each in listeners))
            for name in self.stimuli.conditions
        }
        differences = {
            pair: mean(_cells((each, self._differences(each, pair, ids)) for each in listeners))
            for pair in self.stimuli.pairs
        }
        return Summary(label, size, scores, differences)

    def _scores(self, responses: Responses, condition: str, ids: Collection[str]) -> list[Score]:
        return [s for s in responses.scores if s.condition == condition and s.item in ids]

    def _differences(self, responses: Responses, pair: Pair, ids: set[str]) -> list[Difference]:
        return [
            each
            for each in responses.differences
            if each.pair == pair and each.item in ids and not (each.identical and self.differing)
        ]


def pair_name(pair: Pair) -> str:
    return f"{pair[1]} − {pair[0]}"


def _cells(series: Iterable[tuple[Responses, Sequence[Score | Difference]]]) -> list[Observation]:
    """One observation for each listener and sentence."""
    cells: dict[tuple[int, str], list[float]] = defaultdict(list)
    for responses, values in series:
        for each in values:
            cells[responses.listener.number, each.item].append(each.value)
    return [Observation(*cell, fmean(values)) for cell, values in cells.items()]


def _mean_over_listeners(observations: Sequence[Observation]) -> Estimate | None:
    return independent_mean([each.value for each in observations])


def _half_means(listeners: Iterable[Sequence[Score | Difference]]) -> list[tuple[float, float]]:
    means = []
    for values in listeners:
        first = [each.value for each in values if not each.late]
        second = [each.value for each in values if each.late]
        if first and second:
            means.append((fmean(first), fmean(second)))
    return means


def _corrected(table: Iterable[Summary]) -> list[Summary]:
    """Correct all the differences in one table as one family of tests."""
    summaries = list(table)
    places = [(summary.differences, pair) for summary in summaries for pair in summary.differences]
    estimates = holm([differences[pair] for differences, pair in places])
    for (differences, pair), estimate in zip(places, estimates, strict=True):
        differences[pair] = estimate
    return summaries
