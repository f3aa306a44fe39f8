"""The working of a user's own limit state, and of a calibration."""

import math
from collections.abc import Mapping

from shipdesk.checks.common.check import ItemResult
from shipdesk.checks.workbench.calibrations import ACHIEVED, CalibrationAnalysis, Spread
from shipdesk.checks.workbench.formulas import FormulaCheck
from shipdesk.project.basis.statistics import DISTRIBUTIONS
from shipdesk.project.values.units import format_number
from shipdesk.project.workbench.records import Formulated
from shipdesk.reliability.formula import evaluate
from shipdesk.report.text.words import beta_text, pf_text
from shipdesk.report.text.workbench import bounds_text, propagation_text, sampling_text
from shipdesk.report.workbook.grid.book import Book
from shipdesk.report.workbook.grid.cells import STALE, Claim, figure, unless_changed
from shipdesk.report.workbook.grid.charts import Chart
from shipdesk.report.workbook.grid.page import Rows, SheetPage
from shipdesk.report.workbook.grid.working import BY_ITERATION, STAR_KEY, Working
from shipdesk.report.workbook.items.outcome import outcome_page
from shipdesk.report.workbook.parts.check_charts import importance
from shipdesk.working import Number, step
from shipdesk.working.notation import SPREADSHEET, write
from shipdesk.working.term import Label, Role, as_term, given

_KEY = (
    "ShipDesk is the value as issued, and Sheet repeats what a formula can. Grey cells were found by iteration or "
    "sampling. "
)
_OWN_UNITS = "The variables are in the author's own units."
_LONGEST_FORMULA = 8000


def write_formula_sheet(book: Book, name: str, result: ItemResult) -> dict[str, int]:
    """Returns the row at which its check starts."""
    (check,), analysis = result.checks, result.analysis
    assert isinstance(check, FormulaCheck)
    calibration = analysis if isinstance(analysis, CalibrationAnalysis) else None
    page = outcome_page(book, name, result, f"g = {check.item.g}.  " * bool(calibration) + _OWN_UNITS)
    charts = [importance(book, check)] if check.search.beta is not None else []
    if calibration and calibration.axes:
        _write_grid(page, calibration)
        charts.append(_grid_chart(book, calibration))
    elif check.estimate and check.estimate.cov:
        trace = [(math.log10(each.evaluations), each.pf) for each in check.estimate.trace]
        charts.append(book.charts.curves("Convergence", "log10 of samples", "pf", {"pf": trace}))
    if charts:
        page.charts(*charts)

    start = page.heading(f"The variables, at {'the design point' if check.by_variable()[0] else 'their means'}")
    page.span(_KEY * book.live + STAR_KEY, "key")
    working = Working(book, page)
    if calibration:
        _write_calibration(working, calibration, check)
    else:
        _write_limit_state(working, check, result)
    working.highlight_differences()
    return {check.problem.key: start}


def _write_margin(working: Working, item: Formulated, values: Mapping[str, Number], symbol: str, about: str) -> None:
    number = evaluate(item.parsed(), values)
    margin, label = as_term(number), Label(symbol, about)
    if margin.operation == Role.CONSTANT or len(write(margin, SPREADSHEET, lambda term: "E1000")) > _LONGEST_FORMULA:
        working.found(label, "A fixed value", float(margin.value))
    else:
        working.derive(as_term(step(number, symbol, about)), "answer")


def _write_design_point(working: Working, check: FormulaCheck) -> dict[str, Number]:
    """Every variable that g uses, at its mean if it is a constant or there is no design point."""
    (point, alpha), values = check.by_variable(), dict[str, Number]()
    for name, each in check.item.used().items():
        mean, deviation = format_number(each.mean, 6), format_number(each.deviation)
        about = f"{DISTRIBUTIONS[each.distribution]}, mean {mean}, s.d. {deviation}"
        label = Label(name, "Design value" if name in point else "Mean")
        values[name] = given(point.get(name, each.mean), label, Role.ITERATED)
        working.design_value(
            as_term(values[name]), about, f"FORM; α = {alpha[name]:+.3f}" if name in alpha else "Input"
        )
    for first, second, rho in check.correlation:
        working.found(Label("ρ", f"Correlation of {first} and {second}", "", "Input"), "By Nataf's model", rho)
    _write_margin(working, check.item, values, "g", "Zero at the design point" if point else "At the means")
    return values


