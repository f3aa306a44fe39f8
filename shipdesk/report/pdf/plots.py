"""A workbook's native chart, as plain values."""

import math
from typing import Any, NamedTuple

from openpyxl import Workbook
from openpyxl.chart import BarChart
from openpyxl.utils.cell import range_to_tuple

from shipdesk.project.values.units import round_step
from shipdesk.report.workbook.grid.cells import GROUPED_FROM
from shipdesk.report.workbook.grid.charts import EMU_PER_POINT

_MOST_STEPS = 7


class PlotSeries(NamedTuple):
    """One line or set of bars. For bars, x holds their names. With a `label_side`, its name labels its end.

    A line of no width is drawn as separate points.
    """

    name: str
    colour: str
    x: list[Any]
    y: list[float | None]
    width: float = 0
    dashed: bool = False
    label_side: str = ""


class Axis(NamedTuple):
    """An axis of a plot, with its range and the step between its ticks."""

    title: str
    low: float
    high: float
    step: float

    def ticks(self) -> dict[float, str]:
        """The label of each tick, by its value."""
        counts = range(math.ceil(self.low / self.step - 1e-6), math.floor(self.high / self.step + 1e-6) + 1)
        comma = "," if max(-self.low, self.high) >= GROUPED_FROM else ""
        return {count * self.step: f"{count * self.step:z{comma}.9g}" for count in counts}

    def share(self, value: float) -> float:
        """How far along the axis a value lies, from zero to one."""
        return (value - self.low) / (self.high - self.low)


class Plot(NamedTuple):
    """A chart, with its size in cm. Bars have no y axis, and a drawing `to_scale` shows no axes."""

    title: str
    width: float
    height: float
    series: list[PlotSeries]
    x: Axis
    y: Axis | None
    legend: bool
    to_scale: bool


def read_plot(book: Workbook, chart: Any) -> Plot:
    """A workbook's chart, with the values that it refers to."""
    bars = isinstance(chart, BarChart)
    series = [(_bars if bars else _line)(book, each) for each in chart.series]
    ys = [value for each in series for value in each.y if value is not None]
    xs = [value for each in series for value in each.x if value is not None]
    across = _axis(chart.y_axis, [0, *ys]) if bars else _axis(chart.x_axis, xs)
    up = None if bars else _axis(chart.y_axis, ys)
    to_scale = chart.x_axis.scaling.min is not None
    return Plot(_title(chart), chart.width, chart.height, series, across, up, chart.legend is not None, to_scale)


def _bars(book: Workbook, series: Any) -> PlotSeries:
    colour = series.graphicalProperties.solidFill.srgbClr
    return PlotSeries(series.tx.v if series.tx else "", colour, _values(book, series.cat), _values(book, series.val))


def _line(book: Workbook, series: Any) -> PlotSeries:
    pen, x, y = series.graphicalProperties.ln, _values(book, series.xVal), _values(book, series.yVal)
    name, side = series.tx.v if series.tx else "", series.dLbls.dLbl[0].dLblPos if series.dLbls else ""
    if pen.noFill:
        return PlotSeries(name, series.marker.graphicalProperties.solidFill.srgbClr, x, y)
    return PlotSeries(name, pen.solidFill.srgbClr, x, y, pen.w / EMU_PER_POINT, pen.prstDash == "dashDot", side)


def _values(book: Workbook, source: Any) -> list[Any]:
    title, (column, first, _, last) = range_to_tuple(source.numRef.f)
    values = (row[0] for row in book[title].iter_rows(first, last, column, column, values_only=True))
    return [None if isinstance(each, float) and not math.isfinite(each) else each for each in values]


def _title(holder: Any) -> str:
    return " ".join(run.t for each in holder.title.tx.rich.p for run in each.r) if holder.title else ""


def _axis(axis: Any, values: list[float]) -> Axis:
    if axis.scaling.min is not None:
        return Axis(_title(axis), axis.scaling.min, axis.scaling.max, axis.scaling.max - axis.scaling.min)
    low, high = min(values, default=0), max(values, default=1)
    if high - low <= 1e-6 * abs(high):
        room = abs(high) / 10 or 1
        low, high = low - room, high + room
    step = round_step((high - low) / _MOST_STEPS)
    return Axis(_title(axis), step * math.floor(low / step + 1e-6), step * math.ceil(high / step - 1e-6), step)
