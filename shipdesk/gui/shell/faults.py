"""Unexpected errors, from any thread: written to a file, and told to the window."""

import logging
import platform
import sys
import threading
from pathlib import Path

from PySide6.QtCore import QObject, Signal

from shipdesk import __version__

_LARGEST_LOG = 2**20
_LONGEST_CAUSE = 200

_log = logging.getLogger(__name__)


class _Messenger(QObject):
    told = Signal(str)


class FaultLog(logging.Handler):
    """Writes warnings and unexpected errors. For the latter, `messenger.told` carries a message for the user."""

    def __init__(self, path: Path) -> None:
        super().__init__()
        self.path, self.messenger = path, _Messenger()
        about = f"ShipDesk {__version__}, Python {platform.python_version()}, {sys.platform}"
        self.setFormatter(logging.Formatter(f"%(asctime)s %(levelname)s %(name)s ({about}): %(message)s"))

    def install(self) -> None:
        """Sends the package's log, and every uncaught error of any thread, to this handler."""
        logger = logging.getLogger("shipdesk")
        logger.addHandler(self)
        # The checks report a failure on its item, and log it at this level.
        logger.setLevel(logging.DEBUG)
        sys.excepthook = lambda kind, error, traceback: _report(error)
        threading.excepthook = lambda failure: _report(failure.exc_value)

    def emit(self, record: logging.LogRecord) -> None:
        fault = record.exc_info[1] if record.exc_info else None
        # Bad input and bad files are refused with these, and whoever caught one has explained it.
        is_unexpected = record.levelno >= logging.ERROR or not isinstance(fault, OSError | ValueError | None)
        if record.levelno < logging.WARNING and not is_unexpected:
            return
        try:
            self._append(self.format(record))
            place = f"The details are in {self.path}"
        except OSError as error:
            place = f"The details could not be written to {self.path}: {error.strerror}"
        if is_unexpected:
            cause = " ".join((f"{type(fault).__name__}: {fault}" if fault else record.getMessage()).split())
            self.messenger.told.emit(
                f"Something went wrong ({cause[:_LONGEST_CAUSE]}). Your project is intact, and can be saved.\n{place}"
            )

    def _append(self, text: str) -> None:
        """The file is not held open, since other windows share it."""
        self.path.parent.mkdir(parents=True, exist_ok=True)
        if self.path.exists() and self.path.stat().st_size > _LARGEST_LOG:
            self.path.replace(self.path.with_suffix(".old.log"))
        with self.path.open("a", encoding="utf-8", errors="backslashreplace") as file:
            file.write(f"{text}\n\n")


def _report(error: BaseException | None) -> None:
    _log.error("Unexpected error", exc_info=error)
