"""The results of the item being edited: the verdict first, then the figures, then the plots."""

from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QFrame, QLabel, QSizePolicy, QWidget

from shipdesk.checks.common.answers import Verdict
from shipdesk.checks.common.check import Check, ItemResult
from shipdesk.checks.fatigue.cracks import CrackAnalysis
from shipdesk.checks.fatigue.details import DetailAnalysis
from shipdesk.checks.workbench.calibrations import CalibrationAnalysis
from shipdesk.checks.workbench.formulas import FormulaCheck
from shipdesk.gui.help.window import HelpLinks
from shipdesk.gui.results.omissions import OmissionsView
from shipdesk.gui.results.tabs import PlotTabs
from shipdesk.gui.results.view import ShownCheck
from shipdesk.gui.state.document import HULL_PAGES, Document
from shipdesk.gui.state.live import LiveResults
from shipdesk.gui.state.refusals import HOW_TO_MEND
from shipdesk.gui.widgets.basic import STRETCH, Alert, Combo, TextLabel, column, note, row, tooltip
from shipdesk.gui.widgets.theme import colour, verdict_icon, verdict_role
from shipdesk.project.model import FORMULATED
from shipdesk.project.values.fields import Path
from shipdesk.project.values.units import Units, counted
from shipdesk.report.text.omissions import QUALIFIER
from shipdesk.report.text.words import NOTHING, beta_text, notes_of, pf_text, place_text, search_text, utilisation_text
from shipdesk.report.text.workbench import calibration_text, sampling_text


class Tile(QFrame):
    """One headline figure, and what it is measured against."""

    def __init__(self, title: str, help: str) -> None:
        super().__init__(frameShape=QFrame.Shape.StyledPanel)
        self.setToolTip(tooltip(help))
        self.figure, self.against = TextLabel(scale=1.7, bold=True), TextLabel("", "muted")
        column(TextLabel(title, "muted"), self.figure, self.against, on=self, margin=6, spacing=0)

    def show_figure(self, figure: str, against: str, verdict: Verdict | None = None) -> None:
        self.figure.setText(figure)
        self.figure.set_role(verdict)
        self.against.setText(against)


