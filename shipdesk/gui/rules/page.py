"""A section's rule checks, as a tab for each way of looking at them."""

from shipdesk.gui.forms.tabbed import TabbedPage
from shipdesk.gui.rules.practice_tab import PracticeTab
from shipdesk.gui.rules.tabs import GirderTab, NetTab, ScopeTab, StrakesTab
from shipdesk.gui.sections.heading import section_heading
from shipdesk.gui.state.live import LiveResults
from shipdesk.gui.widgets.basic import column

_TABS = {
    "Strakes": StrakesTab,
    "Hull girder": GirderTab,
    "Net scantlings": NetTab,
    "Reliability": PracticeTab,
    "Not covered": ScopeTab,
}


class RulesPage(TabbedPage):
    """The page of one section's checks after IACS CSR."""

    def __init__(self, live: LiveResults) -> None:
        super().__init__(live.document)
        self.lay_out_tabs({title: tab(live) for title, tab in _TABS.items()}, column(section_heading(self, "Rules")))
