"""Writing a file so that it is either the old one or the new one, and never half of either."""

import os
import secrets
import shutil
from os import PathLike
from pathlib import Path


def write_atomically(path: str | PathLike[str], *pieces: bytes) -> None:
    # Resolved, so that a link still points to the file afterwards.
    target = Path(path).resolve()
    draft = target.with_name(f".{target.name[:100]}.{secrets.token_hex(4)}.tmp")
    try:
        with draft.open("xb") as file:
            file.writelines(pieces)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        hint = " If it is open in another program, close it there." if isinstance(error, PermissionError) else ""
        raise OSError(f"Cannot write {path}: {error.strerror or error}.{hint}") from error
    finally:
        if draft.exists():
            draft.unlink()
