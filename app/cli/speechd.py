"""`breathmark speechd`."""

import os

import click
from platformdirs import user_config_path

from breathmark.core.errors import BreathmarkError
from breathmark.core.output import write_text


@click.group("speechd")
def command() -> None:
    """Speak for the desktop, through Speech Dispatcher."""
    if os.name != "posix":
        raise BreathmarkError("Speech Dispatcher needs a Unix-like system")


@command.command()
def install() -> None:
    """Write the module file into your Speech Dispatcher configuration."""
    from breathmark.bridges.speechd.module_file import NAME, module_file
    from breathmark.synthesizer import Synthesizer

    Synthesizer().close()  # fetches the default voice now, and not during a message
    folder = user_config_path("speech-dispatcher") / "modules"
    folder.mkdir(parents=True, exist_ok=True)
    write_text(folder / f"{NAME}.conf", module_file())
    click.echo(f"Wrote {folder / NAME}.conf")
    click.echo(f"Once Speech Dispatcher has restarted, try: spd-say -o {NAME} 'Hello there.'")


@command.command()
@click.option(
    "--idle",
    type=click.FloatRange(0, 10**6),
    default=3600,
    metavar="SECONDS",
    show_default=True,
    help="End after this long with no message; 0 never ends.",
)
def serve(idle: float) -> None:
    """Run the resident process. The first message starts it by itself."""
    from breathmark.bridges.speechd import resident

    resident.serve(idle)
