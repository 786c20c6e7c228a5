"""Carrying pauses over from what an aligner heard to the text that was read."""

from collections.abc import Sequence
from difflib import SequenceMatcher

MIN_AGREEMENT = 0.5


def align(heard: Sequence[str], written: Sequence[str]) -> list[float] | None:
    """For 0, 1, 2, ... units heard, how many written units have been read.

    Where the two differ, as `1984` does from its words, the count is a fraction. If they are too
    different to be the same sentence, the result is None.
    """
    matcher = SequenceMatcher(None, heard, written, autojunk=False)
    comparable = sum(unit.isalpha() for unit in written)
    if sum(block.size for block in matcher.get_matching_blocks()) < MIN_AGREEMENT * comparable:
        return None
    progress = [0.0]
    for _, heard_start, heard_end, start, end in matcher.get_opcodes():
        steps = heard_end - heard_start
        progress += [start + (end - start) * step / steps for step in range(1, steps + 1)]
    return progress
