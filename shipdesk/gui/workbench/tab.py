"""What the tabs of a calibration have in common."""

from shipdesk.checks.workbench.calibrations import CalibrationAnalysis
from shipdesk.checks.workbench.run import CalibrationResult
from shipdesk.gui.forms.page import ResultsPage
from shipdesk.gui.state.live import LiveResults


class CalibrationTab(ResultsPage[CalibrationResult]):
    """A tab of a calibration."""

    topic = "workbench.md#calibration"

    def __init__(self, live: LiveResults) -> None:
        super().__init__(live, "calibrations")

    @property
    def analysis(self) -> CalibrationAnalysis | None:
        """The calibration's latest factors, if it has any."""
        return self.result.analysis if self.result else None
