"""The small tab-separated tables that ship with a language."""

from pathlib import Path


def read_table(path: Path, columns: int) -> list[list[str]]:
    """The rows that are not comments, each of `columns` cells. A dash is an empty cell."""
    rows = []
    for line in path.read_text(encoding="utf-8").splitlines():
        if line and not line.startswith("#"):
            cells = ["" if cell == "-" else cell for cell in line.split("\t")]
            rows.append(cells + [""] * (columns - len(cells)))
    return rows
