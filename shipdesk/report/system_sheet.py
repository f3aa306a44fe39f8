"""The section as a series system."""

from shipdesk.checks.hull.system import SectionSystem
from shipdesk.report import life_text
from shipdesk.report.book import Book
from shipdesk.report.cells import figure
from shipdesk.report.check_cells import pf_cell
from shipdesk.report.workbench_text import bounds_text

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
