"""Draws sheets on numbered pages."""

from collections.abc import Iterable, Mapping
from itertools import groupby

from PySide6.QtCore import QBuffer, QMarginsF
from PySide6.QtGui import QPageLayout, QPageSize, QPainter, QPdfWriter

from shipdesk import __version__
from shipdesk.checks.common.progress import Progress
from shipdesk.project.values.units import Units
from shipdesk.report.pdf.canvas import DOTS, LEADING, Box, PageCanvas
from shipdesk.report.pdf.drawing import draw_plot
from shipdesk.report.pdf.layout import Band, bands_of, paginate
from shipdesk.report.pdf.sheets import Look, PrintedSheet
from shipdesk.report.workbook.grid.page import CHART_GAP_CM

_SIDE, _TOP, _BOTTOM = 36, 50, 44
_LEFT, _RIGHT = (Look(8, "555555", align) for align in ("left", "right"))
_RULE = "BBBBBB"

Pages = list[tuple[str, list[Band]]]
"""The bands of each page, with the name of its sheet."""


def render(sheets: Iterable[PrintedSheet], project: str, units: Units, progress: Progress) -> bytes:
    """The bytes of a PDF of the sheets, with the project's name at the head of each page."""
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = _writer(buffer, project, units)
    paper = writer.pageLayout().fullRectPoints()
    body = Box(_SIDE, _TOP, paper.width() - 2 * _SIDE, paper.height() - _TOP - _BOTTOM)
    painter = QPainter()
    if not painter.begin(writer):
        raise OSError("Cannot write a PDF, because Qt could not start one.")
    try:
        canvas = PageCanvas(painter)
        pages = _lay_out(sheets, canvas, body, progress)
        numbers = {(title, band.row.number): at for at, (title, bands) in enumerate(pages, 1) for band in bands}
        for number, (title, bands) in enumerate(pages, 1):
            progress(number / len(pages))
            if number > 1:
                writer.newPage()
            _draw_margins(canvas, body, project, title, f"Page {number} of {len(pages)}")
            top = body.top
            for band in bands:
                _draw_band(canvas, band, body.left, top, numbers)
                top += band.height
    finally:
        painter.end()
    return bytes(buffer.data().data())


def _writer(buffer: QBuffer, project: str, units: Units) -> QPdfWriter:
    writer = QPdfWriter(buffer)
    size = QPageSize(QPageSize.PageSizeId.Letter if units is Units.US else QPageSize.PageSizeId.A4)
    writer.setPageLayout(QPageLayout(size, QPageLayout.Orientation.Landscape, QMarginsF()))
    writer.setResolution(72 * DOTS)
    writer.setTitle(project)
    writer.setCreator(f"ShipDesk {__version__}")
    return writer


def _lay_out(sheets: Iterable[PrintedSheet], canvas: PageCanvas, body: Box, progress: Progress) -> Pages:
    pages: Pages = []
    for sheet in sheets:
        bands = []
        for band in bands_of(sheet, canvas, body):
            progress(0.0)
            bands.append(band)
        pages += [(sheet.title, each) for each in paginate(bands, body.height)]
    return pages


def _draw_margins(canvas: PageCanvas, body: Box, project: str, title: str, count: str) -> None:
    right, above, below = body.left + body.width, body.top - 18, body.top + body.height + 16
    room = body.width - canvas.width(title, _RIGHT) - _SIDE
    canvas.text(body.left, above, canvas.shortened(project, _LEFT, room), _LEFT)
    canvas.text(right, above, title, _RIGHT)
    canvas.text(body.left, below, f"ShipDesk {__version__}", _LEFT)
    canvas.text(right, below, count, _RIGHT)


def _draw_band(canvas: PageCanvas, band: Band, left: float, top: float, numbers: Mapping[tuple[str, int], int]) -> None:
    # Cells that look alike are filled and ruled as one, or a viewer shows seams between them.
    for (fill, ruled), alike in groupby(band.blocks, key=lambda block: (block.look.fill, block.look.ruled)):
        blocks = list(alike)
        start, end = left + blocks[0].left, left + blocks[-1].left + blocks[-1].width
        if fill:
            canvas.fill(Box(start, top, end - start, band.height), fill)
        if ruled:
            canvas.line([(start, top + band.height), (end, top + band.height)], _RULE)
    for block in band.blocks:
        look, link = block.look, block.entry.link
        if band.row.is_header and block.left:
            canvas.line([(left + block.left, top), (left + block.left, top + band.height)], "FFFFFF", 0.6)
        inset = {"left": block.padding, "center": block.width / 2, "right": block.width - block.padding}[look.align]
        lines = [f"Page {numbers[link]}"] if link else block.lines
        for at, line in enumerate(lines):
            y = top + band.height / 2 + LEADING * look.size * (at - (len(lines) - 1) / 2)
            if line:
                canvas.text(left + block.left + inset, y, line, look._replace(colour=_LEFT.colour) if link else look)
    for plot in band.row.plots:
        draw_plot(canvas, plot, Box(left, top, band.per_cm * plot.width, band.per_cm * plot.height))
        left += band.per_cm * (plot.width + CHART_GAP_CM)
