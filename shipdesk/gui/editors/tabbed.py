"""A page that is several pages, as tabs."""

from collections.abc import Mapping

from PySide6.QtWidgets import QLayout, QTabWidget

from shipdesk.gui.document import Document
from shipdesk.gui.editors.page import Page


class TabbedPage(Page):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.tabs = QTabWidget(documentMode=True)

    def lay_out_tabs(self, pages: Mapping[str, Page], above: QLayout | None = None) -> None:
        for title, page in pages.items():
            self.tabs.addTab(page, title)
        self.lay_out(*([above] if above else []), self.tabs, spacing=2, grows=self.tabs, margin=0)
        if above:
            above.setContentsMargins(10, 8, 10, 2)
        self.tabs.currentChanged.connect(self.refresh)

    @property
    def tab(self) -> Page:
        page = self.tabs.currentWidget()
        assert isinstance(page, Page)
        return page

    def refresh(self) -> None:
        super().refresh()
        self.tab.refresh()
