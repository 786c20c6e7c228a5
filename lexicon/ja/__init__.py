"""Japanese pronunciation: kana to phones, pitch accent, geminates and devoiced vowels."""

from collections.abc import Sequence
from pathlib import Path

from breathmark.lexicon.ja.stage import JapaneseLexicon


def lexicon(user_files: Sequence[Path] = ()) -> JapaneseLexicon:
    return JapaneseLexicon(user_files)
