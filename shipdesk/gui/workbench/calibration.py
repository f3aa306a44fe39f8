"""The editor of a calibration: its factors, its grid, and the adoption of its set."""

from collections.abc import Callable

import numpy as np
import pyqtgraph as pg

from shipdesk.checks.workbench.calibrations import CalibrationAnalysis, Spread, with_factors_adopted
from shipdesk.gui.editors.page import Form
from shipdesk.gui.editors.tabbed import ItemTab, ItemTabs
from shipdesk.gui.live import LiveResults
from shipdesk.gui.models.table import Column, TableModel
from shipdesk.gui.plots.canvas import DASHED, Canvas, pen
from shipdesk.gui.plots.view import picture_buttons
from shipdesk.gui.tables import Table
from shipdesk.gui.theme import colour
from shipdesk.gui.widgets import STRETCH, Combo, Label, button, heading, note, row, side_by_side
from shipdesk.gui.workbench.variables import VariablesTab
from shipdesk.project.errors import ProjectError
from shipdesk.project.factor_sets import APPLIES_TO, FactorSet
from shipdesk.project.fields import spec_at
from shipdesk.project.model import Project
from shipdesk.project.units import format_number
from shipdesk.report.figures import number_text

_KIND = "calibrations"
_MOST_LABELLED = 12


class _AnalysisTab(ItemTab):
    @property
    def analysis(self) -> CalibrationAnalysis | None:
        found = self.result and self.result.analysis
        return found if isinstance(found, CalibrationAnalysis) else None


class FactorsTab(_AnalysisTab):
    def __init__(self, live: LiveResults) -> None:
        super().__init__(live, _KIND)
        self.factors, self.summary, self.offer = TableModel[str](self), Label(wrap=True), note()
        self.table, self.applies_to = Table(self.factors, "Partial factors"), Combo("Checks to adopt it for", 22)
        self.applies_to.offer(dict(APPLIES_TO.options), "plate_uniaxial")
        self.adopt = button("Adopt", lambda: self.change("Adopt factors", self._adopted))
        self.lay_out(
            self.summary,
            self.table,
            heading("Use this set in place of the published one"),
            side_by_side(Form(self, "", "strength_factor"), Label()),
            row(Label("For"), self.applies_to, self.adopt, STRETCH),
            self.offer,
            self.reason,
            grows=self.table,
        )

    def _adopted(self, project: Project) -> Project:
        if self.analysis is None or self.live.stale:
            raise ProjectError("the calibration has no result yet")
        return with_factors_adopted(project, self.analysis, str(self.applies_to.key))

    def show_results(self) -> None:
        analysis = self.analysis
        self.adopt.setEnabled(analysis is not None)
        if analysis is None:
            self.factors.show([])
            self.summary.setText("There are no factors; the results say why.")
            self.offer.setText("")
            return
        item, in_set = analysis.item, {**analysis.load_factors, analysis.item.solve_for: analysis.set_phi}

        def factor(title: str, help: str, value: Callable[[str], float | None]) -> Column[str]:
            return Column(title, lambda name: number_text(value(name)), help, numeric=True)

        columns: list[Column[str]] = [
            Column("Variable", str),
            factor("On the mean", "Design point over mean", analysis.factor),
            factor(
                "Nominal",
                "Times the bias",
                lambda name: (each := analysis.factor(name)) and each * item.variables[name].bias,
            ),
            factor("Least", "On the mean, over the grid", lambda name: Spread.of(analysis.factors[name]).least),
            factor("Mean", "On the mean, over the grid", lambda name: Spread.of(analysis.factors[name]).mean),
            factor("Greatest", "On the mean, over the grid", lambda name: Spread.of(analysis.factors[name]).greatest),
            factor("In the set", "On the mean: the factors whose β is mapped, and that Adopt takes", in_set.get),
        ]
        columns += [factor("Closed form", "On the means as typed", analysis.closed_form.get)] * bool(
            analysis.closed_form
        )
        self.factors.show(list(analysis.variables), columns if analysis.axes else columns[:3] + columns[6:])
        given = (
            f" With the given load factors, φ is {analysis.strength_factor:.4f}." if analysis.strength_factor else ""
        )
        achieved = Spread.of(analysis.achieved)
        self.summary.setText(
            f"β is {item.target_beta:g} when the mean of {item.solve_for} is {format_number(analysis.mean, 6)}.{given} "
            f"The set achieves a β of {number_text(achieved.least, '.2f')} to {number_text(achieved.greatest, '.2f')}."
        )
        self.offer.setText(self._offer(analysis))

    def _offer(self, analysis: CalibrationAnalysis) -> str:
        try:
            factors = analysis.nominal_set()
        except ProjectError as error:
            return f"It cannot be adopted: {error}."
        target, listed = (
            analysis.item.target_beta,
            ", ".join(f"{spec_at(FactorSet, (key,)).symbol} {value:g}" for key, value in factors.items()),
        )
        own = [
            each
            for each in self.document.project.factors
            if each.target_beta == target and factors.items() <= dict(each).items()
        ]
        users = sum(check.problem.adopted in own for _, check in self.live.results.checks())
        state = (
            f"It is adopted, and {users} check{' takes' if users == 1 else 's take'} it."
            if own
            else f"It applies where the target is {target:g}."
        )
        return f"On nominal values: {listed}. {state}"


