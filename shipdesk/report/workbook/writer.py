"""The calculation workbook, which a checker can sign without the program."""

import re
from collections.abc import Collection, Sequence
from os import PathLike

from openpyxl import Workbook

from shipdesk.checks.aged_results import with_ageing
from shipdesk.checks.common.check import ItemResult
from shipdesk.checks.common.progress import Progress, portion, unwatched
from shipdesk.checks.results import Results
from shipdesk.checks.sections.system import section_system
from shipdesk.checks.sizing.sections.run import SizedSection, WeightPoint
from shipdesk.project.model import FORMULATED, KINDS
from shipdesk.project.storage.atomic import write_atomically
from shipdesk.project.values.units import Units
from shipdesk.report.workbook.front.basis import write_basis
from shipdesk.report.workbook.front.summary import WorkingPlace, summary_page, write_summary
from shipdesk.report.workbook.front.verification import write_verifications
from shipdesk.report.workbook.grid.book import Book
from shipdesk.report.workbook.grid.saving import file_content
from shipdesk.report.workbook.items.checks import write_item
from shipdesk.report.workbook.items.formulas import write_formula_sheet
from shipdesk.report.workbook.loads.moments import write_loads
from shipdesk.report.workbook.loads.seaway import write_seaway
from shipdesk.report.workbook.parts.errata import write_departures
from shipdesk.report.workbook.parts.item_tables import write_items
from shipdesk.report.workbook.sections.ageing import write_ageing
from shipdesk.report.workbook.sections.collapse import write_collapse
from shipdesk.report.workbook.sections.properties import write_section
from shipdesk.report.workbook.sections.sizing import write_sizing
from shipdesk.report.workbook.sections.system import write_system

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
    content = file_content(build_workbook(results, units, chosen, progress, sizing))
    progress(1.0)
    write_atomically(path, content)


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
    results = with_ageing(results, portion(progress, 0, 8))
    book = Book(results, units, live=live)
    summary, hull = summary_page(book), results.hull if results.hull and results.hull.section else None
    write_basis(book)
    if hull:
        write_section(book, hull)
    worked = [each for each in results.items if each.kind == "hull" and each.checks]
    for kind in KINDS:
        items = [each for each in results.items if each.kind == kind]
        most = MOST_STRAKES_WORKED if kind == "strakes" else MOST_WORKED
        worked += _to_be_worked(items, most, chosen)
        if len(items) > most:
            write_items(book, kind, [each.item for each in items])
    if any(sizing):
        write_sizing(book, *sizing)
    write_loads(book)
    if results.seaway:
        write_seaway(book, results.seaway)
    if hull:
        write_collapse(book, hull, portion(progress, 1, 8))
        if system := section_system(results):
            write_system(book, system)
        if results.ageing:
            write_ageing(book, results.ageing)

    places = {}
    for number, each in enumerate(worked, 1):
        progress(0.25 + 0.7 * number / len(worked))
        name = _sheet_name(number, each.item.name)
        write = write_formula_sheet if each.kind in FORMULATED else write_item
        places[each.kind, each.item.name] = WorkingPlace(name, write(book, name, each))
    if any(check in results.verified for _, check in results.checks()):
        write_verifications(book)
    write_departures(book)
    write_summary(book, summary, places)
    return book.finished()


def _to_be_worked(items: Sequence[ItemResult], most: int, chosen: Collection[tuple[str, str]]) -> list[ItemResult]:
    checked = [each for each in items if each.checks]
    worst = {id(each) for each in sorted(checked, key=lambda each: each.severity)[-most:]}
    return [each for each in checked if id(each) in worst or (each.kind, each.item.name) in chosen]


def _sheet_name(number: int, name: str) -> str:
    """The number keeps it unique. A spreadsheet allows 31 UTF-16 units."""
    text = f"{number} {_NOT_IN_SHEET_NAMES.sub(' ', name)}"
    return text.encode("utf-16-le")[:62].decode("utf-16-le", "ignore").strip()