class ResultsPanel(QWidget):
    def __init__(self, document: Document, live: LiveResults) -> None:
        super().__init__()
        self._document, self._live = document, live
        self._mark, self.verdict, self.name = QLabel(), TextLabel(scale=1.7, bold=True), TextLabel(scale=1.15)
        self.name.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.chooser = Combo("Check shown", 20)
        self.beta = Tile(
            "Reliability index β",
            "By FORM, unless a limit state asks for another method. It passes at the target or more.",
        )
        self.pf = Tile("Failure probability", "pf = Φ(−β), over the service life.")
        self.utilisation = Tile("LRFD utilisation", "Factored load over φ × nominal strength. It passes at 1 or less.")
        self.details, self.warnings = note(), Alert(Verdict.UNDETERMINED)
        self.details.setMinimumHeight(2 * self.fontMetrics().lineSpacing() + 2)
        self.plots, self.theory = PlotTabs(), HelpLinks()
        self._figures = QWidget()
        column(
            self.chooser,
            row(self.beta, self.pf, self.utilisation),
            self.details,
            self.theory,
            on=self._figures,
            spacing=4,
        )
        self.qualifier, self.omissions = TextLabel(QUALIFIER, Verdict.UNDETERMINED, bold=True), OmissionsView()
        banner = row(self._mark, self.verdict, self.qualifier, self.name, self.omissions.opener, grows=self.name)
        self.refusal = Alert()
        parts = banner, self.refusal, self.omissions, self._figures, self.plots, self.warnings, STRETCH
        column(*parts, grows=self.plots, on=self, margin=8)

        self.chooser.activated.connect(self._choose)
        self.plots.sweep.adopted.connect(self._adopt)
        live.updated.connect(self.refresh)
        live.greyed.connect(self.setDisabled)
        document.moved.connect(self._follow_document)
        document.changed.connect(self._follow_document)
        self.refresh()

    def _choose(self) -> None:
        key = self.chooser.key
        self._document.go_to(self._document.place, key if isinstance(key, str) else None)

    def _adopt(self, path: Path, value: float) -> None:
        if not self._live.stale:
            self._document.edit({path: value}, "Adopt value from plot")

    def _follow_document(self) -> None:
        """After an edit the old results stay, since new ones are on their way."""
        document = self._document
        if self._viewing != (document.place, document.mode, document.units):
            self.refresh()
        if self._live.worker.busy:
            self.plots.give_way()

    def refresh(self) -> None:
        document = self._document
        self._viewing = document.place, document.mode, document.units
        result, refused = self._live.current(), document.refusals.words
        self.refusal.say(f"{refused} {HOW_TO_MEND}" if refused else "")
        if refused:
            # A style sheet keeps its colour while the rest of the pane is greyed.
            self.refusal.setStyleSheet(f"color: {colour('FAIL').name()}")
        check = (result.check(document.mode) or result.worst) if result else None
        for widget in (self._figures, self.plots):
            widget.setVisible(check is not None)
        self.plots.show_check(
            ShownCheck(self._live.results.project, result, check, document.units, self._live.verified)
            if result and check
            else None
        )
        self.omissions.show_result(result)
        if result is None:
            self._show_verdict(None, self._waiting_text())
            self.warnings.say("")
            return
        is_calibrated = isinstance(result.analysis, CalibrationAnalysis)
        verdict = Verdict.UNCHECKED if refused else result.verdict
        self._show_verdict(None if is_calibrated else verdict, result.item.name, qualified=result.is_qualified)
        self.warnings.say("\n".join(notes_of(result)))
        if check:
            self._offer_checks(result)
            self._show_figures(check)
            if isinstance(analysis := result.analysis, CalibrationAnalysis):
                self.details.setText(calibration_text(analysis))
            if isinstance(analysis, DetailAnalysis | CrackAnalysis):
                self.pf.against.setText(f"within {counted(analysis.life.years, 'year')}")
            self.theory.offer(_topics(result, check), "Theory: ")

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self.refresh()
        super().changeEvent(event)

    def _show_verdict(self, verdict: Verdict | None, name: str, *, qualified: bool = False) -> None:
        self.qualifier.setVisible(qualified and verdict is Verdict.PASS)
        self._mark.setVisible(verdict is not None)
        self.verdict.say("" if verdict is None else verdict.word)
        self.name.setText(name)
        if verdict is not None:
            self._mark.setPixmap(verdict_icon(verdict, qualified=qualified).pixmap(26, 26))
            self.verdict.set_role(verdict_role(verdict, qualified=qualified))

    def _waiting_text(self) -> str:
        if self._document.item:
            return "Checking…" if self._live.stale else "Not checked; see All checks."
        of_hull = self._document.place.section in HULL_PAGES
        return "Make a midship section, and its results appear here." if of_hull else "Add an item to see its results."

    def _offer_checks(self, result: ItemResult) -> None:
        assert result.worst
        checks = {None: result.worst} | (
            {check.problem.key: check for check in result.checks} if len(result.checks) > 1 else {}
        )
        options: dict[object, str] = {
            key: check.problem.title if key else check.title + " (governs)" * (result.kind not in FORMULATED)
            for key, check in checks.items()
        }
        self.chooser.offer(options, self._document.mode if self._document.mode in options else None)
        for at, check in enumerate(checks.values()):
            self.chooser.setItemIcon(at, verdict_icon(check.verdict, qualified=result.has_serious_omission))

    def _show_figures(self, check: Check) -> None:
        by_beta, by_lrfd = check.beta_verdict, check.lrfd_verdict
        relation = {Verdict.PASS: "meets", Verdict.FAIL: "below"}.get(by_beta, "no β; the")
        against = "no verdict" if check.target is None else f"{relation} target {check.target:.2f}"
        is_formula, cov = isinstance(check, FormulaCheck), check.estimate and check.estimate.cov
        self.beta.show_figure(beta_text(check), against, None if check.target is None else by_beta)
        span = f"COV {100 * cov:.1f} %" if cov else "that g < 0" if is_formula else "over the service life"
        self.pf.show_figure(pf_text(check), span)
        self.utilisation.setVisible(not is_formula)
        if check.utilisation is None:
            self.utilisation.show_figure(
                NOTHING, "no strength" if check.has_no_strength else "no φ: β decides", by_lrfd
            )
        else:
            self.utilisation.show_figure(
                utilisation_text(check), f"{'within' if check.utilisation <= 1 else 'over'} limit 1", by_lrfd
            )
        self.details.setText(_details(check, self._document.units))


def _topics(result: ItemResult, check: Check) -> dict[str, str]:
    own = "workbench.md#calibration" if result.kind == "calibrations" else check.mode.theory
    method = "reliability.md#other-methods" if check.estimate else "reliability.md#form"
    lrfd = {} if isinstance(check, FormulaCheck) else {"utilisation": "basis.md#the-verdict"}
    return {"this check": own, "β and pf": method, **lrfd, "symbols": "symbols.md"}


def _details(check: Check, units: Units) -> str:
    unit = check.mode.unit
    names = check.mode.names
    figures = {names[0]: (check.strength, unit), names[1]: (check.demand, unit), "φ": (check.phi, "")}
    parts = [f"{name} {units.text(value, unit)}" for name, (value, unit) in figures.items() if value is not None]
    parts = ["The utilisation is the interaction U, which fails at 1"] if check.mode.is_interaction else parts
    parts += [f"factor of safety {check.safety_factor:.2f} on unfactored load"] if check.safety_factor else []
    lines = [place_text(check.problem.place, units)] if check.problem.place else []
    lines += [", ".join(parts)] if parts else []
    if len(check.searches) > 1:
        betas = (f"{each.branch.name.partition(',')[0]} {search_text(each, check.target)}" for each in check.searches)
        lines.append(f"β of each: {', '.join(betas)}")
    if isinstance(check, FormulaCheck):
        by_form = f"FORM gives β = {search_text(check.search, check.target)}, and the design point"
        return sampling_text(check.estimate) + "".join(
            f" {line}." for line in [*lines, *[by_form] * bool(check.estimate)]
        )
    if check.problem.adopted:
        lines.append(f"Factors: {check.problem.adopted.source}")
    if check.problem.criterion != "both":
        lines.append(f"The verdict goes by {'LRFD' if check.criterion == 'lrfd' else 'β'} alone")
    return "".join(f"{line}. " for line in lines)
