"""The calculation workbook, which a checker can sign without the program."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from itertools import product
from os import PathLike
from types import MappingProxyType

from openpyxl import Workbook

from shipdesk.checks.aged_results import with_ageing
from shipdesk.checks.common.check import ItemResult
from shipdesk.checks.common.progress import Progress, portion, unwatched
from shipdesk.checks.comparison.alternatives import Comparison
from shipdesk.checks.results import Results
from shipdesk.checks.sections.system import section_system
from shipdesk.checks.sizing.sections.run import SizedSection, WeightPoint
from shipdesk.project.model import LISTS
from shipdesk.project.sections.hull import MIDSHIP, Hull
from shipdesk.project.storage.atomic import write_atomically
from shipdesk.project.values.units import Units
from shipdesk.report.workbook.front.basis import write_basis
from shipdesk.report.workbook.front.summary import WorkingPlace, summary_page, write_summary
from shipdesk.report.workbook.front.verification import write_verifications
from shipdesk.report.workbook.grid.book import Book
from shipdesk.report.workbook.grid.saving import file_content
from shipdesk.report.workbook.items.outcome import outcome_page
from shipdesk.report.workbook.kinds import SHEETS
from shipdesk.report.workbook.loads.moments import write_loads
from shipdesk.report.workbook.loads.seaway import write_seaway
from shipdesk.report.workbook.loads.spaces import write_spaces
from shipdesk.report.workbook.parts.errata import write_departures
from shipdesk.report.workbook.parts.item_tables import write_items
from shipdesk.report.workbook.sections.ageing import write_ageing
from shipdesk.report.workbook.sections.collapse import write_collapse
from shipdesk.report.workbook.sections.comparison import write_comparison
from shipdesk.report.workbook.sections.properties import write_section
from shipdesk.report.workbook.sections.screening import write_screening
from shipdesk.report.workbook.sections.sizing import write_sizing
from shipdesk.report.workbook.sections.system import write_system

ItemKey = tuple[str, str, str]
Sizings = Mapping[str, tuple[SizedSection | None, Sequence[WeightPoint]]]
"""By a section's key: how it came to be sized, and its weight against the target."""

NOT_SIZED: Sizings = MappingProxyType({})


def write_workbook(
    results: Results,
    path: str | PathLike[str],
    units: Units = Units.SI,
    chosen: Collection[ItemKey] = (),
    progress: Progress = unwatched,
    sizing: Sizings = NOT_SIZED,
    comparison: Comparison | None = None,
) -> None:
    """Writes the workbook to a file. The items whose `ItemResult.key` is `chosen` get a sheet, as the worst do."""
    content = file_content(build_workbook(results, units, chosen, progress, sizing, comparison))
    progress(1.0)
    write_atomically(path, content)


def build_workbook(
    results: Results,
    units: Units,
    chosen: Collection[ItemKey],
    progress: Progress,
    sizing: Sizings,
    comparison: Comparison | None = None,
    *,
    live: bool = True,
) -> Workbook:
    """The workbook in memory. Unless it is `live` it is for paper, and shows only text and issued values."""
    book = Book(with_ageing(results, portion(progress, 0, 8)), units, live=live)
    summary = summary_page(book)
    write_basis(book)
    for kind in LISTS:
        _write_table(book, kind)
    for at, hull in enumerate(book.hulls):
        _write_section(book, hull, sizing, portion(portion(progress, 1, 8), at, len(book.hulls)))
    if comparison:
        write_comparison(book, comparison)
    if results.seaway:
        write_seaway(book, results.seaway)

    worked, places = _to_be_worked(book.results, chosen), {}
    for number, result in enumerate(worked, 1):
        progress(0.25 + 0.7 * number / len(worked))
        places[result.key] = _write_item(book, number, result)
    if any(results.verification(check) for _, check in results.checks()):
        write_verifications(book)
    write_departures(book)
    write_summary(book, summary, places)
    return book.finished()


def _write_table(book: Book, kind: str, hull: Hull | None = None) -> None:
    """Adds the table of a kind's inputs, if there are too many items for each to get a sheet."""
    items = book.project.items_of(kind, hull.key if hull else MIDSHIP)
    if len(items) > SHEETS[kind].most_worked:
        write_items(book, kind, items, hull)


def _write_section(book: Book, hull: Hull, sizing: Sizings, progress: Progress) -> None:
    """Adds the sheets about one section, as far as it has been drawn and loaded."""
    section = book.results.sections.get(hull.key)
    drawn = section if section and section.structure else None
    if drawn:
        write_section(book, drawn)
    _write_table(book, "strakes", hull)
    if any(sizing.get(hull.key, ())):
        write_sizing(book, hull, *sizing[hull.key])
    write_loads(book, hull)
    if drawn:
        write_spaces(book, drawn)
    # A strake that is exported alone comes without its girder, and says nothing of the section as a system.
    if drawn and any(each.kind == "hull" for each in book.results.in_section(hull.key)):
        write_collapse(book, drawn, portion(progress, 0, 2))
        write_screening(book, drawn, portion(progress, 1, 2))
        if system := section_system(book.results.in_section(hull.key)):
            write_system(book, hull, system)
        if ageing := book.results.ageing.get(hull.key):
            write_ageing(book, hull, ageing)


def _to_be_worked(results: Results, chosen: Collection[ItemKey]) -> list[ItemResult]:
    """The items that get a sheet: the worst of each kind in each section, and the chosen ones."""
    worked, checked = [], defaultdict[tuple[str, str], list[ItemResult]](list)
    for each in results.items:
        if each.checks:
            checked[each.section, each.kind].append(each)
    for hull, (kind, sheet) in product(results.project.all_sections, SHEETS.items()):
        items = checked[hull.key, kind]
        worst = {each.key for each in sorted(items, key=lambda each: each.severity)[-sheet.most_worked :]}
        worked += [each for each in items if each.key in worst or each.key in chosen]
    return worked


def _write_item(book: Book, number: int, result: ItemResult) -> WorkingPlace:
    sheet = SHEETS[result.kind]
    page = outcome_page(book, number, result, sheet.about(book, result))
    if sheet.drawing:
        page.charts(sheet.drawing(book, result))
    return WorkingPlace(page.name, sheet.working(book, page, result))
