"""The hull girder, as a tab for each part of its analysis."""

from PySide6.QtWidgets import QTabWidget

from shipdesk.gui.editors.page import Page, ResultsPage
from shipdesk.gui.hull.collapse_page import CollapsePage
from shipdesk.gui.hull.loads_page import LoadsPage
from shipdesk.gui.hull.stillwater_page import StillwaterPage
from shipdesk.gui.hull.strength_page import StrengthPage
from shipdesk.gui.hull.study_page import StudyPage
from shipdesk.gui.live import LiveResults

_TABS = {
    "Loads": LoadsPage,
    "Still water": StillwaterPage,
    "Strength": StrengthPage,
    "Collapse": CollapsePage,
    "Sensitivity": StudyPage,
}


class GirderPage(Page):
    def __init__(self, live: LiveResults) -> None:
        super().__init__(live.document)
        self.tabs = QTabWidget(documentMode=True)
        for title, page in _TABS.items():
            self.tabs.addTab(page(live), title)
        self.setWidget(self.tabs)
        self.tabs.currentChanged.connect(self.refresh)

    @property
    def tab(self) -> ResultsPage:
        page = self.tabs.currentWidget()
        assert isinstance(page, ResultsPage)
        return page

    def refresh(self) -> None:
        self.tab.refresh()
