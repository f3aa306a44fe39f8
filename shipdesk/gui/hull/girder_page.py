"""The hull girder, as a tab for each part of its analysis."""

from shipdesk.gui.editors.tabbed import TabbedPage
from shipdesk.gui.hull.collapse_page import CollapsePage
from shipdesk.gui.hull.life_pages import AgeingPage, CorrosionPage, SystemPage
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
    "System": SystemPage,
    "Corrosion": CorrosionPage,
    "Ageing": AgeingPage,
}


class GirderPage(TabbedPage):
    def __init__(self, live: LiveResults) -> None:
        super().__init__(live.document)
        self.lay_out_tabs({title: page(live) for title, page in _TABS.items()})
