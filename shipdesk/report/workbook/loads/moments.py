"""The hull girder's loads: the moments that the checks used, and the calculations behind them."""

import math
from collections.abc import Mapping

from shipdesk.checks.common.inputs import labels_of
from shipdesk.checks.sections.girder import sense_labels
from shipdesk.checks.sections.moments import whipping_ratio
from shipdesk.checks.sections.run import GIRDER, sound_balance
from shipdesk.loads import rules
from shipdesk.loads.combinations import Sense
from shipdesk.loads.stillwater import Balance
from shipdesk.project.basis.records import Ship
from shipdesk.project.editing.entry import entry_text
from shipdesk.project.editing.templates import has_own_moments
from shipdesk.project.members.load import LUMPED_PARTS, SEPARATE_PARTS, Load
from shipdesk.project.model import Project
from shipdesk.project.sections.hull import SENSES, Sources
from shipdesk.project.values.fields import spec_at
from shipdesk.report.text.figures import balance_figures
from shipdesk.report.workbook.grid.book import Book
from shipdesk.report.workbook.grid.cells import GROUPED, Styled
from shipdesk.report.workbook.grid.charts import Point
from shipdesk.report.workbook.grid.page import Row, SheetPage
from shipdesk.report.workbook.grid.working import BY_ITERATION, Working, working_page
from shipdesk.report.workbook.parts.errata import note_departures
from shipdesk.working import Array
from shipdesk.working.term import Label, Term, as_term, given

_CURVE_POINTS = 120


def write_loads(book: Book) -> None:
    results, project = book.results, book.project
    balance = sound_balance(results)
    girder = results.of("hull", GIRDER.name)
    used = results.hull.moments if results.hull and girder and girder.checks else {}
    inputs, moments = _by_formula(project) if results.hull else ([], [])
    if not (used or moments or balance):
        return
    page = working_page(book, "Hull loads", "Hull girder loads")
    if used:
        _write_used(book, page, used)
    if moments:
        page.heading("Moments by formula")
        working = Working(book, page, repeat=False)
        working.inputs(inputs)
        for moment in moments:
            working.derive(moment, "answer")
        working.highlight_differences()
        for sense, each in used.items() if project.hull.sources.dynamic == "whipping" else ():
            if ratio := whipping_ratio(each):
                page.span(f"In {sense}, whipping is {ratio:.2f} of the wave moment.")
        note_departures(book, page, moments)
    if balance:
        _write_balance(book, page, balance, is_used=bool(used) and project.hull.sources.stillwater == "balance")


def _write_used(book: Book, page: SheetPage, used: Mapping[Sense, Load]) -> None:
    def row(sense: Sense, part: str) -> Row:
        label = sense_labels(sense)[f"moment.{part}"]
        # A combined moment has no source of its own, and needs the wave's to be typed.
        key = part if part in Sources.model_fields else "wave"
        source = entry_text(getattr(book.project.hull.sources, key), spec_at(Sources, (key,)), book.units)
        source = "A template's guess" if key == "stillwater" and not has_own_moments(book.project) else source
        moment = Styled(book.units.shown(getattr(used[sense], part), "kNm"), "answer", GROUPED)
        return Styled(label.symbol, "text"), label.description, moment, source

    page.heading("The moments that the checks used, unfactored")
    rows = (
        row(sense, part) for sense, each in used.items() for part in (LUMPED_PARTS if each.lumped else SEPARATE_PARTS)
    )
    page.table(("Symbol", "Part", book.units.heading("Moment", "kNm"), "Source"), rows, wide="Source")


def _by_formula(project: Project) -> tuple[list[Term], list[Term]]:
    """The particulars that are needed, and the moments that are linked to a formula."""
    sources, fields = project.hull.sources, {key: key for key in ("length_m", "breadth_m", "block_coefficient")}
    ship = [given(getattr(project.ship, key) or 0.0, label) for key, label in labels_of(Ship, fields).items()]
    length, breadth, block = ship
    numbers = [rules.rule_wave_moment(length, breadth, block, sense) for sense in SENSES if sources.wave == "rule"]
    if sources.dynamic == "whipping":
        numbers.append(rules.whipping_moment(length, breadth, fine_bow=project.ship.bow == "fine"))
    moments = [as_term(number) for number in numbers]
    needed = {id(term) for moment in moments for term in moment.walk()}
    return [as_term(term) for term in ship if id(term) in needed], moments


def _write_balance(book: Book, page: SheetPage, balance: Balance, *, is_used: bool) -> None:
    units = book.units
    page.heading("Still-water balance" + ": not used by the checks" * (not is_used))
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
        ("Moment, hogging positive" + ": not used" * (not is_used), "kNm", {"Moment": balance.moment}),
    )
    page.charts(
        *(
            book.charts.curves(title, along, units.name_of(unit), {name: curve(y, unit) for name, y in lines.items()})
            for title, unit, lines in plots
        )
    )
