"""`breathmark text2wave` and `breathmark-text2wave`: a drop-in for Festival's script."""

from typing import NoReturn

import click

from breathmark.bridges.flags import read_flags, read_input, read_number
from breathmark.bridges.waveform import FILE_TYPES, check_not_input, converted, write_waveform
from breathmark.cli import run
from breathmark.core.errors import choose
from breathmark.settings import Settings
from breathmark.synthesizer import Speaker

HELP_FLAGS = ("-h", "-help", "--help", "-?")
WITH_VALUE = ("-o", "-otype", "-F", "-f", "-scale")


@click.command(
    "text2wave", add_help_option=False, context_settings={"ignore_unknown_options": True}
)
@click.argument("arguments", nargs=-1, type=click.UNPROCESSED, metavar="[FILE]...")
def command(arguments: tuple[str, ...]) -> None:
    """Stand in for Festival's text2wave in a script.

    \b
    -o FILE      where to write; standard output is the default
    -otype TYPE  riff (the default), wav, nist, snd, aiff, raw, ulaw or alaw
    -F HZ        the sample rate; 16000 is the default
    -scale X     a factor on the volume
    """
    flags, files = read_flags(arguments, HELP_FLAGS, WITH_VALUE)
    given = {"-F" if flag == "-f" else flag: value for flag, value in flags}
    if given.keys() & HELP_FLAGS:
        click.echo(click.get_current_context().get_help())
        return
    file_type = choose("-otype", given.get("-otype", "riff"), FILE_TYPES)
    asked_rate = round(read_number("-F", given.get("-F", "16000"), 1000, 192_000))
    sample_rate = file_type.sample_rate or asked_rate
    scale = read_number("-scale", given.get("-scale", "1"), 0, 1000)
    target = given.get("-o", "-")
    check_not_input(target, files)
    with Speaker(Settings()) as speaker:
        sentences = (
            converted(spoken, speaker.sample_rate, sample_rate, scale)
            for name in files or ["-"]
            for spoken in speaker.speak(read_input(name, speaker.pipeline.language.legacy_encoding))
        )
        write_waveform(sentences, target, sample_rate, file_type)


def main() -> NoReturn:
    run(command, "breathmark-text2wave")
