"""The project tree: its pages, and each item with its verdict."""

from functools import cache
from typing import Any

from PySide6.QtCore import QModelIndex, QSize, Qt, Signal
from PySide6.QtGui import QFont, QFontMetrics, QIcon, QPixmap, QStandardItem, QStandardItemModel

from shipdesk.checks.common.answers import Verdict
from shipdesk.checks.sections.run import SECTION_KINDS
from shipdesk.gui.results.omissions import verdict_tip
from shipdesk.gui.state.document import SECTION_PAGES, Document, Location
from shipdesk.gui.state.live import LiveResults
from shipdesk.gui.tables.table_model import Index, Role
from shipdesk.gui.widgets.theme import verdict_icon
from shipdesk.project.model import LISTS, MEMBERS
from shipdesk.report.text.omissions import verdict_text, verdict_words

_BEFORE_SECTIONS = {
    "basis": "Design basis",
    "materials": "Materials",
    "statistics": "Statistics",
    "factors": "Own factors",
    "sizing": "Sizing catalogue",
    **{kind: about.plural for kind, about in MEMBERS.items()},
}
_IN_A_SECTION = {
    "hull": "Hull girder",
    "rules": "Rules",
    "screening": "Fatigue screening",
    "section_sizing": "Section sizing",
    "strakes": "Strakes",
}
_AFTER_SECTIONS = {"seaway": "Seaway", **{kind: about.plural for kind, about in LISTS.items() if kind not in MEMBERS}}
PAGES = _BEFORE_SECTIONS | _IN_A_SECTION | _AFTER_SECTIONS
_SUBPAGES = list(_IN_A_SECTION)
_KINDS_ON = {"section": SECTION_KINDS, "hull": ("hull",), "strakes": ("strakes",)}


@cache
def _blank_icon() -> QIcon:
    """Keeps a page that has no verdict in line with those that have one."""
    pixels = QPixmap(32, 32)
    pixels.fill(Qt.GlobalColor.transparent)
    return QIcon(pixels)


class TreeModel(QStandardItemModel):
    """The rows of the project tree.

    Qt keeps the shape, as rows with nothing in them, so that laying out thousands makes no call into Python.
    `outdated` asks for a repaint. Qt's own signal would have the view measure every row. While it
    `is_reshaping`, Qt moves the selection off any row that goes, and that is no move of the user's.
    """

    outdated = Signal()

    def __init__(self, document: Document, live: LiveResults) -> None:
        super().__init__(document)
        self._document, self._live, self._project = document, live, document.project
        self._tops: list[Location] = []
        self._sections = 0
        for _ in _BEFORE_SECTIONS | _AFTER_SECTIONS:
            self.appendRow(QStandardItem(0, 1))
        document.changed.connect(self._follow)
        live.updated.connect(self.outdated)
        self._follow()

    def place(self, index: Index) -> Location:
        """The place that a row stands for."""
        parent = index.parent()
        if not parent.isValid():
            return self._tops[index.row()]
        page, _, section = self.place(parent)
        return (
            Location(_SUBPAGES[index.row()], None, section)
            if page == "section"
            else Location(page, index.row(), section)
        )

    def index_of(self, place: Location) -> QModelIndex:
        """The row of a place. It is invalid for one that the tree does not list."""
        top = Location("section" if place.page in SECTION_PAGES else place.page, None, place.section)
        if top not in self._tops:
            return QModelIndex()
        index = self.index(self._tops.index(top), 0)
        if place.page in _SUBPAGES:
            index = self.index(_SUBPAGES.index(place.page), 0, index)
        return index if place.row is None else self.index(place.row, 0, index)

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role == Role.SizeHintRole:
            return QSize(0, QFontMetrics(QFont()).height() + 6)
        # Qt may ask about a row that is on its way in or out.
        if self.is_reshaping or not index.isValid():
            return None
        page, row, section = place = self.place(index)
        if row is not None:
            name = self._project.items_of(page, section)[row].name
        else:
            name = self._project.section(section).title if page == "section" else PAGES[page]
        if role == Role.DisplayRole:
            return name
        if role == Role.FontRole and row is None and page not in _SUBPAGES:
            font = QFont()
            font.setBold(True)
            return font
        if role in (Role.DecorationRole, Role.ToolTipRole, Role.AccessibleDescriptionRole):
            return self._of_page(place, name, role) if row is None else self._of_item(place, name, role)
        return None

    def _of_page(self, place: Location, name: str, role: int) -> QIcon | str | None:
        """The mark of a section's page, its tooltip with the section's omissions, or its verdict in words."""
        if place.page not in SECTION_PAGES:
            return None
        results = self._live.results
        keys = [(kind, place.section) for kind in _KINDS_ON.get(place.page, ())]
        verdict = max((results.verdicts[key] for key in keys if key in results.verdicts), default=None)
        if verdict is None:
            return _blank_icon() if role == Role.DecorationRole else None
        qualified = not results.kinds_with_omissions.isdisjoint(keys)
        if role == Role.DecorationRole:
            return verdict_icon(verdict, qualified=qualified)
        words = verdict_words(verdict, qualified=qualified)
        return verdict_tip(f"{name}: {words}", results.girder(place.section)) if role == Role.ToolTipRole else words

    def _of_item(self, place: Location, name: str, role: int) -> QIcon | str:
        """An item's mark, its tooltip, or its verdict in words."""
        result = self._live.results.of(place.page, name, place.section)
        if role == Role.DecorationRole:
            return (
                verdict_icon(result.verdict, qualified=result.is_qualified)
                if result
                else verdict_icon(Verdict.UNCHECKED)
            )
        words = verdict_text(result) if result else "being checked"
        return verdict_tip(f"{name}: {words}", result) if role == Role.ToolTipRole else words

    def _follow(self) -> None:
        project = self._project = self._document.project
        self.is_reshaping = True
        sections = [Location("section", None, each.key) for each in project.all_sections]
        self._tops = [*map(Location, _BEFORE_SECTIONS), *sections, *map(Location, _AFTER_SECTIONS)]
        self._make_rows_for(len(sections))
        for place in [*map(Location, LISTS), *(each._replace(page="strakes") for each in sections)]:
            self.itemFromIndex(self.index_of(place)).setRowCount(len(project.items_of(place.page, place.section)))
        self.is_reshaping = False
        self.outdated.emit()

    def _make_rows_for(self, sections: int) -> None:
        first, had = len(_BEFORE_SECTIONS), self._sections
        self.removeRows(first + sections, max(had - sections, 0))
        for at in range(had, sections):
            section = QStandardItem()
            section.appendRows([QStandardItem(0, 1) for _ in _SUBPAGES])
            self.insertRow(first + at, section)
        self._sections = sections
