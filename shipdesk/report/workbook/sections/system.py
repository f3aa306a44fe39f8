"""The section as a series system."""

from shipdesk.checks.common.beta import BetaAnswer
from shipdesk.checks.common.check import Check
from shipdesk.checks.sections.system import SectionSystem
from shipdesk.project.sections.hull import Hull
from shipdesk.report.text import life as life_text
from shipdesk.report.text.answers import AGAINST, answer_columns
from shipdesk.report.text.workbench import bounds_text
from shipdesk.report.workbook.grid.book import Book
from shipdesk.report.workbook.grid.cells import figure
from shipdesk.report.workbook.grid.page import Rows
from shipdesk.report.workbook.parts.check_cells import answer_cells

_WIDTHS = (40, 65, 20, 20, 20)
_MOST_CONTRIBUTIONS = 15


def write_system(book: Book, hull: Hull, system: SectionSystem) -> None:
    """Adds the sheet of a section's β as a series system."""
    page = book.section_page(hull, "System", "The section as a series system", _WIDTHS)
    page.span(life_text.SYSTEM_KEY)
    page.span(f"{life_text.system_summary(system)} {bounds_text(system.bounds)}", "label")
    page.heading("The checks that contribute most")
    columns = [each for each in answer_columns([BetaAnswer]) if each.rank != AGAINST]
    shares = [(result, Check(answer.problem, (answer,)), share) for result, answer, share in system.contributions]
    rows: Rows = (
        (result.item.name, check.title, *answer_cells(columns, check), figure(share, "0.0%"))
        for result, check, share in shares[:_MOST_CONTRIBUTIONS]
    )
    page.table(("Item", "Check", *(each.title for each in columns), "Share of Σ pf"), rows)
