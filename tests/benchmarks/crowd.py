"""The longest that the window stalls with 10,000 plates open, each with four checks."""

import tempfile
import time
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

from PySide6.QtCore import Qt, QTimer
from PySide6.QtTest import QTest

from shipdesk.checks.kinds import CHECKS
from shipdesk.gui.state.document import Location
from shipdesk.gui.state.worker import Worker
from shipdesk.project.storage.file import write_project
from tests.benchmarks.timing import ms
from tests.benchmarks.window import edit_time, until, window_with
from tests.support import PRESSURE, many_plates, project

COUNT, GOAL = 10_000, "100 ms or less"


def stall(window, *steps):
    """Takes the steps a moment apart, as a user would, and goes on until all their work is shown."""
    ticks, waiting, timer, pace = [time.perf_counter()], list(steps), QTimer(interval=1), QTimer(interval=120)

    def advance():
        if waiting:
            waiting.pop(0)()
        elif not any(worker.busy for worker in window.findChildren(Worker)):
            done.start()

    done = QTimer(singleShot=True, interval=150)
    timer.timeout.connect(lambda: ticks.append(time.perf_counter()))
    pace.timeout.connect(advance)
    until(done.timeout, lambda: (timer.start(), pace.start(), pace.setInterval(200)))
    timer.stop()
    pace.stop()
    return max(later - earlier for earlier, later in pairwise(ticks))


def scrolls(view):
    bar = view.verticalScrollBar()
    return [lambda share=share: bar.setValue(bar.maximum() * share // 5) for share in (1, 2, 5, 3, 0)]


def actions(window, folder):
    document, checks, commands = window.document, window.checks, window.commands

    def page():
        return window.editors.page

    def sorts():
        for column in [*range(checks.model().columnCount()), -1]:
            yield lambda column=column: checks.sortByColumn(column, Qt.SortOrder.AscendingOrder)

    def typing():
        return [lambda: page().field("thickness_mm").selectAll()] + [
            lambda key=key: QTest.keyClicks(page().field("thickness_mm"), key) for key in "17.5"
        ]

    yield "Scrolling the tree and the checks", [*scrolls(window.tree), *scrolls(checks)]
    yield "Sorting by each column", list(sorts())
    yield (
        "Going from item to item",
        [lambda row=row: document.go_to(Location("plates", row)) for row in (9000, 17, 5000)],
    )
    yield "Typing in an item, and undoing it", [*typing(), document.history.undo]
    by_item = lambda: checks.sortByColumn(1, Qt.SortOrder.AscendingOrder)  # noqa: E731
    yield "The same, with the checks sorted", [by_item, *typing(), document.history.undo]
    yield (
        "Adding, copying and deleting an item",
        [each.trigger for each in (commands.add["plates"], commands.duplicate, commands.delete)],
    )
    yield "Opening the table of plates", [lambda: document.go_to(Location("plates"))]
    yield (
        "Scrolling and editing that table",
        [*scrolls(page().sheet), lambda: page().model.enter({(4000, 4): "13"}, "")],
    )
    yield "Changing a target, which redoes every check", [lambda: document.edit({("targets", "plate"): 3.5}, "")]
    yield "Saving", [lambda: write_project(document.project, folder / "plates.shipdesk")]
    yield "Changing the units", [commands.units["US"].trigger, commands.units["SI"].trigger]


def figures():
    plates = many_plates(COUNT, shear_mpa={"stillwater": 10, "wave": 15}, pressure_kpa=PRESSURE)
    with window_with(project(plates=plates)) as window, tempfile.TemporaryDirectory() as folder:
        stall(window)
        for name, steps in actions(window, Path(folder)):
            yield name, ms(stall(window, *steps)), GOAL

        posed, pose = [], CHECKS["plates"]
        CHECKS["plates"] = replace(
            pose,
            check=lambda kind, items, *rest: posed.extend(items) or pose.check(kind, items, *rest),
            problems=lambda plate, project: posed.append(plate) or pose.problems(plate, project),
        )
        yield "From an edit to results", ms(edit_time(window, Location("plates", 70), 9, window.live.updated)), ""
        CHECKS["plates"] = pose
        yield "Plates that those edits recomputed, or swept", str(len({each.name for each in posed})), "1"
