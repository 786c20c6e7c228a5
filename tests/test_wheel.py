import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import soundfile

ROOT = Path(__file__).parents[1]
PACKAGES = ["app", "core", "frontend", "lexicon", "listening", "realization", "training", "voices"]


def test_a_wheel_holds_every_file_and_speaks_from_outside_the_checkout(tmp_path):
    source, site = tmp_path / "source", tmp_path / "site"
    for name in PACKAGES:
        shutil.copytree(ROOT / name, source / name, ignore=shutil.ignore_patterns("__pycache__"))
    files = {path.relative_to(source).as_posix() for path in source.rglob("*") if path.is_file()}
    for name in ("pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, source)
    build = [sys.executable, "-m", "pip", "wheel", "--quiet", "--no-deps", "-w", tmp_path, source]
    subprocess.run(build, check=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        assert {f"breathmark/{name.removeprefix('app/')}" for name in files} <= {*wheel.namelist()}
        wheel.extractall(site)

    script = "import breathmark as b; print(b.__file__); "
    script += "b.Synthesizer().say('Zorblax is 9.').save('a.wav')"
    origin = subprocess.check_output([sys.executable, "-c", script], cwd=site, text=True)
    assert Path(origin.strip()).is_relative_to(site)
    assert soundfile.info(site / "a.wav").duration > 1
