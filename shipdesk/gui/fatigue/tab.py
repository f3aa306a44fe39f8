"""What the tabs of a detail or a crack have in common."""

from typing_extensions import TypeVar

from shipdesk.checks.common.check import ItemResult
from shipdesk.checks.fatigue.run import Analysis
from shipdesk.gui.forms.page import ResultsPage
from shipdesk.project.fatigue.records import Fatigued

AnalysisT = TypeVar("AnalysisT", bound=Analysis, default=Analysis)


class FatigueTab(ResultsPage[ItemResult[Fatigued, AnalysisT]]):
    """A tab of a detail or a crack."""

    @property
    def analysis(self) -> AnalysisT | None:
        """The item's latest analysis, if it has any stress to show."""
        found = self.result.analysis if self.result else None
        return found if found and found.equivalent_range else None