def _write_limit_state(working: Working, check: FormulaCheck, result: ItemResult) -> None:
    page, estimate = working.page, check.estimate
    _write_design_point(working, check)
    outcome = f"{check.verdict.word} (β {beta_text(check)}, pf {pf_text(check)})"
    page.heading(Claim(f"By {check.title}: {outcome}", f"By {check.title}: {STALE}"))
    label = Label("β", "Reliability index", "", check.title)
    if check.beta is None:
        working.found(label, "None was found", beta_text(check))
    else:
        how = f"By sampling, with seed {check.item.seed}" if estimate and estimate.trace else BY_ITERATION
        beta = working.beta_and_pf(label, how, check)
        if check.target is not None:
            target = working.line(Label("βT", "Target β", "", "Input"), "", check.target, check.target, "entry")
            verdict = unless_changed(f'IF({beta}>={target},"PASS","FAIL")')
            working.line(Label("", "Verdict"), "β ≥ βT", check.verdict.word, verdict, "answer")
    propagated = propagation_text(result.analysis, "", working.units)
    for text in (
        sampling_text(estimate),
        bounds_text(check.system().bounds),
        propagated and f"Strength = {check.item.strength}. {propagated}",
    ):
        if text:
            page.span(text, "text")


def _write_calibration(working: Working, analysis: CalibrationAnalysis, check: FormulaCheck) -> None:
    page, item = working.page, analysis.item
    design = _write_design_point(working, check)
    page.heading(f"Partial factors for β = {item.target_beta:g}")
    means: dict[str, Number] = {}
    for name, each in analysis.variables.items():
        found = name == item.solve_for
        label = Label(f"μ_{name}", "Mean that gives the target" if found else "Mean", "", "FORM" if found else "Input")
        means[name] = given(analysis.mean if found else each.mean, label)
        working.fixed(as_term(means[name]), BY_ITERATION if found else "")
        if each.mean:
            factor = step(design[name] / means[name], f"{'φ' if found else 'γ'}_{name}", "Factor on the mean")
            working.derive(as_term(factor), "answer")
            if each.bias != 1:
                working.derive(
                    as_term(step(factor * each.bias, f"n_{name}", "Nominal factor: times the bias")), "answer"
                )
    for name, factor in analysis.closed_form.items():
        label = Label(name, "Factor by the closed form", "", "Normal, linear g")
        working.found(label, "With the means as typed", factor)
    if analysis.strength_factor is not None:
        page.heading("The strength factor for the given load factors")
        factored = {}
        for name, factor in {**analysis.load_factors, item.solve_for: analysis.strength_factor}.items():
            found = name == item.solve_for
            term = given(
                factor, Label("φ", "Strength factor") if found else Label(f"γg_{name}", "Given factor", "", "Input")
            )
            working.fixed(as_term(term), BY_ITERATION if found else "")
            factored[name] = term * means[name]
        _write_margin(working, item, factored, "g_f", "Zero with these factors")


def _write_grid(page: SheetPage, analysis: CalibrationAnalysis) -> None:
    phi = analysis.set_phi
    page.heading(f"Over a grid of {analysis.means.size} cases")
    page.span(
        ".  ".join(f"{label}: {', '.join(map(format_number, values))}" for label, values in analysis.axes.items()) + "."
    )
    loads = ", ".join(f"{name} {factor:.4g}" for name, factor in analysis.load_factors.items())
    page.span(
        f"The load factors on the means are {loads}."
        + (f" β is that achieved with them and φ = {phi:.4g}." if phi else "")
    )
    rows: Rows = (
        (label, *(figure(each, "0.0000") for each in Spread.of(values))) for label, values in analysis.outputs.items()
    )
    page.table(("Figure", "Least", "Mean", "Greatest"), rows, wide="Figure")


def _grid_chart(book: Book, analysis: CalibrationAnalysis) -> Chart:
    axis = next(iter(analysis.axes))
    curves = {
        name: [(x, y if math.isfinite(y) else None) for x, y in zip(analysis.axes[axis], each.tolist(), strict=True)]
        for name, each in zip(("Least", "Mean", "Greatest"), analysis.reduced(ACHIEVED, axis), strict=True)
    }
    return book.charts.curves("β that the set achieves", axis, "β", curves)