class GridTab(_AnalysisTab):
    def __init__(self, live: LiveResults) -> None:
        super().__init__(live, _KIND)
        self.output, self.across, self.up = Combo("Figure", 16), Combo("Axis across", 11), Combo("Axis up", 11)
        self.plot, self.about = Canvas("Calibration grid"), note()
        choices = row(
            self.output, Label("against"), self.across, Label("and"), self.up, STRETCH, *picture_buttons(self.plot)
        )
        self.lay_out(Form(self, "", "other_targets"), choices, self.plot, self.about, grows=self.plot)
        for signal in (self.output.activated, self.across.activated, self.up.activated, self.plot.retinted):
            signal.connect(self.show_results)

    def show_results(self) -> None:
        analysis = self.analysis
        axes = list(analysis.axes) if analysis else []
        for combo in (self.output, self.across, self.up):
            combo.setEnabled(bool(axes))
        if analysis is None or not axes:
            self.plot.view.hide()
            self.about.setText(
                "Give other targets here, or other means and COVs in the table of variables, for a grid."
            )
            return
        output, across = _offered(self.output, list(analysis.outputs)), _offered(self.across, axes)
        up = _offered(self.up, ["nothing", *(each for each in axes if each != across)])
        self._map(analysis, output, across, up) if up in axes else self._curves(analysis, output, across)
        spread = ", ".join(
            f"{name} {number_text(value)}" for name, value in Spread.of(analysis.outputs[output])._asdict().items()
        )
        rest = " A cell shows the least of its cases." * (up in axes and len(axes) > 2)
        self.about.setText(f"Over all {analysis.means.size} cases: {spread}. Factors are on the means.{rest}")

    def _curves(self, analysis: CalibrationAnalysis, output: str, across: str) -> None:
        x, (least, mean, greatest) = np.array(analysis.axes[across]), analysis.reduced(output, across)
        self.plot.start(across, output, (-1 if mean[0] > mean[-1] else 1, 1))
        for side in ("left", "bottom"):
            self.plot.plot.getAxis(side).setTicks(None)
        if len(analysis.axes) > 1:
            self.plot.line(x, least, "muted", "Least and greatest", pen=pen("muted", 1.2, DASHED))
            self.plot.line(x, greatest, "muted", pen=pen("muted", 1.2, DASHED))
        self.plot.line(x, mean, "accent", "Mean" if len(analysis.axes) > 1 else None)
        self.plot.points(x, mean, "accent")

    def _map(self, analysis: CalibrationAnalysis, output: str, across: str, up: str) -> None:
        least, known = analysis.reduced(output, across, up)[0], Spread.of(analysis.outputs[output])
        self.plot.start(across, up)
        low, span = known.least or 0.0, (known.greatest or 0.0) - (known.least or 0.0)
        image = pg.ImageItem(np.nan_to_num((least - low) / (span or 1)), levels=(0, 1), axisOrder="col-major")
        image.setColorMap(pg.ColorMap([0, 1], [colour("accent", 15), colour("accent", 150)]))
        image.setPos(-0.5, -0.5)
        self.plot.plot.addItem(image)
        for place, value in np.ndenumerate(least) if max(least.shape) <= _MOST_LABELLED else ():
            self.plot.text(place[0], place[1], number_text(value, ".3f"), anchor=(0.5, 0.5))
        for side, axis in (("bottom", across), ("left", up)):
            ticks = [(at, format_number(value)) for at, value in enumerate(analysis.axes[axis])]
            self.plot.plot.getAxis(side).setTicks([ticks[:: 1 + len(ticks) // _MOST_LABELLED]])


def _offered(combo: Combo, names: list[str]) -> str:
    """What is chosen, once these are on offer."""
    combo.offer({name: name for name in names}, combo.key if combo.key in names else names[0])
    return str(combo.key)


class CalibrationEditor(ItemTabs):
    def __init__(self, live: LiveResults) -> None:
        super().__init__(live, _KIND)
        tabs = {"Formula": VariablesTab(live, _KIND), "Factors": FactorsTab(live), "Grid": GridTab(live)}
        self.lay_out_tabs(tabs, self.heading())
