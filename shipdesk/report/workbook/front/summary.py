"""The first sheet: the answer and the signatures, then the warnings, the contents and every check."""

from collections.abc import Mapping
from datetime import date

from shipdesk import __version__
from shipdesk.checks.common.check import Check, ItemResult
from shipdesk.checks.common.lrfd import LrfdAnswer
from shipdesk.checks.common.modes import Mode
from shipdesk.checks.common.rule import RuleAnswer
from shipdesk.checks.results import Results
from shipdesk.project.basis.records import CRITERION
from shipdesk.report.text.advisory import column_titles, roles_of, roles_text, worst_figures
from shipdesk.report.text.answers import AGAINST, answer_columns
from shipdesk.report.text.kinds import design_text
from shipdesk.report.text.omissions import omission_lines, verdict_text
from shipdesk.report.text.words import NOT_CLASS_RULES, as_sentence, item_title, notes, tally
from shipdesk.report.workbook.grid.book import Book
from shipdesk.report.workbook.grid.cells import Claim, Styled, figure, verdict_cell
from shipdesk.report.workbook.grid.changes import NOTICE
from shipdesk.report.workbook.grid.page import Link, Row, Rows, SheetPage
from shipdesk.report.workbook.items.outcome import section_of
from shipdesk.report.workbook.parts.check_cells import Columns, amount_cell, answer_cells, check_title, check_verdict

_CHECK_WIDTHS, _ANSWER_WIDTHS, _LAST_WIDTHS = (40, 22), (11, 7, 9, 9), (11, 11, 7, 10, 22)
_CASE_WIDTHS = 52, 22
"""In place of _CHECK_WIDTHS, where a check's title has its load case."""
_WORST_KEY = "An item that has a rule answer shows the worst figure of each kind, from whichever of its checks has it."
_RULE_KEY = "In a check by the rule alone, Strength is what is offered, and Load what is required."
_NO_APPROVAL = "The rule checks are no class approval."
_OWN_FACTORS = "Some checks take the project's own partial factors, which the Basis sheet lists."
_MOST_ITEMS = 16
"""As many as leave room for the signatures on the first page."""


Places = Mapping[tuple[str, str, str], Mapping[str, Link]]
"""By the key of each worked item, a link to the working of each of its checks, by the check's path."""


def summary_page(book: Book) -> SheetPage:
    """Adds the Summary sheet, empty. It comes first but is filled last, when the other sheets are known."""
    further = [11] * (len(answer_columns(book.results.answer_kinds)) - len(_ANSWER_WIDTHS))
    # An item's name is longer with its section's.
    check = _CASE_WIDTHS if _has_cases(book) else _CHECK_WIDTHS
    widths = 48 if len(book.hulls) > 1 else 27, *check, *further, *_ANSWER_WIDTHS, *_LAST_WIDTHS
    if _has_rule(book):
        # Any answer's title may have "(advisory)" under it.
        widths = widths[0], *(max(each, 10) for each in widths[1:])
    return book.page("Summary", book.project.name or "Calculation sheet", widths)


def _has_rule(book: Book) -> bool:
    return RuleAnswer in book.results.answer_kinds


def _titles(book: Book, columns: Columns) -> list[str]:
    return column_titles(columns, (check for _, check in book.results.checks()))


def _has_cases(book: Book) -> bool:
    return any(check.problem.case for _, check in book.results.checks())


def write_summary(book: Book, page: SheetPage, places: Places) -> None:
    """Fills the Summary sheet. `places` says where each worked item's sheet is."""
    warnings = [*_warnings(book.results), *book.cautions]
    limits = omission_lines(book.results.items, serious=False)
    _write_facts(book, page, len(places), len(warnings), has_limits=bool(limits))
    _write_items(book, page)
    page.gap()
    signatures = book.project.signatures
    for label, name in (("Prepared by", signatures.prepared_by), ("Checked by", signatures.checked_by)):
        blanks = Styled("Signature", "source"), Styled("Date", "source")
        page.add(Styled(label, "label"), name, *blanks, edges=(0, 1, 2, 7, len(page.widths)), height=28)
    page.warnings(warnings)
    if contents := [(each.name, each.title, Link("Open", each.name)) for each in book.pages if each is not page]:
        page.heading("Contents")
        page.table(("Part", "Title", "Go to"), contents, wide="Title")
    if limits:
        page.heading("Limits of scope")
    for text in limits:
        page.span(as_sentence(text), "text")
    _write_checks(book, page, places)


def _warnings(results: Results) -> list[str]:
    by_verifying = (
        f"{item_title(each)}, {check.problem.title}: {warning}"
        for each, check in results.worst_first
        if (found := results.verification(check))
        for warning in found.warnings
    )
    return list(map(as_sentence, (*omission_lines(results.items, serious=True), *notes(results.items), *by_verifying)))


