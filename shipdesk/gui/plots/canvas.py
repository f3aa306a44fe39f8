"""A themed plot that can be copied, or saved as PNG."""

import math
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QEvent, QSize, Qt, Signal
from PySide6.QtGui import QPixmap
from PySide6.QtWidgets import QApplication, QSizePolicy, QWidget

from shipdesk.checks.results import Verdict
from shipdesk.gui import dialogs
from shipdesk.gui.theme import colour
from shipdesk.gui.widgets import column
from shipdesk.working import Array

Values = Sequence[float] | Array
Shade = str | Verdict
SOLID, DASHED, DOTTED = Qt.PenStyle.SolidLine, Qt.PenStyle.DashLine, Qt.PenStyle.DotLine

pg.setConfigOptions(antialias=True)


def pen(shade: Shade, width: float = 2, style: Qt.PenStyle = SOLID) -> Any:
    return pg.mkPen(colour(shade), width=width, style=style)


def add_picture_actions(widget: QWidget, picture: Callable[[], QPixmap]) -> None:
    """Copy and save, in its context menu."""

    def save() -> None:
        suggested = Path.home() / f"{widget.accessibleName()}.png"
        path = dialogs.file_to_write(widget, "Save the picture", suggested, "PNG pictures (*.png)")
        if path and not picture().save(str(path), "PNG"):
            dialogs.complain(widget, f"Cannot write {path}.")

    widget.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
    widget.addAction("&Copy picture", lambda: QApplication.clipboard().setPixmap(picture()))
    widget.addAction("&Save as PNG…", save)


class Canvas(QWidget):
    """`retinted` asks the owner to draw again, in the colours of a new theme."""

    retinted = Signal()

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.view = pg.PlotWidget(enableMenu=False)
        self.view.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        self.view.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.plot = self.view.getPlotItem()
        self.plot.setMouseEnabled(False, False)
        self.plot.hideButtons()
        self.plot.layout.setContentsMargins(2, 8, 8, 2)
        self.legend = self.plot.addLegend(verSpacing=-5)
        self.setMinimumSize(self.sizeHint())
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.view.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        column(self.view, on=self)
        add_picture_actions(self, self.view.grab)
        self.start("", "")

    def sizeHint(self) -> QSize:
        return QSize(160, 170)

    def start(self, x_title: str, y_title: str, legend_corner: tuple[int, int] = (1, 1)) -> None:
        """Clears the plot. In `legend_corner`, 1 is left or top and -1 right or bottom."""
        self.plot.clear()
        self.view.show()
        self.legend.hide()
        self.view.setBackground(colour("base"))
        self.legend.setBrush(colour("base", 215))
        self.legend.setLabelTextColor(colour("text"))
        self.legend.setOffset((6 * legend_corner[0], 2 * legend_corner[1]))
        for side, title in (("bottom", x_title), ("left", y_title)):
            self.title_axis(side, title)
        self.plot.enableAutoRange()

    def title_axis(self, side: str, title: str) -> Any:
        axis = self.plot.getAxis(side)
        axis.enableAutoSIPrefix(False)
        axis.setPen(colour("faint"))
        axis.setTextPen(colour("text"))
        axis.setLabel(title)
        return axis

    def line(self, x: Values, y: Values, shade: Shade, name: str | None = None, **options: Any) -> None:
        options.setdefault("pen", pen(shade))
        if name:
            self.legend.show()
        self.plot.addItem(pg.PlotDataItem(x, y, name=name, connect="finite", **options))

    def points(
        self, x: Values, y: Values, shade: Shade, name: str | None = None, symbol: str = "o", size: int = 7
    ) -> None:
        self.line(
            x, y, shade, name, pen=None, symbol=symbol, symbolSize=size, symbolBrush=colour(shade), symbolPen=None
        )

    def rule(self, value: float, text: str, shade: Shade, *, upright: bool = False, position: float = 0.85) -> None:
        """A labelled line right across the plot."""
        label = {"color": colour(shade), "position": position, "fill": colour("base", 190)}
        rule = pg.InfiniteLine(value, 90 * upright, pen(shade, 1.5, DASHED), label=text, labelOpts=label)
        self.plot.addItem(rule)

    def text(
        self, x: float, y: float, words: str, shade: Shade = "text", anchor: tuple[float, float] = (0, 0.5)
    ) -> None:
        item = pg.TextItem(words, colour(shade), anchor=anchor)
        item.setPos(x, y)
        self.plot.addItem(item, ignoreBounds=True)

    def band(self, low_x: Array, high_x: Array, low_y: Array, high_y: Array, shade: Shade) -> None:
        """Shades what lies between two curves."""
        edges = pg.PlotCurveItem(low_x, low_y), pg.PlotCurveItem(high_x, high_y)
        self.plot.addItem(pg.FillBetweenItem(*edges, brush=colour(shade, 35)))

    def count_in_decades(self, side: str) -> None:
        """For an axis that has the logarithm of a count."""
        ticks = [(float(power), f"1e{power}" if power > 2 else str(10**power)) for power in range(16)]
        self.plot.getAxis(side).setTicks([ticks[::2], ticks[1::2]])

    def count_in_steps(self, side: str) -> None:
        """The same, where it spans only a decade or two."""
        ticks = [(math.log10(each) + power, f"{each}e{power}") for power in range(2, 11) for each in (1, 2, 5)]
        self.plot.getAxis(side).setTicks([ticks[::3], [each for each in ticks if each not in ticks[::3]]])

    def clicked_at(self, event: Any) -> tuple[float, float]:
        point = self.plot.getViewBox().mapSceneToView(event.scenePos())
        return point.x(), point.y()

    def name_rows(self, names: Mapping[float, str]) -> None:
        """For bars: words on the upright axis, in place of numbers."""
        axis = self.plot.getAxis("left")
        axis.setTicks([list(names.items())])
        axis.setWidth(max(map(self.fontMetrics().horizontalAdvance, names.values())) + 14)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self.retinted.emit()
        super().changeEvent(event)
