"""The checks that were verified, each by every method."""

from shipdesk.checks.common.verification import Verification
from shipdesk.project.workbench.records import METHODS
from shipdesk.report.text.words import as_sentence, item_title
from shipdesk.report.text.workbench import bounds_text, formulas_text, propagation_text
from shipdesk.report.workbook.grid.book import Book
from shipdesk.report.workbook.grid.cells import GROUPED, figure
from shipdesk.report.workbook.grid.page import SheetPage

_WIDTHS = (24, 9, 11, 11, 11, 9, 12, 76)

_KEY = (
    "The verdicts do not rest on this sheet. β is that of each method's pf. A sampled pf has a 95 % interval. "
    "FOSM knows only means and deviations, and is given for comparison."
)


def write_verifications(book: Book) -> None:
    """Adds the sheet that gives each verified check's β by every method."""
    results, units, page = book.results, book.units, book.page("Verification", "Verification", _WIDTHS)
    page.span(_KEY)
    titles = "Method", "β", "pf", "pf from", "pf to", "COV", "Samples", "Note"
    page.header(titles, ("text", *["number"] * 6, "text"), repeat=True)
    for each, check in results.worst_first:
        if found := results.verification(check):
            page.span(f"{as_sentence(item_title(each))}: {check.problem.title}", "subheading")
            _write_methods(page, found)
            for text in (bounds_text(found.bounds), propagation_text(found.strength, check.mode.unit, units)):
                if text:
                    page.span(text, "text")
            for warning in found.warnings:
                page.span(warning, "warning")


def _write_methods(page: SheetPage, found: Verification) -> None:
    for estimate in found.estimates:
        chances = (figure(each, "0.00E+00") for each in (estimate.pf, *(estimate.interval or (None, None))))
        count = estimate.trace[-1].evaluations if estimate.trace else None
        note = estimate.note or (formulas_text(found.formulas) if estimate is found.sorm else "")
        beta, cov = figure(estimate.beta, "0.000"), figure(estimate.cov, "0.0%")
        page.add(METHODS[estimate.method], beta, *chances, cov, figure(count, GROUPED), note)
