"""The project tree: its pages, and each item with its verdict."""

from typing import Any

from PySide6.QtCore import QModelIndex, QSize, Signal
from PySide6.QtGui import QFont, QFontMetrics, QIcon, QStandardItem, QStandardItemModel

from shipdesk.checks.common.answers import Verdict
from shipdesk.checks.sections.run import GIRDER
from shipdesk.gui.results.omissions import verdict_tip
from shipdesk.gui.state.document import HULL_PAGES, Document, Location
from shipdesk.gui.state.live import LiveResults
from shipdesk.gui.tables.table_model import Index, Role
from shipdesk.gui.widgets.theme import verdict_icon
from shipdesk.project.model import FATIGUED, FORMULATED, KINDS, MEMBERS
from shipdesk.report.text.omissions import verdict_text, verdict_words

SECTIONS = {
    "basis": "Design basis",
    "materials": "Materials",
    "statistics": "Statistics",
    "factors": "Own factors",
    "sizing": "Sizing catalogue",
    **{kind: about.plural for kind, about in MEMBERS.items()},
    "strakes": "Midship section",
    "hull": "Hull girder",
    "section_sizing": "Section sizing",
    "seaway": "Seaway",
    **{kind: about.plural for kind, about in (FATIGUED | FORMULATED).items()},
}
_ORDER = list(SECTIONS)


class TreeModel(QStandardItemModel):
    """Qt keeps the shape, as rows with nothing in them, so that laying out thousands makes no call into Python.

    `outdated` asks for a repaint. Qt's own signal would have the view measure every row. While it
    `is_reshaping`, Qt moves the selection off any row that goes, and that is no move of the user's.
    """

    outdated = Signal()

    def __init__(self, document: Document, live: LiveResults) -> None:
        super().__init__(document)
        self._document, self._live, self._project = document, live, document.project
        for _ in SECTIONS:
            self.appendRow(QStandardItem(0, 1))
        document.changed.connect(self._follow)
        live.updated.connect(self.outdated)
        self._follow()

    def place(self, index: Index) -> Location:
        parent = index.parent()
        return Location(_ORDER[parent.row()], index.row()) if parent.isValid() else Location(_ORDER[index.row()])

    def index_of(self, place: Location) -> QModelIndex:
        if place.section not in SECTIONS:
            return QModelIndex()
        section = self.index(_ORDER.index(place.section), 0)
        return section if place.row is None else self.index(place.row, 0, section)

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        section, row = self.place(index)
        items = () if row is None else self._project.items_of(section)
        # Qt may ask about a row that is on its way out.
        name = SECTIONS[section] if row is None else items[row].name if row < len(items) else ""
        if role == Role.DisplayRole:
            return name
        if role == Role.SizeHintRole:
            return QSize(0, QFontMetrics(QFont()).height() + 6)
        if role == Role.FontRole and row is None:
            font = QFont()
            font.setBold(True)
            return font
        if role in (Role.DecorationRole, Role.ToolTipRole) and row is None and section in HULL_PAGES:
            return self._of_hull_page(section, role)
        if role in (Role.DecorationRole, Role.ToolTipRole, Role.AccessibleDescriptionRole) and row is not None:
            return self._of_item(section, name, role)
        return None

    def _of_hull_page(self, section: str, role: int) -> QIcon | str | None:
        """The mark of the page's worst verdict, or a tooltip with the omissions of the whole section."""
        results = self._live.results
        verdict, girder = results.verdicts.get(section), results.of("hull", GIRDER.name)
        if verdict is None or girder is None:
            return None
        qualified = section in results.kinds_with_omissions
        if role == Role.DecorationRole:
            return verdict_icon(verdict, qualified=qualified)
        return verdict_tip(f"{SECTIONS[section]}: {verdict_words(verdict, qualified=qualified)}", girder)

    def _of_item(self, section: str, name: str, role: int) -> QIcon | str:
        """An item's mark, its tooltip, or its verdict in words."""
        result = self._live.results.of(section, name)
        if role == Role.DecorationRole:
            return (
                verdict_icon(result.verdict, qualified=result.is_qualified)
                if result
                else verdict_icon(Verdict.UNCHECKED)
            )
        words = verdict_text(result) if result else "being checked"
        return verdict_tip(f"{name}: {words}", result) if role == Role.ToolTipRole else words

    def _follow(self) -> None:
        self._project, self.is_reshaping = self._document.project, True
        for kind in KINDS:
            self.item(_ORDER.index(kind)).setRowCount(len(self._project.items_of(kind)))
        self.is_reshaping = False
        self.outdated.emit()
