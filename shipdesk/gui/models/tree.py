"""The project tree: its pages, and each item with its verdict."""

from typing import Any

from PySide6.QtCore import QAbstractItemModel, QModelIndex, QSize
from PySide6.QtGui import QFont, QFontMetrics

from shipdesk.checks.results import Verdict
from shipdesk.gui.document import Document, Place
from shipdesk.gui.live import LiveResults
from shipdesk.gui.models.table import ROOT, Index, Role
from shipdesk.gui.theme import verdict_icon
from shipdesk.gui.widgets import tooltip
from shipdesk.project.model import FATIGUED, FORMULATED, KINDS, MEMBERS

SECTIONS = {
    "basis": "Design basis",
    "materials": "Materials",
    "statistics": "Statistics",
    "factors": "Own factors",
    "sizing": "Sizing catalogue",
    **{kind: about.plural for kind, about in MEMBERS.items()},
    "hull": "Hull girder",
    "section_sizing": "Section sizing",
    "strakes": "Midship section",
    "seaway": "Seaway",
    **{kind: about.plural for kind, about in (FATIGUED | FORMULATED).items()},
}
_ORDER = list(SECTIONS)


class TreeModel(QAbstractItemModel):
    """An index's internal id is 0 for a section, and for an item its section's row plus one."""

    def __init__(self, document: Document, live: LiveResults) -> None:
        super().__init__(document)
        self._document, self._live, self._project = document, live, document.project
        document.changed.connect(self._follow)
        live.updated.connect(self._repaint)

    def place(self, index: Index) -> Place:
        if index.internalId():
            return Place(_ORDER[index.internalId() - 1], index.row())
        return Place(_ORDER[index.row()])

    def index_of(self, place: Place) -> QModelIndex:
        if place.section not in SECTIONS:
            return QModelIndex()
        section = self.index(_ORDER.index(place.section), 0)
        return section if place.row is None else self.index(place.row, 0, section)

    def index(self, row: int, column: int, parent: Index = ROOT) -> QModelIndex:
        return self.createIndex(row, column, parent.row() + 1)

    def parent(self, child: Index) -> QModelIndex:  # type: ignore[override]
        return self.createIndex(child.internalId() - 1, 0, 0) if child.internalId() else QModelIndex()

    def rowCount(self, parent: Index = ROOT) -> int:
        if not parent.isValid():
            return len(SECTIONS)
        section, row = self.place(parent)
        return len(self._project.items_of(section)) if section in KINDS and row is None else 0

    def columnCount(self, parent: Index = ROOT) -> int:
        return 1

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        section, row = self.place(index)
        if role == Role.DisplayRole:
            return SECTIONS[section] if row is None else self._project.items_of(section)[row].name
        if role == Role.SizeHintRole:
            return QSize(0, QFontMetrics(QFont()).height() + 6)
        if role == Role.FontRole and row is None:
            font = QFont()
            font.setBold(True)
            return font
        if role == Role.DecorationRole and section == "hull" and "hull" in self._live.results.verdicts:
            return verdict_icon(self._live.results.verdicts["hull"])
        if role in (Role.DecorationRole, Role.ToolTipRole, Role.AccessibleDescriptionRole) and row is not None:
            name = self._project.items_of(section)[row].name
            result = self._live.results.of(section, name)
            if role == Role.DecorationRole:
                return verdict_icon(result.verdict if result else Verdict.UNCHECKED)
            word = result.verdict.word if result else "being checked"
            return tooltip(f"{name}: {word}") if role == Role.ToolTipRole else word
        return None

    def _follow(self) -> None:
        project = self._document.project
        if all(len(project.items_of(kind)) == len(self._project.items_of(kind)) for kind in KINDS):
            self._project = project
            self._repaint()
        else:
            self.beginResetModel()
            self._project = project
            self.endResetModel()

    def _repaint(self) -> None:
        self.dataChanged.emit(self.index(0, 0), self.index(len(SECTIONS) - 1, 0))
        for section in (self.index(row, 0) for row in range(len(SECTIONS))):
            if count := self.rowCount(section):
                self.dataChanged.emit(self.index(0, 0, section), self.index(count - 1, 0, section))
