"""Strips of plating, straight or curved, as they were drawn."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property

from shipdesk.strength.profiles import Stiffener

Point = tuple[float, float]

JOIN = 10.0
"""Plating this close together meets. It allows for coordinates rounded to the centimetre."""

_CHORD_ANGLE = math.radians(2)


@dataclass(frozen=True)
class Curve:
    """A line, or the shorter arc of a radius. A positive radius has its centre on the left of the walk.

    A station is a distance along the curve from its start.
    """

    start: Point
    end: Point
    radius: float = 0.0

    @cached_property
    def chord(self) -> float:
        return math.dist(self.start, self.end)

    @cached_property
    def turn(self) -> float:
        """Through how many radians it turns left."""
        return 2 * math.asin(max(-1.0, min(1.0, self.chord / (2 * self.radius)))) if self.radius else 0.0

    @cached_property
    def length(self) -> float:
        return self.chord * (self.turn / 2) / math.sin(self.turn / 2) if self.turn else self.chord

    @cached_property
    def _first_heading(self) -> float:
        return math.atan2(self.end[1] - self.start[1], self.end[0] - self.start[0]) - self.turn / 2

    def heading(self, station: float) -> float:
        return self._first_heading + self.turn * station / self.length

    def point(self, station: float) -> Point:
        if station >= self.length:
            return self.end
        half_turn = self.turn * station / self.length / 2
        chord = station * math.sin(half_turn) / half_turn if half_turn else station
        heading = self._first_heading + half_turn
        return self.start[0] + chord * math.cos(heading), self.start[1] + chord * math.sin(heading)

    def nearest(self, point: Point) -> tuple[float, float]:
        """The station nearest to a point, and how far the point is from it."""
        heading, origin = self.heading(self.length / 2), self.point(self.length / 2)
        across, up = point[0] - origin[0], point[1] - origin[1]
        along = across * math.cos(heading) + up * math.sin(heading)
        if self.turn:
            curvature, left = self.turn / self.length, up * math.cos(heading) - across * math.sin(heading)
            along = math.atan2(along * curvature, 1 - left * curvature) / curvature
        station = max(0.0, min(self.length, self.length / 2 + along))
        return station, math.dist(point, self.point(station))

    def stations(self, first: float = 0.0, last: float | None = None) -> list[float]:
        """From one station to another, close enough for straight lines between them to stand for it."""
        last = self.length if last is None else last
        count = max(1, math.ceil(abs(self.turn * (last - first) / self.length) / _CHORD_ANGLE))
        return [first + (last - first) * at / count for at in range(count + 1)]

    @cached_property
    def polyline(self) -> list[Point]:
        return [self.point(station) for station in self.stations()]

    @cached_property
    def bounds(self) -> tuple[float, float, float, float]:
        """The least y and z, then the greatest."""
        ys, zs = zip(*self.polyline, strict=True)
        return min(ys), min(zs), max(ys), max(zs)

    @property
    def heights(self) -> tuple[float, float]:
        """The least and the greatest z."""
        return self.bounds[1], self.bounds[3]

    @property
    def on_centreline(self) -> bool:
        return max(abs(self.bounds[0]), abs(self.bounds[2])) <= JOIN / 2

    def mirrored(self) -> Curve:
        return Curve((-self.start[0], self.start[1]), (-self.end[0], self.end[1]), -self.radius)


@dataclass(frozen=True)
class Strip:
    """`owner` numbers the strake that it is, or is the mirror image of. `side` is 1 for left and -1 for right."""

    owner: int
    curve: Curve
    thickness: float
    yield_stress: float
    modulus: float
    poisson: float
    span: float
    hard: bool
    stiffener: Stiffener | None = None
    stiffener_yield: float = 0.0
    positions: tuple[float, ...] = ()
    side: int = 1
    is_image: bool = False


def with_mirror_images(strips: list[Strip]) -> list[Strip]:
    """Both halves of a symmetric section. What lies on the centreline counts once."""
    images = [
        replace(
            strip,
            curve=strip.curve.mirrored(),
            positions=tuple(at for at in strip.positions if strip.curve.point(at)[0] > JOIN / 2),
            side=-strip.side,
            is_image=True,
        )
        for strip in strips
        if not strip.curve.on_centreline
    ]
    return strips + images
