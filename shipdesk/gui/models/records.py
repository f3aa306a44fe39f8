"""The editable tables: items of one kind, materials, and statistics."""

from typing import Any

from PySide6.QtGui import QFont

from shipdesk.checks.limit_states import statistics_in_use
from shipdesk.gui.document import Document
from shipdesk.gui.models.sheet import SheetModel
from shipdesk.gui.models.table import Index, Role
from shipdesk.project.basis import Material
from shipdesk.project.edits import DEFAULT, edited, unused_name, with_material_renamed
from shipdesk.project.fields import Path, Record, Spec, Text, field_paths, spec_at
from shipdesk.project.library import MATERIALS, with_blank_items
from shipdesk.project.model import KINDS, Project
from shipdesk.project.statistics import DEFAULTS, Statistic

_NAME: Path = ("name",)
_NOTE: Path = ("note",)


def columns_of(record: type[Record]) -> dict[Path, Spec]:
    return {path: spec_at(record, path) for path in field_paths(record)}


class ItemsModel(SheetModel):
    def __init__(self, document: Document, kind: str) -> None:
        self._kind = kind
        super().__init__(document, columns_of(KINDS[kind].record))

    def _records(self, project: Project) -> list[Path]:
        return [(self._kind, row) for row in range(len(project.items_of(self._kind)))]

    def _lengthened(self, project: Project, count: int) -> Project:
        return with_blank_items(project, self._kind, count)


class MaterialsModel(SheetModel):
    def __init__(self, document: Document) -> None:
        super().__init__(
            document, {_NAME: Text("Name", "Items keep their material if it is renamed.")} | columns_of(Material)
        )

    def _records(self, project: Project) -> list[Path]:
        return [("materials", name) for name in project.materials]

    def _value(self, row: int, column: int) -> Any:
        return super()._value(row, column) if column else self.records[row][1]

    def _lengthened(self, project: Project, count: int) -> Project:
        materials = dict(project.materials)
        for _ in range(count):
            materials[unused_name("Material 1", materials)] = MATERIALS["MS"]
        return edited(project, {("materials",): materials})

    def _changed(self, project: Project, changes: dict[Path, Any]) -> Project:
        project = edited(project, {path: value for path, value in changes.items() if path[2:] != _NAME})
        for path, value in changes.items():
            if path[2:] == _NAME:
                project = with_material_renamed(project, str(path[1]), value)
        return project


class StatisticsModel(SheetModel):
    """Shows the values in force. Those that the project has changed are bold."""

    def __init__(self, document: Document) -> None:
        super().__init__(document, {_NAME: Text("Variable"), **columns_of(Statistic), _NOTE: Text("Note")})

    def _records(self, project: Project) -> list[Path]:
        return [("statistics", name) for name in statistics_in_use()]

    def _value(self, row: int, column: int) -> Any:
        name, path = str(self.records[row][1]), self.paths[column]
        if path in (_NAME, _NOTE):
            return DEFAULTS[name].label if path == _NAME else DEFAULTS[name].note
        return getattr(self._project.scatter(name), str(path[0]))

    def is_editable(self, row: int, column: int) -> bool:
        is_dimension = DEFAULTS[str(self.records[row][1])].scatter.std_mm is not None
        return self.paths[column] not in (_NAME, _NOTE) and (is_dimension or self.paths[column] != ("std_mm",))

    def _changed(self, project: Project, changes: dict[Path, Any]) -> Project:
        """A dimension's COV replaces its deviation, and the other way round."""
        other = {"cov": "std_mm", "std_mm": "cov"}
        cleared = {
            (*path[:2], other[str(path[2])]): DEFAULT
            for path, value in changes.items()
            if path[2] in other and value is not DEFAULT
        }
        return edited(project, cleared | changes)

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role != Role.FontRole:
            return super().data(index, role)
        name, font = str(self.records[index.row()][1]), QFont()
        font.setBold(self._project.scatter(name) != DEFAULTS[name].scatter)
        return font
