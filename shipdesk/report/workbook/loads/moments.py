"""The hull girder's loads: the moments that the checks used, and the calculations behind them."""

import math
from collections.abc import Mapping

from shipdesk.checks.common.inputs import labels_of
from shipdesk.checks.sections.girder import sense_labels
from shipdesk.checks.sections.moments import whipping_ratio
from shipdesk.loads import rules
from shipdesk.loads.combinations import Sense
from shipdesk.loads.stillwater import Balance
from shipdesk.project.basis.records import Ship
from shipdesk.project.editing.entry import entry_text
from shipdesk.project.editing.templates import has_own_moments
from shipdesk.project.members.load import LUMPED_PARTS, SEPARATE_PARTS, Load
from shipdesk.project.sections.hull import SENSES, Hull, Sources
from shipdesk.project.values.fields import spec_at
from shipdesk.report.text.figures import balance_figures
from shipdesk.report.workbook.grid.book import Book
from shipdesk.report.workbook.grid.cells import GROUPED, Styled
from shipdesk.report.workbook.grid.charts import Point
from shipdesk.report.workbook.grid.page import Row, SheetPage
from shipdesk.report.workbook.grid.working import BY_ITERATION, SHEET_COLUMN, WORKING_WIDTHS, Working
from shipdesk.report.workbook.parts.errata import note_departures
from shipdesk.working import Array
from shipdesk.working.term import Label, Term, as_term, given

_CURVE_POINTS = 120


def write_loads(book: Book, hull: Hull) -> None:
    """Adds the sheet of a section's moments, if it has any.

    The still-water balance is given with each section that takes it, or with the first section if none does.
    """
    used = _used_moments(book, hull)
    inputs, moments = _by_formula(book.project.ship, hull.sources) if hull.key in book.results.sections else ([], [])
    takers = [each.key for each in book.hulls if each.sources.stillwater == "balance" and _used_moments(book, each)]
    balance = book.results.balance if hull.key in (takers or [book.hulls[0].key]) else None
    if not (used or moments or balance):
        return
    page = book.section_page(hull, "Hull loads", "Hull girder loads", WORKING_WIDTHS, SHEET_COLUMN)
    if used:
        _write_used(book, page, hull, used)
    if moments:
        page.heading("Moments by formula")
        working = Working(book, page, repeat=False)
        working.inputs(inputs)
        for moment in moments:
            working.derive(moment, "answer")
        working.highlight_differences()
        for sense, each in used.items() if hull.sources.dynamic == "whipping" else ():
            if ratio := whipping_ratio(each):
                page.span(f"In {sense}, whipping is {ratio:.2f} of the wave moment.")
        note_departures(book, page, moments)
    if balance:
        _write_balance(book, page, balance, is_used=bool(takers))


def _used_moments(book: Book, hull: Hull) -> Mapping[Sense, Load]:
    girder = book.results.girder(hull.key)
    return book.results.sections[hull.key].moments if girder and girder.checks else {}


def _write_used(book: Book, page: SheetPage, hull: Hull, used: Mapping[Sense, Load]) -> None:
    def row(sense: Sense, part: str) -> Row:
        label = sense_labels(sense)[f"moment.{part}"]
        # A combined moment has no source of its own, and needs the wave's to be typed.
        key = part if part in Sources.model_fields else "wave"
        source = entry_text(getattr(hull.sources, key), spec_at(Sources, (key,)), book.units)
        source = "A template's guess" if key == "stillwater" and not has_own_moments(book.project, hull) else source
        moment = Styled(book.units.shown(getattr(used[sense], part), "kNm"), "answer", GROUPED)
        return Styled(label.symbol, "text"), label.description, moment, source

    page.heading("The moments that the checks used, unfactored")
    rows = (
        row(sense, part) for sense, each in used.items() for part in (LUMPED_PARTS if each.lumped else SEPARATE_PARTS)
    )
    page.table(("Symbol", "Part", book.units.heading("Moment", "kNm"), "Source"), rows, wide="Source")


def _by_formula(ship: Ship, sources: Sources) -> tuple[list[Term], list[Term]]:
    """The particulars that are needed, and the moments that are linked to a formula."""
    fields = {key: key for key in ("length_m", "breadth_m", "block_coefficient")}
    particulars = [given(getattr(ship, key) or 0.0, label) for key, label in labels_of(Ship, fields).items()]
    length, breadth, block = particulars
    numbers = [rules.rule_wave_moment(length, breadth, block, sense) for sense in SENSES if sources.wave == "rule"]
    if sources.dynamic == "whipping":
        numbers.append(rules.whipping_moment(length, breadth, fine_bow=ship.bow == "fine"))
    moments = [as_term(number) for number in numbers]
    needed = {id(term) for moment in moments for term in moment.walk()}
    return [as_term(term) for term in particulars if id(term) in needed], moments


def _write_balance(book: Book, page: SheetPage, balance: Balance, *, is_used: bool) -> None:
    units = book.units
    page.heading("Still-water balance" if is_used else "Still-water balance: not used by the checks")
    if not is_used:
        page.span("The hull's still-water moment is not linked to it, so it is given for comparison alone.", "key")
    working = Working(book, page, repeat=False)
    for each in balance_figures(balance):
        label = Label("", each.label, each.unit, "Still-water balance" if is_used else "Not used")
        working.found(label, BY_ITERATION, units.shown(each.value, each.unit))
    working.highlight_differences()

    def curve(values: Array, unit: str) -> list[Point]:
        pairs = list(zip(balance.x.tolist(), values.tolist(), strict=False))
        kept = *pairs[:: math.ceil(len(balance.x) / _CURVE_POINTS)], pairs[-1]
        return [(units.shown(x, "m"), units.shown(value, unit)) for x, value in kept]

    along = units.heading("Distance from aft", "m")
    plots = (
        ("Weight and buoyancy", "t/m", {"Weight": balance.weight, "Buoyancy": balance.buoyancy}),
        ("Still-water shear", "kN", {"Shear": balance.shear}),
        ("Moment, hogging positive" + ("" if is_used else ": not used"), "kNm", {"Moment": balance.moment}),
    )
    page.charts(
        *(
            book.charts.curves(title, along, units.name_of(unit), {name: curve(y, unit) for name, y in lines.items()})
            for title, unit, lines in plots
        )
    )
