"""Draws a plot as vectors."""

from itertools import groupby

from shipdesk.report.pdf.canvas import Box, PageCanvas
from shipdesk.report.pdf.plots import Axis, Plot, PlotSeries
from shipdesk.report.pdf.sheets import Look

_TITLE = Look(9.5, align="center", bold=True)
_LEFT, _CENTRE, _RIGHT = (Look(8, align=align) for align in ("left", "center", "right"))
_GRID, _EDGE = "DDDDDD", "888888"
_LINE, _MARGIN, _KEY = 12, 8, 14
_PEN = 0.87
"""Of a line's width in the workbook, which a spreadsheet also prints smaller."""


def draw_plot(canvas: PageCanvas, plot: Plot, box: Box) -> None:
    """Draws a chart or a scale drawing inside a box."""
    canvas.frame(box, "C8C8C8")
    if plot.y and plot.to_scale:
        _draw_curves(canvas, plot, plot.y, box)
        return
    middle, bottom, room = box.left + box.width / 2, box.top + box.height - _MARGIN / 2, box.width - 2 * _MARGIN
    look = canvas.fitted(plot.title, _TITLE, room)
    look = look._replace(size=max(look.size, 7))
    canvas.text(middle, box.top + _LINE, canvas.shortened(plot.title, look, room), look)
    if plot.legend:
        _draw_legend(canvas, plot, middle, bottom - _LINE / 2)
        bottom -= _LINE

    labels = list(plot.y.ticks().values()) if plot.y else [name or "" for name in plot.series[0].x]
    widest = min(max(canvas.width(label, _RIGHT) for label in labels), box.width / 2.2)
    left, top = box.left + _MARGIN + (_LINE if plot.y else 0) + widest + 4, box.top + 2 * _LINE
    area = Box(left, top, box.left + box.width - 2.5 * _MARGIN - left, bottom - 2 * _LINE - top)

    _draw_x_axis(canvas, plot, area)
    if plot.y:
        _draw_y_axis(canvas, plot.y, area, widest)
    canvas.frame(area, _EDGE)
    if plot.y:
        _draw_curves(canvas, plot, plot.y, area)
    else:
        _draw_bars(canvas, plot, labels, area, widest)


def _draw_legend(canvas: PageCanvas, plot: Plot, middle: float, y: float) -> None:
    widths = [_KEY + canvas.width(each.name, _LEFT) + _LINE for each in plot.series]
    x = middle - sum(widths) / 2
    for each, width in zip(plot.series, widths, strict=True):
        if plot.y and (len(each.x) == 1 or not each.width):
            canvas.dot(x + _KEY / 2, y, each.colour)
        else:
            canvas.line([(x, y), (x + _KEY, y)], each.colour, 1.3 if plot.y else 5)
        canvas.text(x + _KEY + 3, y, each.name, _LEFT)
        x += width


def _draw_x_axis(canvas: PageCanvas, plot: Plot, area: Box) -> None:
    ticks, bottom = plot.x.ticks(), area.top + area.height
    pitch = area.width * plot.x.step / (plot.x.high - plot.x.low)
    every = 1 + int((max(canvas.width(text, _CENTRE) for text in ticks.values()) + 4) / pitch)
    for value, text in ticks.items():
        x = area.left + area.width * plot.x.share(value)
        canvas.line([(x, area.top), (x, bottom)], _GRID)
        if round(value / plot.x.step) % every == 0:
            canvas.text(x, bottom + 7, text, _CENTRE)
    title = canvas.shortened(plot.x.title, _CENTRE, area.width)
    canvas.text(area.left + area.width / 2, bottom + 6 + _LINE, title, _CENTRE)


def _draw_y_axis(canvas: PageCanvas, axis: Axis, area: Box, widest: float) -> None:
    for value, text in axis.ticks().items():
        y = area.top + area.height * (1 - axis.share(value))
        canvas.line([(area.left, y), (area.left + area.width, y)], _GRID)
        canvas.text(area.left - 4, y, text, _RIGHT)
    canvas.text(area.left - widest - _LINE, area.top + area.height / 2, axis.title, _CENTRE, upwards=True)


def _draw_curves(canvas: PageCanvas, plot: Plot, axis: Axis, area: Box) -> None:
    for each in plot.series:
        for is_gap, run in groupby(zip(each.x, each.y, strict=True), key=lambda point: None in point):
            if is_gap:
                continue
            points = [
                (area.left + area.width * plot.x.share(x), area.top + area.height * (1 - axis.share(y or 0)))
                for x, y in run
            ]
            if len(points) == 1:
                canvas.dot(*points[0], each.colour)
            elif not each.width:
                for point in points:
                    canvas.dot(*point, each.colour, 1.6)
            else:
                canvas.line(points, each.colour, _PEN * each.width, dashed=each.dashed)
            if each.label_side:
                _draw_label(canvas, each, *points[-1], area)


def _draw_label(canvas: PageCanvas, series: PlotSeries, x: float, y: float, area: Box) -> None:
    look, x, y, room = {
        "b": (_CENTRE, x, y + _LINE / 2, area.width),
        "r": (_LEFT, x + 3, y, area.left + area.width - x - 6),
        "l": (_RIGHT, x - 3, y, x - area.left - 6),
    }[series.label_side]
    lines = series.name.split("\n")
    for at, line in enumerate(lines):
        canvas.text(x, y + 1.15 * look.size * (at - (len(lines) - 1) / 2), line, canvas.fitted(line, look, room))


def _draw_bars(canvas: PageCanvas, plot: Plot, labels: list[str], area: Box, widest: float) -> None:
    """Draws the bars from the bottom up, as a spreadsheet does."""
    pitch, zero = area.height / len(labels), area.left + area.width * plot.x.share(0)
    thickness = min(pitch / (len(plot.series) + 0.5), 24)
    for at, label in enumerate(labels):
        y = area.top + area.height - (at + 0.5) * pitch
        canvas.text(area.left - 4, y, canvas.shortened(label, _RIGHT, widest + 1), _RIGHT)
        for number, each in enumerate(plot.series):
            length = area.left + area.width * plot.x.share(each.y[at] or 0) - zero
            canvas.fill(Box(zero, y + thickness * (len(plot.series) / 2 - number - 1), length, thickness), each.colour)
    canvas.line([(zero, area.top), (zero, area.top + area.height)], _EDGE)
