"""Reads a workbook as issued, and as IronCalc recalculates it."""

import re
from typing import NamedTuple

import ironcalc
import openpyxl
import pytest

from shipdesk.checks.common.progress import unwatched
from shipdesk.checks.run import check_project
from shipdesk.project.values.units import Units
from shipdesk.report.workbook.grid.cells import CHANGED, issued_text
from shipdesk.report.workbook.kinds import SHEETS
from shipdesk.report.workbook.writer import build_workbook


class Line(NamedTuple):
    row: int
    heading: str
    symbol: str
    description: str
    issued: object
    entered: object
    recalculated: object

    @property
    def is_live(self):
        return isinstance(self.entered, str) and self.entered.startswith("=")


def built(project, units=Units.SI):
    return build_workbook(check_project(project), units, (), unwatched, {})


def limit_working(monkeypatch, most):
    """Gives a sheet to no more than this many items of each kind."""
    for kind, sheet in SHEETS.items():
        monkeypatch.setitem(SHEETS, kind, sheet._replace(most_worked=most))


def rows_of(sheet):
    """Each row's values, without its empty cells, and with each claim as it was issued."""

    def shown(value):
        return issued_text(value) if str(value).startswith(f"=IF({CHANGED}=0,") else value

    return [[shown(value) for value in row if value is not None] for row in sheet.values]


def row_of(sheet, start):
    return next(row for row in rows_of(sheet) if row and str(row[0]).startswith(start))


def opened(path):
    book, engine = openpyxl.load_workbook(path), ironcalc.load_from_xlsx(str(path), "en", "UTC")
    engine.evaluate()
    return book, engine


def recalculated(path):
    """For each sheet of working, its lines."""
    book, engine = opened(path)
    found = {}
    for number, sheet in enumerate(book):
        if re.match(r"\d|Loads \d|(S\d+ )?(Section|Hull loads|Rules)($| -)", sheet.title):
            heading, found[sheet.title] = "", []
            for cells in sheet.iter_rows(max_col=5):
                symbol, description, _, issued, entered = (cell.value for cell in cells)
                heading = symbol if cells[0].style == "heading" else heading
                if issued is not None and cells[0].style == "label":
                    value = engine.get_cell_value(number, cells[0].row, 5)
                    found[sheet.title].append(Line(cells[0].row, heading, symbol, description, issued, entered, value))
    return found


def assert_live_cells_repeat(sheets):
    """Returns the lines that are live."""
    live = [(title, line) for title, lines in sheets.items() for line in lines if line.is_live]
    for title, line in live:
        # g is the difference of two nearly equal numbers, which for a hull are in the hundreds of thousands.
        rounding = 1e-8 if line.symbol == "g*" else 1e-12
        issued = line.issued if isinstance(line.issued, str) else pytest.approx(line.issued, rel=1e-7, abs=rounding)
        assert line.recalculated == issued, (title, line)
    return [line for _, line in live]


def enter(path, title, values):
    """Types over inputs, found by their symbols."""
    book = openpyxl.load_workbook(path)
    for symbol, value in values.items():
        cell = next(row[4] for row in book[title].iter_rows() if row[0].value == symbol)
        assert cell.style == "entry"
        cell.value = value
    book.save(path)
