"""What the views of one check have in common."""

from collections.abc import Callable, MutableMapping
from typing import Any, NamedTuple

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from shipdesk.checks.common.beta import BetaAnswer
from shipdesk.checks.common.check import Check, ItemResult
from shipdesk.checks.common.progress import Progress
from shipdesk.checks.common.verification import Verification
from shipdesk.gui.plots.canvas import Canvas, picture_buttons
from shipdesk.gui.widgets.basic import STRETCH, Combo, column, note, row
from shipdesk.project.model import Project
from shipdesk.project.values.units import Units


class ShownCheck(NamedTuple):
    """The check on show and its β `answer`, with all else that its views need."""

    project: Project
    result: ItemResult
    check: Check
    answer: BetaAnswer
    units: Units
    verified: MutableMapping[BetaAnswer, Verification]


Job = Callable[[Progress], Any]


class CheckView(QWidget):
    """One view of a check's β, which is computed by `job` in a worker and then shown by `draw`.

    `outdated` asks for both again, as when the user picks another axis.
    """

    outdated = Signal()
    title = ""
    needs_beta = True

    def job(self, shown: ShownCheck) -> Job:
        """The work to do in the background for this check."""
        raise NotImplementedError

    def draw(self, shown: ShownCheck, data: Any) -> None:
        """Shows what the job gave."""
        raise NotImplementedError

    def blank(self, reason: str) -> None:
        """Clears the view, and says why."""
        raise NotImplementedError


class CheckPlot(CheckView):
    """A view that is one plot, with controls above it and a caption below."""

    def __init__(self, *controls: QWidget) -> None:
        super().__init__()
        self.canvas, self.caption = Canvas(self.title), note()
        tools = row(*controls or [STRETCH], *picture_buttons(self.canvas))
        for control in controls:
            tools.setStretchFactor(control, isinstance(control, Combo))
        column(tools, self.canvas, self.caption, on=self, margin=5, grows=self.canvas)

    def blank(self, reason: str) -> None:
        self.canvas.blank()
        self.caption.setText(reason)
