"""The charts of one check."""

from shipdesk.checks.common.check import Check
from shipdesk.checks.studies.sweep import Sweep
from shipdesk.report.workbook.grid.book import Book
from shipdesk.report.workbook.grid.charts import Chart

_MOST_BARS = 8


def importance(book: Book, check: Check) -> Chart:
    shares = [(value.label.description, 100 * value.alpha**2) for value in check.design_values()[:_MOST_BARS]]
    return book.charts.bars(f"{check.problem.title}: importance", "α² (%)", {"": shares[::-1]})


def beta_against_input(book: Book, check: Check, sweep: Sweep) -> Chart:
    spec = sweep.input.spec
    values = [book.units.shown(value, spec.unit) for value in sweep.values]
    return book.charts.curves(
        f"{check.problem.title}: β against {spec.label.lower()}",
        book.units.heading(spec.label, spec.unit),
        "β",
        {
            "β": [(x, each.beta) for x, each in zip(values, sweep.checks, strict=True) if each.beta is not None],
            "Target": [(values[0], check.target), (values[-1], check.target)],
            "As designed": [(book.units.shown(sweep.current, spec.unit), check.beta)],
        },
    )
