"""What the tabs of a detail or a crack have in common."""

from typing import Any

from shipdesk.checks.fatigue.run import Analysis, analysis_of
from shipdesk.gui.editors.page import ResultsPage
from shipdesk.gui.live import LiveResults
from shipdesk.gui.models.arrays import found_at
from shipdesk.project.fields import Path
from shipdesk.project.model import KINDS


class ItemTab(ResultsPage):
    def __init__(self, live: LiveResults, kind: str) -> None:
        super().__init__(live)
        self.record, self._kind, self._path = KINDS[kind].record, kind, live.document.item_path

    def base(self) -> Path:
        return self._path

    @property
    def item(self) -> Any:
        return found_at(self.document.project, self._path)

    @property
    def analysis(self) -> Analysis | None:
        """The latest, if the item has stress to show."""
        found = analysis_of(self.item and self.live.results.of(self._kind, self.item.name))
        return found if found and found.equivalent_range else None

    def refresh(self) -> None:
        self._path = self.document.item_path
        super().refresh()
