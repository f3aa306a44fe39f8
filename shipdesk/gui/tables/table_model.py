"""A read-only table, given as rows and a function for each column."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from threading import Thread
from typing import Any, Generic, TypeVar

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, QPersistentModelIndex, Qt
from PySide6.QtGui import QColor

from shipdesk.checks.common.answers import Verdict
from shipdesk.checks.common.progress import Progress, unwatched
from shipdesk.gui.state.worker import Worker
from shipdesk.gui.widgets.basic import tooltip
from shipdesk.gui.widgets.theme import colour, verdict_icon, verdict_role
from shipdesk.report.text.omissions import verdict_words

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
IS_NUMERIC = Role.UserRole + 1
"""The role that says whether a cell's text is numbers, which a copy writes with the locale's decimal mark."""
ROOT = QModelIndex()
LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter

Row = TypeVar("Row")

_MOST_SORTED_AT_ONCE = 2000


@dataclass(frozen=True)
class Column(Generic[Row]):
    """A column of a read-only table, given as functions of a row.

    `order` sorts it, where its text will not do. `verdict` colours it, and with `marked` adds the mark. `qualified`
    says whether a pass in that row has a serious omission. `tint` gives a cell its background.
    """

    title: str
    text: Callable[[Row], str]
    help: str = ""
    numeric: bool = False
    order: Callable[[Row], Any] | None = None
    verdict: Callable[[Row], Verdict | None] | None = None
    marked: bool = False
    tip: Callable[[Row], str] | None = None
    qualified: Callable[[Row], bool] = lambda row: False
    tint: Callable[[Row], QColor | None] | None = None


def verdict_column(
    verdict: Callable[[Row], Verdict],
    order: Callable[[Row], Any] | None = None,
    qualified: Callable[[Row], bool] = lambda row: False,
) -> Column[Row]:
    """A column that gives each row's verdict as a mark and in words."""

    def text(row: Row) -> str:
        return verdict_words(verdict(row), qualified=qualified(row))

    return Column("Verdict", text, order=order, verdict=verdict, marked=True, qualified=qualified)


def _sorted(rows: Sequence[Row], key: Callable[[Row], Any], order: Qt.SortOrder, progress: Progress) -> list[Row]:
    keys: list[Any] = []
    for start in range(0, len(rows), _MOST_SORTED_AT_ONCE):
        progress(start / len(rows))
        keys += map(key, rows[start : start + _MOST_SORTED_AT_ONCE])
    places = sorted(range(len(rows)), key=keys.__getitem__, reverse=order == Qt.SortOrder.DescendingOrder)
    return [rows[at] for at in places]


def _let_go(rows: list[Any]) -> None:
    """Frees rows a few at a time, since freeing a large project's old results at once would stall the window."""
    while rows:
        del rows[-100:]


class TableModel(QAbstractTableModel, Generic[Row]):
    """A read-only table of any rows. A long one is sorted by a worker."""

    def __init__(self, parent: QObject, columns: Sequence[Column[Row]] = ()) -> None:
        super().__init__(parent)
        self.rows: list[Row] = []
        self._given: Sequence[Row] = ()
        self._columns = columns
        self.sorter = Worker(self)
        self._sorting = -1, Qt.SortOrder.AscendingOrder

    def show(self, rows: Sequence[Row], columns: Sequence[Column[Row]] | None = None) -> None:
        """Shows these rows, and any new columns. A table that keeps its size also keeps its scroll position."""
        self._given, (at, order) = rows, self._sorting
        if at < 0:
            self.sorter.cancel()
            self._replace(rows, columns)
            return
        column = (columns or self._columns)[at]
        ordered = partial(_sorted, rows, column.order or column.text, order)
        if len(rows) > _MOST_SORTED_AT_ONCE:
            self.sorter.start(ordered, lambda found: self._replace(found, columns))
        else:
            self.sorter.cancel()
            self._replace(ordered(unwatched), columns)

    def _replace(self, rows: Sequence[Row], columns: Sequence[Column[Row]] | None) -> None:
        old = self.rows
        if columns is None and rows and len(rows) == len(self.rows):
            self.rows = list(rows)
            self.dataChanged.emit(self.index(0, 0), self.index(len(rows) - 1, len(self._columns) - 1))
        else:
            self.beginResetModel()
            self.rows, self._columns = list(rows), columns or self._columns
            self.endResetModel()
        if len(old) > _MOST_SORTED_AT_ONCE:
            Thread(target=_let_go, args=(old,), daemon=True).start()

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        """Sorts the rows by a column. Column -1 restores the order in which they were given."""
        self._sorting = column, order
        self.show(self._given)

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self._columns)

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        row, column = self.rows[index.row()], self._columns[index.column()]
        if role == Role.DisplayRole:
            return column.text(row)
        if role == IS_NUMERIC:
            return column.numeric
        if role == Role.TextAlignmentRole:
            return RIGHT if column.numeric else LEFT
        if role == Role.BackgroundRole and column.tint:
            return column.tint(row)
        if role == Role.ToolTipRole:
            return tooltip((column.tip or column.text)(row)) if column.tip or not column.numeric else None
        if role in (Role.ForegroundRole, Role.DecorationRole) and column.verdict:
            verdict = column.verdict(row)
            if verdict is not None and (column.marked or (role == Role.ForegroundRole and not verdict.passes)):
                qualified = column.qualified(row)
                if role == Role.ForegroundRole:
                    return colour(verdict_role(verdict, qualified=qualified))
                return verdict_icon(verdict, qualified=qualified)
        return None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if orientation != Qt.Orientation.Horizontal or section >= len(self._columns):
            return None
        column = self._columns[section]
        shown = {
            # Spaced, or a number's heading would run into the next. A style sheet would not follow the theme.
            Role.DisplayRole: f"{column.title} " if column.numeric else f" {column.title}",
            Role.ToolTipRole: tooltip(column.help),
            Role.TextAlignmentRole: RIGHT if column.numeric else LEFT,
        }
        return shown.get(role)  # type: ignore[call-overload]
