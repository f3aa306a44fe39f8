"""Sizing of the whole section: its limits, its answer to accept, and what reliability costs."""

from collections.abc import Callable
from typing import TypeVar

from shipdesk.checks.common.answers import Verdict
from shipdesk.checks.common.progress import Progress
from shipdesk.checks.sections.structure import tonnes_per_metre
from shipdesk.checks.sizing.sections.run import SizedSection, WeightPoint, size_section, weight_curve, why_unsizable
from shipdesk.gui.forms.form import Form
from shipdesk.gui.forms.page import Page
from shipdesk.gui.forms.tabbed import TabbedPage
from shipdesk.gui.plots.canvas import Canvas
from shipdesk.gui.results.checks_table import figure_columns
from shipdesk.gui.sections.models import StrakeColumnsModel
from shipdesk.gui.state.live import LiveResults
from shipdesk.gui.state.worker import Worker
from shipdesk.gui.tables.table_model import Column, TableModel
from shipdesk.gui.tables.view import Table
from shipdesk.gui.widgets.basic import STRETCH, Alert, TextLabel, button, column, note, row, side_by_side, title
from shipdesk.gui.widgets.work_bar import WorkBar
from shipdesk.project.model import Project
from shipdesk.project.sections.strakes import SIZING_KEYS
from shipdesk.report.text.life import Change, changes_of, sizing_cautions, sizing_summary

T = TypeVar("T")


class LimitsTab(Page):
    topic = "life.md#sizing-the-section"

    def __init__(self, live: LiveResults) -> None:
        super().__init__(live.document)
        self.sheet = self.sheet_of(StrakeColumnsModel(self.document, SIZING_KEYS), "Limits of each strake")
        advice = note("Sizing knows only the checks, so set least thicknesses. Profiles are under Sizing catalogue.")
        self.lay_out(
            side_by_side(Form(self, "", ("sizing", "age_years")), TextLabel()),
            self.sheet,
            self.reason,
            advice,
            grows=self.sheet,
        )


class AnswerTab(Page):
    topic = "life.md#sizing-the-section"

    def __init__(self, live: LiveResults) -> None:
        super().__init__(live.document)
        self._live = live
        self.summary = TextLabel(bold=True, wrap=True)
        self.cautions = Alert(Verdict.UNDETERMINED)
        self.model, self.accept = TableModel[Change](self), button("Accept", self._accept, "One Undo takes it all back")
        self.table, top = Table(self.model, "Changes"), row(self.summary, self.accept, grows=self.summary)
        self.table.padding = 0
        self.table.stretch_last_column()
        self.lay_out(top, self.cautions, self.table, grows=self.table)

    def _accept(self) -> None:
        if sized := self._live.sized_section:
            self.document.apply(sized.project, "Size section")

    def refresh(self) -> None:
        project, sized, units = self.document.project, self._live.sized_section, self.document.units
        sized = sized if sized and project in (sized.original, sized.project) else None
        self.accept.setEnabled(bool(sized and sized.project != project))
        offer = "Accept anyway" if sized and sized.obstacle else "Accept"
        self.accept.setText("Accepted" if sized and sized.original != project else offer)
        self.summary.set_role(Verdict.FAIL if sized and sized.obstacle else None)
        self.summary.setText(
            sizing_summary(sized, units) if sized else "Press Size the section. Nothing changes until you accept."
        )
        self.cautions.say(" ".join(sizing_cautions(sized)) if sized else "")
        columns: list[Column[Change]] = [
            Column("Item", lambda row: row.name),
            Column("Before", lambda row: row.before),
            Column("After", lambda row: row.after),
            *figure_columns(lambda row: row.governs)[:2],
            Column("Governs", lambda row: row.governs.problem.title if row.governs else ""),
        ]
        self.model.show(changes_of(sized, units) if sized else [], columns)


