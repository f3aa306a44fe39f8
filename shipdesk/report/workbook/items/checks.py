"""The sheet of one item: its outcome and charts, then its inputs, each step, factors, verdicts and design points."""

from shipdesk.checks.common.answers import Verdict
from shipdesk.checks.common.beta import DesignValue
from shipdesk.checks.common.check import Check, ItemResult
from shipdesk.checks.common.recording import Recording, record
from shipdesk.checks.fatigue.run import analysis_of
from shipdesk.checks.studies.sweep import inputs_of, sweep
from shipdesk.project.basis.records import CRITERION
from shipdesk.project.basis.statistics import DISTRIBUTIONS
from shipdesk.project.editing.edits import value_at
from shipdesk.project.editing.entry import entry_text
from shipdesk.project.fatigue.records import Fatigued
from shipdesk.project.members.records import Item, Panel
from shipdesk.project.values.fields import NumberList, Quantity, Record, field_paths, spec_at
from shipdesk.project.values.units import Units, format_number
from shipdesk.reliability.form import CLEARED, Status
from shipdesk.report.text.words import NOTHING, adoption_text, beta_text, place_text, search_text, utilisation_text
from shipdesk.report.workbook.grid.book import Book
from shipdesk.report.workbook.grid.cells import STALE, Claim, Formula, unless_changed
from shipdesk.report.workbook.grid.working import STAR_KEY, Working
from shipdesk.report.workbook.items.input_groups import grouped
from shipdesk.report.workbook.items.miner_table import carried, write_miner_table
from shipdesk.report.workbook.items.outcome import outcome_page
from shipdesk.report.workbook.parts.check_charts import beta_against_input, importance
from shipdesk.report.workbook.parts.errata import note_departures
from shipdesk.report.workbook.parts.sketches import panel_drawing
from shipdesk.working.term import Label, Role, Term

_LIVE_KEY = (
    "ShipDesk is the value as issued. Sheet repeats the calculation: change a yellow input, and the formulas "
    "follow. Grey cells were found by iteration, and do not. A difference between the two columns turns red. "
)
_KEY = f"{STAR_KEY} _f is factored, _0 is unfactored, and _r is with the random factors."
_SAFETY_KEY = " The factor of safety is on unfactored loads."


def write_item(book: Book, name: str, result: ItemResult) -> dict[str, int]:
    """Returns the row at which each check starts. A fatigued item's ranges follow, on a sheet of their own."""
    project, units, item = book.project, book.units, result.item
    page = outcome_page(book, name, result, _choices(project.hull.strength if result.kind == "hull" else item, units))
    if isinstance(item, Panel):
        page.charts(panel_drawing(book, item))
    if (worst := result.worst) and worst.beta is not None:
        curves = (sweep(project, result, worst, each, units) for each in inputs_of(project, result, worst)[:1])
        page.charts(importance(book, worst), *(beta_against_input(book, worst, each) for each in curves))
    recordings = [record(check) for check in result.checks]

    page.heading("Inputs")
    page.span(_LIVE_KEY * book.live + _KEY + _SAFETY_KEY * any(check.safety_factor for check in result.checks), "key")
    note_departures(book, page, (answer for each in recordings for answer in each.answers))
    working, analysis = Working(book, page), analysis_of(result)
    table = f"Ranges {name.split()[0]}" if analysis and analysis.equivalent_range else ""
    _write_inputs(working, recordings, table)
    starts = {}
    for check, recording in zip(result.checks, recordings, strict=True):
        figures = f"utilisation {utilisation_text(check)}, " * (check.utilisation is not None) + f"β {beta_text(check)}"
        starts[check.problem.key] = page.heading(
            Claim(f"{check.problem.title}: {check.verdict.word} ({figures})", f"{check.problem.title}: {STALE}")
        )
        _write_check(working, check, recording)
    working.highlight_differences()

    if analysis and table:
        terms = {key: recordings[0].inputs.get(key) for key in ("slope", "mean_a")} | {"factor": _factor(recordings[0])}
        cells = {key: f"'{name}'!{working.cell(term)}" for key, term in terms.items() if term is not None}
        assert isinstance(item, Fatigued)
        write_miner_table(book, table, item, analysis, cells)
    return starts


def _choices(record: Record, units: Units) -> str:
    """What shapes the formulas, and so cannot be changed on the sheet."""
    specs = {path: spec_at(type(record), path) for path in field_paths(type(record))}
    return "  ".join(
        f"{spec.label}: {text}."
        for path, spec in specs.items()
        if path != ("name",) and not isinstance(spec, Quantity | NumberList)
        if not isinstance(record, Item) or record.uses(str(path[0]))
        if (text := entry_text(value_at(record, path), spec, units))
    )


def _factor(recording: Recording) -> Term:
    """All that multiplies the ranges of a fatigued item."""
    return next(
        (term for term in _walk(recording.demand) if term.label and term.label.symbol == "Kt"),
        recording.inputs["stress_factor"],
    )


