"""An editable table of the project's records, with a column for each field."""

from collections.abc import Mapping, Sequence
from typing import Any

from PySide6.QtCore import QAbstractTableModel, Qt, Signal

from shipdesk.gui.document import Document
from shipdesk.gui.models.table import LEFT, RIGHT, ROOT, Index, Role
from shipdesk.gui.theme import colour
from shipdesk.gui.widgets import tooltip
from shipdesk.project.edits import edited, value_at
from shipdesk.project.entry import entry_text, entry_value, help_text
from shipdesk.project.errors import Fault, ProjectError
from shipdesk.project.fields import Path, Quantity, Spec
from shipdesk.project.model import Project

Cell = tuple[int, int]


class SheetModel(QAbstractTableModel):
    """`refused` carries the reason that an entry was not taken, and "" once that is past."""

    refused = Signal(str)

    def __init__(self, document: Document, columns: Mapping[Path, Spec]) -> None:
        super().__init__(document)
        self.document, self._project = document, document.project
        self.paths, self.specs = list(columns), list(columns.values())
        self.records = self._records(self._project)
        self._wrong: dict[Cell, tuple[str, str]] = {}
        document.changed.connect(self._follow)

    def _records(self, project: Project) -> Sequence[Path]:
        """Where each row's record lies in the project."""
        raise NotImplementedError

    def _value(self, row: int, column: int) -> Any:
        return value_at(self._project, self.records[row] + self.paths[column])

    def _lengthened(self, project: Project, count: int) -> Project:
        """With more rows, for a paste that runs past the last."""
        raise ProjectError(f"The paste has {count} more rows than there is room for.")

    def _changed(self, project: Project, changes: dict[Path, Any]) -> Project:
        return edited(project, changes)

    def is_editable(self, row: int, column: int) -> bool:
        return True

    def enter(self, texts: Mapping[Cell, str], action: str) -> bool:
        """All the entries as one undoable step. If one is wrong it is marked, and none is taken."""
        cells: dict[Path, Cell] = {}
        try:
            project, extra = self._project, max(row for row, _ in texts) + 1 - len(self.records)
            project = self._lengthened(project, extra) if extra > 0 else project
            records, changes = self._records(project), {}
            for (row, column), text in texts.items():
                # A value that is entered as it is shown is left alone, or its rounding would be stored.
                if row >= len(self.records) or (self.is_editable(row, column) and text != self.text(row, column)):
                    path = records[row] + self.paths[column]
                    cells[path] = row, column
                    changes[path] = self._parsed(text, column, path)
            project = self._changed(project, changes)
        except ProjectError as error:
            self._refuse(error, cells, texts)
            return False
        self._mark({}, "")
        self.document.apply(project, action)
        return True

    def _parsed(self, text: str, column: int, path: Path) -> Any:
        try:
            return entry_value(text, self.specs[column], self.document.units)
        except ValueError as error:
            raise ProjectError(Fault(path, "", str(error))) from error

    def _refuse(self, error: ProjectError, cells: Mapping[Path, Cell], texts: Mapping[Cell, str]) -> None:
        fault = error.faults[0]
        if not cells:
            self._mark({}, str(fault))
            return
        row, column = cells[max(cells, key=lambda path: _shared_start(path, fault.path))]
        message = f"Row {row + 1}, {self.specs[column].label}: {fault.cause}. Nothing was changed."
        self._mark({(row, column): (texts[row, column], fault.cause)}, message)

    def _mark(self, wrong: dict[Cell, tuple[str, str]], message: str) -> None:
        self._wrong = wrong
        self.refused.emit(message)
        if self.records:
            self.dataChanged.emit(self.index(0, 0), self.index(len(self.records) - 1, len(self.paths) - 1))

    def _follow(self) -> None:
        project = self.document.project
        records = self._records(project)
        resized = len(records) != len(self.records)
        if resized:
            self.beginResetModel()
        self._project, self.records = project, records
        if resized:
            self.endResetModel()
        self._mark({}, "")
        self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, len(self.paths) - 1)

    def text(self, row: int, column: int) -> str:
        return entry_text(self._value(row, column), self.specs[column], self.document.units)

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.records)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.paths)

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
        return flags | Qt.ItemFlag.ItemIsEditable if self.is_editable(index.row(), index.column()) else flags

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        wrong = self._wrong.get((index.row(), index.column()))
        if role in (Role.DisplayRole, Role.EditRole):
            return wrong[0] if wrong else self.text(index.row(), index.column())
        if role == Role.TextAlignmentRole:
            return RIGHT if isinstance(self.specs[index.column()], Quantity) else LEFT
        if wrong and role in (Role.BackgroundRole, Role.ForegroundRole):
            return colour("wrong" if role == Role.BackgroundRole else "FAIL")
        return tooltip(wrong[1]) if wrong and role == Role.ToolTipRole else None

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        return self.enter({(index.row(), index.column()): str(value)}, f"Edit {self.specs[index.column()].label}")

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if orientation != Qt.Orientation.Horizontal:
            return section + 1 if role == Role.DisplayRole else None
        spec, units = self.specs[section], self.document.units
        if role == Role.DisplayRole:
            heading = units.heading(spec.label, spec.unit)
            return heading.replace(", ", ",\n", 1) if ", " in heading else "\n".join(heading.rsplit(" ", 1))
        return tooltip(help_text(spec, units)) if role == Role.ToolTipRole else None


def _shared_start(first: Path, second: Path) -> int:
    pairs = enumerate(zip(first, second, strict=False))
    return next((at for at, (one, other) in pairs if one != other), min(len(first), len(second)))
