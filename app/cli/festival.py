"""`breathmark festival`."""

import sys
from pathlib import Path
from typing import Any

import click

from breathmark.bridges.festival import phrasing_module, token_breaks
from breathmark.cli import options
from breathmark.core.textfile import mend_stray_bytes
from breathmark.pipeline import Pipeline
from breathmark.settings import Settings


@click.command("festival")
@click.option("--lang", metavar="L", help="The language of Festival's voice; en is the default.")
@options.phrasing
@click.option("--breaks", is_flag=True, hidden=True)  # how the module calls back
def command(breaks: bool, **choices: Any) -> None:
    """Print a Festival module that gives its voices our phrasing."""
    pipeline = Pipeline(Settings(**choices))
    if breaks:
        text = mend_stray_bytes(sys.stdin.buffer.read().decode(errors="surrogateescape"))
        click.echo(" ".join(token_breaks(text.split("\n")[:-1], pipeline)))
        return
    pipeline.stages("boundaries", lean=True)  # a bad choice fails now, not inside Festival
    chosen = [
        f"--{name}={value.resolve() if isinstance(value, Path) else value}"
        for name, value in choices.items()
        if value != getattr(Settings, name)
    ]
    callback = [sys.executable, "-P", "-m", "breathmark", "festival", "--breaks", *chosen]
    click.echo(phrasing_module(callback), nl=False)
