"""A detail's S-N curve, and its life."""

import math
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QModelIndex
from PySide6.QtWidgets import QWidget

from shipdesk.checks.fatigue.details import FACTORS, DetailAnalysis
from shipdesk.checks.progress import Progress
from shipdesk.checks.results import Verdict
from shipdesk.fatigue.curves import SnCurve, fit
from shipdesk.gui.editors.arrays import ArrayEditor
from shipdesk.gui.editors.page import Form
from shipdesk.gui.fatigue.tab import FatigueTab
from shipdesk.gui.live import LiveResults
from shipdesk.gui.models.arrays import Grid, PairsModel
from shipdesk.gui.models.table import Column, TableModel, verdict_column
from shipdesk.gui.plots.canvas import DASHED, Canvas, pen
from shipdesk.gui.plots.sweep import add_pf_axis
from shipdesk.gui.tables import Table
from shipdesk.gui.widgets import STRETCH, column, heading, note, side_by_side
from shipdesk.gui.worker import Worker
from shipdesk.project.edits import edited
from shipdesk.project.fatigue import TEST_CYCLES, TEST_RANGE, OwnCurve
from shipdesk.project.model import Project
from shipdesk.project.sn_library import description
from shipdesk.project.units import Units
from shipdesk.reliability.form import CLEARED
from shipdesk.working import Array

_ROUND_RANGES = [each * 10.0**power for power in range(-1, 5) for each in (1, 2, 5)]


class FitModel(PairsModel):
    """The curve is fitted again whenever the tests change and show one."""

    def written(self, project: Project, grid: Grid) -> Project:
        project = super().written(project, grid)
        try:
            fitted = fit(*np.array(grid).reshape(-1, 2).T)
        except ValueError:
            return project
        keys = "slope", "mean_a", "cov"
        return edited(
            project, {(*self.where()[:-1], key): float(f"{value:.6g}") for key, value in zip(keys, fitted, strict=True)}
        )

    def _next_row(self, grid: Grid) -> list[float]:
        return grid[-1] if grid else [100.0, 1e6]


class CurveTab(FatigueTab):
    def __init__(self, live: LiveResults) -> None:
        super().__init__(live, "fatigue")
        own = (("curve", key) for key in ("slope", "mean_a", "cov"))
        self._form = Form(self, "", *own, "thickness_mm", "reference_thickness_mm", "thickness_exponent", "target_beta")
        model = FitModel(self.document, lambda: (*self.base(), "curve", "tests"), (TEST_RANGE, TEST_CYCLES))
        self.tests, self.plot, self.about = ArrayEditor(self, model, "Tests to fit it to"), Canvas("S-N curve"), note()
        self.plot.retinted.connect(self.show_results)
        left = QWidget()
        column(self._form, self.about, self.tests, STRETCH, on=left).setStretchFactor(self.tests, 1000)
        halves = side_by_side(left, self.plot)
        halves.setStretch(0, 4)
        halves.setStretch(1, 5)
        self.lay_out(halves, self.reason, grows=halves)

    def show_results(self) -> None:
        detail, analysis, units = self.item, self.analysis, self.document.units
        if detail is None:
            return
        own, curve, size = isinstance(detail.curve, OwnCurve), detail.sn_curve, units.size_of("MPa")
        self._form.show_rows(lambda path: own if path[0] == "curve" else detail.uses(path[0]))
        self.tests.setVisible(own)
        self.about.setText(_fit_note(detail.curve) if own else _library_note(curve, units))

        self.plot.start("Cycles", units.heading("Stress range", "MPa"), (-1, 1))
        middle = (curve.design_a / 1e7) ** (1 / curve.slope)
        stresses = np.union1d(
            np.geomspace(middle / 10 ** (2.2 / curve.slope), middle * 10 ** (3 / curve.slope), 40),
            [curve.knee or middle],
        )
        design, deviation = np.log10(curve.endurance(stresses)), curve.log_deviation / math.log(10)
        levels = np.log10(stresses / size)
        self.plot.line(design, levels, "accent", "Design")
        self.plot.line(design + 2 * deviation, levels, "muted", "Median", pen=pen("muted", 1.2, DASHED))
        self.plot.band(design, design + 4 * deviation, levels, levels, "accent")
        if own and detail.curve.tests:
            ranges, cycles = np.array(detail.curve.tests).T
            self.plot.points(np.log10(cycles), np.log10(ranges / size), "text", "Tests", "x")
        if analysis:
            point = [math.log10(analysis.life.ranges.total)], [math.log10(analysis.equivalent_range / size)]
            self.plot.points(*point, "load", "This detail", size=11)
        self.plot.count_in_decades("bottom")
        self.plot.plot.getAxis("left").setTicks([[(math.log10(each), f"{each:g}") for each in _ROUND_RANGES]])


