"""Native spreadsheet charts, with their numbers on a sheet of their own."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.chart import BarChart, Reference, ScatterChart, Series
from openpyxl.chart.layout import Layout, ManualLayout
from openpyxl.chart.legend import Legend
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, OneCellAnchor
from openpyxl.drawing.text import CharacterProperties, Paragraph, ParagraphProperties
from openpyxl.drawing.xdr import XDRPositiveSize2D
from openpyxl.utils.units import cm_to_EMU

from shipdesk.checks.results import Check
from shipdesk.checks.sweep import Sweep
from shipdesk.project.units import Units, round_step
from shipdesk.report.page import ACCENT, Content, Page

Chart = BarChart | ScatterChart
Point = tuple[float | None, float | None]

_WIDTH_CM, _HEIGHT_CM = 15.6, 8.6
_MOST_BARS = 8
_COLOURS = ACCENT, "C0262D", "E08A00", "1B7A3D"


class Charts:
    def __init__(self, book: Workbook, units: Units) -> None:
        self._units = units
        self._data = Page(book, "Chart data", (30, 14, 14), "", units)
        self._data.sheet.sheet_state = "hidden"

    def importance(self, check: Check) -> Chart:
        shares = [(value.label.description, 100 * value.alpha**2) for value in check.design_values()[:_MOST_BARS]]
        return titled(self.bars({"": shares[::-1]}), f"{check.problem.title}: importance", None, "α² (%)")

    def bars(self, groups: Mapping[str, Sequence[tuple[str, float]]]) -> BarChart:
        chart = BarChart(barDir="bar", gapWidth=50)
        for (name, rows), colour in zip(groups.items(), _COLOURS, strict=False):
            names, values = self._columns(rows)
            chart.series.append(Series(values, title=name or None))
            chart.series[-1].graphicalProperties = GraphicalProperties(solidFill=colour)
            chart.series[-1].invertIfNegative = False
        chart.set_categories(names)
        chart.legend = Legend(legendPos="b") if len(groups) > 1 else None
        return chart

    def beta_against_input(self, check: Check, sweep: Sweep) -> Chart:
        def shown(value: float) -> float:
            return self._units.shown(value, sweep.input.spec.unit)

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
        x_title = self._units.heading(sweep.input.spec.label, sweep.input.spec.unit)
        return titled(chart, f"{check.problem.title}: β against {sweep.input.spec.label.lower()}", x_title, "β")

    def curves(self, curves: Mapping[str, Sequence[Point]], colours: Sequence[str] = _COLOURS) -> ScatterChart:
        """Lines, or a marker where there is a single point. A point of None breaks the line."""
        chart = ScatterChart(scatterStyle="lineMarker")
        for (name, points), colour in zip(curves.items(), colours, strict=False):
            x, y = self._columns(points)
            series = Series(y, x, title=name)
            series.smooth = False
            series.graphicalProperties = GraphicalProperties(ln=LineProperties(solidFill=colour, w=19000))
            series.marker.symbol = "circle" if len(points) == 1 else "none"
            series.marker.size = 8
            series.marker.graphicalProperties = GraphicalProperties(solidFill=colour)
            chart.series.append(series)
        chart.legend = Legend(legendPos="b") if len(curves) > 1 else None
        return chart

    def _columns(self, rows: Sequence[Sequence[Content]]) -> list[Reference]:
        numbers = [self._data.add(*row) for row in rows]
        self._data.row += 1
        return [Reference(self._data.sheet, column, numbers[0], column, numbers[-1]) for column in (1, 2)]


def titled(chart: Any, title: str, x_title: str | None, y_title: str) -> Chart:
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


def to_scale(chart: Any, low: tuple[float, float], high: tuple[float, float]) -> None:
    """Makes it as wide as the page, with axes that hold these corners at one scale."""
    chart.width, chart.height = 31.0, 11.5
    chart.layout = Layout(
        ManualLayout(layoutTarget="inner", xMode="edge", yMode="edge", x=0.06, y=0.09, w=0.92, h=0.72)
    )
    room = 0.92 * chart.width, 0.72 * chart.height
    per_cm = 1.08 * max((high[at] - low[at]) / room[at] for at in (0, 1))
    step = round_step(per_cm * room[1] / 6)
    for at, axis in enumerate((chart.x_axis, chart.y_axis)):
        start = step * math.floor((low[at] + high[at] - per_cm * room[at]) / 2 / step)
        axis.scaling.min, axis.scaling.max = start, start + (per_cm + step / room[1]) * room[at]
        axis.majorUnit, axis.majorGridlines, axis.crosses = step, None, "min"


def place_side_by_side(page: Page, charts: Sequence[Any]) -> None:
    """Below what is on the page, and not across a page break."""
    page.gap()
    for index, chart in enumerate(charts):
        column, offset = page.column_at(index * (_WIDTH_CM + 0.3))
        marker = AnchorMarker(col=column, colOff=cm_to_EMU(offset), row=page.row)
        chart.anchor = OneCellAnchor(marker, XDRPositiveSize2D(cm_to_EMU(chart.width), cm_to_EMU(chart.height)))
        page.sheet.add_chart(chart)
    # One tall row holds them, since a row is never split between pages.
    page.row += 1
    page.sheet.row_dimensions[page.row].height = charts[0].height * 72 / 2.54 + 8
