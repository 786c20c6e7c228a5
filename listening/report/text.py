"""The short form of the report."""

from breathmark.listening.analysis import Analysis
from breathmark.listening.report import tables


def text_report(analysis: Analysis) -> str:
    blocks = [
        f"{analysis.stimuli.design.capitalize()} test: {len(analysis.included)} of "
        f"{len(analysis.everyone)} listeners and {len(analysis.items)} of "
        f"{len(analysis.stimuli.items)} sentences counted",
        "\n".join(f"Warning: {warning}" for warning in analysis.warnings()),
        "\n".join(tables.findings(analysis)),
    ]
    if analysis.included:
        groups = [
            tables.groups_table(analysis, question.capitalize(), "Listeners", summaries)
            for question, summaries in analysis.by_background.items()
        ]
        shown = [
            tables.scores_table(analysis),
            tables.differences_table(analysis),
            tables.groups_table(analysis, "Category", "Sentences", analysis.by_category),
            *groups,
            tables.halves_table(analysis),
        ]
        blocks += [_aligned(table) for table in shown if table.rows]
    excluded = [each for each in analysis.everyone if each.exclusion]
    blocks.append(
        "\n".join(f"Left out: listener {e.listener.number} ({e.exclusion})" for e in excluded)
    )
    return "\n\n".join(filter(None, blocks)) + "\n"


def _aligned(table: tables.Table) -> str:
    rows = [table.headings, *([str(cell) for cell in row] for row in table.rows)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
