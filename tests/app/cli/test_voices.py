import re
import shutil

import pytest
from click.testing import CliRunner

from breathmark import Synthesizer
from breathmark.cli.voices import command
from breathmark.core.errors import BreathmarkError
from breathmark.voices.mbrola.install import install


def voices(*arguments):
    result = CliRunner().invoke(command, [*map(str, arguments)], catch_exceptions=False)
    assert result.exit_code == 0
    return result.stdout


@pytest.fixture
def database(tmp_path, monkeypatch):
    """A Spanish database under a name of its own, for a user with no voices yet."""
    program, spanish = install("es1")
    monkeypatch.setenv("BREATHMARK_MBROLA", str(program))
    monkeypatch.setenv("BREATHMARK_HOME", str(tmp_path / "home"))
    return shutil.copy(spanish, tmp_path / "pablo")


def test_install_and_list():
    assert voices("install", "us2", "es1") == "us2 is installed\nes1 is installed\n"
    listing = voices("list")
    for row in ("us2 +en +yes", "es1 +es +yes", "espeak +any +yes"):
        assert re.search(f"^{row}", listing, re.MULTILINE)


def test_check_shows_missing_pairs_and_unused_symbols():
    report = voices("check", "us3")
    assert re.search(r"Unused symbols: .*\bbc\b", report)
    assert re.search(r"Missing pairs: [1-9]\d+ of \d+\n.* can be said as ", report)
    assert report.endswith("us3 speaks\n")


def test_an_added_voice_speaks_and_check_finds_a_deleted_phone(database, tmp_path):
    voices("add", database, "--lang", "es")
    with Synthesizer("pablo", method="punctuation") as pablo:
        assert [word.text for word in pablo.say("Hola, amigo.").words] == ["Hola", "amigo"]
    assert "nearest: none" in voices("check", "pablo")
    file = tmp_path / "home/voices/pablo.toml"
    file.write_text(file.read_text("utf-8").replace('"β" = "b"\n', ""), "utf-8")
    assert "nearest: β=b" in voices("check", "pablo")


def test_add_never_replaces_a_voice(database):
    voices("add", database, "--lang", "es")
    for name in ("pablo", "us2", "../x"):
        with pytest.raises(BreathmarkError, match="--name"):
            voices("add", database, "--lang", "es", "--name", name)


def test_add_needs_a_database_and_its_language(database, tmp_path):
    with pytest.raises(BreathmarkError, match="--lang"):
        voices("add", database)
    with pytest.raises(BreathmarkError, match="there is no database"):
        voices("add", tmp_path / "absent", "--lang", "es")
    assert not (tmp_path / "home").exists()
