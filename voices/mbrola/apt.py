"""Fetching Debian packages with no root and no change to the system. Apt checks the signatures."""

import os
import shutil
import subprocess
from pathlib import Path

# MBROLA and its voices are in the parts of an archive that a new machine leaves off.
_COMPONENTS = {"Debian": "contrib non-free", "Ubuntu": "multiverse"}
_TIMEOUT = 900  # seconds


class AptError(Exception):
    """Why a package could not be fetched, in a few words."""


class PrivateApt:
    """Apt on the machine's own mirror, with its lists and cache in an empty `folder`."""

    def __init__(self, folder: Path) -> None:
        if not (shutil.which("apt-get") and shutil.which("dpkg-deb")):
            raise AptError("this system has no apt")
        self._folder = folder
        for name in ("lists/partial", "cache", "empty"):
            (folder / name).mkdir(parents=True)
        self._options = [
            f"-oDir::State::lists={folder / 'lists'}",
            f"-oDir::Cache={folder / 'cache'}",
            "-oAcquire::Languages=none",
            "-oAcquire::Retries=1",
            "-oAcquire::http::Timeout=20",
        ]
        (folder / "sources.list").write_text(self._source_line(), encoding="utf-8")
        self._options += [
            f"-oDir::Etc::sourcelist={folder / 'sources.list'}",
            f"-oDir::Etc::sourceparts={folder / 'empty'}",
        ]
        # The machine's hooks would act on its own lists and caches.
        (folder / "apt.conf").write_text(
            "#clear APT::Update::Pre-Invoke;\n"
            "#clear APT::Update::Post-Invoke;\n"
            "#clear APT::Update::Post-Invoke-Success;\n"
        )
        self._apt_get("-c", str(folder / "apt.conf"), "-oAPT::Update::Error-Mode=any", "update")

    def unpack(self, package: str) -> Path:
        """Download a package, and return the root of its files."""
        self._apt_get("download", package)
        archive = next(self._folder.glob(f"{package}_*.deb"))
        self._run("dpkg-deb", "-x", archive.name, package)
        return self._folder / package

    def _source_line(self) -> str:
        """The distribution's own archive, among the sources that the machine lists."""
        listing = self._apt_get(
            "indextargets", "--no-release-info", "--format", "$(REPO_URI) $(RELEASE) $(COMPONENT)"
        )
        rows = [row for row in map(str.split, listing.splitlines()) if len(row) == 3]
        mains = [(uri, suite) for uri, suite, component in rows if component == "main"]
        if not mains:
            raise AptError("apt has no mirror set up")
        # Only the distribution's archive has a suite of updates beside the suite itself.
        uri, suite = min(
            mains,
            key=lambda source: (
                (source[0], f"{source[1]}-updates") not in mains,
                not source[0].rstrip("/").endswith(("/debian", "/ubuntu")),
                "-" in source[1],
            ),
        )
        ubuntu = "ubuntu" in uri or any(component == "universe" for _, _, component in rows)
        return f"deb {uri} {suite} {_COMPONENTS['Ubuntu' if ubuntu else 'Debian']}\n"

    def _apt_get(self, *arguments: str) -> str:
        return self._run("apt-get", "-q", *self._options, *arguments)

    def _run(self, *command: str) -> str:
        try:
            result = subprocess.run(
                command,
                cwd=self._folder,
                env=os.environ | {"LC_ALL": "C"},
                stdin=subprocess.DEVNULL,
                capture_output=True,
                errors="replace",
                timeout=_TIMEOUT,
            )
        except subprocess.TimeoutExpired as error:
            raise AptError(f"{command[0]} took too long") from error
        if result.returncode:
            lines = result.stderr.splitlines() or [f"exit status {result.returncode}"]
            reason = next((line[3:] for line in lines if line.startswith("E: ")), lines[-1])
            raise AptError(f"{command[0]}: {' '.join(reason.split())}")
        return result.stdout
