"""The editable tables of a hull: strakes and weights."""

from typing import Any

from shipdesk.gui.state.document import Document
from shipdesk.gui.tables.record_models import RecordsModel
from shipdesk.gui.tables.sheet_model import Cell
from shipdesk.project.editing.edits import DEFAULT, edited
from shipdesk.project.editing.sections import STRAKES, with_blank_strakes
from shipdesk.project.model import Project
from shipdesk.project.sections.strakes import CORROSION_KEYS, SIZING_KEYS, Strake
from shipdesk.project.ship.stillwater import Weight
from shipdesk.project.values.fields import Path, columns_of

_FIRST_PROFILE = {"shape": "bulb", "web_mm": (200, 10)}
_FIRST_SPACING_MM = 650


class StrakesModel(RecordsModel):
    table_kind = "strakes"

    def __init__(self, document: Document) -> None:
        columns = {
            path: spec for path, spec in columns_of(Strake).items() if path[0] not in (*CORROSION_KEYS, *SIZING_KEYS)
        }
        super().__init__(document, STRAKES, columns)

    def _grown(self, project: Project, rows: int) -> Project:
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


class StrakeColumnsModel(RecordsModel):
    """Some fields of each strake, beside its name."""

    def __init__(self, document: Document, keys: tuple[str, ...]) -> None:
        super().__init__(
            document, STRAKES, {path: spec for path, spec in columns_of(Strake).items() if path[0] in ("name", *keys)}
        )

    def is_editable(self, row: int, column: int) -> bool:
        return column > 0


class WeightsModel(RecordsModel):
    table_kind = "weights"

    def __init__(self, document: Document) -> None:
        super().__init__(document, ("stillwater", "weights"), columns_of(Weight))

    def _grown(self, project: Project, rows: int) -> Project:
        stillwater = project.stillwater
        stations = stillwater.stations_m if len(stillwater.stations_m) > 1 else (0.0, 100.0)
        blank = Weight(from_m=stations[0], to_m=stations[-1], tonnes=0)
        return edited(project, {self.where: [*stillwater.weights, *[blank] * rows]})

    def lengthened(self, project: Project) -> Project:
        return self._grown(project, 1)
