"""Command lines in the style of `flite` and `text2wave`, where `-ps` is one flag and not two."""

import math
import sys
from collections.abc import Collection, Iterator, Sequence

from breathmark.core.errors import BreathmarkError
from breathmark.core.textfile import decode_stream, read_chunks


def read_flags(
    arguments: Sequence[str], switches: Collection[str], with_value: Collection[str]
) -> tuple[list[tuple[str, str]], list[str]]:
    """Return the flags in order, each with its value, and the other arguments."""
    flags, others = [], []
    remaining = iter(arguments)
    for argument in remaining:
        if argument in switches:
            flags.append((argument, ""))
        elif argument in with_value:
            if (value := next(remaining, None)) is None:
                raise BreathmarkError(f"{argument} needs a value")
            flags.append((argument, value))
        elif argument.startswith("-") and argument != "-" and " " not in argument:
            known = " ".join([*with_value, *switches])
            raise BreathmarkError(f"the flag {argument} is not supported; these are: {known}")
        else:
            others.append(argument)
    return flags, others


def read_number(name: str, text: str, lowest: float, highest: float) -> float:
    try:
        number = float(text)
    except ValueError:
        number = math.nan
    if not lowest <= number <= highest:
        raise BreathmarkError(f"{name} must be from {lowest:g} to {highest:g}, not {text!r}")
    return number


def read_input(name: str, legacy_encoding: str) -> Iterator[str]:
    """A file's text, or standard input's for `-`. To these programs an empty one is no fault."""
    if name == "-":
        return decode_stream(sys.stdin.buffer, "standard input", legacy_encoding)
    return read_chunks(name, legacy_encoding)
