"""A page that is several pages, as tabs."""

from collections.abc import Mapping
from typing import Any

from PySide6.QtWidgets import QLayout, QTabWidget, QWidget

from shipdesk.checks.results import ItemResult
from shipdesk.gui.document import Document
from shipdesk.gui.editors.page import Page, ResultsPage
from shipdesk.gui.live import LiveResults
from shipdesk.gui.widgets import Label, column, row
from shipdesk.project.edits import found_at
from shipdesk.project.fields import Path
from shipdesk.project.model import KINDS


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


class ItemTabs(TabbedPage):
    """The editor of whichever item of a kind is selected."""

    def __init__(self, live: LiveResults, kind: str) -> None:
        super().__init__(live.document)
        self.record, self._kind, self._path = KINDS[kind].record, kind, live.document.item_path

    def base(self) -> Path:
        return self._path

    def heading(self, *beside: QWidget) -> QLayout:
        name = self.line("name")
        top = row(Label(KINDS[self._kind].singular.capitalize(), scale=1.3, bold=True), name, *beside)
        top.setSpacing(10)
        return column(top, name.binding.reason)

    def refresh(self) -> None:
        self._path = self.document.item_path
        super().refresh()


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
    def result(self) -> ItemResult | None:
        """The latest."""
        return self.live.results.of(self._kind, self.item.name) if self.item else None

    def refresh(self) -> None:
        self._path = self.document.item_path
        super().refresh()
