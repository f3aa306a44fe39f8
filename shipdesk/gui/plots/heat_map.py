"""A share for each sea state of a scatter diagram, as colour."""

from collections.abc import Sequence

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QRectF

from shipdesk.gui.plots.canvas import Canvas
from shipdesk.gui.widgets.theme import colour
from shipdesk.project.ship.seaway import ScatterDiagram
from shipdesk.project.values.units import Units, format_number
from shipdesk.working import Array

_PERIODS = {"tz": "Tz", "tp": "Tp", "t0m1": "T0m1"}


def _ticks(values: Sequence[float]) -> list[tuple[float, str]]:
    ticks = [(float(at), format_number(value, 3)) for at, value in enumerate(values)]
    return ticks[:: max(1, len(ticks) // 6)]


class HeatMap(Canvas):
    """A scatter diagram whose cells are coloured by their share of something."""

    def draw(self, diagram: ScatterDiagram, shares: Array, of_what: str, units: Units) -> None:
        """Draws the shares. The colour goes by their square root, so that rare seas still show."""
        self.start(f"{_PERIODS[diagram.period]} (s)", units.heading("Hs", "m"))
        rows, columns = shares.shape
        image = pg.ImageItem(np.sqrt(shares.T / shares.max()), levels=(0, 1), axisOrder="col-major")
        image.setColorMap(pg.ColorMap([0, 0.5, 1], [colour("base"), colour("accent"), colour("load")]))
        image.setRect(QRectF(-0.5, -0.5, columns, rows))
        self.plot.addItem(image)
        self.add_to_key(f"{25 * shares.max():.2g} %", "accent", "■")
        self.add_to_key(f"{100 * shares.max():.2g} % {of_what}", "load", "■")
        self.set_ticks("bottom", _ticks(diagram.tz_s))
        self.set_ticks("left", _ticks([units.shown(height, "m") for height in diagram.hs_m]))
        self.plot.setRange(xRange=(-0.5, columns - 0.5), yRange=(-0.5, rows - 0.5), padding=0)