def _library_note(curve: SnCurve, units: Units) -> str:
    second = f", and {curve.second[0]:g} below {units.text(curve.knee, 'MPa', 3)}" if curve.second else ""
    return (
        f"Its slope is {curve.slope:g}{second}. A has a mean of {curve.mean_a:.3g}, for MPa, and a COV of "
        f"{curve.cov:.2f}. The band is two deviations each side of the median. The point is the equivalent range."
    )


def _fit_note(curve: OwnCurve) -> str:
    if not curve.tests:
        return "It has one slope. Type it, or paste tests below to fit it by least squares."
    try:
        fitted = fit(*np.array(curve.tests).T)
    except ValueError as error:
        return f"The curve is not fitted: {error}."
    if not np.allclose(fitted, (curve.slope, curve.mean_a, curve.cov), rtol=1e-5):
        return "The curve as typed is not the fit to these tests. Changing a test fits it again."
    return f"Fitted to {len(curve.tests)} tests, with one slope. The COV makes no allowance for their number."


class _Life(NamedTuple):
    years: Array
    beta: Array
    others: dict[str, float]


class LifeTab(FatigueTab):
    def __init__(self, live: LiveResults) -> None:
        super().__init__(live, "fatigue")
        self._worker = Worker(self)
        self._worked_for: DetailAnalysis | None = None
        self._life: _Life | None = None
        self.plot, self.summary, self.others = Canvas("β against years"), note(), TableModel[tuple[str, float]](self)
        self.table = Table(self.others, "Other details")
        self.table.clicked.connect(self._adopt)
        self.table.activated.connect(self._adopt)
        self.plot.retinted.connect(self._draw)
        left, right = QWidget(), QWidget()
        column(heading("β against years in service"), self.plot, on=left)
        column(heading("Other details; click one to take it"), self.table, on=right)
        halves = side_by_side(left, right)
        halves.setStretch(0, 5)
        halves.setStretch(1, 4)
        self.lay_out(halves, self.summary, grows=halves)

    def _adopt(self, index: QModelIndex) -> None:
        self.document.edit({(*self.base(), "curve"): self.others.rows[index.row()][0]}, "Change curve")

    def show_results(self) -> None:
        analysis = self.analysis
        if not isinstance(analysis, DetailAnalysis):
            self._worker.cancel()
            self._worked_for = self._life = None
            self.plot.view.hide()
            self.others.show([])
            self.summary.setText("With no stress ranges, there is no life to show.")
        elif analysis is not self._worked_for:

            def job(progress: Progress) -> _Life:
                years = np.linspace(0.02, 1, 50) * min(
                    1.25 * max(analysis.life.years, analysis.life_years or 0), 4 * analysis.life.years
                )
                return _Life(years, analysis.beta_at(years), analysis.other_curves(progress))

            self._worked_for = analysis
            self._worker.start(job, self._take, lambda error: self.summary.setText(f"Could not be shown: {error}"))

    def _take(self, life: _Life) -> None:
        self._life = life
        self._draw()

    def _draw(self) -> None:
        analysis, life = self._worked_for, self._life
        if analysis is None or life is None or self._worker.busy:
            return
        target = analysis.target
        self.plot.start("Years in service", "β")
        add_pf_axis(self.plot)
        self.plot.line(life.years, life.beta, "accent")
        self.plot.rule(target, f"Target {target:g}", "muted", position=0.12)
        self.plot.rule(analysis.life.years, "Life", "load", upright=True)
        columns: list[Column[tuple[str, float]]] = [
            verdict_column(
                lambda row: (
                    Verdict.UNDETERMINED if math.isnan(row[1]) else Verdict.PASS if row[1] >= target else Verdict.FAIL
                )
            ),
            Column("Curve", lambda row: row[0], tip=lambda row: description(row[0])),
            Column(
                "β",
                lambda row: (
                    f"> {CLEARED:g}" if row[1] >= CLEARED else f"{math.floor(100 * np.nan_to_num(row[1])) / 100:.2f}"
                ),
                numeric=True,
            ),
        ]
        # Those that pass come first, and of those the least demanding.
        self.others.show(
            sorted(life.others.items(), key=lambda row: (not row[1] >= target, abs(row[1] - target))), columns
        )
        factors = ", ".join(f"{symbol} {analysis.partial_factors[name]:.3f}" for name, (symbol, _) in FACTORS.items())
        lasts = (
            "β does not reach its target"
            if analysis.life_years is None
            else f"β reaches its target after {analysis.life_years:.3g} years"
        )
        self.summary.setText(f"{lasts}. Partial factors: {factors}. Total COV of life: {analysis.life_cov:.2f}.")
