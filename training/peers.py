"""Other synthesizers, run as their users run them, for comparison."""

import os
import shutil
import subprocess
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from breathmark.core.errors import BreathmarkError
from breathmark.voices.catalog import find_voice
from breathmark.voices.mbrola.locations import find_database, find_program

_FESTVOX = "/usr/share/festival/voices/english"
_ESPEAK_VOICES = {"zh": "cmn-latn-pinyin"}  # plain `cmn` reads hanzi as English in 1.51


@dataclass(frozen=True)
class Peer:
    name: str
    command: list[str]  # `{text}` and `{wav}` stand for the two files
    environment: dict[str, str] = field(default_factory=dict)

    def speak(self, text: Path, wav: Path) -> None:
        if not shutil.which(self.command[0]):
            raise BreathmarkError(f"{self.command[0]} is not installed")
        files = {"{text}": str(text), "{wav}": str(wav)}
        wav.unlink(missing_ok=True)
        result = subprocess.run(
            [files.get(argument, argument) for argument in self.command],
            env=os.environ | self.environment,
            capture_output=True,
            text=True,
        )
        if result.returncode or not wav.exists():
            raise BreathmarkError(f"{self.name} failed: {' '.join(result.stderr.split())[:200]}")


def festival(voice: str, scratch: Path) -> Peer:
    """Needs Debian's `festvox-<voice>`, installed or unpacked in the folder that FESTVOX names."""
    folder = Path(os.environ.get("FESTVOX", _FESTVOX)) / f"{voice}_mbrola"
    if not folder.is_dir():
        raise BreathmarkError(f"Festival has no voice in {folder}; install festvox-{voice}")
    program, database = _mbrola(voice)
    setup = scratch / f"{voice}.scm"
    setup.write_text(
        f'(set! voice-locations (cons (cons \'{voice}_mbrola "{folder}/") voice-locations))\n'
        f'(load "{folder}/festvox/{voice}_mbrola.scm")\n'
        f"(voice_{voice}_mbrola)\n"
        f"(set! mbrola_progname \"'{program}'\")\n"
        f"(set! mbrola_database \"-I '{folder}/usradio' '{database}'\")\n"
    )
    return Peer(f"Festival {voice}", ["text2wave", "-eval", str(setup), "-o", "{wav}", "{text}"])


def espeak(voice: str, scratch: Path) -> Peer:
    """eSpeak NG looks for a database in its own data folder, so it gets a copy made of links."""
    program, database = _mbrola(voice)
    if not shutil.which("espeak-ng"):
        raise BreathmarkError("espeak-ng is not installed")
    version = subprocess.check_output(["espeak-ng", "--version"], text=True)
    data = scratch / voice / "espeak-ng-data"
    (data / "mbrola").mkdir(parents=True)
    for entry in Path(version.partition("Data at:")[2].strip()).iterdir():
        if entry.name != "mbrola":
            (data / entry.name).symlink_to(entry)
    (data / "mbrola" / voice).symlink_to(database)
    return Peer(
        f"eSpeak NG {voice}",
        ["espeak-ng", f"--path={data.parent}", "-v", f"mb-{voice}", "-w", "{wav}", "-f", "{text}"],
        {"PATH": f"{program.parent}{os.pathsep}{os.environ['PATH']}"},
    )


def espeak_own(voice: str, scratch: Path) -> Peer:
    """eSpeak NG's own voice for the language of ours."""
    lang = find_voice(voice).lang
    own = _ESPEAK_VOICES.get(lang, lang)
    return Peer(f"eSpeak NG {lang}", ["espeak-ng", "-v", own, "-w", "{wav}", "-f", "{text}"])


def flite(voice: str, scratch: Path) -> Peer:
    """Flite cannot use MBROLA, so it speaks with its own diphone voice."""
    return Peer("Flite kal16", ["flite", "-voice", "kal16", "-f", "{text}", "-o", "{wav}"])


# Each takes the name of an MBROLA database and a folder for its own files.
PEERS: dict[str, Callable[[str, Path], Peer]] = {
    "festival": festival,
    "espeak": espeak,
    "espeak-own": espeak_own,
    "flite": flite,
}


def _mbrola(voice: str) -> tuple[Path, Path]:
    program, database = find_program(), find_database(voice)
    if not program or not database:
        raise BreathmarkError(f"{voice} is not installed; run: breathmark voices install {voice}")
    return program, database
