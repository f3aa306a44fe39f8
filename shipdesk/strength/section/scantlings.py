"""A layout's sizes and materials as arrays, perhaps all scaled for a sensitivity study."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from shipdesk.strength.profiles import Stiffener
from shipdesk.strength.section.layout import Layout
from shipdesk.working import Array

_NONE = Stiffener("flat", 0.0, 0.0)


class Scales(NamedTuple):
    """Factors on every yield stress, modulus, thickness and bow, and on the y and z coordinates."""

    yield_stress: float = 1.0
    modulus: float = 1.0
    thickness: float = 1.0
    bow: float = 1.0
    breadth: float = 1.0
    depth: float = 1.0


AS_DRAWN = Scales()


class Stretch(NamedTuple):
    """Integrals over stretches of plating: of 1, t, t·Fy, t·E, the span and t·z, in the order of the fields."""

    width: Array
    area: Array
    squash_load: Array
    stiffness: Array
    span_by_width: Array
    moment: Array


class Scantlings:
    """The sizes and materials of each piece of plating and each stiffener of a layout, as arrays.

    The bays are laid end to end on one axis, so that any stretch of plating is a pair of distances along it.
    `distance` holds the ends of the pieces on that axis, and `bay_limits` the ends of the bays.
    """

    def __init__(self, layout: Layout, scales: Scales = AS_DRAWN) -> None:
        self.layout, self.scales = layout, scales
        stretch = np.array([[scales.breadth], [scales.depth]])
        self.start, self.end = stretch * layout.piece_start, stretch * layout.piece_end
        self.length = np.hypot(*(self.end - self.start))
        self.distance = np.concatenate([[0.0], np.cumsum(self.length)])
        self.bay_limits = self.distance[np.searchsorted(layout.piece_bay, np.arange(len(layout.bay_hard) + 1))]

        strips = layout.strips
        plating = np.array([(each.thickness, each.yield_stress, each.modulus, each.span) for each in strips])
        plating = plating * (scales.thickness, scales.yield_stress, scales.modulus, 1)
        self.thickness, self.yield_stress, self.modulus, self.span = plating[layout.piece_strip].T

        on, profiles = layout.stiffener_strip, [strip.stiffener or _NONE for strip in strips]
        sizes = np.array([(p.web_height, p.web_thickness, p.flange_width, p.flange_thickness) for p in profiles], float)
        self.profile_sizes = (sizes * (1, scales.thickness, 1, scales.thickness))[on].T
        self.profile_shape = np.array([profile.shape for profile in profiles])[on]
        self.stiffener_yield = scales.yield_stress * np.array([strip.stiffener_yield for strip in strips])[on]
        self.stiffener_modulus = plating[on, 2]
        # Stretching y turns a normal towards z, and the reverse.
        normal = stretch[::-1] * layout.stiffener_normal
        normal = normal / np.hypot(*normal)
        # How far z rises along the web, for each mm of its height.
        self.web_rise = normal[1]
        foot = stretch * layout.stiffener_foot + normal * plating[on, 0] / 2
        height, web_thickness, flange_width, flange_thickness = self.profile_sizes
        self.web_y, self.web_z = foot + normal * height / 2
        self.flange_y, self.flange_z = foot + normal * (height + flange_thickness / 2)
        web, flange = height * web_thickness, flange_width * flange_thickness
        self.stiffener_area, self.stiffener_moment = web + flange, web * self.web_z + flange * self.flange_z

    @cached_property
    def bays(self) -> Stretch:
        """The totals over each bay."""
        return self.stretches(self.bay_limits[:-1], self.bay_limits[1:])

    def stretches(self, first: Array, last: Array) -> Stretch:
        """The totals over the plating between each pair of distances along the axis."""
        return Stretch(*(self._up_to(last) - self._up_to(first)))

    def piece_at(self, distance: Array) -> Array:
        """The piece of plating at each distance along the axis."""
        return np.clip(np.searchsorted(self.distance, distance, "right") - 1, 0, len(self.length) - 1)

    def point_at(self, distance: Array) -> Array:
        """The point at each distance along the axis, as y above z."""
        piece = self.piece_at(distance)
        share = (distance - self.distance[piece]) / self.length[piece]
        return self.start[:, piece] + (self.end - self.start)[:, piece] * share

    def _up_to(self, distance: Array) -> Array:
        piece = self.piece_at(distance)
        return self._before[:, piece] + self._within(piece, distance - self.distance[piece])

    @cached_property
    def _before(self) -> Array:
        whole = self._within(np.arange(len(self.length)), self.length)
        return np.cumsum(whole, axis=1) - whole

    def _within(self, piece: Array, width: Array) -> Array:
        area, low = width * self.thickness[piece], self.start[1, piece]
        z = low + (self.end[1, piece] - low) * width / (2 * self.length[piece])
        totals = area * self.yield_stress[piece], area * self.modulus[piece], width * self.span[piece], area * z
        return np.array([width, area, *totals])

    def polyline(self, first: float, last: float) -> Array:
        """The points of a stretch of one bay, as rows of y and z."""
        slack = 1e-6 * (last - first)
        begin, stop = np.clip(
            np.searchsorted(self.distance, [first + slack, last - slack]) - 1, 0, len(self.length) - 1
        )
        ends = [
            self.start[:, at] + (self.end[:, at] - self.start[:, at]) * (distance - self.distance[at]) / self.length[at]
            for at, distance in ((begin, first), (stop, last))
        ]
        return np.array([ends[0], *self.end.T[begin:stop], ends[1]])
