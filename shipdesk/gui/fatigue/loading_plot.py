"""The plot of any loading."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Signal

from shipdesk.checks.fatigue.run import Analysis
from shipdesk.gui.plots.canvas import Canvas
from shipdesk.gui.widgets.theme import colour
from shipdesk.project.fatigue.loading import Loading
from shipdesk.project.values.units import Units
from shipdesk.working import Array

VIEWS = "Cycles", "Share of the damage", "Exceedance"

_BINS, _MOST_BARS = 32, 300


def blocks_of(analysis: Analysis, loading: Loading) -> tuple[Array, Array, Array]:
    """Ranges in MPa, cycles and shares of the damage: a histogram's own rows, or else even bins."""
    ranges = analysis.life.ranges
    if loading.kind == "histogram":
        levels, cycles = np.array(loading.rows).reshape(-1, 2).T
        levels = levels * analysis.life.stress_per_range
        cycles = cycles * analysis.life.years / (loading.period_years or analysis.life.years)
        harm = cycles * analysis.harm(levels)
    else:
        edges = ranges.edges(_BINS)
        levels, cycles = (edges[1:] + edges[:-1]) / 2, ranges.binned(edges, ranges.cycles)
        harm = ranges.binned(edges, ranges.cycles * analysis.harm(ranges.ranges))
    return levels, cycles, harm / (harm.sum() or 1)


class LoadingPlot(Canvas):
    """The plot of a loading. `picked` carries the number of the bar that was clicked."""

    picked = Signal(int)

    def __init__(self) -> None:
        super().__init__("Stress ranges")
        self._levels: Array = np.empty(0)
        self.view.scene().sigMouseClicked.connect(self._click)

    def draw(
        self, analysis: Analysis, blocks: tuple[Array, Array, Array], view: str, selected: list[int], units: Units
    ) -> None:
        """Draws the blocks in one of the `VIEWS`, with the selected ones highlighted."""
        size, along = units.size_of("MPa"), units.heading("Stress range, before K", "MPa")
        levels, cycles, shares = blocks
        self._levels = np.empty(0) if view == "Exceedance" else levels / size
        if view == "Exceedance":
            ranges = analysis.life.ranges
            steps = np.linspace(0, ranges.edges(1)[-1], 400)
            self.start("Cycles at or above the range", along)
            self.line(np.log10(ranges.exceeding(steps)), steps / size, "accent")
            self.count_in_decades("bottom")
            return
        heights = np.log10(np.maximum(cycles, 0.1)) if view == "Cycles" else 100 * shares
        self.start(along, "Cycles in the life" if view == "Cycles" else "Share of the damage (%)")
        gaps, floor = np.diff(np.unique(self._levels)), -1.0 if view == "Cycles" else 0.0
        width = 0.85 * (gaps.min() if gaps.size else 0.1 * self._levels.max())
        brushes = [colour("load" if at in selected else "accent") for at in range(min(len(levels), _MOST_BARS + 1))]
        shading = {"brushes": brushes} if len(levels) <= _MOST_BARS else {"brush": brushes[0]}
        width = max(width, self._levels.max() / 250)
        self.plot.addItem(
            pg.BarGraphItem(x=self._levels, y0=floor, y1=heights, width=width, pen=pg.mkPen(None), **shading)
        )
        if view == "Cycles":
            self.count_in_decades("left")

    def _click(self, event: object) -> None:
        if self._levels.size:
            self.picked.emit(int(np.abs(self._levels - self.clicked_at(event)[0]).argmin()))
