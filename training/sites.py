"""The places in a line of text at which a break is marked and scored."""

import re
import unicodedata

CHARACTER_LANGS = frozenset({"zh", "ja"})  # written with no spaces
_TOKEN = re.compile(r"\S+")
_OPENING = ("Ps", "Pi")  # Unicode's categories of opening brackets and quotes


def is_punctuation(character: str) -> bool:
    return unicodedata.category(character).startswith("P")


def _closes(character: str) -> bool:
    return is_punctuation(character) and unicodedata.category(character) not in _OPENING


def past_punctuation(text: str, offset: int) -> int:
    """The offset after the closing punctuation that starts at `offset`, if any does."""
    while offset < len(text) and _closes(text[offset]):
        offset += 1
    return offset


def sites(text: str, lang: str = "en") -> list[int]:
    """The end of each token, or of each character with its punctuation, but for the last."""
    if lang not in CHARACTER_LANGS:
        return [token.end() for token in _TOKEN.finditer(text)][:-1]
    return [
        past_punctuation(text, end)
        for end, character in enumerate(text, 1)
        if not (character.isspace() or is_punctuation(character))
    ][:-1]
