"""How the section was sized, and its weight against the target."""

from collections.abc import Sequence

from shipdesk.checks.sizing.sections.run import SizedSection, WeightPoint
from shipdesk.report.text import life as life_text
from shipdesk.report.workbook.grid.book import Book
from shipdesk.report.workbook.grid.cells import figure
from shipdesk.report.workbook.grid.page import Rows, SheetPage
from shipdesk.report.workbook.parts.check_cells import CHECK_TITLES, check_figures

_WIDTHS = (26, 34, 34, 44, 11, 8, 9)


def write_sizing(book: Book, sized: SizedSection | None, curve: Sequence[WeightPoint]) -> None:
    page = book.page("Sizing", "Sizing of the section", _WIDTHS)
    if sized:
        page.span(life_text.sizing_summary(sized, book.units), "label")
        page.warnings(life_text.sizing_cautions(sized))
        book.cautions += (f"Sizing: {each}" for each in life_text.sizing_advice(sized))
    if curve:
        _write_curve(book, page, curve)
    if sized and (changes := life_text.changes_of(sized, book.units)):
        page.heading("Before and after")
        rows: Rows = ((*texts, check.title if check else "", *check_figures(check)) for *texts, check in changes)
        page.table(("Item", "Before", "After", "Governs", *CHECK_TITLES), rows, repeat=True)


def _write_curve(book: Book, page: SheetPage, curve: Sequence[WeightPoint]) -> None:
    units = book.units
    page.heading("Least weight, with every target moved alike, by β alone")
    titles = "Target β for hull collapse", units.heading("Weight", "t/m")
    points = [(each.hull_target, each.tonnes_per_metre and units.shown(each.tonnes_per_metre, "t/m")) for each in curve]
    page.table(titles, ((target, figure(weight, "0.00", "nothing passes")) for target, weight in points))
    page.charts(book.charts.curves("What reliability costs", *titles, {"": points}))
