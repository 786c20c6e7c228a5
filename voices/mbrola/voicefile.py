"""Reading a voice file, the TOML description of an MBROLA database."""

import re
import tomllib
from collections.abc import Collection
from pathlib import Path
from typing import Any

from breathmark.core.errors import BreathmarkError
from breathmark.core.textfile import read_text
from breathmark.voices.allophones import CONDITIONS, PAUSE, PLACES, Rule, Spelling, shared_out
from breathmark.voices.mbrola.voice import MbrolaVoice
from breathmark.voices.phonetics import CLASSES, is_phone

FORMAT = 1
SHIPPED = Path(__file__).parent.parent / "data"
NAME = re.compile(r"\w[\w-]*")

_TEXT_KEYS = ("lang", "dialect", "description", "based_on")
_TABLE_KEYS = ("database", "pitch", "phones", "sounds")
_RULE_KEYS = ("say", "shares", *CONDITIONS, *(f"not_{name}" for name in CONDITIONS))
_STRESSES = frozenset("012")
_CHOICES = {"place": PLACES, "stress": _STRESSES, "next_stress": _STRESSES}

Table = dict[str, Any]


def read_voice(path: Path) -> MbrolaVoice:
    """The voice is named after its file."""
    try:
        return _voice(path, _load(path))
    except ValueError as error:
        raise BreathmarkError(f"{path}: {error}") from error


def _load(path: Path) -> Table:
    """The file's settings, laid over those of the shipped voice that it is based on."""
    table = tomllib.loads(read_text(path))
    if "format" not in table:
        raise ValueError(f"a voice file starts with format = {FORMAT}")
    if table["format"] != FORMAT:
        raise ValueError(f"this Breathmark reads format {FORMAT}, not {table['format']!r}")
    _known(table, ("format", "volume", "rules", *_TEXT_KEYS, *_TABLE_KEYS))
    for keys, kind in ((_TEXT_KEYS, str), (_TABLE_KEYS, dict), (("rules",), list)):
        for key in keys:
            _typed(table.get(key, kind()), kind, key)
    if "based_on" not in table:
        return table
    base_path = SHIPPED / f"{table['based_on']}.toml"
    if not NAME.fullmatch(table["based_on"]) or not base_path.is_file():
        raise ValueError(f"based_on must name a shipped voice, not {table['based_on']!r}")
    base = _load(base_path)
    if "database" not in table:
        table["database"] = {"name": base_path.stem} | base.get("database", {})
    merged = {key: base.get(key, {}) | table.get(key, {}) for key in ("pitch", "phones", "sounds")}
    return base | table | merged | {"rules": table.get("rules", []) + base.get("rules", [])}


def _voice(path: Path, table: Table) -> MbrolaVoice:
    database = _known(table.get("database", {}), ("name", "path", "size"))
    pitch = _known(table.get("pitch", {}), ("middle", "range"))
    name = _typed(database.get("name", path.stem), str, "database.name")
    place = _typed(database.get("path", ""), str, "database.path")
    if not table.get("lang") or not table.get("phones"):
        raise ValueError("a voice file needs lang and [phones]")
    return MbrolaVoice(
        path.stem,
        table["lang"],
        table.get("dialect", ""),
        table.get("description", ""),
        database=name,
        database_path=path.parent / Path(place).expanduser() if place else None,
        database_size=_typed(database.get("size", 0), int, "database.size"),
        phones={ipa: _phone(ipa, entry) for ipa, entry in table["phones"].items()},
        rules=tuple(_rule(number, rule) for number, rule in enumerate(table.get("rules", []), 1)),
        sounds={key: _typed(ipa, str, key) for key, ipa in table.get("sounds", {}).items()},
        pitch_middle=_number(pitch.get("middle"), "pitch.middle", 40, 600),
        pitch_range=_number(pitch.get("range", 1), "pitch.range", 0, 4),
        volume=_number(table.get("volume", 1), "volume", 0.01, 4),
    )


def _phone(ipa: str, entry: object) -> Spelling:
    table = _known(entry, ("say", "shares")) if isinstance(entry, dict) else {"say": entry}
    spelling = _spelling(table, f"phone {ipa}")
    if not spelling:
        raise ValueError(f"phone {ipa} has no symbol")
    return spelling


def _spelling(table: Table, owner: str) -> Spelling:
    symbols = _typed(table.get("say"), str, f"what {owner} says").split()
    shares = _typed(table.get("shares", [1] * len(symbols)), list, f"the shares of {owner}")
    if len(shares) != len(symbols):
        raise ValueError(f"{owner} needs one share for each symbol")
    return shared_out(
        symbols, [_number(share, f"a share of {owner}", 0.01, 1000) for share in shares]
    )


def _rule(number: int, entry: object) -> Rule:
    table = _known(_typed(entry, dict, f"rule {number}"), _RULE_KEYS)
    if "phone" not in table:
        raise ValueError(f"rule {number} names no phone")
    wanted, unwanted = (
        {name: _values(name, table[prefix + name]) for name in CONDITIONS if prefix + name in table}
        for prefix in ("", "not_")
    )
    return Rule(_spelling(table, f"rule {number}"), wanted, unwanted)


def _values(condition: str, entry: object) -> frozenset[str]:
    values = [*map(str, entry)] if isinstance(entry, list) else str(entry).split()
    for value in values:
        if condition in _CHOICES:
            _known({value: None}, sorted(_CHOICES[condition]), condition)
        elif len(value) > 4 and value.isascii():  # too long for a phone, so meant as a class
            _known({value: None}, sorted({*CLASSES, PAUSE}), "class")
        elif condition != "tone" and not is_phone(value):
            raise ValueError(f"{value!r} is not an IPA phone")
    return frozenset(values)


def _known(table: Table, keys: Collection[str], kind: str = "key") -> Table:
    for key in table:
        if key not in keys:
            raise ValueError(f"unknown {kind} {key!r}; choose from {', '.join(keys)}")
    return table


def _typed(value: object, kind: type, name: str) -> Any:
    if not isinstance(value, kind):
        wanted = {str: "text in quotes", dict: "a table", list: "a list", int: "a whole number"}
        raise ValueError(f"{name} must be {wanted[kind]}")
    return value


def _number(value: object, name: str, lowest: float, highest: float) -> float:
    if not isinstance(value, int | float) or not lowest <= value <= highest:
        raise ValueError(f"{name} must be a number from {lowest} to {highest}")
    return value
