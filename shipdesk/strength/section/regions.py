"""The shape of a tank or hold: one or more cells of a section, taken together."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from shipdesk.strength.section.strips import Point
from shipdesk.working import Array
from shipdesk.working.roots import bracketed_root

if TYPE_CHECKING:
    from shapely import Polygon

_ROOMY_SHARE = 0.8
_FLAT_MM = 1e-9


class Region:
    """Some cells, which need not touch. `area` is in mm², to the plating's mid-lines, and `top` is the greatest z."""

    def __init__(self, cells: frozenset[int], polygons: Sequence[Polygon]) -> None:
        self.cells, self.polygons = cells, polygons
        areas = np.array([each.area for each in polygons])
        self.area = float(areas.sum())
        y, z = (areas @ np.array([each.centroid.coords[0] for each in polygons]) / self.area).tolist()
        self.centroid: Point = y, z
        self.top: float = max(each.bounds[3] for each in polygons)

    @cached_property
    def corners(self) -> Array:
        """The corners of the region's convex hull, as y above z. Any linear function is greatest at one of them."""
        import shapely

        return shapely.get_coordinates(shapely.GeometryCollection(self.polygons).convex_hull)[:-1].T

    @cached_property
    def inside(self) -> Point:
        """A point well inside the largest cell: its centroid, unless another point is much further from the plating."""
        import shapely

        largest = max(self.polygons, key=lambda each: (round(each.area), each.centroid.x))
        radius, centroid = shapely.maximum_inscribed_circle(largest), largest.centroid
        is_roomy = largest.contains(centroid) and largest.boundary.distance(centroid) >= _ROOMY_SHARE * radius.length
        y, z = (centroid if is_roomy else radius).coords[0]
        return y, z

    @cached_property
    def cargo_level(self) -> float:
        """The height zc of a full bulk cargo, in mm above the baseline.

        It is the level at which the region's area would stand on its floor and hoppers, between vertical sides at
        its greatest breadth, as if there were no topside tanks.
        """
        width, low, high = self._floor()
        rise = np.maximum(high - low, _FLAT_MM)

        def excess_area(level: Array) -> Array:
            covered = np.clip((level - low) / rise, 0, 1)
            return width @ (covered * (level - low - covered * rise / 2)) - self.area

        return float(bracketed_root(excess_area, low.min(), self.top + 1))

    def _floor(self) -> tuple[Array, Array, Array]:
        """The region's underside as straight lengths: the breadth of each, and its least and greatest z."""
        rings = [np.array(each.exterior.coords) for each in self.polygons]
        segments = np.concatenate([np.hstack([ring[:-1], ring[1:]]) for ring in rings])
        y, z, to_y, to_z = segments[segments[:, 0] != segments[:, 2]].T
        cuts = np.unique([y, to_y])
        ends = np.array([cuts[:-1], cuts[1:]])[..., None]
        spans = (np.minimum(y, to_y) <= ends[0]) & (ends[1] <= np.maximum(y, to_y))
        lowest = np.where(spans, z + (to_z - z) * (ends - y) / (to_y - y), np.inf).min(axis=2)
        under = spans.any(axis=1)
        return np.diff(cuts)[under], lowest.min(axis=0)[under], lowest.max(axis=0)[under]
