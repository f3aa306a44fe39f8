"""What the tabs of a calibration have in common."""

from shipdesk.checks.workbench.calibrations import CalibrationAnalysis
from shipdesk.gui.forms.page import ResultsPage
from shipdesk.gui.state.live import LiveResults


class CalibrationTab(ResultsPage):
    topic = "workbench.md#calibration"

    def __init__(self, live: LiveResults) -> None:
        super().__init__(live, "calibrations")

    @property
    def analysis(self) -> CalibrationAnalysis | None:
        found = self.result and self.result.analysis
        return found if isinstance(found, CalibrationAnalysis) else None
