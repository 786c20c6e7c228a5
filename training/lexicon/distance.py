"""How far apart two transcriptions are."""

from collections.abc import Sequence


def edit_distance(first: Sequence[str], second: Sequence[str]) -> int:
    row = list(range(len(second) + 1))
    for count, symbol in enumerate(first, 1):
        above, row = row, [count]
        for column, other in enumerate(second):
            row.append(min(above[column] + (symbol != other), above[column + 1] + 1, row[-1] + 1))
    return row[-1]


def symbols(transcription: str) -> list[str]:
    """The phones, with the mark of primary stress as a symbol of its own."""
    return transcription.replace("ˌ", "").replace("ˈ", "ˈ ").split()
