"""The still-water balance: sectional areas, weights, and the shear and moment that they leave."""

from shipdesk.checks.hull.moments import balance_of
from shipdesk.checks.hull.run import BALANCE
from shipdesk.gui.editors.arrays import ArrayEditor
from shipdesk.gui.editors.page import ResultsPage
from shipdesk.gui.live import LiveResults
from shipdesk.gui.models.arrays import GridModel
from shipdesk.gui.models.hull import WeightsModel
from shipdesk.gui.plots.canvas import Canvas
from shipdesk.gui.tables import Sheet
from shipdesk.gui.widgets import Label, button, column, heading, note, row
from shipdesk.loads.stillwater import Balance
from shipdesk.project.edits import edited, without_items
from shipdesk.project.model import Project
from shipdesk.project.stillwater import AREA, DRAUGHT, STATION
from shipdesk.project.templates import with_estimated_stillwater
from shipdesk.report.figures import balance_figures
from shipdesk.report.text import notes_of

_ESTIMATE = "Replace both tables with a guess from the main dimensions"
_EMPTY = "Paste the areas of whole sections, with the draughts along the top row; or press Estimate."


class StillwaterPage(ResultsPage):
    def __init__(self, live: LiveResults) -> None:
        super().__init__(live)
        estimate = button("Estimate", lambda: self.change("Estimate", with_estimated_stillwater), _ESTIMATE)
        areas = GridModel(
            self.document, lambda: ("stillwater",), ("stations_m", "draughts_m", "areas_m2"), (STATION, DRAUGHT, AREA)
        )
        left, weights = ArrayEditor(self, areas, "Sectional areas", estimate), WeightsModel(self.document)
        self.areas, self.weights = left.sheet, Sheet(weights, "Weights")
        self.weights.setMaximumWidth(240)
        weights.refused.connect(self.reason.say)
        add, delete = (
            button("Add", lambda: self.change("Add weight", weights.lengthened)),
            button("Delete", self._delete_weights),
        )
        right = column(row(heading("Weights"), add, delete), self.weights)

        self.link = button(
            "Use for the hull",
            lambda: self.change("Link still water", _linked),
            "The hull's still-water moments will follow this balance",
        )
        self.summary, self.problem = note(), Label("", "FAIL", wrap=True)
        self.plots = [Canvas(name) for name in ("Weight and buoyancy", "Shear", "Moment")]
        self.plots[0].retinted.connect(self.show_results)
        answer = row(self.summary, self.link)
        answer.setStretchFactor(self.summary, 1)
        self.lay_out(row(left, right), self.reason, self.problem, answer, row(*self.plots), spacing=4)

    def _delete_weights(self) -> None:
        rows = set(self.weights.selected_rows())
        self.change("Delete weights", lambda project: without_items(project, ("stillwater", "weights"), rows))

    def show_results(self) -> None:
        results, units = self.live.results, self.document.units
        said = results.of("stillwater", BALANCE.name)
        balance = None if said else balance_of(results.project.stillwater)
        self.problem.say(f"The {said.error}" if said and said.error else "")
        self.link.setEnabled(balance is not None and self.document.project.hull.sources.stillwater != "balance")
        if balance:
            self.summary.setText(
                ", ".join(f"{each.label.lower()} {each.text(units)}" for each in balance_figures(balance)).replace(
                    "d", "D", 1
                )
                + "."
            )
            self._plot(balance)
        else:
            self.summary.setText(_EMPTY if not said else "" if said.error else notes_of(said)[0])
        for plot in self.plots:
            plot.view.setVisible(balance is not None)

    def _plot(self, balance: Balance) -> None:
        units, (loads, shear, moment) = self.document.units, self.plots
        x, along = balance.x / units.size_of("m"), units.heading("From aft", "m")
        loads.start(along, units.heading("Load", "t/m"), (1, -1))
        for name, shade, values in (("Weight", "load", balance.weight), ("Buoyancy", "accent", balance.buoyancy)):
            loads.line((x[1:] + x[:-1]) / 2, values / units.size_of("t/m"), shade, name)
        for plot, title, unit, values in (
            (shear, "Shear", "kN", balance.shear),
            (moment, "Hogging", "kNm", balance.moment),
        ):
            plot.start(along, f"{title} (1000 {units.name_of(unit)})")
            plot.line(x, values / units.size_of(unit) / 1000, "accent")


def _linked(project: Project) -> Project:
    return edited(project, {("hull", "sources", "stillwater"): "balance"})
