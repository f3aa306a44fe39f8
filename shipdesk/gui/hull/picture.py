"""A section as shapes to draw, in mm: its strakes as they were entered, or its collapse elements."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF
from PySide6.QtGui import QPainterPath, QPolygonF

from shipdesk.checks.hull.section import Section
from shipdesk.gui.editors.drawing import profile_outline
from shipdesk.project.hull import Hull
from shipdesk.project.strakes import Strake
from shipdesk.strength.section.strips import Curve, Point
from shipdesk.working import Array


class Shape(NamedTuple):
    """`number` is its strake's or element's. An image is the mirrored copy."""

    number: int
    plating: QPainterPath
    stiffeners: QPainterPath
    thickness: float
    is_image: bool = False


class Picture:
    def __init__(self) -> None:
        self.shapes: list[Shape] = []
        self._lines: list[tuple[float, ...]] = []

    def add(
        self,
        number: int,
        plating: Iterable[Sequence[Point]],
        outlines: Iterable[Sequence[Point]],
        thickness: float,
        *,
        is_image: bool = False,
    ) -> None:
        paths = QPainterPath(), QPainterPath()
        for path, lines in zip(paths, (plating, outlines), strict=True):
            for line in lines:
                points = [(-y, z) for y, z in line] if is_image else line
                path.addPolygon(QPolygonF([QPointF(*point) for point in points]))
                # Of a stiffener's outline, its first tall side is enough to click on.
                clickable = points if path is paths[0] else [points[0], points[-2]]
                self._lines += [(*start, *end, number) for start, end in pairwise(clickable)]
        self.shapes.append(Shape(number, *paths, thickness, is_image))

    @property
    def lines(self) -> Array:
        """Rows of y and z at each end, then the shape's number."""
        return np.array(self._lines).reshape(-1, 5)

    @property
    def bounds(self) -> tuple[float, float, float, float] | None:
        ends = self.lines[:, :4].reshape(-1, 2)
        return (*ends.min(axis=0), *ends.max(axis=0)) if len(ends) else None

    def nearest(self, point: Point, within: float) -> int | None:
        lines = self.lines
        along, offset = lines[:, 2:4] - lines[:, :2], np.array(point) - lines[:, :2]
        share = np.clip((along * offset).sum(axis=1) / np.maximum((along**2).sum(axis=1), 1e-9), 0, 1)
        distance = np.hypot(*(offset - share[:, None] * along).T)
        return int(lines[distance.argmin(), 4]) if distance.min(initial=np.inf) <= within else None


def _stiffener_outline(strake: Strake, curve: Curve, station: float, side: int) -> list[Point]:
    """Closed, and standing on the plate's face."""
    assert strake.stiffeners
    (y, z), heading = curve.point(station), curve.heading(station)
    along, up = (math.cos(heading), math.sin(heading)), (-side * math.sin(heading), side * math.cos(heading))
    outline = [
        (across, height + strake.thickness_mm / 2) for across, height in profile_outline(strake.stiffeners.profile)
    ]
    return [(y + a * along[0] + h * up[0], z + a * along[1] + h * up[1]) for a, h in (*outline, outline[0])]


def strake_picture(hull: Hull) -> Picture:
    picture = Picture()
    for number, strake in enumerate(hull.strakes):
        curve = strake.curve
        outlines = [_stiffener_outline(strake, curve, at, strake.side) for at in strake.positions]
        if hull.symmetric and not curve.on_centreline:
            picture.add(number, [curve.polyline], outlines, strake.thickness_mm, is_image=True)
        picture.add(number, [curve.polyline], outlines, strake.thickness_mm)
    return picture


def element_picture(section: Section) -> Picture:
    elements, picture = section.elements, Picture()
    plating: list[list[Sequence[Point]]] = [[] for _ in elements.kind]
    for element, limits in zip(elements.share_element, elements.share_limits.T, strict=True):
        plating[element].append(section.scantlings.polyline(*limits).tolist())
    outlines = [
        _stiffener_outline(section.strakes[strip.owner], strip.curve, at, strip.side)
        for strip in section.layout.strips
        for at in strip.positions
    ]
    for number, owner in enumerate(elements.owners):
        picture.add(number, plating[number], outlines[number : number + 1], section.strakes[owner].thickness_mm)
    return picture
