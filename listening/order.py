"""The order in which one listener hears the test.

The test runs in rounds that hold each sentence once. A sentence stays in its half of the round,
so that over half a round lies between two of its versions.
"""

import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from breathmark.listening.stimuli import Design, Item, Stimuli


@dataclass(frozen=True)
class Trial:
    item: str
    conditions: tuple[str, ...]  # the one to rate, or A and B
    practice: bool = False


def plan_trials(stimuli: Stimuli, practice: Sequence[Item], listener: int) -> list[Trial]:
    """The trials of the listener with that number, from 1."""
    deal = _deal_ratings if stimuli.design is Design.RATING else _deal_comparisons
    rng = random.Random(f"{stimuli.seed} listener {listener}")
    hands = deal(stimuli, listener - 1, rng)
    return [*_practice_trials(stimuli, practice, listener), *_play_in_rounds(hands, rng)]


def _practice_trials(stimuli: Stimuli, items: Sequence[Item], listener: int) -> Iterator[Trial]:
    clips = 1 if stimuli.design is Design.RATING else 2
    for turn, item in enumerate(items, listener):
        conditions = _rotated(list(stimuli.conditions), turn)
        yield Trial(item.id, tuple(conditions[:clips]), practice=True)


def _deal_ratings(stimuli: Stimuli, index: int, _: random.Random) -> list[list[Trial]]:
    """Each sentence's trials in order, by a Latin square over a block of listeners."""
    block, turn = divmod(index, len(stimuli.conditions))
    conditions = list(stimuli.conditions)
    keep_all = stimuli.keep_identical or len(conditions) == 1
    items = [item for item in stimuli.items if keep_all or not item.identical()]
    block_rng = random.Random(f"{stimuli.seed} block {block}")
    block_rng.shuffle(conditions)
    return [
        [Trial(item.id, (condition,)) for condition in _rotated(conditions, turn + rank)]
        for rank, item in enumerate(_ranked(items, conditions, block_rng))
    ]


def _deal_comparisons(stimuli: Stimuli, index: int, rng: random.Random) -> list[list[Trial]]:
    """Each sentence's trials. Of two listeners, the second gets A and B the other way round."""
    block, turn = divmod(index, 2)
    block_rng = random.Random(f"{stimuli.seed} block {block}")
    hands: dict[str, list[Trial]] = {}
    for pair in stimuli.pairs:
        for rank, item in enumerate(_ranked(stimuli.items, pair, block_rng)):
            if stimuli.keep_identical or not item.identical(*pair):
                trial = Trial(item.id, tuple(_rotated(pair, turn + rank)))
                hands.setdefault(item.id, []).append(trial)
    return [rng.sample(hand, len(hand)) for hand in hands.values()]


def _ranked(items: Sequence[Item], conditions: Sequence[str], rng: random.Random) -> list[Item]:
    """Shuffled, with the identical ones last, so that those that count are balanced alone."""
    return sorted(rng.sample(items, len(items)), key=lambda item: item.identical(*conditions))


def _play_in_rounds(hands: list[list[Trial]], rng: random.Random) -> Iterator[Trial]:
    rng.shuffle(hands)
    halves = hands[: len(hands) // 2], hands[len(hands) // 2 :]
    for number in range(max(map(len, hands))):
        for half in halves:
            yield from (hand[number] for hand in rng.sample(half, len(half)) if number < len(hand))


def _rotated(conditions: Sequence[str], steps: int) -> list[str]:
    steps %= len(conditions)
    return [*conditions[steps:], *conditions[:steps]]
