"""The sensitivity study. It follows the results in a worker of its own, and Monte Carlo runs on request."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtWidgets import QWidget

from shipdesk.checks.hull import study
from shipdesk.gui.editors.page import Form, ResultsPage
from shipdesk.gui.hull.collapse_page import SENSE_SHADES
from shipdesk.gui.live import LiveResults
from shipdesk.gui.plots.canvas import Canvas
from shipdesk.gui.tasks import WorkBar
from shipdesk.gui.theme import colour
from shipdesk.gui.widgets import STRETCH, Combo, Label, button, column, heading, note, row, side_by_side
from shipdesk.gui.worker import Worker
from shipdesk.loads.combinations import Sense
from shipdesk.project.fields import spec_at
from shipdesk.project.hull import SENSES, Variation
from shipdesk.working import Array

_LABELS = {name: spec_at(Variation, (f"{name}_cov",)).label for name in study.PARAMETERS}
_LINE_SHADES = dict(zip(_LABELS, ("FAIL", "accent", "PASS", "muted", "load", "text"), strict=True))
_SAMPLES = (200, 1000, 5000)


class StudyPage(ResultsPage):
    def __init__(self, live: LiveResults) -> None:
        super().__init__(live)
        self._worker, self._sampler = Worker(self), Worker(self)
        self._studied_for: object = None
        self._sampled_for: object = None
        self.sensitivities: dict[Sense, study.Sensitivity] = {}
        self._samples: dict[Sense, study.Sample] = {}
        self._curves: dict[Sense, dict[str, Array]] = {}
        self.bars, self.lines = Canvas("Sensitivities"), Canvas("Ultimate moment against each parameter")
        self.sense, self.count = Combo("Sense"), Combo("Sections", 5)
        self.sense.offer({sense: sense.capitalize() for sense in SENSES}, "sagging")
        self.count.offer({count: str(count) for count in _SAMPLES}, 1000)
        self.answer, self.sampled = Label(bold=True, wrap=True), note()
        self.run = button(
            "Run Monte Carlo", self._sample, "Confirms the COV by sampling through the whole collapse analysis"
        )
        self.adopt = button("", self._adopt, "The greater COV, with that of modelling added in quadrature")
        self.bar = WorkBar(self._sampler, "Sampling", self._sampler.cancel)

        covs = Form(self, "COV of each parameter", *(("hull", "variation", key) for key in Variation.model_fields))
        answers = QWidget()
        sampling = row(self.run, self.count, Label("sections"), STRETCH)
        column(
            heading("COV of the strength"),
            self.answer,
            self.adopt,
            sampling,
            self.bar,
            self.sampled,
            STRETCH,
            on=answers,
        )
        titles = row(heading("Sensitivity of the ultimate moment"), STRETCH, Label("Curves for"), self.sense)
        plots = side_by_side(self.bars, self.lines)
        self.lay_out(titles, plots, side_by_side(covs, answers), spacing=6, grows=plots)
        self.sense.activated.connect(self._draw)
        self.bars.retinted.connect(self._draw)

    def show_results(self) -> None:
        hull = self.hull
        # A collapse analysis stays the same object for as long as nothing that it rests on changes.
        analysed = [hull.collapse(sense).bending for sense in SENSES] if hull else []
        if analysed != self._studied_for:
            self._studied_for, self.sensitivities, self._curves = analysed, {}, {}
            self._worker.cancel()
            if hull:
                self._worker.start(
                    lambda progress: study.sensitivities(hull, progress), self._take_sensitivities, self._fail
                )
        variation = self.document.project.hull.variation
        sampled_for = analysed, [study.cov_of(variation, name) for name in study.PARAMETERS]
        if sampled_for != self._sampled_for:
            self._sampled_for = sampled_for
            self._sampler.cancel()
            self._samples = {}
        self._draw()

    def _take_sensitivities(self, found: dict[Sense, study.Sensitivity]) -> None:
        self.sensitivities = found
        if hull := self.hull:
            self._worker.start(lambda progress: study.parameter_curves(hull, progress), self._take_curves, self._fail)
        self._draw()

    def _take_curves(self, found: dict[Sense, dict[str, Array]]) -> None:
        self._curves = found
        self._draw()

    def _fail(self, error: Exception) -> None:
        self.answer.setText(f"The study failed: {error}")

    def _sample(self) -> None:
        if hull := self.hull:
            count = _SAMPLES[self.count.currentIndex()]
            self._sampler.start(
                lambda progress: study.monte_carlo(hull, count, progress), self._take_samples, self._fail
            )

    def _take_samples(self, samples: dict[Sense, study.Sample]) -> None:
        self._samples = samples
        self._draw()

    def _show_samples(self) -> None:
        units, samples = self.document.units, self._samples
        means = {sense: units.text(each.moments.mean(), "kNm") for sense, each in samples.items()}
        lines = (
            f"{sense.capitalize()}: COV {each.cov:.4f} ± {2 * each.cov_error:.4f}, mean {means[sense]}."
            for sense, each in samples.items()
        )
        self.sampled.setText("\n".join([*lines, "± is two standard errors."]) if samples else "")

    def _adopt(self) -> None:
        cov = round(study.adopted_cov(self.sensitivities, self.document.project.hull.variation), 4)
        self.document.edit({("statistics", "hull_strength", "cov"): cov}, "Adopt strength COV")

    def _draw(self) -> None:
        project, found = self.document.project, self.sensitivities
        self._show_samples()
        self.run.setEnabled(self.hull is not None)
        self.adopt.setVisible(bool(found))
        if not found:
            self.answer.setText("Working…" if self.hull else "Draw the midship section first.")
            self.bars.view.hide()
        else:
            covs = ", ".join(
                f"{each.strength_cov(project.hull.variation):.4f} in {sense}" for sense, each in found.items()
            )
            self.answer.setText(covs)
            now = project.scatter("hull_strength").cov
            self.adopt.setText(
                f"Adopt {study.adopted_cov(found, project.hull.variation):.3f} for hull strength (now {now:.3f})"
            )
            self._draw_bars()
        self._draw_curves() if self._curves else self.lines.view.hide()

    def _draw_bars(self) -> None:
        self.bars.start("d ln Mu / d ln p", "")
        rows = -np.arange(len(_LABELS), dtype=float)
        for offset, (sense, each) in zip((0.2, -0.2), self.sensitivities.items(), strict=True):
            slopes, shade = list(each.derivatives.values()), SENSE_SHADES[sense]
            self.bars.plot.addItem(
                pg.BarGraphItem(x0=0, y=rows + offset, height=0.38, width=slopes, brush=colour(shade), pen=None)
            )
            self.bars.text(1.2 - 3.5 * offset, 1, sense.capitalize(), shade, (0.5, 0.5))
        for at, name in zip(rows, _LABELS, strict=True):
            slopes = [each.derivatives[name] for each in self.sensitivities.values()]
            self.bars.text(max(*slopes, 0), at, "{:.2f}, {:.2f}".format(*slopes))
        self.bars.name_rows(dict(zip(rows.tolist(), _LABELS.values(), strict=True)))
        self.bars.plot.setRange(xRange=(-0.05, 2.4), yRange=(rows[-1] - 0.6, 1.5), padding=0)

    def _draw_curves(self) -> None:
        """Each is named at its end, where a legend would cover them."""
        units, sense = self.document.units, SENSES[self.sense.currentIndex()]
        self.lines.start("Parameter / as drawn", f"Mu (1000 {units.name_of('kNm')})")
        curves = {name: moments / units.size_of("kNm") / 1000 for name, moments in self._curves[sense].items()}
        level, gap = np.inf, np.ptp(list(curves.values())) / 10
        for name, moments in sorted(curves.items(), key=lambda pair: -pair[1][-1]):
            level = min(moments[-1], level - gap)
            self.lines.line(study.FACTORS, moments, _LINE_SHADES[name])
            self.lines.text(study.FACTORS[-1], level, _LABELS[name], _LINE_SHADES[name])
        self.lines.plot.setXRange(study.FACTORS[0], 1.52, padding=0.02)
        self.lines.plot.getAxis("bottom").setTicks([[(each, f"{each:.1f}") for each in study.FACTORS]])
