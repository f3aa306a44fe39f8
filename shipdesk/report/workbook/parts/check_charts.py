"""The charts of one check's β."""

from shipdesk.checks.common.beta import BetaAnswer
from shipdesk.checks.studies.sweep import Sweep
from shipdesk.report.workbook.grid.book import Book
from shipdesk.report.workbook.grid.charts import Chart

_MOST_BARS = 8


def importance(book: Book, answer: BetaAnswer) -> Chart:
    """A bar chart of each variable's share of the uncertainty."""
    shares = [(value.label.description, 100 * value.alpha**2) for value in answer.design_values()[:_MOST_BARS]]
    return book.charts.bars(f"{answer.problem.title}: importance", "α² (%)", {"": shares[::-1]})


def beta_against_input(book: Book, answer: BetaAnswer, sweep: Sweep) -> Chart:
    """A chart of β against one input, with the target and the design marked."""
    spec = sweep.input.spec
    values = [book.units.shown(value, spec.unit) for value in sweep.values]
    found = zip(values, (check.reliability for check in sweep.checks), strict=True)
    return book.charts.curves(
        f"{answer.problem.title}: β against {spec.label.lower()}",
        book.units.heading(spec.label, spec.unit),
        "β",
        {
            "β": [(x, each.beta) for x, each in found if each and each.beta is not None],
            "Target": [(values[0], answer.target), (values[-1], answer.target)],
            "As designed": [(book.units.shown(sweep.current, spec.unit), answer.beta)],
        },
    )
