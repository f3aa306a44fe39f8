"""A paste into the cells of a table."""

import csv
import io
import re

from shipdesk.project.errors import ProjectError
from shipdesk.project.tables.delimited import text_rows
from shipdesk.project.tables.numbers import Numbers, is_number
from shipdesk.project.tables.reading import Reading

_DECIMAL_COMMA = re.compile(r"-?\d+,(\d+)")
_THOUSANDS = re.compile(r"[-−]?[1-9]\d{0,2}[.,]\d{3}")


def pasted_rows(text: str) -> list[list[str]]:
    """A blank line is a blank cell, and keeps the rows below it in their places. Raises ProjectError."""
    try:
        rows = [row or [""] for row in csv.reader(io.StringIO(text), "excel-tab")]
    except csv.Error as error:
        raise ProjectError(f"the clipboard does not hold a table: {error}") from error
    reading = Reading({})
    if "\t" not in text and len(rows) > 1 and _is_other_than_one_column(rows):
        cut = [cells for _, cells in text_rows(text, reading, 2)]
        rows = cut if all(is_number(cell) for cells in cut[1:] for cell in cells) else rows
    cells = [cell.strip() for row in rows for cell in row]
    if not any(map(_THOUSANDS.fullmatch, cells)) or len(cells) == 1:
        return rows
    numbers = Numbers(cells, reading)
    return [
        [f"{numbers.one(cell.strip()):.15g}" if _THOUSANDS.fullmatch(cell.strip()) else cell for cell in row]
        for row in rows
    ]


def _is_other_than_one_column(rows: list[list[str]]) -> bool:
    decimals = [found[1] for row in rows if (found := _DECIMAL_COMMA.fullmatch(row[0].strip()))]
    # A spreadsheet pads decimals with zeros only to one length.
    if len(set(map(len, decimals))) > 1 and any(each[-1] == "0" for each in decimals):
        return True
    return not any(is_number(row[0].strip()) and " " not in row[0].strip() for row in rows) and "; " not in rows[-1][0]