def _write_facts(book: Book, page: SheetPage, worked: int, warnings: int, *, has_limits: bool) -> None:
    results, project = book.results, book.project
    everything = worked == sum(bool(each.checks) for each in results.items)
    scope = "" if everything else f"Full working is given for {worked} items: the worst, and any chosen."
    to_read = f"{warnings}, listed after the signatures. Read {'them' if warnings > 1 else 'it'} before signing."
    limits = "What else the verdicts leave out is under Limits of scope, after the contents." if has_limits else ""
    verdict, roles = verdict_text(results), roles_text(results)
    criterion = _NO_APPROVAL if roles else f"A check must pass {CRITERION.options[project.criterion]}."
    page.facts(
        {
            "Result": Styled(f"{verdict}.  {tally(results)}.", verdict),
            "Inputs": NOTICE if book.live else "",
            "Warnings": Styled(to_read, "warning") if warnings else "None",
            "Criterion": Claim(roles, roles_of(project.criterion)) if roles else "",
            "Basis": f"{criterion} {NOT_CLASS_RULES}",
            "Factors": _OWN_FACTORS if any(check.problem.adopted for _, check in results.checks()) else "",
            "Scope": " ".join(filter(None, [limits, scope])),
            "Notes": project.notes,
            "Issued": f"{date.today().isoformat()}, by ShipDesk {__version__}, in {book.units.value} units",
        }
    )


def _write_items(book: Book, page: SheetPage) -> None:
    items, columns = book.results.items, answer_columns(book.results.answer_kinds, AGAINST)
    if len(items) > _MOST_ITEMS:
        page.heading(f"The {_MOST_ITEMS} worst of {len(items)} items")
        items = tuple(sorted(items, key=lambda each: each.severity, reverse=True)[:_MOST_ITEMS])
    elif items:
        page.heading("The design, and each item's governing check")
    if _has_rule(book):
        page.span(_WORST_KEY, "key")
    has_cases = _has_cases(book)
    rows: Rows = (
        (
            _item_name(book, each),
            design_text(each, book.results, book.units),
            each.worst.problem.full_title if each.worst and has_cases else "",
            *answer_cells(columns, worst_figures(each)),
            verdict_cell(each.verdict, qualified=each.is_qualified),
        )
        for each in items
    )
    titles = "Item", "Design", "Governing check", *_titles(book, columns), "Verdict"
    page.table(titles, rows, wide="Governing check" if has_cases else "Design")


def _write_checks(book: Book, page: SheetPage, places: Places) -> None:
    checks, units, columns = book.results.worst_first, book.units, answer_columns(book.results.answer_kinds)
    if not checks:
        return

    def row(result: ItemResult, check: Check) -> Row:
        unit, lrfd = check.mode.unit, check.lrfd
        strength, demand, safety = (lrfd.strength, lrfd.demand, lrfd.safety_factor) if lrfd else (None, None, None)
        if check.mode.is_rule_alone and (rule := check.answer(RuleAnswer)):
            strength, demand = rule.offered, rule.required
        return (
            _item_name(book, result),
            check_title(check),
            check_verdict(check, qualified=result.has_serious_omission),
            *answer_cells(columns, check),
            *(amount_cell(value, unit, units) for value in (strength, demand)),
            Styled(units.name_of(unit), "unit"),
            figure(safety, "0.00"),
            places.get(result.key, {}).get(check.path, ""),
        )

    page.heading("All checks, worst first")
    of_rule = _RULE_KEY if any(check.mode.is_rule_alone for _, check in checks) else ""
    if key := f"{_key([check.lrfd for _, check in checks if check.lrfd])} {of_rule}".strip():
        page.span(key, "key")
    titles = (
        "Item",
        "Check",
        "Verdict",
        *_titles(book, columns),
        "Strength",
        "Load",
        "Unit",
        "Factor of safety",
        "Working",
    )
    page.table(titles, (row(*each) for each in checks), repeat=True)


def _key(answers: list[LrfdAnswer]) -> str:
    """Says what the Strength and Load columns hold, which differs between fatigue and strength."""
    modes = dict.fromkeys(each.problem.mode for each in answers if each.demand is not None)
    sentences = {
        ("Strength" if mode.names == Mode.names else f"For {mode.title.lower()}, Strength")
        + " is the {}, and Load the {}.".format(*(name.lower() for name in mode.names))
        for mode in modes
    }
    safety = "The factor of safety is on unfactored loads." if any(each.safety_factor for each in answers) else ""
    return " ".join([*sorted(sentences, reverse=True), safety]).strip()


def _item_name(book: Book, result: ItemResult) -> str:
    return book.titled(f"{result.item.name} ({result.noun})" if result.noun else result.item.name, section_of(result))
