"""A worksheet that is filled from the top, and prints well."""

import math
import re
import textwrap
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from openpyxl import Workbook
from openpyxl.cell import Cell
from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.hyperlink import Hyperlink
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from shipdesk import __version__
from shipdesk.checks.results import Verdict
from shipdesk.project.units import Units

INK, ACCENT = "1A1A1A", "1F4E79"
VERDICT_COLOURS = dict(zip(Verdict, ("555555", "1B7A3D", "9A6700", "C0262D"), strict=True))
_LINE_HEIGHT, _CM_PER_CHARACTER = 13, 0.19
_CENTRED = ("Unit", "Working")
_ILLEGAL = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")


class Formula(str):
    """A live formula. Any other string is stored as text, whatever it begins with."""


class Styled(NamedTuple):
    value: "Content"
    style: str
    number_format: str | None = None


Content = str | float | None


def add_styles(book: Workbook, *, live: bool = True) -> None:
    def add(name: str, *, colour: str = INK, fill: str = "", size: int = 10, align: Any = "left", **font: Any) -> None:
        style = NamedStyle(name, font=Font(name="Calibri", size=size, color=colour, **font))
        style.alignment = Alignment(horizontal=align, vertical="center", wrap_text=True, indent=align == "left")
        if name not in ("title", "note", "heading"):
            style.border = Border(bottom=Side("hair", color="999999"))
        if fill:
            style.fill = PatternFill("solid", fgColor=fill)
        book.add_named_style(style)

    add("title", size=16, colour=ACCENT, bold=True)
    add("heading", size=12, colour=ACCENT, bold=True)
    add("subheading", fill="E8EEF4", bold=True)
    add("header", colour="FFFFFF", fill=ACCENT, bold=True)
    add("header right", colour="FFFFFF", fill=ACCENT, bold=True, align="right")
    add("header centre", colour="FFFFFF", fill=ACCENT, bold=True, align="center")
    add("note", colour="444444")
    add("text")
    add("label", bold=True)
    add("unit", align="center")
    add("source", size=9, colour="555555")
    add("link", align="center", colour="0563C1", underline="single")
    add("number", align="right")
    add("answer", align="right", bold=True)
    add("entry", align="right", colour="0000C0" if live else INK, fill="FFF9E5" * live)
    add("iterated", align="right", fill="EDEDED", italic=True)
    for verdict, colour in VERDICT_COLOURS.items():
        add(verdict.word, colour=colour, bold=True)


def figure(value: float | None, number_format: str, otherwise: str = "-") -> Styled:
    return Styled(otherwise, "number") if value is None else Styled(value, "number", number_format)


def number_format(value: float, digits: int = 5) -> str:
    if value == round(value) and abs(value) < 1e8:
        return "General"
    if not 1e-3 <= abs(value) < 1e8:
        return "0.000E+00"
    decimals = digits - 1 - math.floor(math.log10(abs(value)))
    return "0.0" + "#" * (decimals - 1) if decimals > 0 else "0"


def _lines(content: Content, width: float) -> int:
    if not isinstance(content, str) or isinstance(content, Formula):
        return 1
    return sum(len(textwrap.wrap(line, int(1.15 * width))) or 1 for line in content.split("\n"))


NewPage = Callable[[str, Sequence[float]], "Page"]
"""Adds a sheet with a title and these column widths."""


