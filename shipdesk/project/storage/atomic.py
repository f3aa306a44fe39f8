"""Writing a file so that it is either the old one or the new one, and never half of either."""

import errno
import os
import secrets
import shutil
import stat
import time
from contextlib import suppress
from os import PathLike
from pathlib import Path

_DRAFT = ".shipdesk-tmp"
# A younger draft may be another program's save, still under way.
_ABANDONED_AFTER_S = 600
_PAUSES_S = (0.05, 0.1, 0.2)


def write_atomically(path: str | PathLike[str], *pieces: bytes) -> None:
    """Writes a file whole or not at all. Raises an OSError that says what went wrong, and what to do about it."""
    try:
        # Resolved, so that a link still points to the file afterwards.
        _write(Path(os.path.realpath(path)), pieces)
    except OSError as error:
        raise OSError(f"Cannot write {path}: {_cause(error)}.") from error


def _write(target: Path, pieces: tuple[bytes, ...]) -> None:
    # Swapping needs only the folder's permission, so the file's own would be passed over.
    if target.exists() and not (target.stat().st_mode & stat.S_IWUSR and os.access(target, os.W_OK)):
        raise OSError("the file is read-only. Choose another name, or allow writing to it")
    _remove_abandoned_drafts(target.parent)
    draft = target.parent / f".{target.name[:50]}.{secrets.token_hex(4)}{_DRAFT}"
    try:
        with draft.open("xb") as file:
            file.writelines(pieces)
            file.flush()
            os.fsync(file.fileno())
        # There may be no old file, and some shared drives have no modes.
        with suppress(OSError):
            shutil.copymode(target, draft)
        _swap(draft, target)
    finally:
        with suppress(OSError):
            draft.unlink()


def _swap(draft: Path, target: Path) -> None:
    """Puts the draft in the target's place, trying a few times since Windows refuses while either file is open."""
    for pause in (0, *_PAUSES_S):
        time.sleep(pause)
        with suppress(PermissionError):
            draft.replace(target)
            return
    program = "Excel or another program" if target.suffix.lower() in (".xlsx", ".csv") else "another program"
    raise OSError(f"it is open in {program}, or is protected. Close it there, or choose another name")


def _remove_abandoned_drafts(folder: Path) -> None:
    """Deletes old drafts, which are left behind when a process is killed as it writes."""
    for draft in folder.glob(f".*{_DRAFT}"):
        with suppress(OSError):
            if draft.stat().st_mtime < time.time() - _ABANDONED_AFTER_S:
                draft.unlink()


def _cause(error: OSError) -> str:
    match error.errno:
        case errno.ENOSPC | errno.EDQUOT:
            return f"the disk is full ({error.strerror}). Free some space, or choose another drive"
        case errno.EACCES | errno.EPERM | errno.EROFS:
            return "the folder is read-only, or is not yours to write in. Choose another folder"
        case errno.ENOENT:
            return "the folder does not exist, or its drive is not connected"
    return error.strerror or str(error)
