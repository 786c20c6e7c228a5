"""The layers of the package, and the lightness of its start."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
MAY_IMPORT = {
    "core": set(),
    "frontend": {"core"},
    "lexicon": {"core"},
    "realization": {"core"},
    "voices": {"core", "realization"},
    "training": {"core", "frontend", "lexicon", "realization", "voices"},
    "listening": {"core"},
}


@pytest.mark.parametrize("folder", MAY_IMPORT)
def test_a_folder_imports_only_the_layers_below_it(folder):
    pattern = re.compile(r"^\s*(?:from|import) breathmark\b\.?(\w*)", re.MULTILINE)
    imported = {
        name
        for path in (ROOT / folder).rglob("*.py")
        for name in pattern.findall(path.read_text(encoding="utf-8"))
    }
    assert imported - {folder} <= MAY_IMPORT[folder]


def test_speaking_imports_nothing_heavy():
    script = "import breathmark, sys; breathmark.Synthesizer().say('Hi.'); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert "numpy" in modules
    assert not {"torch", "scipy", "matplotlib", "flask", "pyworld", "num2words"} & set(modules)
