"""The calculation workbook, which a checker can sign without the program."""

import io
import re
from collections.abc import Collection, Sequence
from os import PathLike

from openpyxl import Workbook

from shipdesk.checks.progress import Progress, portion, unwatched
from shipdesk.checks.results import ItemResult, Results
from shipdesk.checks.section_sizing.search import SizedSection, WeightPoint
from shipdesk.project.atomic import write_atomically
from shipdesk.project.model import FORMULATED, KINDS
from shipdesk.project.units import Units
from shipdesk.report import seaway_sheet, summary, verification_sheet, working
from shipdesk.report.charts import Charts
from shipdesk.report.formula_sheets import write_formula_sheet
from shipdesk.report.hull_sheets import write_hull
from shipdesk.report.item_sheet import write_item
from shipdesk.report.life_sheets import write_life, write_sizing
from shipdesk.report.page import Page, add_styles
from shipdesk.report.seaway_sheet import write_seaway

MOST_WORKED, MOST_STRAKES_WORKED = 25, 3
"""Of each kind of item, this many get full working: the worst. The rest get a row each."""

SizingRecord = tuple[SizedSection | None, Sequence[WeightPoint]]
"""How the section came to be sized, and its weight against the target."""

_NOT_IN_SHEET_NAMES = re.compile(r"[\[\]:*?/\\'&]")


def write_workbook(
    results: Results,
    path: str | PathLike[str],
    units: Units = Units.SI,
    chosen: Collection[tuple[str, str]] = (),
    progress: Progress = unwatched,
    sizing: SizingRecord = (None, ()),
) -> None:
    """`chosen` items, each a kind and a name, get full working however many others there are."""
    content = io.BytesIO()
    build_workbook(results, units, chosen, progress, sizing).save(content)
    progress(1.0)
    write_atomically(path, content.getvalue())


def build_workbook(
    results: Results,
    units: Units,
    chosen: Collection[tuple[str, str]],
    progress: Progress,
    sizing: SizingRecord,
    *,
    live: bool = True,
) -> Workbook:
    """Unless `live`, it is for paper: every cell on show holds text or an issued value."""
    book = Workbook()
    book.remove(book.worksheets[0])
    book.properties.creator, book.properties.title = "ShipDesk", results.project.name
    add_styles(book, live=live)

    def page(title: str, widths: Sequence[float]) -> Page:
        return Page(book, title, widths, results.project.name, units, live=live)

    first = page("Summary", summary.SUMMARY_WIDTHS)
    summary.write_basis(page("Basis", summary.BASIS_WIDTHS), results, units)
    charts, places = Charts(book, units), {}
    worked = [each for each in results.items if each.kind == "hull" and each.checks]
    write_hull(page, results, units, charts, portion(progress, 0, 8))
    write_life(page, results, units, charts, portion(progress, 1, 8))
    if any(sizing):
        write_sizing(page, *sizing, units, charts)
    if results.seaway:
        write_seaway(page("Seaway", seaway_sheet.WIDTHS), results.seaway, units, charts)
    for kind, about in KINDS.items():
        items = [each for each in results.items if each.kind == kind]
        most = MOST_STRAKES_WORKED if kind == "strakes" else MOST_WORKED
        worked += _to_be_worked(items, most, chosen)
        if len(items) > most:
            paths = summary.filled_paths([each.item for each in items])
            summary.write_items(page(about.plural, summary.widths_of(about.record, paths)), kind, items, paths, units)

    for number, each in enumerate(worked, 1):
        progress(0.25 + 0.7 * number / len(worked))
        title = _sheet_name(number, each.item.name)
        if each.kind in FORMULATED:
            starts = write_formula_sheet(page(title, working.WIDTHS), each, units, charts)
        else:
            starts = write_item(page, title, results.project, each, units, charts)
        places[each.kind, each.item.name] = title, starts
    if any(check in results.verified for _, check in results.checks()):
        verification_sheet.write_verifications(page("Verification", verification_sheet.WIDTHS), results, units)
    book.move_sheet("Chart data", len(book.worksheets))

    everything = len(worked) == sum(bool(each.checks) for each in results.items)
    scope = "" if everything else f"Full working is given for {len(worked)} items: the worst, and any chosen."
    summary.write_summary(first, results, units, places, scope)
    return book


def _to_be_worked(items: Sequence[ItemResult], most: int, chosen: Collection[tuple[str, str]]) -> list[ItemResult]:
    checked = [each for each in items if each.checks]
    worst = {id(each) for each in sorted(checked, key=lambda each: each.severity)[-most:]}
    return [each for each in checked if id(each) in worst or (each.kind, each.item.name) in chosen]


def _sheet_name(number: int, name: str) -> str:
    """The number keeps it unique. A spreadsheet allows 31 UTF-16 units."""
    text = f"{number} {_NOT_IN_SHEET_NAMES.sub(' ', name)}"
    return text.encode("utf-16-le")[:62].decode("utf-16-le", "ignore").strip()
