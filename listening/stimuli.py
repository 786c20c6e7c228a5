"""The key of a test: which clip holds which sentence in which condition."""

import json
from dataclasses import asdict, dataclass, field
from enum import StrEnum
from itertools import combinations
from pathlib import Path
from typing import Any

from breathmark.core.errors import BreathmarkError
from breathmark.core.output import write_text

FORMAT_VERSION = 1

Recipe = dict[str, Any]  # how to render a condition, in the terms of whoever made the test
Pair = tuple[str, str]  # of conditions, in the order that the researcher gave


class Design(StrEnum):
    RATING = "rating"
    COMPARISON = "comparison"


@dataclass(frozen=True)
class Clip:
    file: str
    seconds: float
    sound: int  # the same number for a sentence's clips that came out identical


@dataclass(frozen=True)
class Item:
    """A sentence with its clip in each condition."""

    id: str
    text: str
    category: str
    clips: dict[str, Clip]

    def identical(self, *conditions: str) -> bool:
        """Whether the given conditions, or else all, sound the same."""
        return len({self.clips[name].sound for name in conditions or self.clips}) == 1


@dataclass
class Stimuli:
    design: Design
    seed: int
    keep_identical: bool
    conditions: dict[str, Recipe]
    items: list[Item]
    practice: list[Item] = field(default_factory=list)

    @property
    def pairs(self) -> list[Pair]:
        return list(combinations(self.conditions, 2))

    def by_id(self) -> dict[str, Item]:
        return {item.id: item for item in self.practice + self.items}

    def by_text(self) -> dict[str, Item]:
        return {item.text: item for item in self.practice + self.items}

    def write(self, path: Path) -> None:
        content = {"format": FORMAT_VERSION, **asdict(self)}
        write_text(path, json.dumps(content, ensure_ascii=False, indent=1) + "\n")

    @classmethod
    def read(cls, path: Path) -> "Stimuli":
        try:
            content = json.loads(path.read_bytes())
            if content["format"] > FORMAT_VERSION:
                raise BreathmarkError(
                    f"{path} has format {content['format']}, from a newer Breathmark"
                )
            return cls(
                Design(content["design"]),
                content["seed"],
                content["keep_identical"],
                content["conditions"],
                [_item(fields) for fields in content["items"]],
                [_item(fields) for fields in content["practice"]],
            )
        except OSError as error:
            raise BreathmarkError(f"cannot read {path}: {error.strerror}") from error
        except (KeyError, TypeError, ValueError) as error:
            raise BreathmarkError(f"{path} is damaged") from error


def _item(fields: dict) -> Item:
    clips = {name: Clip(**clip) for name, clip in fields["clips"].items()}
    return Item(fields["id"], fields["text"], fields["category"], clips)
