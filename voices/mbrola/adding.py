"""Adding a database to the user's voices."""

from collections.abc import Callable, Iterable
from pathlib import Path

from breathmark.core.errors import BreathmarkError
from breathmark.core.output import write_text
from breathmark.voices.home import voice_folder
from breathmark.voices.mbrola.database import read_database
from breathmark.voices.mbrola.draft import debian_voices, draft
from breathmark.voices.mbrola.install import install
from breathmark.voices.mbrola.locations import find_database
from breathmark.voices.mbrola.voicefile import NAME, SHIPPED


def add_voice(
    source: str, lang: str | None, name: str | None, phones_of: Callable[[str], Iterable[str]]
) -> Path:
    """Draft a voice file for `source`, which is a database's file, folder or name.

    `phones_of` gives the phones of a language. Returns the path of the new file.
    """
    given = Path(source).expanduser()
    if given.is_dir():
        given /= given.resolve().name
    debian = {voice.name: voice.lang for voice in debian_voices()}
    by_name = not given.is_file()
    if by_name and source not in debian and not (NAME.fullmatch(source) and find_database(source)):
        raise BreathmarkError(f"there is no database {given}, and Debian has none of that name")
    target = _free_place(name or given.stem)
    lang = lang or debian.get(given.name)
    if not lang:
        raise BreathmarkError(f"say which language {given.name} speaks, with --lang")
    wanted = phones_of(lang)
    database = read_database(install(source)[1] if by_name else given.absolute())
    text = draft(database, lang, wanted, pin=not by_name)
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise BreathmarkError(f"cannot make {target.parent}: {error.strerror}") from error
    write_text(target, text)
    return target


def _free_place(name: str) -> Path:
    if not NAME.fullmatch(name):
        raise BreathmarkError(f"{name!r} cannot name a voice; give letters and digits with --name")
    target = voice_folder() / f"{name}.toml"
    if target.exists():
        raise BreathmarkError(f"{target} exists; delete it, or choose another --name")
    if name == "espeak" or (SHIPPED / target.name).exists():
        raise BreathmarkError(f"there is a voice {name} already; choose another --name")
    return target
