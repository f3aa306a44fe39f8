"""A sheet's rows, fitted to the width of the paper and divided into pages."""

from collections.abc import Iterator
from itertools import accumulate
from typing import NamedTuple

from shipdesk.report.pdf.canvas import LEADING, Box, Canvas
from shipdesk.report.pdf.sheets import Entry, Look, Row, Sheet

PLOT_GAP = 8.0

_SCALE = 0.87
"""Of the workbook's text, which is about what a spreadsheet prints it at."""
_CHARACTER, _PADDING = 5.2, 4.0
_ACROSS_CM = 31.2
_SMALLEST_WORD = 0.7
_LEADING_STYLES = "title", "heading", "subheading"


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
        return self.look.size * (LEADING * len(self.lines) + 0.2)


class Band(NamedTuple):
    """A row as it is printed. `per_cm` is the scale of its plots."""

    row: Row
    height: float
    blocks: list[Block]
    per_cm: float = 0

    @property
    def is_gap(self) -> bool:
        return not (self.blocks or self.row.plots)

    @property
    def leads(self) -> bool:
        return self.is_gap or self.row.is_header or self.row.style in _LEADING_STYLES


def bands_of(sheet: Sheet, canvas: Canvas, body: Box) -> Iterator[Band]:
    widths = _tightened(sheet, canvas) if sum(sheet.widths) * _CHARACTER * _SCALE > 1.1 * body.width else sheet.widths
    per_character = body.width / sum(widths)
    edges = [0, *accumulate(width * per_character for width in widths)]
    scale = min(_SCALE, per_character / _CHARACTER)
    for row in sheet.rows:
        if row.plots:
            per_cm = body.width / row.plots[0].width if row.plots[0].to_scale else (body.width - PLOT_GAP) / _ACROSS_CM
            yield Band(row, per_cm * row.plots[0].height + PLOT_GAP / 2, [], per_cm)
            continue
        blocks = [_block(entry, edges, scale, canvas) for entry in row.entries]
        # The workbook only guesses how text will wrap, so where it does, the height is measured.
        wraps = any(len(block.entry.text) > sum(sheet.widths[block.entry.first : block.entry.end]) for block in blocks)
        height = max([0 if wraps else scale * row.height, *(block.height for block in blocks)])
        if height <= body.height / 2:
            yield Band(row, height, blocks)
        else:
            yield from _line_by_line(row, blocks)


def _tightened(sheet: Sheet, canvas: Canvas) -> list[float]:
    """The columns of a wide table, no wider than their text needs, so that it can be printed larger."""
    needed = [0.0] * len(sheet.widths)
    for row in sheet.rows:
        for entry in row.entries if row.is_tabular else ():
            for text in entry.text.split() if row.is_header else [entry.text]:
                needed[entry.first] = max(needed[entry.first], canvas.width(text, entry.look) + 2 * _PADDING + 1)
    return [min(width, need / _CHARACTER) for width, need in zip(sheet.widths, needed, strict=True)]


def _block(entry: Entry, edges: list[float], scale: float, canvas: Canvas) -> Block:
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
    """A very tall row, so that it can run over pages."""
    count, height = max(len(block.lines) for block in blocks), LEADING * max(block.look.size for block in blocks)
    for at in range(count):
        looks = (block.look._replace(ruled=block.look.ruled and at == count - 1) for block in blocks)
        parts = [
            block._replace(lines=block.lines[at : at + 1], look=look) for block, look in zip(blocks, looks, strict=True)
        ]
        yield Band(row._replace(starts_page=row.starts_page and not at), height, parts)


def paginate(bands: list[Band], height: float) -> list[list[Band]]:
    """A heading stays with what follows it, and a table that runs on has its header again."""
    pages: list[list[Band]] = [[]]
    header, used = None, 0.0
    for group in _groups(bands):
        needed = sum(band.height for band in group)
        needed += header.height if header and _lacks_header(pages[-1], group) else 0
        if pages[-1] and (used + needed > height or any(band.row.starts_page for band in group)):
            group = group[next((at for at, band in enumerate(group) if not band.is_gap), 0) :]
            pages.append([])
            used = 0
        if header and _lacks_header(pages[-1], group):
            pages[-1].append(header)
            used += header.height
        pages[-1] += group
        used += sum(band.height for band in group)
        header = next((band for band in group if band.row.is_header), header)
    return pages


def _lacks_header(page: list[Band], group: list[Band]) -> bool:
    return group[-1].row.is_tabular and not any(band.row.is_header for band in (*page, *group))


def _groups(bands: list[Band]) -> Iterator[list[Band]]:
    group: list[Band] = []
    for band in bands:
        group.append(band)
        # A title that is pages long cannot be held together.
        if not band.leads or len(group) > 8:
            yield group
            group = []
    if not all(band.is_gap for band in group):
        yield group
