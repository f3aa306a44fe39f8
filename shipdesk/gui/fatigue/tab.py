"""What the tabs of a detail or a crack have in common."""

from shipdesk.checks.fatigue.run import Analysis, analysis_of
from shipdesk.gui.forms.page import ResultsPage


class FatigueTab(ResultsPage):
    @property
    def analysis(self) -> Analysis | None:
        """The latest, if the item has stress to show."""
        found = analysis_of(self.result)
        return found if found and found.equivalent_range else None
