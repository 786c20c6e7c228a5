"""`breathmark voices`: list, install, check and add voices."""

import string
import textwrap
from collections.abc import Iterable
from itertools import islice

import click

from breathmark.pipeline import Pipeline
from breathmark.settings import Settings
from breathmark.voices.catalog import all_voices, find_voice, mbrola_voice, open_engine
from breathmark.voices.mbrola.adding import add_voice
from breathmark.voices.mbrola.check import Findings, check
from breathmark.voices.mbrola.draft import DebianVoice
from breathmark.voices.mbrola.install import prepare

_REPAIRS_SHOWN = 12
# Every language can say these, and they hold most of its sounds.
_PROBE = ", ".join([*map(str, [*range(101), 1000, 1_000_000]), *string.ascii_uppercase])


def _complete(context: click.Context, parameter: click.Parameter, start: str) -> list[str]:
    return [voice.name for voice in all_voices() if voice.name.startswith(start)]


@click.group("voices")
def command() -> None:
    """List, install, check and add voices."""


@command.command("list")
def list_voices() -> None:
    """Show the voices, and which are installed."""
    rows = [("NAME", "LANG", "INSTALLED", "DESCRIPTION")]
    further = []
    for voice in all_voices():
        installed = voice.is_installed()
        if isinstance(voice, DebianVoice) and not installed:
            further.append(voice.name)
        else:
            state = "yes" if installed else "no"
            rows.append((voice.name, voice.lang or "any", state, voice.description))
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        click.echo("  ".join(map(str.ljust, row, widths)).rstrip())
    click.echo()
    _echo_list("More MBROLA voices, drafted on first use", further)
    click.echo("Neural voices: piper:NAME, such as piper:en_US-ljspeech-medium, or piper:FILE")


@command.command("install")
@click.argument("names", metavar="NAME...", nargs=-1, required=True, shell_complete=_complete)
def install_voices(names: tuple[str, ...]) -> None:
    """Fetch voices, and MBROLA if need be. Needs no root."""
    for voice in [find_voice(name) for name in names]:
        open_engine(voice).close()
        click.echo(f"{voice.name} is installed")


@command.command("check")
@click.argument("name", shell_complete=_complete)
def check_voice(name: str) -> None:
    """Report unmapped phones and missing pairs.

    Fails if the voice cannot speak, or if its database is that of another voice.
    """
    voice = find_voice(name)
    pipeline = Pipeline(Settings(voice=name, method="punctuation"))
    if described := mbrola_voice(voice):
        program, database = prepare(described)
        click.echo(f"Program: {program}")
        click.echo(f"Database: {database.path} ({database.sample_rate} Hz)")
        _report(check(described, database, _phones(pipeline)))
    engine = open_engine(voice)
    list(engine.speak([list(pipeline.run(["1, 2, 3."], lean=True))]))
    engine.close()
    click.echo(f"{voice.name} speaks")


@command.command("add")
@click.argument("database", type=click.Path())
@click.option("--lang", help="Its language, as eSpeak NG names it: fr, de, pt-br, ...")
@click.option("--name", help="What to call the voice.  [default: the name of DATABASE]")
def add(database: str, lang: str | None, name: str | None) -> None:
    """Draft a voice file for an MBROLA database.

    DATABASE is its file, or the name that Debian gives it, such as fr1.
    """
    path = add_voice(
        database,
        lang,
        name,
        lambda lang: _phones(Pipeline(Settings(lang=lang, method="punctuation"))),
    )
    click.echo(f"Wrote {path}\nTry it with: breathmark voices check {path.stem}")


def _phones(pipeline: Pipeline) -> set[str]:
    utterances = pipeline.run([_PROBE], until="lexicon", lean=True)
    return {phone.ipa for each in utterances for word in each.words for phone in word.phones}


def _report(findings: Findings) -> None:
    _echo_list(
        "Unmapped phones, said as their nearest",
        (f"{ipa}={'+'.join(stand_ins)}" for ipa, stand_ins in findings.unmapped.items()),
    )
    _echo_list("Unused symbols", findings.unused)
    missing = len(findings.repairs)
    click.echo(f"Missing pairs: {missing} of {findings.pair_count}")
    step = max(1, missing // _REPAIRS_SHOWN)
    for pair, repair in islice(findings.repairs.items(), 0, step * _REPAIRS_SHOWN, step):
        click.echo(f"  {'-'.join(pair):<10} can be said as  {' '.join(repair)}")
    if missing > _REPAIRS_SHOWN:
        click.echo(f"  and {missing - _REPAIRS_SHOWN} more")


def _echo_list(title: str, items: Iterable[str]) -> None:
    line = f"{title}: {' '.join(items) or 'none'}"
    click.echo(textwrap.fill(line, 88, subsequent_indent="  ", break_on_hyphens=False))
