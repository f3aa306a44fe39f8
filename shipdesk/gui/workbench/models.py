"""Editable tables of an item's variables, and of their correlations."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter, QPixmap

from shipdesk.gui.state.document import Document
from shipdesk.gui.tables.record_models import RecordsModel
from shipdesk.gui.tables.table_model import Index, Role
from shipdesk.gui.widgets.theme import colour
from shipdesk.project.editing.edits import edited, found_at, with_rivals_cleared
from shipdesk.project.editing.variables import with_more_pairs, with_more_variables, with_variables_renamed
from shipdesk.project.model import Project
from shipdesk.project.values.fields import Choice, Path, Spec, Text, columns_of
from shipdesk.project.workbench.records import LOAD_FACTOR, RHO, CalibratedVariable, OwnVariable
from shipdesk.working import Array

_NAME: Path = ("name",)
_FACTOR: Path = ("load_factors",)
_SKETCH_SIZE, _SKETCH_SHARPNESS = (38, 16), 2


def density_of(variable: OwnVariable) -> tuple[Array, Array]:
    """The values and densities of a random variable, as a curve that falls to zero at both ends."""
    u, distributed = np.linspace(-3.5, 3.1, 120), variable.variable()
    with np.errstate(all="ignore"):
        x, density = distributed.at(u), np.nan_to_num(distributed.density(u), posinf=0.0)
    return np.pad(x, 1, "edge"), np.pad(density, 1)


@lru_cache(maxsize=512)
def _sketch(variable: OwnVariable, shade: str) -> QPixmap:
    width, height = (_SKETCH_SHARPNESS * each for each in _SKETCH_SIZE)
    pixmap = QPixmap(width, height)
    pixmap.fill(Qt.GlobalColor.transparent)
    x, density = density_of(variable) if variable.deviation else (np.zeros(1), np.zeros(1))
    with QPainter(pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        if np.ptp(x) and density.max():
            outline = pg.arrayToQPath(width * (x - x[0]) / np.ptp(x), height * (1 - density / density.max()))
            painter.fillPath(outline, pg.mkBrush(shade))
        else:
            painter.fillRect(width // 2 - 1, 0, 3, height, pg.mkBrush(shade))
    pixmap.setDevicePixelRatio(_SKETCH_SHARPNESS)
    return pixmap


class VariablesModel(RecordsModel):
    """The editable table of a formula's variables. `item` says where the item on show lies."""

    def __init__(self, document: Document, item: Callable[[], Path], record: type[OwnVariable]) -> None:
        self._item = item
        columns = {_NAME: Text("Name", "The formula follows a change of name."), **columns_of(record)}
        if record is CalibratedVariable:
            first = list(columns.items())
            columns = dict([*first[:5], *first[7:], (_FACTOR, LOAD_FACTOR), *first[5:7]])
        super().__init__(document, (), columns)

    @property
    def where(self) -> Path:
        return (*self._item(), "variables")

    def _key(self, project: Project, row: int) -> str:
        names = list(found_at(project, self.where) or ())
        return names[row] if row < len(names) else ""

    def _path(self, project: Project, row: int, column: int) -> Path:
        if self.paths[column] == _FACTOR:
            return (*self._item(), *_FACTOR, self._key(project, row))
        return super()._path(project, row, column)

    def _value(self, row: int, column: int) -> Any:
        return super()._value(row, column) if column else self.name_of(row)

    def variable(self, row: int) -> OwnVariable | None:
        """The variable in a row, if there is one."""
        return found_at(self._project, (*self.where, self.name_of(row)))

    def _grown(self, project: Project, rows: int) -> Project:
        return with_more_variables(project, self._item(), rows)

    def _changed(self, project: Project, changes: dict[Path, Any]) -> Project:
        depth = len(self.where)
        names = {str(path[depth]): value for path, value in changes.items() if path[depth + 1 :] == _NAME}
        project = with_variables_renamed(project, self._item(), names) if names else project
        values = {
            (*path[:depth], names.get(str(path[depth]), path[depth]), *path[depth + 1 :]): value
            for path, value in changes.items()
            if path[depth + 1 :] != _NAME
        }
        own = {path: value for path, value in values.items() if path[:depth] == self.where}
        return edited(project, values | with_rivals_cleared(own, "cov", "std"))

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role == Role.DecorationRole and index.column() == 1 and (variable := self.variable(index.row())):
            return _sketch(variable, colour("accent").name())
        return super().data(index, role)


class CorrelationsModel(RecordsModel):
    """The editable table of a limit state's correlated pairs."""

    def __init__(self, document: Document, item: Callable[[], Path]) -> None:
        self._item = item
        super().__init__(document, (), {(0,): Text("First"), (1,): Text("Second"), (2,): RHO})

    @property
    def where(self) -> Path:
        return (*self._item(), "correlation")

    def spec(self, row: int, column: int) -> Spec:
        spec, names = super().spec(row, column), found_at(self._project, (*self._item(), "variables")) or ()
        return spec if spec is RHO else Choice(spec.label, options={name: name for name in names})

    def _grown(self, project: Project, rows: int) -> Project:
        return with_more_pairs(project, self._item(), rows)
