"""The ship's dimensions and the hull girder's bending moments."""

from shipdesk.checks.sections.moments import whipping_ratio
from shipdesk.gui.forms.form import Form
from shipdesk.gui.forms.loads import LoadGrid
from shipdesk.gui.forms.page import ResultsPage
from shipdesk.gui.state.live import LiveResults
from shipdesk.gui.widgets.basic import STRETCH, note, side_by_side, stacked
from shipdesk.project.basis.records import Ship
from shipdesk.project.sections.hull import SENSES, Sources
from shipdesk.report.text.figures import NOT_CHECKED


class LoadsPage(ResultsPage):
    """The tab of the ship's dimensions and one section's bending moments."""

    topic = "hull.md#loads"

    def __init__(self, live: LiveResults) -> None:
        super().__init__(live)
        ship = Form(self, "Ship", *(("ship", key) for key in Ship.model_fields))
        sources = Form(self, "Source of each part", *(("hull", "sources", key) for key in Sources.model_fields))
        targets = Form(self, "Target β", ("targets", "hull"), ("targets", "first_yield"))
        grids = [LoadGrid(self, [("hull", f"{sense}_knm")], title=f"{sense.capitalize()} moment") for sense in SENSES]
        self.summary = note()
        self.lay_out(side_by_side(ship, stacked(sources, targets)), *grids, self.reason, self.summary, STRETCH)

    def show_results(self) -> None:
        project, section = self.document.project, self.section
        moments, lines = section.known_moments if section else {}, []
        for sense in SENSES:
            for part, source in self.document.hull.sources:
                field = self.line(("hull", f"{sense}_knm", part))
                field.show_instead(None if source == "typed" else getattr(moments.get(sense), part, ""))
            if ratio := whipping_ratio(moments.get(sense)):
                lines.append(f"{ratio:.2f} in {sense}")
        ratios = f"Dynamic over wave moment: {' and '.join(lines)}; the factors were calibrated on 0.25 to 0.35. "
        k_d = " and ".join(f"{project.k_d(sense):.3f} in {sense}" for sense in SENSES)
        self.summary.setText(f"{ratios if lines else ''}kD is {k_d}; it is set under Design basis. {NOT_CHECKED}")
