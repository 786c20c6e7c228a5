"""Errors and warnings that are meant for the user to read."""

import importlib
import logging
import sys
from collections.abc import Mapping
from types import ModuleType
from typing import TypeVar

T = TypeVar("T")

log = logging.getLogger("breathmark")


class BreathmarkError(Exception):
    """A fault that the user can mend. The message is one line that names the cause."""


def choose(kind: str, name: str, choices: Mapping[str, T]) -> T:
    """Look `name` up, or fail with the list of valid names."""
    if name not in choices:
        raise BreathmarkError(f"unknown {kind} {name!r}; choose from {', '.join(choices)}")
    return choices[name]


def import_extra(module: str, extra: str) -> ModuleType:
    """Import a module that an optional extra provides, or say how to install it."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        install = f'{sys.executable} -m pip install "breathmark[{extra}]"'
        raise BreathmarkError(f"{module} is missing; run: {install}") from error
