"""The files that the user has opened lately."""

from pathlib import Path

from PySide6.QtCore import QSettings


def recent_files() -> list[Path]:
    """The projects opened lately, the newest first."""
    return [Path(line) for line in str(QSettings().value("recent", "")).splitlines()]


def last_folder() -> Path:
    """The folder of the newest of them, or else the user's home."""
    return next((path.parent for path in recent_files()), Path.home())
