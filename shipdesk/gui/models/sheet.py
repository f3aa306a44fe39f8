"""An editable table of the project's values."""

from collections.abc import Mapping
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
    """Each cell is a value of the project. `refused` carries why an entry was not taken, and "" once that is past."""

    refused = Signal(str)

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.document, self._project = document, document.project
        self._size = self._size_in(self._project)
        self._wrong: dict[Cell, tuple[str, str]] = {}
        document.changed.connect(self._follow)

    def spec(self, row: int, column: int) -> Spec:
        raise NotImplementedError

    def _size_in(self, project: Project) -> Cell:
        """Its numbers of rows and columns."""
        raise NotImplementedError

    def _path(self, project: Project, row: int, column: int) -> Path:
        raise NotImplementedError

    def _grown(self, project: Project, rows: int, columns: int) -> Project:
        """With more rows and columns, for a paste that runs past the last."""
        raise ProjectError(f"The paste has {rows} more rows than there is room for.")

    def _value(self, row: int, column: int) -> Any:
        return value_at(self._project, self._path(self._project, row, column))

    def _parsed(self, text: str, cell: Cell) -> Any:
        return entry_value(text, self.spec(*cell), self.document.units)

    def _changed(self, project: Project, changes: dict[Path, Any]) -> Project:
        return edited(project, changes)

    def is_editable(self, row: int, column: int) -> bool:
        return True

    @property
    def most_columns(self) -> int:
        return self._size[1]

    def enter(self, texts: Mapping[Cell, str], action: str) -> bool:
        """All the entries as one undoable step. If one is wrong it is marked, and none is taken."""
        cells: dict[Path, Cell] = {}
        try:
            more = [max(max(cell[axis] for cell in texts) + 1 - self._size[axis], 0) for axis in (0, 1)]
            project, changes = self._grown(self._project, *more) if any(more) else self._project, {}
            for cell, text in texts.items():
                is_new = cell[0] >= self._size[0] or cell[1] >= self._size[1]
                # A value that is entered as it is shown is left alone, or its rounding would be stored.
                if is_new or (self.is_editable(*cell) and text != self.text(*cell)):
                    path = self._path(project, *cell)
                    cells[path] = cell
                    try:
                        changes[path] = self._parsed(text, cell)
                    except ValueError as error:
                        raise ProjectError(Fault(path, "", str(error))) from error
            project = self._changed(project, changes)
        except ProjectError as error:
            self._refuse(error.faults[0], cells, texts)
            return False
        self._mark({}, "")
        self.document.apply(project, action)
        return True

    def _refuse(self, fault: Fault, cells: Mapping[Path, Cell], texts: Mapping[Cell, str]) -> None:
        if not cells:
            self._mark({}, str(fault))
            return
        cell = cells[max(cells, key=lambda path: _shared_start(path, fault.path))]
        message = f"Row {cell[0] + 1}, {self.spec(*cell).label}: {fault.cause}. Nothing was changed."
        self._mark({cell: (texts[cell], fault.cause)}, message)

    def _mark(self, wrong: dict[Cell, tuple[str, str]], message: str) -> None:
        self._wrong = wrong
        self.refused.emit(message)
        if all(self._size):
            self.dataChanged.emit(self.index(0, 0), self.index(self._size[0] - 1, self._size[1] - 1))

    def _follow(self) -> None:
        project = self.document.project
        size = self._size_in(project)
        if size != self._size:
            self.beginResetModel()
            self._project, self._size = project, size
            self.endResetModel()
        self._project = project
        self._mark({}, "")
        self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, size[1] - 1)

    def text(self, row: int, column: int) -> str:
        return entry_text(self._value(row, column), self.spec(row, column), self.document.units)

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else self._size[0]

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else self._size[1]

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
        return flags | Qt.ItemFlag.ItemIsEditable if self.is_editable(index.row(), index.column()) else flags

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        wrong = self._wrong.get((index.row(), index.column()))
        if role in (Role.DisplayRole, Role.EditRole):
            return wrong[0] if wrong else self.text(index.row(), index.column())
        if role == Role.TextAlignmentRole:
            return RIGHT if isinstance(self.spec(index.row(), index.column()), Quantity) else LEFT
        if wrong and role in (Role.BackgroundRole, Role.ForegroundRole):
            return colour("wrong" if role == Role.BackgroundRole else "FAIL")
        return tooltip(wrong[1]) if wrong and role == Role.ToolTipRole else None

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        cell = index.row(), index.column()
        return self.enter({cell: str(value)}, f"Edit {self.spec(*cell).label}")

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if orientation != Qt.Orientation.Horizontal:
            return section + 1 if role == Role.DisplayRole else None
        spec, units = self.spec(self._size[0] - 1, section), self.document.units
        if role == Role.DisplayRole:
            heading = units.heading(spec.label, spec.unit)
            return heading.replace(", ", ",\n", 1) if ", " in heading else "\n".join(heading.rsplit(" ", 1))
        return tooltip(help_text(spec, units)) if role == Role.ToolTipRole else None


def _shared_start(first: Path, second: Path) -> int:
    pairs = enumerate(zip(first, second, strict=False))
    return next((at for at, (one, other) in pairs if one != other), min(len(first), len(second)))