class Page:
    """One that is not `live` is for paper: it must show no formula, and say nothing of changing its cells."""

    def __init__(
        self, book: Workbook, title: str, widths: Sequence[float], project: str, units: Units, *, live: bool = True
    ) -> None:
        self.sheet: Worksheet = book.create_sheet(title)
        self.row, self.live = 0, live
        self._widths = widths
        for column, width in enumerate(widths, 1):
            self.sheet.column_dimensions[get_column_letter(column)].width = width
        self.sheet.sheet_view.showGridLines = False
        self._set_up_printing(project, units)

    def _set_up_printing(self, project: str, units: Units) -> None:
        sheet = self.sheet
        sheet.page_setup.orientation = "landscape"
        sheet.page_setup.paperSize = sheet.PAPERSIZE_LETTER if units is Units.US else sheet.PAPERSIZE_A4
        sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        sheet.page_setup.fitToHeight = 0
        margins = sheet.page_margins
        margins.left = margins.right = 0.5
        margins.top, margins.bottom, margins.header, margins.footer = 0.75, 0.7, 0.4, 0.35
        sheet.print_options.horizontalCentered = True
        # In a header, & starts a code.
        header, footer = sheet.oddHeader, sheet.oddFooter
        assert header is not None
        assert footer is not None
        header.left.text, header.right.text = project[:100].replace("&", "&&"), "&A"
        footer.left.text, footer.right.text = f"ShipDesk {__version__}", "Page &P of &N"

    def add(self, *cells: Content | Styled) -> int:
        """Writes the next row, and returns its number."""
        self.row += 1
        for column, content in enumerate(cells, 1):
            self.put(self.row, column, content)
        texts = (cell.value if isinstance(cell, Styled) else cell for cell in cells)
        self._fit(max(map(_lines, texts, self._widths), default=1))
        return self.row

    def _fit(self, lines: float) -> None:
        """Not every spreadsheet fits a row to its wrapped text by itself."""
        self.sheet.row_dimensions[self.row].height = min(409, _LINE_HEIGHT * lines + 1.5)

    def put(self, row: int, column: int, content: Content | Styled) -> Cell:
        if not isinstance(content, Styled):
            content = Styled(content, "number" if isinstance(content, float | int) else "text")
        value, cell = content.value, self.sheet.cell(row, column)
        assert isinstance(cell, Cell)
        cell.style = content.style
        if isinstance(value, Formula):
            cell.value = f"={value}"
        elif isinstance(value, str):
            cell.value = _ILLEGAL.sub(" ", value) or None
            if value:
                cell.data_type = "s"
                cell.quotePrefix = value[0] in "=+-@"
        elif value is not None:
            cell.value, cell.number_format = float(value), number_format(value)
        if content.number_format:
            cell.number_format = content.number_format
        return cell

    def span(self, text: str, style: str = "note", *, label: str = "", first: int = 1) -> int:
        """A row of text across the page, from a column on."""
        row = self.add(*([Styled(label, "label")] if label else []))
        for column in range(first, len(self._widths) + 1):
            self.put(row, column, Styled(text if column == first else None, style))
        self.sheet.merge_cells(start_row=row, start_column=first, end_row=row, end_column=len(self._widths))
        scale = {"title": 1.8, "heading": 1.4}.get(style, 1.0)
        self._fit(scale * _lines(text, sum(self._widths[first - 1 :]) / scale))
        return row

    def facts(self, texts: Mapping[str, str]) -> None:
        """A labelled row for each text that is not empty."""
        for label, text in texts.items():
            if text:
                self.span(text, "text", label=label, first=2)

    def gap(self) -> None:
        self.row += 1
        self.sheet.row_dimensions[self.row].height = 8

    def heading(self, text: str) -> int:
        self.gap()
        return self.span(text, "heading")

    def header(self, *titles: str, right: Sequence[int] = (), repeat: bool = False) -> int:
        """Column titles. With `repeat`, they head every printed page that follows."""
        styles = {at: "header centre" for at, title in enumerate(titles) if title in _CENTRED}
        styles |= dict.fromkeys(right, "header right")
        row = self.add(*(Styled(title, styles.get(at, "header")) for at, title in enumerate(titles)))
        if repeat:
            self.sheet.print_title_rows = f"{row}:{row}"
        return row

    def mark_live(self, columns: str) -> None:
        """These columns, by letter, only repeat the issued values. Paper does without them."""
        for column in columns:
            self.sheet.column_dimensions[column].hidden = not self.live

    def column_at(self, distance_cm: float) -> tuple[int, float]:
        """The column, from zero, that lies this far from the left edge; and how far into it."""
        for column, width in enumerate(self._widths):
            if distance_cm < width * _CM_PER_CHARACTER:
                return column, distance_cm
            distance_cm -= width * _CM_PER_CHARACTER
        return len(self._widths), distance_cm

    def break_page(self) -> None:
        self.sheet.row_breaks.append(Break(id=self.row))

    def highlight_differences(self, issued: str, live: str, cells: str) -> None:
        """`issued` and `live` are the addresses to compare for the first of the cells."""
        differs = f"IFERROR(ABS({issued}-{live})>0.000001*ABS({issued})+0.000001,IFERROR({issued}<>{live},TRUE))"
        rule = FormulaRule([differs], font=Font(color="9C0006", bold=True), fill=PatternFill(bgColor="FFC7CE"))
        self.sheet.conditional_formatting.add(cells, rule)

    def end(self) -> None:
        self.sheet.print_area = f"A1:{get_column_letter(len(self._widths))}{self.row}"

    def link(self, row: int, column: int, text: str, sheet: str, target_row: int = 1) -> None:
        cell = self.put(row, column, Styled(text, "link"))
        cell.hyperlink = Hyperlink(ref=cell.coordinate, location=f"'{sheet}'!A{target_row}")
