"""Tables of many like items, with a row of inputs for each."""

import math
from collections.abc import Mapping, Sequence

from shipdesk.project.editing.edits import value_at
from shipdesk.project.editing.entry import entry_text
from shipdesk.project.members.profile import Designation
from shipdesk.project.members.records import Item
from shipdesk.project.model import KINDS
from shipdesk.project.sections.hull import Hull
from shipdesk.project.values.fields import NumberList, Path, Quantity, Record, Spec, field_paths, spec_at
from shipdesk.project.values.units import Units
from shipdesk.report.workbook.grid.book import Book
from shipdesk.report.workbook.grid.cells import Content
from shipdesk.report.workbook.grid.page import SheetPage

_MOST_COLUMNS = 16
"""More would print too small to read, so they go on to another sheet."""


def write_items(book: Book, kind: str, items: Sequence[Item], hull: Hull | None) -> None:
    """Adds the sheets with a row of inputs for each item. `hull` is the section that they lie in, if any."""
    record, plural = KINDS[kind].record, KINDS[kind].plural
    paths = [path for path in field_paths(record)[1:] if any(value_at(item, path) for item in items)]
    size = math.ceil(len(paths) / math.ceil(len(paths) / _MOST_COLUMNS))
    for number, first in enumerate(range(0, len(paths), size), 1):
        these = paths[first : first + size]
        widths = [26, *(20 if isinstance(spec_at(record, path), Designation | NumberList) else 12 for path in these)]
        name, title = (f"{plural} {number}", f"{plural}: more inputs") if first else (plural, f"{plural}: inputs")
        page = book.section_page(hull, name, title, widths) if hull else book.page(name, title, widths)
        write_records(page, record, {item.name: item for item in items}, these, book.units, repeat=True)


def write_records(
    page: SheetPage,
    record: type[Record],
    records: Mapping[str, Record],
    paths: Sequence[Path],
    units: Units,
    *,
    repeat: bool = False,
) -> None:
    """Writes a table with a row for each named record, and a column for each of the fields at `paths`."""
    specs = {path: spec_at(record, path) for path in paths}
    rows = (
        (name, *(_content(each, path, spec, units) for path, spec in specs.items())) for name, each in records.items()
    )
    page.table(("Name", *(units.heading(spec.label, spec.unit) for spec in specs.values())), rows, repeat=repeat)


def _content(record: Record, path: Path, spec: Spec, units: Units) -> Content:
    value = value_at(record, path)
    if isinstance(spec, Quantity) and isinstance(value, int | float):
        return units.shown(value, spec.unit)
    return entry_text(value, spec, units)
