"""What reliability the rule gives a section: β against the rule's utilisation at every place."""

import math
from collections.abc import Sequence

from shipdesk.checks.sections.practice import KINDS, Practice, Spot
from shipdesk.project.sections.hull import Hull
from shipdesk.reliability.form import CLEARED
from shipdesk.report.text.words import NOTHING, bare_beta_text, beta_text, utilisation_text
from shipdesk.report.workbook.grid.book import Book
from shipdesk.report.workbook.grid.cells import Styled, figure
from shipdesk.report.workbook.grid.page import Rows, SheetPage

_WIDTHS = 30, 13, 40, 10, 42, 9, 10, 11
_MOST_LISTED = 10
_KEY = (
    "Each point is a bay, a stiffener or a way for the girder to fail: its lowest β, as built, against its greatest "
    f"utilisation by the rule, after IACS CSR. A β over {CLEARED:g} is drawn at {CLEARED:g}."
)
_WASTEFUL_KEY = (
    "Places that the rule holds near its limit, ranked by their weight times their spare β, which is how far their β "
    "lies above the lowest that the rule accepts in their kind."
)


def write_practice(book: Book, hull: Hull, practice: Practice) -> None:
    """Adds the sheet that sets β against the rule's utilisation, with the least safe and most wasteful places."""
    page = book.section_page(hull, "Rule and β", "What reliability the rule gives", _WIDTHS)
    _write_chart(book, page, practice.spots)
    _write_lowest(book, page, practice)
    page.heading("Least safe of the places that meet the rule")
    _write_spots(book, page, practice, practice.least_safe, "No place meets the rule.")
    page.heading("Most wasteful")
    page.span(_WASTEFUL_KEY, "key")
    _write_spots(book, page, practice, practice.most_wasteful, "No place near the rule's limit has β to spare.")


def _write_chart(book: Book, page: SheetPage, spots: Sequence[Spot]) -> None:
    drawn = [each for each in spots if math.isfinite(each.utilisation) and math.isfinite(each.beta)]
    left_out = f" Not drawn, for want of a utilisation or a β: {len(spots) - len(drawn)} of {len(spots)}."
    page.span(_KEY + left_out if len(drawn) < len(spots) else _KEY, "key")
    if not drawn:
        return
    groups = {
        title: [(each.utilisation, min(each.beta, CLEARED)) for each in drawn if each.kind == kind]
        for kind, title in reversed(KINDS.items())
    }
    chart = book.charts.scatter("β against the rule's utilisation", "Utilisation by the rule", "β", groups)
    betas = [beta for points in groups.values() for _, beta in points]
    ends = [(1.0, math.floor(min(betas))), (1.0, math.floor(max(betas) - 1e-6) + 1)]
    chart.series.append(book.charts.line("The rule's limit", ends, "555555", 1))
    page.charts(chart)


def _write_lowest(book: Book, page: SheetPage, practice: Practice) -> None:
    def row(kind: str) -> tuple[str | Styled, ...]:
        own = [each for each in practice.spots if each.kind == kind]
        lowest = min(own, key=lambda each: each.beta)
        return (
            KINDS[kind],
            Styled(len(own), "number"),
            lowest.name,
            Styled(utilisation_text(lowest.rule), "number"),
            lowest.reliability.problem.title,
            Styled(bare_beta_text(practice.lowest_betas.get(kind, math.nan)), "answer"),
            figure(lowest.reliability.target, "0.00"),
        )

    page.heading("The lowest β of each kind, rounded down")
    kinds = [kind for kind in KINDS if any(each.kind == kind for each in practice.spots)]
    page.table(("Kind", "Places", "Lowest at", "Rule there", "Check", "β", "Target now"), map(row, kinds))
    if why := practice.why_not_adoptable:
        page.span(f"These cannot serve as targets. {why}", "text")
    for remark in practice.remarks:
        page.span(remark, "text")


def _write_spots(book: Book, page: SheetPage, practice: Practice, spots: Sequence[Spot], if_none: str) -> None:
    if not spots:
        page.span(if_none, "text")
    rows: Rows = (
        (
            each.name,
            KINDS[each.kind],
            _in_case(each.rule.problem.title, each.rule.problem.case),
            Styled(utilisation_text(each.rule), "number"),
            _in_case(each.reliability.problem.title, each.reliability.problem.case),
            Styled(beta_text(each.reliability), "answer"),
            figure(practice.spare_beta(each), "0.00"),
            figure(book.units.shown(each.tonnes_per_metre, "t/m") or None, "0.000", NOTHING),
        )
        for each in spots[:_MOST_LISTED]
    )
    titles = "Place", "Kind", "Worst by the rule", "Rule", "Check with the lowest β", "β", "Spare β"
    page.table((*titles, book.units.heading("Weight", "t/m")), rows)


def _in_case(title: str, case: str) -> str:
    return f"{title} in {case}" if case else title
