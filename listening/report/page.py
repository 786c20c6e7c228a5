"""The report as one HTML file that needs no other."""

import base64
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from importlib.resources import files

from jinja2 import Environment, PackageLoader

from breathmark.listening.analysis import Analysis, Summary, pair_name
from breathmark.listening.estimates import Estimate
from breathmark.listening.report import plots, tables
from breathmark.listening.responses import preference_for_b
from breathmark.listening.settings import Settings
from breathmark.listening.stimuli import Design
from breathmark.listening.store import Protocol

MAX_PLOTTED_ROWS = 60

Series = Mapping[str, Sequence[Estimate | None]]


@dataclass(frozen=True)
class Plot:
    caption: str
    svg: str

    @property
    def address(self) -> str:
        return "data:image/svg+xml;base64," + base64.b64encode(self.svg.encode()).decode()


@dataclass(frozen=True)
class Section:
    title: str
    note: str
    table: tables.Table
    plots: list[Plot] = field(default_factory=list)


def html_report(analysis: Analysis, settings: Settings, protocol: Protocol) -> str:
    templates = Environment(loader=PackageLoader("breathmark.listening"), autoescape=True)
    static = files("breathmark.listening") / "static"
    styles = [(static / name).read_text(encoding="utf-8") for name in ("theme.css", "report.css")]
    sections = _Sections(analysis, settings, protocol.steps)
    return templates.get_template("report.html").render(
        analysis=analysis,
        settings=settings,
        rules=protocol.rules,
        ratings=sum(len(each.answers) for each in analysis.included),
        findings=tables.findings(analysis),
        sections=[section for section in sections if section.table.rows],
        style="\n".join(styles),
    )


class _Sections:
    def __init__(self, analysis: Analysis, settings: Settings, steps: int) -> None:
        self.analysis = analysis
        self.questions = {question.id: question.text for question in settings.background}
        self.steps = steps
        self.rating = analysis.stimuli.design is Design.RATING
        self.widest_difference = (steps - 1) / (1 if self.rating else 2)

    def __iter__(self) -> Iterator[Section]:
        if self.analysis.included:
            yield from (self._scores(), self._differences())
            yield from self._groups()
            yield from (self._sentences(), self._halves())
        yield Section(
            "Listeners",
            "A consistent listener gives identical clips the same rating.",
            tables.listeners_table(self.analysis),
        )
        yield Section("Comments", "", tables.comments_table(self.analysis))

    def _scores(self) -> Section:
        analysis = self.analysis
        conditions = analysis.stimuli.conditions
        if self.rating:
            note = f"From 1 to {self.steps}; higher is better."
            steps = {float(step): str(step) for step in range(1, self.steps + 1)}
        else:
            note = "The steps by which a condition beat the ones that it was compared with."
            leads = [preference_for_b(answer, self.steps) for answer in range(1, self.steps + 1)]
            steps = {lead: f"{lead:+g}" if lead else "same" for lead in leads}
        means = _one_a_row(analysis.overall.scores)
        counts = {name: analysis.score_counts(name) for name in conditions}
        answers = Plot("The answers", plots.share_plot(counts, steps))
        drawn = [self._score_plot(list(means), means), answers]
        return Section("Scores", note, tables.scores_table(analysis), drawn)

    def _differences(self) -> Section:
        note = "The same listener on the same sentence, where the two versions differ."
        means = _one_a_row({pair_name(p): e for p, e in self.analysis.overall.differences.items()})
        drawn = [self._difference_plot(list(means), means)] if means else []
        return Section("Paired differences", note, tables.differences_table(self.analysis), drawn)

    def _groups(self) -> Iterator[Section]:
        categories = self.analysis.by_category
        table = tables.groups_table(self.analysis, "Category", "Sentences", categories)
        yield Section("By category", "", table, self._plots(categories))
        for question, groups in self.analysis.by_background.items():
            table = tables.groups_table(self.analysis, "Answer", "Listeners", groups)
            yield Section(
                f"By {question}", self.questions.get(question, ""), table, self._plots(groups)
            )

    def _sentences(self) -> Section:
        return Section(
            "By sentence",
            "Each interval speaks for that sentence alone.",
            tables.sentences_table(self.analysis),
            self._plots(self.analysis.by_sentence),
        )

    def _halves(self) -> Section:
        halves = self.analysis.halves
        plot = self._score_plot if self.rating else self._difference_plot
        means = {each.measure: [each.first, each.second] for each in halves}
        return Section(
            "First half against second half",
            "A change suggests that listeners learned, or tired.",
            tables.halves_table(self.analysis),
            [plot(["First half", "Second half"], means)],
        )

    def _plots(self, summaries: Sequence[Summary]) -> list[Plot]:
        if not 0 < len(summaries) <= MAX_PLOTTED_ROWS:
            return []
        stimuli = self.analysis.stimuli
        rows = [summary.label for summary in summaries]
        drawn = []
        if self.rating:
            scores = {name: [s.scores[name] for s in summaries] for name in stimuli.conditions}
            drawn.append(self._score_plot(rows, scores))
        if stimuli.pairs:
            pairs = {pair_name(p): [s.differences[p] for s in summaries] for p in stimuli.pairs}
            drawn.append(self._difference_plot(rows, pairs))
        return drawn

    def _score_plot(self, rows: Sequence[str], series: Series) -> Plot:
        widest = self.widest_difference
        limits = (1, self.steps) if self.rating else (-widest, widest)
        svg = plots.interval_plot(rows, series, "Score", limits, plots.CONDITION_COLOURS)
        return Plot("Mean score, with 95% interval", svg)

    def _difference_plot(self, rows: Sequence[str], series: Series) -> Plot:
        limits = (-self.widest_difference, self.widest_difference)
        svg = plots.interval_plot(rows, series, "Steps", limits, plots.PAIR_COLOURS)
        return Plot("Paired difference, with 95% interval", svg)


def _one_a_row(estimates: Mapping[str, Estimate | None]) -> Series:
    return {
        name: [estimates[row] if row == name else None for row in estimates] for name in estimates
    }