class CostTab(Page):
    topic = "life.md#sizing-the-section"

    def __init__(self, live: LiveResults, start: Callable[[], None]) -> None:
        super().__init__(live.document)
        self._live, self.plot, self.summary = live, Canvas("Weight against target β"), note()
        top = row(
            note("The section is sized five times, by β alone, with every target moved alike."),
            button("Draw the curve", start),
        )
        top.setStretch(0, 1)
        self.lay_out(top, self.plot, self.summary, grows=self.plot)

    def refresh(self) -> None:
        units, points = self.document.units, self._live.weights_for(self.document.project)
        known = [
            (each.hull_target, units.shown(each.tonnes_per_metre, "t/m")) for each in points if each.tonnes_per_metre
        ]
        missed = ", ".join(f"{each.hull_target:g}" for each in points if not each.tonnes_per_metre)
        words = f"Nothing passes at {missed}. " if missed else ""
        self.plot.blank()
        if known:
            (targets, weights), (first, last) = zip(*known, strict=True), (known[0], known[-1])
            self.plot.start("Target β for hull collapse", units.heading("Least weight", "t/m"))
            self.plot.line(targets, weights, "accent")
            self.plot.points(targets, weights, "accent", "Least, by β alone")
            now = units.shown(tonnes_per_metre(self.document.project), "t/m")
            self.plot.points([self.document.project.targets.hull], [now], "load", "As drawn", "d", 14)
            self.plot.rule(self.document.project.targets.hull, "Your target", "muted", upright=True)
            if last[0] > first[0]:
                slope = (last[1] - first[1]) / (last[0] - first[0])
                words += f"One unit of β costs about {slope:.3g} {units.name_of('t/m')}."
        outdated = "The project has changed since the curve was drawn." * bool(self._live.weight_curve and not points)
        self.summary.setText(words or outdated)


class SectionSizingPage(TabbedPage):
    def __init__(self, live: LiveResults) -> None:
        super().__init__(live.document)
        self._live, self.worker, self.status = live, Worker(self), note()
        self._started_on: Project | None = None
        self.start = button("Size the section", self.size_section)
        self.bar = bar = WorkBar(self.worker, "Sizing", lambda: self._stop("Cancelled. Nothing was changed."))
        self.answer, self.cost = AnswerTab(live), CostTab(live, lambda: self._run(weight_curve, self._take_curve))
        top = row(title("Section sizing"), STRETCH, bar, self.start)
        self.lay_out_tabs(
            {"Limits": LimitsTab(live), "Answer": self.answer, "Weight against β": self.cost}, column(top, self.status)
        )
        self.worker.busy_changed.connect(self.start.setDisabled)
        self.document.changed.connect(self._drop_if_outdated)
        self.status.hide()

    def size_section(self) -> None:
        self._run(size_section, self._take_section)

    def _run(self, job: Callable[[Project, Progress], T], done: Callable[[T], None]) -> None:
        project = self._started_on = self.document.project
        reason = self.document.refusals.words.removesuffix(".") or why_unsizable(project)
        self.status.say(f"It cannot be sized: {reason}." if reason else "")
        if not reason:
            self.worker.start(
                lambda progress: job(project, progress), done, lambda error: self._stop(f"Sizing failed: {error}.")
            )

    def _take_section(self, sized: SizedSection) -> None:
        self._live.sized_section = sized
        self.tabs.setCurrentWidget(self.answer)
        self.refresh()
        if self.isVisible():
            self.answer.accept.setFocus()

    def _take_curve(self, points: list[WeightPoint]) -> None:
        self._live.weight_curve = self.document.project, points
        self.refresh()

    def _stop(self, message: str) -> None:
        self.worker.cancel()
        self.status.say(message)

    def _drop_if_outdated(self) -> None:
        if self._started_on is not self.document.project:
            self._started_on = self.document.project
            if self.worker.busy:
                self._stop("Sizing was cancelled, because the project changed.")
            elif self.isVisible():
                self.status.say("")
