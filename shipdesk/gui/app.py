"""Starts the application."""

import logging
import sys
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

# pyqtgraph uses whichever Qt binding is already imported.
from pyqtgraph.util.garbage_collector import GarbageCollector  # isort: skip

from shipdesk import __version__
from shipdesk.gui import dialogs
from shipdesk.gui.window import Window

_log = logging.getLogger(__name__)


def prepare(application: QApplication) -> GarbageCollector:
    """Keep what this returns for as long as the application runs."""
    application.setOrganizationName("ShipDesk")
    application.setApplicationName("ShipDesk")
    application.setApplicationVersion(__version__)
    application.setStyle("Fusion")
    # While a worker computes, the window's thread waits this long each time that it needs Python.
    sys.setswitchinterval(0.0002)
    # Left to itself, the collector also runs in the workers, where destroying a Qt object can crash.
    return GarbageCollector(interval=1)


def _report(kind: type[BaseException], error: BaseException, traceback: TracebackType | None) -> None:
    _log.error("Unexpected error", exc_info=error)
    text = f"Something went wrong. Your project is intact, and can be saved.\n\n{kind.__name__}: {error}"
    if QApplication.activeModalWidget() is None:
        dialogs.complain(QApplication.activeWindow(), text)


def run(project: Path | None) -> int:
    application = QApplication(sys.argv[:1])
    collector = prepare(application)
    sys.excepthook = _report
    window = Window()
    window.show()
    if project:
        QTimer.singleShot(0, window, lambda: window.files.open(project))
    status = application.exec()
    collector.timer.stop()
    return status
