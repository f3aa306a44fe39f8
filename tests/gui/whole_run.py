"""The application in a process of its own: python -m tests.gui.whole_run FOLDER SCENE.

A scene is a generator that acts in the window, and yields each condition that it must wait for.
"""

import sys
import threading
import traceback
from pathlib import Path

from PySide6.QtCore import QSettings, QTimer
from PySide6.QtWidgets import QApplication

from shipdesk.checks.common.progress import Cancelled
from shipdesk.checks.kinds import CHECKS, KindChecks
from shipdesk.gui.shell import app
from shipdesk.gui.state.document import Location
from shipdesk.gui.state.worker import Worker
from shipdesk.gui.widgets import dialogs

FOLDER = Path(sys.argv[1])


def edit(window):
    window.document.edit({("plates", 0, "thickness_mm"): 14}, "Edit")


def wait_to_be_killed(window):
    edit(window)
    window.autosave.timer.start(10)
    yield lambda: any(FOLDER.glob("recovery/*.shipdesk"))
    print("kept", flush=True)
    sys.stdin.read()


def recover(window):
    yield window.isWindowModified
    window.files.save()


def save_after_error(window):
    edit(window)
    yield window.trouble.isVisible
    print(window.trouble.label.text())
    window.trouble.buttons["Save"].click()


def error_in_window(window):
    QTimer.singleShot(0, lambda: 1 / 0)
    yield from save_after_error(window)


def error_in_worker(window):
    Worker(window).start(lambda progress: 1 / 0, print, lambda error: None)
    yield from save_after_error(window)


def error_in_check(window):
    CHECKS["plates"] = KindChecks(lambda *arguments: 1 / 0)
    yield from save_after_error(window)


def interrupt(worker, begin):
    """Holds the real job at its first report of progress, so that it cannot end before the window closes."""
    start, under_way = worker.start, threading.Event()

    def held(progress, fraction):
        under_way.set()
        try:
            while True:
                progress(fraction)
                threading.Event().wait(0.01)
        except Cancelled:
            print("cancelled")
            raise

    worker.start = lambda job, *ends: start(lambda progress: job(lambda fraction: held(progress, fraction)), *ends)
    begin()
    yield under_way.is_set


def sizing(window):
    window.document.go_to(Location("section_sizing"))
    yield from interrupt(window.sizer.worker, window.editors.page.start.click)


def sampling(window):
    yield from interrupt(window.tasks.worker, window.commands.verify_all.trigger)


def export(window):
    yield from interrupt(window.tasks.worker, window.commands.export.trigger)


def play(window):
    yield lambda: window.document.file and not window.live.stale
    yield from globals()[sys.argv[2]](window)
    window.close()


class PlayedWindow(app.Window):
    def __init__(self, folder):
        super().__init__(folder)
        self._steps, self._ready = play(self), lambda: True
        QTimer(self, interval=10, timeout=self._step).start()

    def _step(self):
        try:
            if self._ready():
                self._ready = next(self._steps, lambda: False)
        except Exception:
            traceback.print_exc()
            QApplication.exit(3)


if __name__ == "__main__":
    QSettings.setDefaultFormat(QSettings.Format.IniFormat)
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(FOLDER))
    app.data_folder, app.Window = lambda: FOLDER, PlayedWindow
    dialogs._ask = lambda *question: dialogs.Button.Yes
    dialogs.file_to_write = lambda *question: FOLDER / "sheet.xlsx"
    sys.exit(app.run(FOLDER / "ship.shipdesk"))
