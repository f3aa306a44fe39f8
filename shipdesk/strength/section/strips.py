"""Strips of plating, straight or curved, as they were drawn."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import NamedTuple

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
        """The straight distance between the ends."""
        return math.dist(self.start, self.end)

    @cached_property
    def turn(self) -> float:
        """The angle through which the curve turns, in radians and positive to the left."""
        return 2 * math.asin(max(-1.0, min(1.0, self.chord / (2 * self.radius)))) if self.radius else 0.0

    @cached_property
    def length(self) -> float:
        """The distance between the ends, along the curve."""
        return self.chord * (self.turn / 2) / math.sin(self.turn / 2) if self.turn else self.chord

    @cached_property
    def _first_heading(self) -> float:
        return math.atan2(self.end[1] - self.start[1], self.end[0] - self.start[0]) - self.turn / 2

    def heading(self, station: float) -> float:
        """The direction of the walk at a station, in radians from the y axis towards the z axis."""
        return self._first_heading + self.turn * station / self.length

    def normal(self, station: float, side: int) -> Point:
        """The unit vector (y, z) from the plate towards stiffeners on one side: 1 is the left, and -1 the right."""
        heading = self.heading(station)
        return -side * math.sin(heading), side * math.cos(heading)

    def point(self, station: float) -> Point:
        """The point (y, z) at a station."""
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
        """Stations from `first` to `last`, so close that straight lines between them follow the curve."""
        last = self.length if last is None else last
        count = max(1, math.ceil(abs(self.turn * (last - first) / self.length) / _CHORD_ANGLE))
        return [first + (last - first) * at / count for at in range(count + 1)]

    @cached_property
    def polyline(self) -> list[Point]:
        """Points from the start to the end, so close that straight lines between them follow the curve."""
        return [self.point(station) for station in self.stations()]

    @cached_property
    def bounds(self) -> tuple[float, float, float, float]:
        """The bounding box, as the least y and z and then the greatest y and z."""
        ys, zs = zip(*self.polyline, strict=True)
        return min(ys), min(zs), max(ys), max(zs)

    @property
    def heights(self) -> tuple[float, float]:
        """The least and the greatest z."""
        return self.bounds[1], self.bounds[3]

    @property
    def on_centreline(self) -> bool:
        """Whether the whole curve lies on y = 0, so that it is its own mirror image."""
        return max(abs(self.bounds[0]), abs(self.bounds[2])) <= JOIN / 2

    def mirrored(self) -> Curve:
        """The mirror image about y = 0. Its stations are the same, and its left and right are swapped."""
        return Curve((-self.start[0], self.start[1]), (-self.end[0], self.end[1]), -self.radius)


class Trace(NamedTuple):
    """The geometry of a `Strip`, without its sizes and materials."""

    owner: int
    curve: Curve
    hard: bool = False
    positions: tuple[float, ...] = ()
    side: int = 1
    is_image: bool = False


@dataclass(frozen=True)
class Strip:
    """A strake, or its mirror image, with its plating and its stiffeners.

    `owner` is the strake's number. The stiffeners stand at the stations `positions`, on the left of the walk if `side`
    is 1 and on the right if it is -1. A `hard` strip does not buckle.
    """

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

    @property
    def trace(self) -> Trace:
        """The part of the strip that decides where joints and bays are."""
        return Trace(self.owner, self.curve, self.hard, self.positions, self.side, self.is_image)


def with_mirror_images(strips: list[Strip]) -> list[Strip]:
    """The strips of half a symmetric section, then their mirror images. What lies on the centreline has none."""
    images = []
    for strip in strips:
        if not strip.curve.on_centreline:
            curve, positions = _image(strip.curve, strip.positions)
            images.append(replace(strip, curve=curve, positions=positions, side=-strip.side, is_image=True))
    return strips + images


@lru_cache(maxsize=2048)
def _image(curve: Curve, positions: tuple[float, ...]) -> tuple[Curve, tuple[float, ...]]:
    return curve.mirrored(), tuple(at for at in positions if curve.point(at)[0] > JOIN / 2)
