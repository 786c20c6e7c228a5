"""Finding a voice by its name."""

from typing import TYPE_CHECKING

from breathmark.core.errors import BreathmarkError, choose
from breathmark.realization.delivery import Delivery
from breathmark.voices.engine import Engine
from breathmark.voices.home import voice_folder
from breathmark.voices.mbrola.voice import MbrolaVoice
from breathmark.voices.mbrola.voicefile import SHIPPED, read_voice
from breathmark.voices.voice import Voice, VoiceUnavailable

if TYPE_CHECKING:
    from breathmark.voices.mbrola.engine import MbrolaEngine

__all__ = ["Voice", "VoiceUnavailable", "find_voice", "open_engine", "open_mbrola"]


def find_voice(name: str) -> Voice:
    files = {
        path.stem: path
        for folder in (SHIPPED, voice_folder())
        for path in sorted(folder.glob("*.toml"))
    }
    return read_voice(choose("voice", name, files))


def open_engine(voice: Voice, delivery: Delivery | None = None) -> Engine:
    """Installs the voice on first use."""
    return voice.open(delivery or Delivery())


def open_mbrola(voice: Voice) -> "MbrolaEngine":
    """The engine of a voice that can play `.pho` files."""
    if not isinstance(voice, MbrolaVoice):
        raise BreathmarkError(f"a .pho file needs an MBROLA voice, and {voice.name} is not one")
    return voice.open(Delivery())
