"""The table of a histogram or an exceedance curve."""

from collections.abc import Callable
from functools import partial
from itertools import pairwise

import numpy as np
from PySide6.QtWidgets import QWidget

from shipdesk.gui.tables.array_models import ArrayModel, Grid
from shipdesk.gui.tables.sheet_model import Cell
from shipdesk.gui.widgets.basic import TextLabel, button, column, row
from shipdesk.project.editing.edits import edited, found_at
from shipdesk.project.errors import Fault
from shipdesk.project.fatigue.loading import CYCLES, MOMENT_RANGE, STRESS_RANGE, Loading
from shipdesk.project.fatigue.records import Fatigued
from shipdesk.project.model import Project
from shipdesk.project.values.fields import Quantity, Spec
from shipdesk.working import Array

_EXCEEDING = Quantity("Cycles above", "How many cycles of the life exceed this range.", low=0, high=CYCLES.high)
_SHARE = Quantity("Damage", "This block's share of it.", unit="%", low=0, high=100)


class BlocksModel(ArrayModel):
    """The rows of a histogram or an exceedance curve. A histogram also shows each row's share of the damage."""

    shares: Array = np.empty(0)
    table_kind = "histogram"

    def _loading(self, project: Project) -> Loading | None:
        return found_at(project, self.where())

    def spec(self, row: int, column: int) -> Spec:
        loading = self._loading(self._project)
        ranges = MOMENT_RANGE if loading and loading.ranges_knm is not None else STRESS_RANGE
        return (ranges, _EXCEEDING if loading and loading.kind == "exceedance" else CYCLES, _SHARE)[column]

    def read(self, project: Project) -> Grid:
        loading = self._loading(project)
        return [list(row) for row in loading.rows] if loading else []

    def written(self, project: Project, grid: Grid) -> Project:
        loading = self._loading(project)
        assert loading is not None
        columns = {loading.ranges_key: [row[0] for row in grid], "cycles": [row[1] for row in grid]}
        return edited(project, {(*self.where(), key): values for key, values in columns.items()})

    def _size_in(self, project: Project) -> Cell:
        rows, loading = super()._size_in(project)[0], self._loading(project)
        return rows, 2 + bool(loading and loading.kind == "histogram")

    def _cell_of(self, fault: Fault) -> Cell | None:
        key, row = (*fault.path[len(self.where()) :], None, None)[:2]
        return (row, int(key == "cycles")) if isinstance(row, int) else None

    def _next_row(self, grid: Grid) -> list[float]:
        return grid[-1] if grid else [0.0, 1.0]

    def is_editable(self, row: int, column: int) -> bool:
        return column < 2

    @property
    def most_columns(self) -> int:
        return 2

    def text(self, row: int, column: int) -> str:
        if column < 2:
            return super().text(row, column)
        return f"{100 * self.shares[row]:.1f}" if len(self.shares) == self.rowCount() else ""

    def show_shares(self, shares: Array) -> None:
        """Shows each block's share of the damage."""
        self.shares = shares
        self.dataChanged.emit(self.index(0, 2), self.index(self.rowCount() - 1, 2))


class TableQuestion(QWidget):
    """Asks whether pasted cycles are a histogram or an exceedance curve, which do very different damage."""

    def __init__(self, choose: Callable[[str], None]) -> None:
        super().__init__()
        self._about: tuple[str, Loading] | None = None
        answers = [
            button(words, partial(choose, kind))
            for words, kind in (("In each block", "histogram"), ("Above each range", "exceedance"))
        ]
        for answer in answers:
            answer.clicked.connect(self.hide)
        column(TextLabel("Which cycles did you paste?", "load", bold=True), row(*answers), on=self)

    def ask_about(self, item: Fatigued) -> None:
        """Shows the question, if the item's numbers could be either."""
        cycles = [count for _, count in sorted(item.loading.rows)]
        self._about = item.name, item.loading
        self.setVisible(all(below >= above > 0 for below, above in pairwise(cycles)))

    def follow(self, item: Fatigued | None) -> None:
        """Hides the question once the item or its loading has changed."""
        if item is None or self._about != (item.name, item.loading):
            self.hide()
