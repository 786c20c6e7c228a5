"""Swedish pronunciations, with quantity and word accents."""

from collections.abc import Sequence
from pathlib import Path

from breathmark.lexicon.sv.stage import SwedishLexicon


def lexicon(user_files: Sequence[Path] = ()) -> SwedishLexicon:
    return SwedishLexicon(user_files)