def _write_inputs(working: Working, recordings: list[Recording], table: str) -> None:
    """Writes the inputs that any check uses, with those that come from the sheet of ranges named `table`."""
    used = {id(term) for each in recordings for answer in each.answers for term in answer.walk()}
    from_table = carried(table, "") if table else {}
    wanted = (
        (name, term)
        for each in recordings
        for name, term in each.inputs.items()
        if (id(term) in used or name == "target") and name not in from_table
    )
    for title, terms in grouped(wanted).items():
        working.page.span(title, "subheading")
        working.inputs(terms)
    if table:
        working.page.span("Stress ranges", "subheading")
    for name, formula in carried(table, working.cell(recordings[0].inputs["slope"])).items() if table else ():
        working.carry(recordings[0].inputs[name], f"From the sheet {table}", formula)


def _write_check(working: Working, check: Check, recording: Recording) -> None:
    page = working.page
    if check.problem.place:
        page.span(f"{place_text(check.problem.place, working.units)}. Places count from the strake's first end.", "key")
    page.span("Strength, factors and LRFD", "subheading")
    if check.problem.adopted:
        page.span(adoption_text(check.problem.adopted), "text")
    for term in (recording.strength, recording.demand):
        if term is not None:
            working.derive(term)
    if recording.utilisation is not None:
        working.derive(recording.utilisation, "answer")
    if recording.safety_factor is not None:
        working.derive(recording.safety_factor)
    by_lrfd = _lrfd_verdict(working, check, recording)

    page.span("Direct reliability" + (f": {check.search.branch.name}" if len(check.searches) > 1 else ""), "subheading")
    by_beta = _beta_verdict(working, check, working.cell(recording.inputs["target"]))
    deciders = {"both": [by_lrfd, by_beta], "lrfd": [by_lrfd], "reliability": [by_beta]}[check.criterion]
    deciders = [by_lrfd, by_beta] if check.has_no_strength else deciders
    overall = deciders[-1]
    if len(deciders) > 1:
        overall = f'IF({by_lrfd}="PASS",{by_beta},IF({by_lrfd}="FAIL","FAIL","{STALE}"))'
    rule = f"Must pass {CRITERION.options[check.criterion]}"
    working.line(Label("", "Verdict"), rule, check.verdict.word, Formula(overall), "answer")

    if recording.margin is not None:
        page.span("The design point (*), and proof that it lies on the limit state", "subheading")
        for value, term in recording.design_point:
            working.design_value(term, _statistics(value, working.units), f"FORM; α = {value.alpha:+.3f}")
        working.derive(recording.margin, "answer")


def _walk(term: Term | None) -> list[Term]:
    return [] if term is None else list(term.walk())


def _lrfd_verdict(working: Working, check: Check, recording: Recording) -> str:
    """Writes the verdict by LRFD, and returns its address.

    After a change it can fail but not pass, since other inputs may call for a check that the sheet does not have.
    If the strength rests on an iteration, it can do neither.
    """
    if recording.utilisation is not None:
        usage, passed = working.cell(recording.utilisation), unless_changed('"PASS"')
        rule, live = (
            "u ≤ 1",
            f'IF(ISNUMBER({usage}),IF({usage}<=1,{passed},"FAIL"),IF(ISNA({usage}),"{STALE}","FAIL"))',
        )
    elif check.has_no_strength and recording.strength is not None:
        rule, live = (
            "A strength of zero or less fails",
            f'IF({working.cell(recording.strength)}<=0,"FAIL","{STALE}")',
        )
    else:
        return working.line(Label("", "LRFD verdict"), "No φ is published for this mode and target", NOTHING, NOTHING)
    if check.mode.calibrated or any(term.operation == Role.ITERATED for term in _walk(recording.strength)):
        live = unless_changed(live)
    return working.line(Label("", "LRFD verdict"), rule, (check.lrfd_verdict or Verdict.FAIL).word, Formula(live))


def _beta_verdict(working: Working, check: Check, target: str) -> str:
    for search in check.searches if len(check.searches) > 1 else ():
        value = search_text(search, check.target) if search.beta is None else search.beta
        working.found(Label("", f"β of {search.branch.name}", "", "FORM"), "Found by iteration", value)
    label, live = Label("β", "Reliability index", "", "FORM"), f'"{check.beta_verdict.word}"'
    if check.beta is None:
        clear = check.status is Status.NO_FAILURE_FOUND
        why = f"No failure was found within β = {CLEARED:g}" if clear else "The search did not converge"
        working.found(label, why, beta_text(check))
    else:
        how = "Found by iteration" + "; the lowest above" * (len(check.searches) > 1)
        beta = working.beta_and_pf(label, how, check)
        live = f'IF({beta}>={target},"PASS","FAIL")'
    return working.line(Label("", "Reliability verdict"), "β ≥ βT", check.beta_verdict.word, unless_changed(live))


def _statistics(value: DesignValue, units: Units) -> str:
    mean, std = (format_number(units.shown(each, value.label.unit)) for each in (value.mean, value.std))
    return f"{DISTRIBUTIONS[value.distribution]}, mean {mean}, s.d. {std}; {value.factor:.3f} × nominal"
