"""From a key press to repainted results, and the longest that the window stalls while it works."""

import statistics
import tempfile
import time
from contextlib import contextmanager
from itertools import count, pairwise
from pathlib import Path

from PySide6.QtCore import QEventLoop, QSettings, QTimer, qInstallMessageHandler
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from shipdesk.gui.shell import app
from shipdesk.gui.shell.window import Window
from shipdesk.gui.state.document import Location
from shipdesk.gui.state.worker import Worker
from shipdesk.project.editing.library import examples
from tests.benchmarks.timing import ms


@contextmanager
def window_with(project):
    application = QApplication.instance() or QApplication([])
    qInstallMessageHandler(lambda *message: None)
    collector = app.prepare(application)
    with tempfile.TemporaryDirectory() as folder:
        QSettings.setDefaultFormat(QSettings.Format.IniFormat)
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, folder)
        window = Window(Path(folder))
        window.showNormal()
        window.resize(1366, 740)
        until(window.live.updated, lambda: window.document.open(project, None))
        yield window
        window.document.history.setClean()
        window.close()
    collector.timer.stop()


def until(signal, action):
    loop = QEventLoop()
    action()
    signal.connect(loop.quit)
    loop.exec()


def response_time(window, edit, done, repeats=15):
    """From an edit in an idle window until the signal has come and the window is repainted."""
    times = []
    for _ in range(repeats):
        while any(worker.busy for worker in window.findChildren(Worker)):
            # Unlike qWait, a sleep lets the workers run.
            QApplication.processEvents()
            time.sleep(0.005)
        QTest.qWait(30)
        start = time.perf_counter()
        until(done, edit)
        window.repaint()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def edit_time(window, place, start, done):
    window.document.go_to(place)
    field, steps = window.editors.page.line("thickness_mm"), count(1)
    return response_time(window, lambda: field.enter(f"{start + next(steps) / 10:g}"), done)


def longest_stall(signal, action):
    ticks, timer = [time.perf_counter()], QTimer(interval=1)
    timer.timeout.connect(lambda: ticks.append(time.perf_counter()))
    timer.start()
    until(signal, action)
    return max(later - earlier for earlier, later in pairwise(ticks))


def figures():
    with window_with(examples()[0]) as window:
        for name, place in {
            "plate with four checks": Location("plates", 0),
            "Hughes panel with its plating": Location("panels", 0),
            "Adamchak panel": Location("panels", 1),
        }.items():
            yield f"Edit to results: {name}", ms(edit_time(window, place, 9, window.live.updated)), "100 ms or less"
        plotted = window.results.plots.worker._ended
        yield (
            "Edit to the design-point plot: Hughes panel",
            ms(edit_time(window, Location("panels", 0), 12, plotted)),
            "",
        )
        stall = longest_stall(window.tasks.sized, window.commands.size_all.trigger)
        yield "Longest stall while sizing everything", ms(stall), "100 ms or less"
