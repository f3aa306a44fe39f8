"""The still-water balance: sectional areas, weights, and the shear and moment that they leave."""

from functools import partial
from typing import Any

from shipdesk.checks.hull.moments import balance_of
from shipdesk.checks.hull.run import BALANCE
from shipdesk.gui.editors.page import ResultsPage, menu_button
from shipdesk.gui.live import LiveResults
from shipdesk.gui.models.hull import AreasModel, WeightsModel
from shipdesk.gui.plots.canvas import Canvas
from shipdesk.gui.tables import Sheet
from shipdesk.gui.widgets import STRETCH, Label, button, column, heading, note, row
from shipdesk.loads.stillwater import Balance
from shipdesk.project.edits import edited, without_items
from shipdesk.project.fields import Path
from shipdesk.project.model import Project
from shipdesk.project.templates import with_estimated_stillwater
from shipdesk.report.figures import balance_figures
from shipdesk.report.text import notes_of

_EMPTY = "Paste the areas of whole sections, with the draughts along the top row; or press Estimate."


class StillwaterPage(ResultsPage):
    def __init__(self, live: LiveResults) -> None:
        super().__init__(live)
        areas, weights = AreasModel(self.document), WeightsModel(self.document)
        self.areas, self.weights = Sheet(areas, "Sectional areas"), Sheet(weights, "Weights")
        self.areas.verticalHeader().hide()
        self.weights.setFixedWidth(225)
        for model in (areas, weights):
            model.refused.connect(self.reason.say)
        changes = {
            "Add a station": partial(areas.enlarged, station=True),
            "Add a draught": partial(areas.enlarged, station=False),
            "Delete the selected stations": partial(self._without, stations=True),
            "Delete the selected draughts": partial(self._without, stations=False),
            "Clear the table": lambda project: edited(
                project, {("stillwater",): {"weights": project.stillwater.weights}}
            ),
        }
        edit = menu_button(
            "Table", "Add or delete rows and columns", lambda: changes, partial(self.change, "Edit areas")
        )
        estimate = button(
            "Estimate",
            lambda: self.change("Estimate", with_estimated_stillwater),
            "Replace both tables with a guess from the main dimensions",
        )
        add, delete = (
            button("Add", lambda: self.change("Add weight", weights.lengthened)),
            button("Delete", self._delete_weights),
        )
        left = column(row(heading("Sectional areas"), STRETCH, estimate, edit), self.areas)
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

    def _without(self, project: Project, *, stations: bool) -> Project:
        its, gone = project.stillwater, {cell[not stations] - 1 for cell in self.areas.selected_cells()}

        def kept(values: Any) -> list[Any]:
            return [each for at, each in enumerate(values) if at not in gone]

        tables: dict[Path, Any] = {
            ("stillwater", "stations_m"): kept(its.stations_m),
            ("stillwater", "areas_m2"): kept(its.areas_m2),
        }
        if not stations:
            tables = {
                ("stillwater", "draughts_m"): kept(its.draughts_m),
                ("stillwater", "areas_m2"): list(map(kept, its.areas_m2)),
            }
        return edited(project, tables)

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
