"""Finding a voice by its name, and opening its engine."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from breathmark.core.errors import BreathmarkError, log
from breathmark.realization.delivery import Delivery
from breathmark.voices.engine import Engine
from breathmark.voices.home import voice_folder
from breathmark.voices.mbrola.voice import MbrolaVoice
from breathmark.voices.mbrola.voicefile import SHIPPED, read_voice
from breathmark.voices.voice import Voice, VoiceUnavailable

if TYPE_CHECKING:
    from importlib.metadata import EntryPoint

    from breathmark.voices.mbrola.engine import MbrolaEngine

__all__ = ["Voice", "VoiceUnavailable", "find_voice", "open_engine", "open_mbrola"]

ESPEAK = "espeak"
PIPER = "piper:"
ENTRY_POINTS = "breathmark.voices"

Shelf = dict[str, Callable[[], Voice]]


def find_voice(name: str, lang: str = "", dialect: str = "") -> Voice:
    """`lang` and `dialect` are for a voice that can speak any language."""
    if name == ESPEAK:
        from breathmark.voices.espeak.voice import EspeakVoice

        return EspeakVoice(name, lang, dialect, "eSpeak NG, for any language")
    if name.startswith(PIPER):
        from breathmark.voices.piper.voice import find_piper_voice

        return find_piper_voice(name, name.removeprefix(PIPER))
    if name.lower().endswith(".toml"):
        return read_voice(Path(name).absolute())
    for shelf in _shelves():
        if name in shelf:
            return shelf[name]()
    choices = ", ".join([*_voice_files(), *_plugins(), ESPEAK, f"{PIPER}NAME"])
    raise BreathmarkError(
        f"unknown voice {name!r}; choose from {choices}, or another in `breathmark voices list`"
    )


def all_voices() -> list[Voice]:
    """Every voice with a name of its own. One that cannot be read gives a warning."""
    voices: dict[str, Voice] = {}
    for shelf in _shelves():
        for name, load in shelf.items():
            try:
                voices[name] = voices.get(name) or load()
            except BreathmarkError as error:
                log.warning("%s", error)
    return [*voices.values(), find_voice(ESPEAK)]


def open_engine(voice: Voice, delivery: Delivery | None = None) -> Engine:
    """Installs the voice on first use."""
    return voice.open(delivery or Delivery())


def open_mbrola(voice: Voice) -> "MbrolaEngine":
    """The engine of a voice that can play `.pho` files."""
    if described := mbrola_voice(voice):
        return described.open(Delivery())
    raise BreathmarkError(f"a .pho file needs an MBROLA voice, and {voice.name} is not one")


def mbrola_voice(voice: Voice) -> MbrolaVoice | None:
    """The voice as its file describes it, drafted if it has none. None for other engines."""
    from breathmark.voices.mbrola.draft import DebianVoice

    if isinstance(voice, DebianVoice):
        return voice.drafted()
    return voice if isinstance(voice, MbrolaVoice) else None


def _shelves() -> Iterator[Shelf]:
    """In order of precedence, which also puts the slow ones last."""
    yield _voice_files()
    yield _plugins()
    from breathmark.voices.mbrola.draft import debian_voices

    yield {voice.name: partial(replace, voice) for voice in debian_voices()}


def _voice_files() -> Shelf:
    paths = [path for folder in (SHIPPED, voice_folder()) for path in sorted(folder.glob("*.toml"))]
    return {path.stem: partial(read_voice, path) for path in paths}


def _plugins() -> Shelf:
    from importlib.metadata import entry_points

    return {entry.name: partial(_load_plugin, entry) for entry in entry_points(group=ENTRY_POINTS)}


def _load_plugin(entry: "EntryPoint") -> Voice:
    """An entry point names the path of a voice file, or a `Voice` with an engine of its own."""
    try:
        found = entry.load()
    except Exception as error:
        raise BreathmarkError(f"cannot load voice {entry.name} ({entry.value}): {error}") from error
    if isinstance(found, str | PathLike):
        found = read_voice(Path(found))
    if not isinstance(found, Voice):
        raise BreathmarkError(f"voice {entry.name} ({entry.value}) is not a path or a Voice")
    return replace(found, name=entry.name)
