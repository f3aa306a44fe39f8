"""What a workbook shows on paper, as plain values."""

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import Any, NamedTuple

from openpyxl import Workbook
from openpyxl.cell import Cell
from openpyxl.utils import get_column_letter

from shipdesk.report.pdf.plots import Plot, read_plot
from shipdesk.report.workbook.grid.breaks import CHARTS, GAP, Extent
from shipdesk.report.workbook.grid.styles import INK


class Look(NamedTuple):
    """How a cell's text is drawn. Sizes are in points, and colours in hexadecimal."""

    size: float
    colour: str = INK
    align: str = "left"
    bold: bool = False
    italic: bool = False
    fill: str = ""
    ruled: bool = False


class Entry(NamedTuple):
    """A cell that covers the columns from `first` up to `end`. A `link` is a sheet's title and a row."""

    first: int
    end: int
    text: str
    look: Look
    link: tuple[str, int] | None = None


class Row(NamedTuple):
    """One row of a sheet. `kind` is as for an Extent, and a header that `repeats` heads every later page."""

    number: int
    height: float
    kind: str
    entries: list[Entry]
    plots: list[Plot]
    repeats: bool

    @property
    def is_header(self) -> bool:
        """Whether it holds the titles of a table."""
        return Extent(self.height, self.kind).is_header

    @property
    def is_tabular(self) -> bool:
        """Whether it has more than one cell."""
        return len(self.entries) > 1


class PrintedSheet(NamedTuple):
    """A sheet's rows, and the widths of its columns in characters."""

    title: str
    widths: list[float]
    rows: list[Row]


def read_sheets(book: Workbook) -> Iterator[PrintedSheet]:
    """The visible sheets of a workbook that was built for paper."""
    looks: dict[str, Look] = {}
    return (_read_sheet(book, sheet, looks) for sheet in book.worksheets if sheet.sheet_state == "visible")


def _read_sheet(book: Workbook, sheet: Any, looks: dict[str, Look]) -> PrintedSheet:
    dimensions = (sheet.column_dimensions[get_column_letter(at)] for at in range(1, sheet.max_column + 1))
    widths = [0.0 if each.hidden else each.width for each in dimensions]
    ends = {(each.min_row, each.min_col): each.max_col for each in sheet.merged_cells.ranges}
    plots = defaultdict(list)
    for chart in sheet._charts:
        plots[chart.anchor._from.row + 1].append(read_plot(book, chart))

    rows, repeated = [], sheet.print_title_rows
    for number, cells in enumerate(sheet.iter_rows(max_row=max(sheet.row_dimensions)), 1):
        shown = [cell for cell in cells if isinstance(cell, Cell) and cell.has_style and widths[cell.column - 1]]
        entries = [_entry(cell, ends.get((number, cell.column), cell.column), looks) for cell in shown]
        kind = shown[0].style if shown else CHARTS if number in plots else GAP
        repeats = repeated == f"${number}:${number}"
        rows.append(Row(number, sheet.row_dimensions[number].height, kind, entries, plots.get(number, []), repeats))
    return PrintedSheet(sheet.title, widths, rows)


def _entry(cell: Any, end: int, looks: dict[str, Look]) -> Entry:
    if cell.data_type == "f":
        raise ValueError(f"{cell.parent.title}!{cell.coordinate} is a live formula, with no value to print")
    if (style := cell.style) not in looks:
        font, fill = cell.font, cell.fill.fgColor.rgb[2:] if cell.fill.fill_type else ""
        ruled = bool(cell.border.bottom and cell.border.bottom.style)
        looks[style] = Look(font.sz, font.color.rgb[2:], cell.alignment.horizontal, font.b, font.i, fill, ruled)
    value, link = cell.value, None
    if cell.hyperlink:
        title, _, row = cell.hyperlink.location.rpartition("!A")
        link = title[1:-1], int(row)
    text = number_text(value, cell.number_format) if isinstance(value, float | int) else value or ""
    return Entry(cell.column - 1, end, text, looks[style], link)


def number_text(value: float, number_format: str) -> str:
    """A number as a spreadsheet shows it, in any of the formats that the sheets use."""
    if not math.isfinite(value):
        return "n/a"
    if number_format == "General":
        return f"{value:z.10G}"
    decimals = number_format.partition(".")[2].partition("E")[0].removesuffix("%")
    kind = "E" if "E" in number_format else "%" if "%" in number_format else "f"
    text = f"{value:z{',' if ',' in number_format else ''}.{len(decimals)}{kind}}"
    kept = len(text) - decimals.count("#")
    return text[:kept] + text[kept:].rstrip("0")
