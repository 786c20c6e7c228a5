"""The results in words and tables, for both forms of the report."""

from collections.abc import Sequence
from dataclasses import dataclass

from breathmark.listening.analysis import Analysis, Summary, pair_name
from breathmark.listening.estimates import Estimate
from breathmark.listening.stimuli import Design, Pair

ABSENT = "–"


@dataclass(frozen=True)
class Cell:
    text: str
    aside: str = ""  # such as an interval
    strong: bool = False  # significant
    prose: bool = False

    def __str__(self) -> str:
        return f"{self.text} {self.aside}".strip()


@dataclass(frozen=True)
class Table:
    headings: list[str]
    rows: list[list[Cell]]


def findings(analysis: Analysis) -> list[str]:
    """One sentence for each pair of conditions."""
    differences = analysis.overall.differences
    return [_finding(pair, estimate) for pair, estimate in differences.items() if estimate]


def scores_table(analysis: Analysis) -> Table:
    rows = [
        [
            Cell(name),
            _mean(estimate, _signed(analysis)),
            _count(analysis.score_counts(name).total()),
        ]
        for name, estimate in analysis.overall.scores.items()
    ]
    return Table(["Condition", "Mean [95% interval]", "Ratings"], rows)


def differences_table(analysis: Analysis) -> Table:
    rows = [
        [Cell(pair_name(pair)), _tested(estimate), _t(estimate), _p(estimate)]
        for pair, estimate in analysis.overall.differences.items()
    ]
    return Table(["Paired difference", "Mean [95% interval]", "t (df)", "p"], rows)


def groups_table(analysis: Analysis, heading: str, unit: str, groups: Sequence[Summary]) -> Table:
    rows = [[Cell(each.label), _count(each.size), *_results(analysis, each)] for each in groups]
    return Table([heading, unit, *_result_headings(analysis)], rows)


def sentences_table(analysis: Analysis) -> Table:
    rows = []
    for item, summary in zip(analysis.stimuli.items, analysis.by_sentence, strict=True):
        notes = [item.category, "identical" if analysis.stimuli.pairs and item.identical() else ""]
        sentence = Cell(item.text, " · ".join(filter(None, notes)), prose=True)
        rows.append([Cell(item.id), sentence, *_results(analysis, summary)])
    return Table(["Id", "Sentence", *_result_headings(analysis)], rows)


def halves_table(analysis: Analysis) -> Table:
    signed = _signed(analysis)
    rows = [
        [
            Cell(each.measure),
            *(_mean(half, signed) for half in (each.first, each.second)),
            *(_tested(each.change), _p(each.change)),
        ]
        for each in analysis.halves
    ]
    return Table(["Measure", "First half", "Second half", "Change", "p"], rows)


def listeners_table(analysis: Analysis) -> Table:
    rows = []
    for each in analysis.everyone:
        agreed = f"{each.checks.count(0)} of {len(each.checks)}" if each.checks else ABSENT
        rows.append(
            [
                _count(each.listener.number),
                Cell(", ".join(each.listener.background.values()) or ABSENT),
                Cell(f"{len(each.answers)} of {each.planned}"),
                Cell(agreed),
                Cell(ABSENT if each.inconsistency is None else f"{each.inconsistency:.2f}"),
                Cell("no", f"({each.exclusion})") if each.exclusion else Cell("yes"),
            ]
        )
    headings = ["Listener", "Background", "Rated", "Identical, rated alike", "Steps apart"]
    return Table([*headings, "Counted"], rows)


def comments_table(analysis: Analysis) -> Table:
    items = analysis.stimuli.by_id()
    rows = [
        [
            _count(each.listener.number),
            Cell("practice" if entry.trial.practice else items[entry.trial.item].id),
            Cell(" / ".join(entry.trial.conditions)),
            Cell(str(entry.answer)),
            Cell(entry.comment, prose=True),
        ]
        for each in analysis.everyone
        for entry in each.listener.entries
        if entry.comment
    ]
    return Table(["Listener", "Sentence", "Heard", "Answer", "Comment"], rows)


def _finding(pair: Pair, estimate: Estimate) -> str:
    if estimate.p is None:
        return f"{pair[1]} and {pair[0]} cannot be compared without two listeners and sentences."
    if not estimate.significant:
        return f"No clear difference between {pair[1]} and {pair[0]} ({_p_phrase(estimate)})."
    worse, better = pair if estimate.mean > 0 else reversed(pair)
    size = abs(estimate.mean)
    return f"Listeners put {better} {size:.2f} steps above {worse} ({_p_phrase(estimate)})."


def _signed(analysis: Analysis) -> bool:
    return analysis.stimuli.design is Design.COMPARISON


def _shown_scores(analysis: Analysis) -> list[str]:
    """The scores of a comparison only repeat its differences."""
    return [] if _signed(analysis) else list(analysis.stimuli.conditions)


def _result_headings(analysis: Analysis) -> list[str]:
    tests = [heading for pair in analysis.stimuli.pairs for heading in (pair_name(pair), "p")]
    return _shown_scores(analysis) + tests


def _results(analysis: Analysis, summary: Summary) -> list[Cell]:
    scores = [_mean(summary.scores[name], signed=False) for name in _shown_scores(analysis)]
    tests = [cell for each in summary.differences.values() for cell in (_tested(each), _p(each))]
    return scores + tests


def _mean(estimate: Estimate | None, signed: bool, strong: bool = False) -> Cell:
    if estimate is None:
        return Cell(ABSENT)
    form = "+z.2f" if signed else "z.2f"
    mean, margin = estimate.mean, estimate.margin
    interval = "" if margin is None else f"[{mean - margin:{form}}, {mean + margin:{form}}]"
    return Cell(f"{mean:{form}}", interval, strong)


def _tested(estimate: Estimate | None) -> Cell:
    return _mean(estimate, signed=True, strong=bool(estimate and estimate.significant))


def _t(estimate: Estimate | None) -> Cell:
    if estimate is None or estimate.error is None:
        return Cell(ABSENT)
    return Cell(f"{estimate.mean / estimate.error:z.2f}", f"({estimate.degrees_of_freedom:.1f})")


def _p(estimate: Estimate | None) -> Cell:
    if estimate is None or estimate.p is None:
        return Cell(ABSENT)
    return Cell(
        "<0.001" if estimate.p < 0.001 else f"{estimate.p:.3f}", strong=estimate.significant
    )


def _p_phrase(estimate: Estimate) -> str:
    return f"p = {_p(estimate)}".replace("= <", "< ")


def _count(number: int) -> Cell:
    return Cell(str(number))
