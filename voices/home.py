"""The user's data folder, and whether anything may be fetched into it."""

import os
from pathlib import Path


def data_folder() -> Path:
    if setting := os.environ.get("BREATHMARK_HOME"):
        return Path(setting).expanduser().absolute()
    import platformdirs

    return platformdirs.user_data_path("breathmark", appauthor=False)


def voice_folder() -> Path:
    """Where the user's own voice files are."""
    return data_folder() / "voices"


def downloads_forbidden() -> bool:
    return os.environ.get("BREATHMARK_NO_DOWNLOAD", "").lower() not in ("", "0", "no", "false")
