"""The editable tables of a hull: strakes, sectional areas and weights."""

from typing import Any

from PySide6.QtCore import Qt

from shipdesk.gui.document import Document
from shipdesk.gui.models.records import RecordsModel, columns_of
from shipdesk.gui.models.sheet import Cell, SheetModel
from shipdesk.gui.models.table import Role
from shipdesk.project.edits import DEFAULT, edited
from shipdesk.project.fields import Path, Spec
from shipdesk.project.model import Project
from shipdesk.project.section_edits import STRAKES, with_blank_strakes
from shipdesk.project.stillwater import AREA, DRAUGHT, MOST_DRAUGHTS, STATION, Weight
from shipdesk.project.strakes import Strake

_FIRST_PROFILE = {"shape": "bulb", "web_mm": (200, 10)}
_FIRST_SPACING_MM = 650


class StrakesModel(RecordsModel):
    def __init__(self, document: Document) -> None:
        columns = {path: spec for path, spec in columns_of(Strake).items() if path != ("corrosion_mm_per_year",)}
        super().__init__(document, STRAKES, columns)

    def _grown(self, project: Project, rows: int, columns: int) -> Project:
        return with_blank_strakes(project, rows)

    def _parsed(self, text: str, cell: Cell) -> Any:
        is_blank_stiffener = not text.strip() and self.paths[cell[1]][0] == "stiffeners"
        return DEFAULT if is_blank_stiffener else super()._parsed(text, cell)

    def _changed(self, project: Project, changes: dict[Path, Any]) -> Project:
        entered: dict[Path, dict[Any, Any]] = {}
        for path in [path for path in changes if path[3] == "stiffeners"]:
            entered.setdefault(path[:4], {})[path[4]] = changes.pop(path)
        whole = {path: _stiffeners(project.hull.strakes[int(path[2])], parts) for path, parts in entered.items()}
        return edited(project, changes | whole)


def _stiffeners(strake: Strake, entered: dict[str, Any]) -> dict[str, Any] | None:
    """One cell is enough to add stiffeners, to take them away, or to change how they are placed."""
    parts = dict(strake.stiffeners or {})
    for key, other in (("count", "positions_mm"), ("positions_mm", "count")):
        if entered.get(key, DEFAULT) is not DEFAULT:
            parts.pop(other, None)
    parts = {key: value for key, value in (parts | entered).items() if value is not DEFAULT and value is not None}
    placed = "count" in parts or "positions_mm" in parts
    if strake.stiffeners and not (placed and "profile" in parts):
        return None
    if not placed and "profile" not in parts:
        return None
    count = {} if placed else {"count": max(round(strake.curve.length / _FIRST_SPACING_MM) - 1, 1)}
    return {"profile": _FIRST_PROFILE, **count, **parts}


class WeightsModel(RecordsModel):
    def __init__(self, document: Document) -> None:
        super().__init__(document, ("stillwater", "weights"), columns_of(Weight))

    def _grown(self, project: Project, rows: int, columns: int) -> Project:
        stillwater = project.stillwater
        stations = stillwater.stations_m if len(stillwater.stations_m) > 1 else (0.0, 100.0)
        blank = Weight(from_m=stations[0], to_m=stations[-1], tonnes=0)
        return edited(project, {self.where: [*stillwater.weights, *[blank] * rows]})

    def lengthened(self, project: Project) -> Project:
        return self._grown(project, 1, 0)


class AreasModel(SheetModel):
    """Laid out as in a spreadsheet: draughts along the top row, and stations down the first column."""

    def spec(self, row: int, column: int) -> Spec:
        return STATION if not column else AREA if row else DRAUGHT

    def _size_in(self, project: Project) -> Cell:
        return len(project.stillwater.stations_m) + 1, len(project.stillwater.draughts_m) + 1

    def _path(self, project: Project, row: int, column: int) -> Path:
        if row and column:
            return "stillwater", "areas_m2", row - 1, column - 1
        return ("stillwater", "stations_m", row - 1) if row else ("stillwater", "draughts_m", column - 1)

    def text(self, row: int, column: int) -> str:
        return super().text(row, column) if row or column else "Draught"

    def is_editable(self, row: int, column: int) -> bool:
        return bool(row or column)

    @property
    def most_columns(self) -> int:
        return MOST_DRAUGHTS + 1

    def _grown(self, project: Project, rows: int, columns: int) -> Project:
        its = project.stillwater
        areas = [[*each, *(each[-1:] or [0.0]) * columns] for each in its.areas_m2]
        areas += (areas[-1:] or [[0.0] * (len(its.draughts_m) + columns)]) * rows
        tables = {"stations_m": _continued(its.stations_m, rows), "draughts_m": _continued(its.draughts_m, columns)}
        return edited(project, {("stillwater", key): table for key, table in (tables | {"areas_m2": areas}).items()})

    def enlarged(self, project: Project, *, station: bool) -> Project:
        return self._grown(project, station, not station)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Horizontal and role == Role.DisplayRole:
            spec = AREA if section else STATION
            return self.document.units.heading(spec.label, spec.unit)
        return super().headerData(section, orientation, role)


def _continued(values: tuple[float, ...], count: int) -> list[float]:
    """In small steps, so that many can be added without leaving the range."""
    step = 1 if count == 1 else 0.01
    return [*values, *((values[-1] if values else -step) + step * at for at in range(1, count + 1))]
