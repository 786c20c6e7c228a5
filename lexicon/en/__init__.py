"""English pronunciations, American and British."""

from collections.abc import Sequence
from pathlib import Path

from breathmark.core.errors import choose
from breathmark.lexicon.en.dialects import DIALECTS
from breathmark.lexicon.en.stage import EnglishLexicon


def lexicon(dialect: str = "us", user_files: Sequence[Path] = ()) -> EnglishLexicon:
    """The lexicon stage for `us` or `gb`."""
    return EnglishLexicon(choose("dialect", dialect, DIALECTS), user_files)
