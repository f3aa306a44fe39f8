"""Where a sheet's printed pages break. The workbook and the PDF differ in their rows' heights, not in these rules."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

GAP, CHARTS = "gap", "charts"

_FEWEST_ROWS, _FEWEST_ON_LAST_PAGE, _SHORT_TABLE = 3, 8, 20
_TITLE_SHARE = 0.2


class Extent(NamedTuple):
    """A row's height, and its kind: GAP, CHARTS, or the style of its first cell."""

    height: float
    kind: str

    @property
    def is_header(self) -> bool:
        """Whether the row holds the titles of a table."""
        return self.kind.startswith("header")

    @property
    def leads(self) -> bool:
        """Whether the row introduces the next, so that no page should end with it."""
        return self.is_header or self.kind in (GAP, "title", "heading", "subheading", "key")


def page_starts(rows: Sequence[Extent], room: float) -> list[int]:
    """The index of each page's first row. A page that may follow a header keeps room to repeat it."""
    tops = [0.0, *accumulate(row.height for row in rows)]
    repeated = max((row.height for row in rows if row.is_header), default=0.0)
    good, starts = set(_good_breaks(rows, tops, room - repeated)), [0]
    for at in range(1, len(rows)):
        while at > starts[-1] and tops[at + 1] - tops[starts[-1]] > room - (repeated if len(starts) > 1 else 0):
            starts.append(next((each for each in range(at, starts[-1], -1) if each in good), at))
    return starts


def _good_breaks(rows: Sequence[Extent], tops: Sequence[float], room: float) -> Iterator[int]:
    """The rows that may start a page: after a gap, or well inside a block that need not stay whole."""
    gaps = [at for at, row in enumerate(rows) if row.kind == GAP]
    for first, end in pairwise([0, *gaps, len(rows)]):
        block = rows[first:end]
        # A key may instead close its own block, as under a table.
        is_closed = rows[first - 1].kind == "key" and any(row.kind == "heading" for row in block[:2])
        if first and (is_closed or not rows[first - 1].leads):
            yield first
        is_table = any(row.is_header for row in block) and all(row.kind != "subheading" for row in block)
        # The last table may run on, since a spreadsheet can repeat its header.
        # So may a long one at the head of its sheet, or the title would have a page to itself.
        opens = len(block) > _SHORT_TABLE and first in gaps[:1] and tops[first] < _TITLE_SHARE * room
        if (
            is_table
            and not opens
            and (end < len(rows) or len(block) <= _SHORT_TABLE)
            and tops[end] - tops[first] <= room
        ):
            continue
        run, fewest_left = 0, _FEWEST_ON_LAST_PAGE if end == len(rows) else _FEWEST_ROWS
        for at in range(first, end):
            if run >= _FEWEST_ROWS and end - at >= fewest_left:
                yield at
            run = 0 if rows[at].leads else run + 1
