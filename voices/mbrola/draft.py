"""Drafting a voice file from a database's own list of symbols."""

import json
import tomllib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from breathmark.core.errors import BreathmarkError
from breathmark.realization.delivery import Delivery
from breathmark.voices import xsampa
from breathmark.voices.mbrola.database import Database, read_database
from breathmark.voices.mbrola.install import install
from breathmark.voices.mbrola.locations import find_database, find_program
from breathmark.voices.mbrola.voice import MbrolaVoice
from breathmark.voices.mbrola.voicefile import FORMAT, parse_voice
from breathmark.voices.phonetics import classes, nearest
from breathmark.voices.tables import Table
from breathmark.voices.voice import Voice

if TYPE_CHECKING:
    from breathmark.voices.mbrola.engine import MbrolaEngine

# Several databases overflow 16 bits at full volume.
_CAUTIOUS_VOLUME = 0.8
_STRESSED = "1"  # after a vowel's symbol


@dataclass(frozen=True, eq=False)
class DebianVoice(Voice):
    """A database that Debian has, and for which nobody has written a voice file."""

    def drafted(self) -> MbrolaVoice:
        _, path = install(self.name)
        return parse_voice(draft(read_database(path), self.lang), Path(f"{self.name}.toml"))

    def open(self, delivery: Delivery) -> "MbrolaEngine":
        return self.drafted().open(delivery)

    def is_installed(self) -> bool:
        return bool(find_database(self.name) and find_program())


def debian_voices() -> list[DebianVoice]:
    return [
        DebianVoice(f"{prefix}{number}", family["lang"], "", f"{family['name']}, drafted")
        for prefix, family in _known()["families"].items()
        for number in range(1, family["count"] + 1)
    ]


def draft(database: Database, lang: str, wanted: Iterable[str] = (), pin: bool = False) -> str:
    """The text of a voice file. It also maps the `wanted` phones, each to its nearest.

    With `pin`, the file says where the database is, and not just what it is called.
    """
    symbols = sorted(database.symbols - {database.silence}, key=lambda name: (len(name), name))
    departures = _known()["sounds"].get(lang.partition("-")[0], {})
    sounds = {symbol: departures.get(symbol) or xsampa.to_ipa(symbol) for symbol in symbols}
    stressed = {
        symbol: sounds[plain]
        for symbol in symbols
        if (plain := symbol.removesuffix(_STRESSED)) != symbol
        and "vowel" in classes(sounds.get(plain, ""))
    }
    phones: dict[str, str] = {}
    for symbol, ipa in sounds.items():
        if ipa and not symbol[1:].endswith(_STRESSED):
            phones.setdefault(ipa, symbol)
    if not phones:
        raise BreathmarkError(
            f"no symbol of {database.path} is SAMPA; write its voice file by hand"
        )
    stand_ins = {
        ipa: " ".join(phones[part] for part in nearest(ipa, phones))
        for ipa in sorted({*wanted} - {*phones})
    }
    unread = " ".join(name for name in symbols if name not in (*phones.values(), *stressed))
    place = {"path": str(database.path)} if pin else {"name": database.path.name}
    description = f"drafted from {database.path.name}"
    sections = [
        _section(
            "",
            {
                "format": FORMAT,
                "lang": lang,
                "description": description,
                "volume": _CAUTIOUS_VOLUME,
            },
        ),
        _section("[database]", place | {"size": database.size}),
        _section("[pitch]", {"middle": round(database.sample_rate / database.period), "range": 1}),
        _section("[phones]", phones),
        stand_ins and _section("# The database lacks these; each has its nearest.", stand_ins),
        unread and f"# Symbols that could not be read as SAMPA: {_toml(unread)}\n",
        stressed and _section("[sounds]", stressed),
        *(
            _section("[[rules]]", {"phone": ipa, "stress": 1, "say": symbol})
            for symbol, ipa in stressed.items()
        ),
    ]
    return "\n".join(section for section in sections if section)


def _section(heading: str, entries: Mapping[str, object]) -> str:
    lines = [heading] if heading else []
    for key, value in entries.items():
        lines.append(f"{key if key.isascii() and key.isalnum() else _toml(key)} = {_toml(value)}")
    return "\n".join(lines) + "\n"


def _toml(value: object) -> str:
    """JSON's strings and numbers are TOML's too."""
    return json.dumps(value, ensure_ascii=False)


@cache
def _known() -> Table:
    return tomllib.loads((Path(__file__).parent / "data/debian.toml").read_text(encoding="utf-8"))
