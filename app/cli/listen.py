"""`breathmark listen`: a listening test from a text file to a report."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from functools import partial
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

import click

from breathmark.cli.options import FILE
from breathmark.core.errors import import_extra, log
from breathmark.core.output import write_text

if TYPE_CHECKING:
    from breathmark.listening.stimuli import Stimuli

DEFAULT_CONDITIONS = ("punctuation", "best")
EXTRA_PACKAGES = ("flask", "waitress", "scipy", "matplotlib", "pyloudnorm")
MAX_LISTED_IDS = 20

_folder = click.argument("folder", metavar="DIR", type=FILE)


@click.group("listen")
def command() -> None:
    """Run a blind listening test: create, serve, report."""


@command.command()
@click.argument("sentence_list", metavar="SENTENCES", type=FILE)
@click.option("-o", "--output", metavar="DIR", type=FILE, required=True, help="The new folder.")
@click.option(
    "-c",
    "--condition",
    "specs",
    metavar="[NAME=]WHAT",
    multiple=True,
    help="A method, model or voice, a mix such as best+us1, or a folder of WAV files. "
    "Repeat for each condition.  [default: punctuation and best]",
)
@click.option(
    "--design",
    type=click.Choice(["rating", "comparison"]),
    default="rating",
    show_default=True,
    help="Rate each version alone, or compare two side by side.",
)
@click.option("--voice", metavar="V", help="The voice of the conditions that name none.")
@click.option("--lang", metavar="L", help="The sentences' language.")
@click.option("--wording", metavar="en|sv", help="The page's language.  [default: the sentences']")
@click.option(
    "--identical",
    type=click.Choice(["keep", "drop"]),
    default="keep",
    show_default=True,
    help="Keep versions that came out identical, as a check on the listeners.",
)
@click.option("--seed", metavar="N", default=0, help="Seed for the listeners' orders.")
def create(
    sentence_list: Path,
    output: Path,
    specs: Sequence[str],
    design: str,
    voice: str | None,
    lang: str | None,
    wording: str | None,
    identical: str,
    seed: int,
) -> None:
    """Render SENTENCES in each condition, as a new test.

    SENTENCES holds one sentence a line, or is a CSV or TSV with the columns sentence and category.
    """
    _need_extra()
    from breathmark.cli.listen_conditions import Choice, language_of
    from breathmark.listening.create import create_study
    from breathmark.listening.sentences import read_sentences
    from breathmark.listening.stimuli import Design
    from breathmark.listening.study import SETTINGS

    given = {"voice": voice, "lang": lang, "seed": seed}
    common = {key: value for key, value in given.items() if value is not None}
    choices = [Choice.parse(spec, common) for spec in specs or DEFAULT_CONDITIONS]
    language = language_of(choices, lang)
    sentences = read_sentences(sentence_list, language.legacy_encoding)
    with ExitStack() as engines:
        study = create_study(
            output,
            sentences,
            [choice.open(sentences, engines) for choice in choices],
            design=Design(design),
            lang=language.code,
            wording=wording,
            seed=seed,
            keep_identical=identical == "keep",
        )
    click.echo("\n".join(_describe(study.stimuli)))
    click.echo(f"Edit {output / SETTINGS} if you like, then run: breathmark listen serve {output}")


@command.command()
@_folder
@click.option(
    "--port",
    metavar="N",
    type=click.IntRange(0, 65535),
    default=8000,
    show_default=True,
    help="0 picks a free one.",
)
@click.option(
    "--host",
    metavar="ADDRESS",
    default="127.0.0.1",
    show_default=True,
    help="0.0.0.0 lets other machines in.",
)
def serve(folder: Path, port: int, host: str) -> None:
    """Serve the test in DIR to listeners' browsers."""
    _need_extra()
    from breathmark.listening import server
    from breathmark.listening.study import Study

    study = Study.open(folder)
    if study.unrecorded_practice():
        from breathmark.cli.listen_conditions import renderer
        from breathmark.listening.create import record_new_practice

        with ExitStack() as engines:
            record_new_practice(study, partial(renderer, engines=engines))
    server.serve(study, host, port, lambda url: click.echo(f"Serving at {url} (Ctrl-C stops)"))


@command.command()
@_folder
@click.option("-o", "--output", type=FILE, help="The HTML file.  [default: DIR/report.html]")
def report(folder: Path, output: Path | None) -> None:
    """Print the results, and write them as a page with plots."""
    _need_extra()
    from breathmark.listening.analysis import Analysis
    from breathmark.listening.report.page import html_report
    from breathmark.listening.report.text import text_report
    from breathmark.listening.responses import read_responses
    from breathmark.listening.study import Study

    study = Study.open(folder)
    output = output or folder / "report.html"
    study.check_output(output)
    protocol, responses = read_responses(study)
    analysis = Analysis(study.stimuli, responses)
    write_text(output, html_report(analysis, study.settings, protocol))
    click.echo(text_report(analysis), nl=False)
    click.echo(f"\nThe full report is in {output}", err=True)


@command.command()
@_folder
@click.option("-o", "--output", type=FILE, help="The CSV file.  [default: standard output]")
def export(folder: Path, output: Path | None) -> None:
    """Write one CSV row for each rating."""
    _need_extra()
    from breathmark.listening.export import export_csv
    from breathmark.listening.study import Study

    study = Study.open(folder)
    if output is None or str(output) == "-":
        click.echo(export_csv(study).encode(), nl=False)
    else:
        study.check_output(output)
        write_text(output, "\ufeff" + export_csv(study))  # the mark tells Excel that it is UTF-8


def _need_extra() -> None:
    for package in EXTRA_PACKAGES:
        if not find_spec(package):  # importing them all would take a second
            import_extra(package, "listen")


def _describe(stimuli: "Stimuli") -> Iterator[str]:
    yield f"Rendered {len(stimuli.items)} sentences in: {', '.join(stimuli.conditions)}"
    fate = "kept as a check on the listeners" if stimuli.keep_identical else "left out"
    for pair in stimuli.pairs:
        ids = [item.id for item in stimuli.items if item.identical(*pair)]
        listed = ", ".join(ids[:MAX_LISTED_IDS]) + ", ..." * (len(ids) > MAX_LISTED_IDS)
        outcome = f"{listed} ({fate})" if ids else "none"
        yield f"Identical in {pair[0]} and {pair[1]}: {outcome}"
        if len(ids) == len(stimuli.items):
            log.warning("%s and %s sound the same in every sentence", *pair)
