"""A loading's blocks of cycles, with Miner's sum as live formulas."""

import numpy as np

from shipdesk.checks.fatigue.details import DetailAnalysis
from shipdesk.checks.fatigue.run import Analysis
from shipdesk.fatigue.curves import damage_per_cycle
from shipdesk.project.units import Units
from shipdesk.report.charts import Charts, place_side_by_side, titled
from shipdesk.report.figures import fatigue_figures
from shipdesk.report.page import Formula, Page, Styled, number_format
from shipdesk.working import Array, Number
from shipdesk.working.notation import SPREADSHEET, write
from shipdesk.working.term import Label, as_term, given

WIDTHS = (30, 17, 17, 17, 20, 20, 20, 20)

_MOST_ROWS, _BINS = 60, 30
_TOTAL_ROW = 6
_KEY = (
    "Ranges are before the stress factor K. A block's damage is n·(K·S)^m/Ad on the design curve, or on its second "
    "slope if that gives less. The sheet before this one takes N and S0 from here."
)
_BINNED = (
    " The loading is gathered into bins, each with the range that does the same damage; below the knee that "
    "differs a little from its range on the first slope."
)


def carried(title: str, slope_cell: str) -> dict[str, Formula]:
    """What the working takes from the table, whose totals stand in a fixed row above it."""
    cycles, moment = (f"'{title}'!{column}{_TOTAL_ROW}" for column in "BF")
    return {"cycles": Formula(cycles), "range": Formula(f"({moment}/{cycles})^(1/{slope_cell})")}


def _blocks(analysis: Analysis, slope: float) -> tuple[Array, Array, Array]:
    """Cycles, their range on the first slope, and their range for Miner's sum; the greatest first."""
    ranges = analysis.life.ranges
    if len(ranges.ranges) <= _MOST_ROWS:
        return ranges.cycles[::-1], ranges.ranges[::-1], ranges.ranges[::-1]
    edges, second = ranges.edges(_BINS), analysis.curve.second if isinstance(analysis, DetailAnalysis) else None
    knee = analysis.curve.knee / analysis.factor if isinstance(analysis, DetailAnalysis) else 0.0
    edges = np.append(np.union1d(edges[:-1], [knee]), np.inf)
    cycles = ranges.binned(edges, ranges.cycles)
    used = cycles > 0

    def equivalent(power: float) -> Array:
        return (ranges.binned(edges, ranges.cycles * ranges.ranges**power)[used] / cycles[used]) ** (1 / power)

    first = equivalent(slope)
    for_miner = np.where(edges[1:][used] <= knee, equivalent(second[0]), first) if second else first
    return cycles[used][::-1], first[::-1], for_miner[::-1]


def write_miner_table(
    page: Page, name: str, analysis: Analysis, cells: dict[str, str], units: Units, charts: Charts
) -> None:
    """`cells` has the addresses of the working's "slope" and "factor", and for a detail its "mean_a"."""
    given_values = analysis.problem.subject.given
    slope, detail = given(float(given_values["slope"]), Label(cells["slope"], "")), isinstance(analysis, DetailAnalysis)
    blocks = _blocks(analysis, float(given_values["slope"]))
    page.span(f"Stress ranges: {name}", "title")
    page.span(_KEY + _BINNED * (len(analysis.life.ranges.ranges) > _MOST_ROWS))
    page.span("  ".join(f"{each.label}: {each.text(units)}." for each in fatigue_figures(analysis)), "text")
    page.gap()
    titles = ["Block", "Cycles, n", units.heading("Range, S", "MPa"), units.heading("For Miner's sum", "MPa") * detail]
    issued_titles = ("ShipDesk n·S^m", "ShipDesk damage") if page.live else ("n·S^m", "Damage")
    titles += [issued_titles[0], "Sheet n·S^m", *[issued_titles[1], "Sheet damage"] * detail]
    page.mark_live("FH")
    page.header(*titles, right=range(1, 8), repeat=True)
    total_row, totals = page.add(Styled("Total", "label")), np.zeros(2)
    assert total_row == _TOTAL_ROW

    for number, stored in enumerate(zip(*blocks, strict=True), 1):
        row, shown = page.row + 1, [float(stored[0]), *(units.shown(float(each), "MPa") for each in stored[1:])]
        cycles, first, for_miner = (
            given(value, Label(f"{column}{row}", "")) for value, column in zip(shown, "BCD", strict=True)
        )
        terms = [cycles * first**slope]
        same = stored[1] == stored[2]
        if isinstance(analysis, DetailAnalysis):
            terms.append(cycles * _damage(analysis, first if same else for_miner, slope, cells, units))
        pairs = [cell for term in terms for cell in _pair(float(as_term(term).value), _formula(term), "number")]
        entries = [Styled(value, "entry") for value in shown[:2]]
        page.add(str(number), *entries, "" if same else Styled(shown[2], "entry"), *pairs)
        totals[: len(terms)] += [as_term(term).value for term in terms]

    def total(column: str) -> Formula:
        return Formula(f"SUM({column}{total_row + 1}:{column}{page.row})")

    all_cycles = analysis.life.ranges.total
    sums: list[Styled | str] = [
        Styled(total("B") if page.live else all_cycles, "answer", number_format(all_cycles)),
        "",
        "",
        *_pair(totals[0], total("F"), "answer"),
    ]
    for column, cell in enumerate([*sums, *_pair(totals[1], total("H"), "answer") * detail], 2):
        page.put(total_row, column, cell)
    for issued, live in ("EF", "GH"):
        page.highlight_differences(
            f"${issued}{total_row}", f"${live}{total_row}", f"{issued}{total_row}:{live}{page.row}"
        )
    _chart(page, analysis, units, charts)
    page.end()


def _damage(analysis: DetailAnalysis, stress: Number, slope: Number, cells: dict[str, str], units: Units) -> Number:
    """Both lines move with the working's mean A."""
    curve, size = analysis.curve, units.size_of("MPa")
    mean_a = given(curve.mean_a, Label(cells["mean_a"], ""))
    stress = given(analysis.factor, Label(cells["factor"], "")) * (stress if size == 1 else stress * size)
    second = curve.second and (curve.second[0], curve.second[1] / curve.mean_a * mean_a)
    return damage_per_cycle(stress, (slope, curve.design_a / curve.mean_a * mean_a), second)


def _formula(term: Number) -> Formula:
    return Formula(write(as_term(term), SPREADSHEET, lambda cell: cell.label.symbol if cell.label else ""))


def _pair(issued: float, live: Formula, style: str) -> list[Styled]:
    return [Styled(issued, style), Styled(live, style, number_format(issued))]


def _chart(page: Page, analysis: Analysis, units: Units, charts: Charts) -> None:
    ranges, size = analysis.life.ranges, units.size_of("MPa")
    levels = ranges.ranges if len(ranges.ranges) <= _MOST_ROWS else ranges.edges(_MOST_ROWS)
    points = list(
        zip(np.log10(ranges.exceeding(levels)).tolist(), (analysis.factor * levels / size).tolist(), strict=True)
    )
    curves = {"Cycles at or above the range": points}
    if isinstance(analysis, DetailAnalysis):
        stresses = np.geomspace(
            analysis.equivalent_range / 2, max(analysis.factor * levels[-1], 2 * analysis.equivalent_range), 40
        )
        curves["Design S-N curve"] = list(
            zip(np.log10(analysis.curve.endurance(stresses)).tolist(), (stresses / size).tolist(), strict=True)
        )
    place_side_by_side(
        page, [titled(charts.curves(curves), "Exceedance", "log10 of cycles", units.heading("Range, with K", "MPa"))]
    )
