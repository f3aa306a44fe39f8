"""Native spreadsheet charts, with their numbers on a sheet of their own."""

from collections.abc import Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.chart import BarChart, Reference, ScatterChart, Series
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, OneCellAnchor
from openpyxl.drawing.text import CharacterProperties, Paragraph, ParagraphProperties
from openpyxl.drawing.xdr import XDRPositiveSize2D
from openpyxl.utils.units import cm_to_EMU

from shipdesk.checks.results import Check
from shipdesk.checks.sweep import Sweep
from shipdesk.project.units import Units
from shipdesk.report.page import ACCENT, Content, Page

Chart = BarChart | ScatterChart

_WIDTH_CM, _HEIGHT_CM = 15.6, 8.6
_MOST_BARS = 8


class Charts:
    def __init__(self, book: Workbook, units: Units) -> None:
        self._units = units
        self._data = Page(book, "Chart data", (30, 14, 14), "", units)
        self._data.sheet.sheet_state = "hidden"

    def importance(self, check: Check) -> Chart:
        values = check.design_values()[:_MOST_BARS]
        names, shares = self._columns([(value.label.description, 100 * value.alpha**2) for value in reversed(values)])
        chart = BarChart(barDir="bar", gapWidth=50)
        chart.add_data(shares)
        chart.set_categories(names)
        chart.series[0].graphicalProperties = GraphicalProperties(solidFill=ACCENT)
        chart.legend = None
        return _finished(chart, f"{check.mode.title}: importance of each variable", None, "α² (%)")

    def beta_against_input(self, check: Check, sweep: Sweep) -> Chart:
        def shown(value: float) -> float:
            return self._units.shown(value, sweep.spec.unit)

        points = [
            (shown(x), each.beta) for x, each in zip(sweep.values, sweep.checks, strict=True) if each.beta is not None
        ]
        ends = shown(sweep.values[0]), shown(sweep.values[-1])
        chart = self.curves(
            {
                "β": points,
                "Target": [(end, check.target) for end in ends],
                "As designed": [(shown(sweep.current), check.beta)],
            }
        )
        x_title = self._units.heading(sweep.spec.label, sweep.spec.unit)
        return _finished(chart, f"{check.mode.title}: β against {sweep.spec.label.lower()}", x_title, "β")

    def curves(self, curves: dict[str, Sequence[tuple[float, float | None]]]) -> ScatterChart:
        """Lines, or a marker where there is a single point."""
        chart = ScatterChart(scatterStyle="lineMarker")
        for (name, points), colour in zip(curves.items(), (ACCENT, "C0262D", "E08A00", "1B7A3D"), strict=False):
            x, y = self._columns(points)
            series = Series(y, x, title=name)
            series.smooth = False
            series.graphicalProperties = GraphicalProperties(ln=LineProperties(solidFill=colour, w=22000))
            series.marker.symbol = "circle" if len(points) == 1 else "none"
            series.marker.size = 8
            series.marker.graphicalProperties = GraphicalProperties(solidFill=colour)
            chart.series.append(series)
        assert chart.legend
        chart.legend.position = "b"
        return chart

    def _columns(self, rows: Sequence[Sequence[Content]]) -> list[Reference]:
        numbers = [self._data.add(*row) for row in rows]
        self._data.row += 1
        return [Reference(self._data.sheet, column, numbers[0], column, numbers[-1]) for column in (1, 2)]


def _finished(chart: Any, title: str, x_title: str | None, y_title: str) -> Chart:
    chart.width, chart.height, chart.roundedCorners = _WIDTH_CM, _HEIGHT_CM, False
    chart.visible_cells_only = False
    for holder, text, size in ((chart, title, 1100), (chart.x_axis, x_title, 900), (chart.y_axis, y_title, 900)):
        if text:
            holder.title = text
            holder.title.overlay = False
            holder.title.tx.rich.p[0].r[0].rPr = CharacterProperties(sz=size, b=holder is chart)
    for axis in (chart.x_axis, chart.y_axis):
        axis.delete, axis.tickLblPos, axis.number_format = False, "low", "General"
        axis.txPr = RichText(p=[Paragraph(pPr=ParagraphProperties(defRPr=CharacterProperties(sz=900)))])
        if axis.majorGridlines:
            axis.majorGridlines.spPr = GraphicalProperties(ln=LineProperties(solidFill="DDDDDD"))
    return chart


def place_side_by_side(page: Page, charts: Sequence[Any]) -> None:
    """Below what is on the page, and not across a page break."""
    for index, chart in enumerate(charts):
        marker = AnchorMarker(col=0, row=page.row)
        if index:
            marker = AnchorMarker(col=2, colOff=cm_to_EMU(_WIDTH_CM - 9.8), row=page.row)
        chart.anchor = OneCellAnchor(marker, XDRPositiveSize2D(cm_to_EMU(_WIDTH_CM), cm_to_EMU(_HEIGHT_CM)))
        page.sheet.add_chart(chart)
    # One tall row holds them, since a row is never split between pages.
    page.row += 1
    page.sheet.row_dimensions[page.row].height = _HEIGHT_CM * 72 / 2.54 + 8
