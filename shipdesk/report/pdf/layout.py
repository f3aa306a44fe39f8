"""A sheet's rows, fitted to the width of the paper and divided into pages."""

from collections.abc import Iterator
from itertools import accumulate, pairwise
from typing import NamedTuple

from shipdesk.report.pdf.canvas import LEADING, Box, PageCanvas
from shipdesk.report.pdf.sheets import Entry, Look, PrintedSheet, Row
from shipdesk.report.workbook.grid.breaks import GAP, Extent, page_starts
from shipdesk.report.workbook.grid.page import ACROSS_CM, CHART_GAP_CM

_SCALE = 0.87
"""Of the workbook's text, which is about what a spreadsheet prints it at."""
_CHARACTER, _PADDING = 5.2, 4.0
_SMALLEST_WORD = 0.7


class Block(NamedTuple):
    """An entry's place across the body of the page, and its lines."""

    entry: Entry
    left: float
    width: float
    padding: float
    look: Look
    lines: list[str]

    @property
    def height(self) -> float:
        """The height of its lines, in points."""
        return self.look.size * (LEADING * len(self.lines) + 0.2)


class Band(NamedTuple):
    """A row as it is printed. `per_cm` is the scale of its plots."""

    row: Row
    height: float
    blocks: list[Block]
    per_cm: float = 0


def bands_of(sheet: PrintedSheet, canvas: PageCanvas, body: Box) -> Iterator[Band]:
    """The rows of a sheet as they are printed across the body of a page."""
    widths = _tightened(sheet, canvas) if sum(sheet.widths) * _CHARACTER * _SCALE > 1.1 * body.width else sheet.widths
    per_character = body.width / sum(widths)
    edges = [0, *accumulate(width * per_character for width in widths)]
    scale = min(_SCALE, per_character / _CHARACTER)
    for row in sheet.rows:
        if row.plots:
            per_cm = body.width / ACROSS_CM
            yield Band(row, per_cm * (row.plots[0].height + CHART_GAP_CM), [], per_cm)
            continue
        blocks = [_block(entry, edges, scale, canvas) for entry in row.entries]
        # The workbook only guesses how text will wrap, so where it does, the height is measured.
        wraps = any(len(block.entry.text) > sum(sheet.widths[block.entry.first : block.entry.end]) for block in blocks)
        height = max([0 if wraps else scale * row.height, *(block.height for block in blocks)])
        if height <= body.height / 2:
            yield Band(row, height, blocks)
        else:
            yield from _line_by_line(row, blocks)


def _tightened(sheet: PrintedSheet, canvas: PageCanvas) -> list[float]:
    """The columns of a wide table, no wider than their text needs, so that it can be printed larger."""
    needed = [0.0] * len(sheet.widths)
    for row in sheet.rows:
        for entry in row.entries if row.is_tabular else ():
            for text in entry.text.split() if row.is_header else [entry.text]:
                needed[entry.first] = max(needed[entry.first], canvas.width(text, entry.look) + 2 * _PADDING + 1)
    return [min(width, need / _CHARACTER) for width, need in zip(sheet.widths, needed, strict=True)]


def _block(entry: Entry, edges: list[float], scale: float, canvas: PageCanvas) -> Block:
    look, width = entry.look._replace(size=scale * entry.look.size), edges[entry.end] - edges[entry.first]
    padding = scale * _PADDING
    room = width - 2 * padding
    if canvas.width(entry.text, look) > room:
        # A number or a word is set smaller rather than broken.
        longest = max(entry.text.split(), key=lambda word: canvas.width(word, look), default="")
        smaller = canvas.fitted(longest, look, room)
        look = smaller if smaller.size >= _SMALLEST_WORD * look.size or look.align == "right" else look
    return Block(entry, edges[entry.first], width, padding, look, canvas.wrapped(entry.text, look, room) or [""])


def _line_by_line(row: Row, blocks: list[Block]) -> Iterator[Band]:
    """A very tall row as one band for each line, so that it can run over pages."""
    count, height = max(len(block.lines) for block in blocks), LEADING * max(block.look.size for block in blocks)
    for at in range(count):
        looks = (block.look._replace(ruled=block.look.ruled and at == count - 1) for block in blocks)
        parts = [
            block._replace(lines=block.lines[at : at + 1], look=look) for block, look in zip(blocks, looks, strict=True)
        ]
        yield Band(row, height, parts)


def paginate(bands: list[Band], height: float) -> list[list[Band]]:
    """The bands divided into pages. A table that runs on has its header again."""
    starts = page_starts([Extent(band.height, band.row.kind) for band in bands], height)
    pages, header = [], None
    for first, end in pairwise([*starts, len(bands)]):
        gap = bands[first].row.kind == GAP
        pages.append([*([header] if header and (header.row.repeats or not gap) else []), *bands[first + gap : end]])
        for band in bands[first:end]:
            if band.row.is_header:
                header = band
            elif band.row.kind == GAP and header and not header.row.repeats:
                header = None
    return pages
