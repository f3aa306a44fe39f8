"""The section as a series system."""

from shipdesk.checks.sections.system import SectionSystem
from shipdesk.report.text import life as life_text
from shipdesk.report.text.workbench import bounds_text
from shipdesk.report.workbook.grid.book import Book
from shipdesk.report.workbook.grid.cells import figure
from shipdesk.report.workbook.parts.check_cells import pf_cell

_WIDTHS = (40, 65, 20, 20, 20)
_MOST_CONTRIBUTIONS = 15


def write_system(book: Book, system: SectionSystem) -> None:
    page = book.page("System", "The section as a series system", _WIDTHS)
    page.span(life_text.SYSTEM_KEY)
    page.span(f"{life_text.system_summary(system)} {bounds_text(system.bounds)}", "label")
    page.heading("The checks that contribute most")
    rows = (
        (result.item.name, check.title, figure(check.beta, "0.00"), pf_cell(check), figure(share, "0.0%"))
        for result, check, share in system.contributions[:_MOST_CONTRIBUTIONS]
    )
    page.table(("Item", "Check", "β", "pf", "Share of Σ pf"), rows)
