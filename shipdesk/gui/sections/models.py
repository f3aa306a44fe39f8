"""The editable tables of a hull: strakes, spaces and weights."""

from collections.abc import Mapping
from typing import Any

from shipdesk.gui.state.document import Document
from shipdesk.gui.tables.record_models import RecordsModel
from shipdesk.gui.tables.sheet_model import Cell
from shipdesk.project.editing.edits import DEFAULT, edited
from shipdesk.project.editing.sections import with_blank_strakes
from shipdesk.project.editing.spaces import with_spaces_following
from shipdesk.project.model import Project
from shipdesk.project.sections.spaces import Compartment
from shipdesk.project.sections.strakes import CORROSION_KEYS, SIZING_KEYS, Strake
from shipdesk.project.ship.stillwater import Weight
from shipdesk.project.values.fields import Path, Spec, columns_of, spec_at

_FIRST_PROFILE = {"shape": "bulb", "web_mm": (200, 10)}
_FIRST_SPACING_MM = 650


class _SectionModel(RecordsModel):
    """A table with a row for each strake, or each space, of the section on show."""

    listed: Path = "hull", "strakes"

    def __init__(self, document: Document, columns: Mapping[Path, Spec]) -> None:
        super().__init__(document, document.located(self.listed), columns)
        document.moved.connect(self._follow_section)

    def follow(self) -> None:
        self._where = self.document.located(self.listed)
        super().follow()

    def _follow_section(self) -> None:
        if self._where != self.document.located(self.listed):
            self.follow()


class StrakesModel(_SectionModel):
    """The editable table of the strakes of the section on show."""

    table_kind = "strakes"

    def __init__(self, document: Document) -> None:
        columns = {
            path: spec for path, spec in columns_of(Strake).items() if path[0] not in (*CORROSION_KEYS, *SIZING_KEYS)
        }
        super().__init__(document, columns)

    def _grown(self, project: Project, rows: int) -> Project:
        return with_blank_strakes(project, self.document.hull, rows)

    def _parsed(self, text: str, cell: Cell) -> Any:
        is_blank_stiffener = not text.strip() and self.paths[cell[1]][0] == "stiffeners"
        return DEFAULT if is_blank_stiffener else super()._parsed(text, cell)

    def _changed(self, project: Project, changes: dict[Path, Any]) -> Project:
        entered: dict[Path, dict[Any, Any]] = {}
        row, strakes = len(self.where), project.section(self.document.place.section).strakes
        for path in [path for path in changes if path[row + 1] == "stiffeners"]:
            entered.setdefault(path[: row + 2], {})[path[row + 2]] = changes.pop(path)
        whole = {path: _stiffeners(strakes[int(path[row])], parts) for path, parts in entered.items()}
        return with_spaces_following(edited(project, changes | whole), project.section(self.document.place.section))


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


class StrakeColumnsModel(_SectionModel):
    """Some fields of each strake, beside its name."""

    def __init__(self, document: Document, keys: tuple[str, ...]) -> None:
        super().__init__(
            document, {path: spec for path, spec in columns_of(Strake).items() if path[0] in ("name", *keys)}
        )

    def is_editable(self, row: int, column: int) -> bool:
        return column > 0


class SpacesModel(_SectionModel):
    """The editable table of the spaces of the section on show. Their cells are chosen on the drawing."""

    listed = "hull", "spaces"

    def __init__(self, document: Document) -> None:
        keys = (key for key in Compartment.model_fields if key != "inside_m")
        super().__init__(document, {(key,): spec_at(Compartment, (key,)) for key in keys})


class WeightsModel(RecordsModel):
    """The editable table of the ship's weights."""

    table_kind = "weights"

    def __init__(self, document: Document) -> None:
        super().__init__(document, ("stillwater", "weights"), columns_of(Weight))

    def _grown(self, project: Project, rows: int) -> Project:
        stillwater = project.stillwater
        stations = stillwater.stations_m if len(stillwater.stations_m) > 1 else (0.0, 100.0)
        blank = Weight(from_m=stations[0], to_m=stations[-1], tonnes=0)
        return edited(project, {self.where: [*stillwater.weights, *[blank] * rows]})

    def lengthened(self, project: Project) -> Project:
        """The project with one more weight, of zero."""
        return self._grown(project, 1)
