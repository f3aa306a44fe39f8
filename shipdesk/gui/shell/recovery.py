"""Copies of unsaved projects on disk. Each is locked by the window that keeps it, so a free one was left by a crash."""

from __future__ import annotations

import json
import secrets
from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QLockFile

from shipdesk.project.model import Project
from shipdesk.project.storage.atomic import write_atomically
from shipdesk.project.storage.file import write_project


class Origin(NamedTuple):
    """What a copy is of. The fingerprint is that of the file from which the changes began."""

    name: str = "Untitled"
    file: str | None = None
    fingerprint: str | None = None


class Copy:
    """One copy of an unsaved project on disk, with its origin and its lock."""

    def __init__(self, path: Path) -> None:
        self.path, self._origin = path, path.with_suffix(".json")
        self._lock = QLockFile(str(path.with_suffix(".lock")))
        self._lock.setStaleLockTime(0)

    @classmethod
    def new(cls, folder: Path) -> Copy:
        """A copy in this folder with a name of its own, not yet written."""
        return cls(folder / f"{secrets.token_hex(8)}.shipdesk")

    def claim(self) -> bool:
        """Locks the copy for this window, and returns whether that was possible."""
        # Qt takes a lock for live if its process number is in use again, or the computer was renamed.
        # The system refuses to remove one that is really held.
        lock = self._lock
        return lock.isLocked() or lock.tryLock(0) or (lock.removeStaleLockFile() and lock.tryLock(0))

    def release(self) -> None:
        """Unlocks the copy, so that another window may offer it."""
        self._lock.unlock()

    def write(self, project: Project, origin: Origin) -> None:
        """Writes the project and its origin."""
        self.path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        # If the lock cannot be made, nor can the copy, and that failure says why.
        self.claim()
        write_atomically(self._origin, json.dumps(origin).encode())
        write_project(project, self.path)

    def remove(self) -> None:
        """Deletes the copy's files, and unlocks it."""
        with suppress(OSError):
            for path in (self.path, self._origin, *self.path.parent.glob(f".{self.path.stem}.*")):
                path.unlink(missing_ok=True)
        self.release()

    def origin(self) -> Origin:
        """What it is a copy of, or "Untitled" if that cannot be read."""
        try:
            return Origin(*json.loads(self._origin.read_bytes()))
        except (OSError, ValueError, TypeError):
            return Origin()

    def written(self) -> datetime | None:
        """When it was last written, or None if it never was."""
        try:
            return datetime.fromtimestamp(self.path.stat().st_mtime)
        except OSError:
            return None


def abandoned(folder: Path) -> Iterator[Copy]:
    """The copies that crashes left, newest first. Each is claimed as it is given, so no other window offers it."""
    paths = {
        path.with_suffix(".shipdesk") for kind in ("shipdesk", "json", "lock") for path in folder.glob(f"*.{kind}")
    }
    for copy in sorted(map(Copy, paths), key=lambda each: each.written() or datetime.min, reverse=True):
        if copy.claim():
            if copy.path.exists():
                yield copy
            else:
                copy.remove()
