"""How an item's sheet opens: what it comes to, each check's verdict, and its warnings."""

from shipdesk.checks.common.check import ItemResult
from shipdesk.report.text.kinds import design_text
from shipdesk.report.text.omissions import omission_texts
from shipdesk.report.text.words import notes_of
from shipdesk.report.workbook.grid.book import Book
from shipdesk.report.workbook.grid.cells import verdict_cell
from shipdesk.report.workbook.grid.changes import NOTICE
from shipdesk.report.workbook.grid.page import Rows, SheetPage
from shipdesk.report.workbook.grid.working import working_page
from shipdesk.report.workbook.parts.check_cells import CHECK_TITLES, check_figures


def outcome_page(book: Book, name: str, result: ItemResult, about: str) -> SheetPage:
    """Starts an item's sheet with its answer, its verdicts, their scope and its warnings, and returns the page."""
    title = f"{result.noun.capitalize()}: {result.item.name}" if result.noun else result.item.name
    page = working_page(book, name, title)
    page.span(design_text(result, book.results, book.units), "label")
    page.span(about)
    if book.live:
        page.span(NOTICE)
    page.gap()
    qualified = result.has_serious_omission
    rows: Rows = (
        (check.title, *check_figures(check), verdict_cell(check.verdict, qualified=qualified))
        for check in result.checks
    )
    page.table(("Check", *CHECK_TITLES, "Verdict"), rows, wide="Check")
    if scope := omission_texts(result, serious=False):
        page.span(f"Limits of scope: {' '.join(scope)}", "key")
    page.warnings([*omission_texts(result, serious=True), *notes_of(result)])
    return page
