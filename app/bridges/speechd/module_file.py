"""The configuration that makes Speech Dispatcher's generic module speak through the client."""

import shlex
import sys
from collections import Counter, defaultdict
from collections.abc import Iterator

from breathmark.bridges.speechd import client
from breathmark.languages import BUNDLED, find_language
from breathmark.voices.catalog import all_voices
from breathmark.voices.voice import Voice

NAME = "breathmark-generic"  # Speech Dispatcher finds a module file by this ending
_OPTIONS = """\
# Breathmark finds the sentences itself, so a message is cut only where it is very long.
GenericDelimiters "|"
GenericMaxChunkLength 20000
GenericRateForceInteger 1
GenericPitchForceInteger 1
GenericVolumeForceInteger 1
GenericLanguage "c" "en" "utf-8"
"""


def module_file() -> str:
    program = shlex.join([sys.executable, "-I", "-S", client.__file__])
    arguments = "'$LANGUAGE' '$VOICE' '$RATE' '$PITCH' '$VOLUME'"
    # The generic module escapes the text for single quotes.
    command = f"printf %s '$DATA' | {program} {arguments} | $PLAY_COMMAND /dev/stdin"
    lines = [
        "# Breathmark for Speech Dispatcher. Written by `breathmark speechd install`.",
        f"GenericExecuteSynth {_quoted(command)}",
        _OPTIONS,
        *_voice_lines(all_voices()),
    ]
    return "\n".join(lines) + "\n"


def _voice_lines(voices: list[Voice]) -> Iterator[str]:
    by_language: dict[str, list[Voice]] = defaultdict(list)
    for voice in voices:
        by_language[voice.lang or "en"].append(voice)  # eSpeak NG has no language of its own
        if (voice.lang, voice.dialect) == ("en", "gb"):
            by_language["en-gb"].append(voice)
    for language, own in by_language.items():
        yield f'GenericLanguage {_quoted(language)} {_quoted(language)} "utf-8"'
        installed = [voice for voice in own if voice.is_installed()]
        # Of several voices of one type the last is used, so the first choice goes last.
        for kind, voice in reversed(list(_with_types(installed, language))):
            yield f"AddVoice {_quoted(language)} {_quoted(kind)} {_quoted(voice.name)}"


def _with_types(voices: list[Voice], lang: str) -> Iterator[tuple[str, Voice]]:
    """Speech Dispatcher's types, MALE1 to FEMALE3, with the default voice first."""
    default = find_language(lang).default_voice if lang in BUNDLED else ""
    counts: Counter[str] = Counter()
    for voice in sorted(voices, key=lambda voice: voice.name != default):
        kind = "FEMALE" if "female" in voice.description.lower() else "MALE"
        counts[kind] += 1
        yield f"{kind}{min(counts[kind], 3)}", voice


def _quoted(text: str) -> str:
    escaped = text.replace("\\", "\\\\").replace('"', '\\"').replace("'", "\\'")
    return f'"{escaped}"'
