"""The section as a series system, and through its years of corrosion."""

import numpy as np

from shipdesk.checks.ageing import FAMILIES, Ageing, Course, age_hull
from shipdesk.checks.hull.system import Contribution, section_system
from shipdesk.checks.results import Results, Verdict
from shipdesk.gui.editors.page import Form, ResultsPage
from shipdesk.gui.live import LiveResults
from shipdesk.gui.models.hull import StrakeColumnsModel
from shipdesk.gui.models.table import Column, TableModel
from shipdesk.gui.plots.canvas import DASHED, DOTTED, Canvas, pen
from shipdesk.gui.plots.sweep import add_pf_axis
from shipdesk.gui.tables import Sheet, Table
from shipdesk.gui.tasks import WorkBar
from shipdesk.gui.widgets import Label, heading, note, side_by_side
from shipdesk.gui.worker import Worker
from shipdesk.project.strakes import CORROSION_KEYS
from shipdesk.report import life_text
from shipdesk.report.text import beta_text, pf_text
from shipdesk.report.workbench_text import bounds_text

_SHADES = dict(zip(FAMILIES, ("FAIL", "", "accent", "PASS", "load"), strict=True))
_MOST_CONTRIBUTIONS = 40


class SystemPage(ResultsPage):
    def __init__(self, live: LiveResults) -> None:
        super().__init__(live)
        columns: list[Column[Contribution]] = [
            Column("Item", lambda row: row.result.item.name),
            Column("Check", lambda row: row.check.title),
            Column("β", lambda row: beta_text(row.check), numeric=True),
            Column("pf", lambda row: pf_text(row.check), numeric=True),
            Column("Share (%)", lambda row: f"{100 * row.share:.1f}", "Of the sum of all the checks' pf", numeric=True),
        ]
        self.answer, self.bounds, self.model = Label(bold=True, wrap=True), Label(wrap=True), TableModel(self, columns)
        self.table = Table(self.model, "Contributions")
        self.table.clicked.connect(lambda index: self._go(self.model.rows[index.row()]))
        self.lay_out(
            self.answer, self.bounds, note(life_text.SYSTEM_KEY), heading("The checks that contribute most"), self.table
        )

    def _go(self, row: Contribution) -> None:
        self.document.go_to_item(row.result.kind, row.result.item.name, row.check.problem.key)

    def show_results(self) -> None:
        system = section_system(self.live.results)
        self.answer.setText(
            life_text.system_summary(system) if system else "It needs the hull's checks, each with its β."
        )
        self.bounds.setText(bounds_text(system.bounds) if system else "")
        self.model.show(system.contributions[:_MOST_CONTRIBUTIONS] if system else [])


class CorrosionPage(ResultsPage):
    def __init__(self, live: LiveResults) -> None:
        super().__init__(live)
        self.sheet = Sheet(StrakeColumnsModel(self.document, CORROSION_KEYS), "Corrosion rates")
        self.sheet.sheet.refused.connect(self.reason.say)
        life = side_by_side(*(Form(self, "", ("hull", "ageing", key)) for key in ("years", "coating_years")))
        advice = note(
            "A strake's plating, webs and flanges each lose this much a year. Select several cells to type once."
        )
        self.lay_out(life, advice, self.sheet, self.reason, grows=self.sheet)

    def show_results(self) -> None:
        """It has only inputs."""


class AgeingPage(ResultsPage):
    def __init__(self, live: LiveResults) -> None:
        super().__init__(live)
        self._worker = Worker(self)
        self._worked_for: Results | None = None
        self.ageing: Ageing | None = None
        columns: list[Column[Course]] = [
            Column("Item", lambda row: row.item),
            Column("Check", lambda row: row.title),
            Column("Target", lambda row: f"{row.target:.2f}", numeric=True),
            Column(
                "Below it in year",
                life_text.year_text,
                numeric=True,
                verdict=lambda row: Verdict.FAIL if row.year_at_target else None,
            ),
            Column("β at the end", lambda row: life_text.capped_text(row.cumulative[-1]), "Cumulative", numeric=True),
        ]
        self.answer, self.plot, self.model = (
            Label(bold=True, wrap=True),
            Canvas("β through the life"),
            TableModel(self, columns),
        )
        self.table, key = (
            Table(self.model, "Years at the targets"),
            note("Solid is cumulative, dashed is yearly, and dotted is the target."),
        )
        key.setToolTip(life_text.AGEING_KEY)
        self.table.setMaximumHeight(6 * self.table.verticalHeader().defaultSectionSize())
        self.plot.retinted.connect(self._draw)
        bar = WorkBar(self._worker, "Ageing the section", self._cancel)
        self.lay_out(bar, self.answer, self.plot, key, self.table, spacing=4, grows=self.plot)

    def _cancel(self) -> None:
        self._worker.cancel()
        self._worked_for = None
        self.answer.setText("Cancelled. Come back to this tab to start again.")

    def show_results(self) -> None:
        results = self.live.results
        if results is not self._worked_for:
            self._worked_for, self.ageing = results, None
            self._worker.start(
                lambda progress: age_hull(results, progress),
                self._take,
                lambda error: self.answer.setText(f"It failed: {error}"),
            )
            self._draw()

    def _take(self, ageing: Ageing | None) -> None:
        self.ageing = ageing
        self._draw()

    def _draw(self) -> None:
        ageing = self.ageing
        self.model.show(ageing.soonest_first if ageing else [])
        if ageing is None:
            self.answer.setText(
                "Working…" if self._worker.busy else "Draw the midship section and give it moments first."
            )
            self.plot.view.hide()
            return
        no_rates = " No strake has a corrosion rate yet." * (not self.document.project.hull.corrodes)
        self.answer.setText(life_text.ageing_summary(ageing) + no_rates)
        self.plot.start("Year", "Least β of each kind of check")
        add_pf_axis(self.plot)
        years, ends = np.arange(1, ageing.years + 1), []
        for family, shade in _SHADES.items():
            if shade and (found := ageing.lowest(family)):
                yearly, cumulative, target = found
                self.plot.line(years, cumulative, shade)
                self.plot.line(years, yearly, shade, pen=pen(shade, 1.2, DASHED))
                self.plot.line([0, ageing.years], [target, target], shade, pen=pen(shade, 1.2, DOTTED))
                ends.append((float(np.nan_to_num(cumulative[-1], nan=target)), family, shade))
        # Each is named at its end, where a legend would cover them.
        level = np.inf
        for beta, family, shade in sorted(ends, reverse=True):
            level = min(beta, level - 0.35)
            self.plot.text(ageing.years + 0.2, level, family, shade)
        self.plot.plot.setXRange(0, 1.2 * max(ageing.years, 1), padding=0)
