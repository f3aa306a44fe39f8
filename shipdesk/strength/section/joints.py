"""Where strips of plating meet, overlap, or just miss each other."""

from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np

from shipdesk.strength.section.strips import JOIN, Curve, Point

NEAR_MISS = 100.0


class Contact(NamedTuple):
    """Two curves, by their numbers, and the station of each at which they meet."""

    first: int
    first_station: float
    second: int
    second_station: float


def neighbours(curves: Sequence[Curve], reach: float) -> list[tuple[int, int]]:
    """The pairs of curves, by their numbers, whose bounding boxes come within `reach` of each other."""
    low_y, low_z, high_y, high_z = np.array([curve.bounds for curve in curves]).reshape(-1, 4).T
    reaches = (low_y[:, None] <= high_y + reach) & (low_z[:, None] <= high_z + reach)
    first, second = np.nonzero(np.triu(reaches & reaches.T, 1))
    return list(zip(first.tolist(), second.tolist(), strict=True))


def _ends_on(one: Curve, other: Curve) -> Iterator[tuple[float, float]]:
    for station, point in ((0.0, one.start), (one.length, one.end)):
        there, distance = other.nearest(point)
        if distance <= JOIN:
            yield station, there


def _touching(one: Curve, other: Curve) -> list[tuple[float, float]]:
    """The stations, on each, at which an end of either lies on the other."""
    return [*_ends_on(one, other), *((here, there) for there, here in _ends_on(other, one))]


def _crossing(first: tuple[Point, Point], second: tuple[Point, Point]) -> Point | None:
    (y, z), (to_y, to_z) = first
    (other_y, other_z), (other_to_y, other_to_z) = second
    dy, dz, other_dy, other_dz = to_y - y, to_z - z, other_to_y - other_y, other_to_z - other_z
    if not (turn := dy * other_dz - dz * other_dy):
        return None
    along = ((other_y - y) * other_dz - (other_z - z) * other_dy) / turn
    along_other = ((other_y - y) * dz - (other_z - z) * dy) / turn
    return (y + along * dy, z + along * dz) if 0 <= along <= 1 and 0 <= along_other <= 1 else None


def contacts(curves: Sequence[Curve]) -> list[Contact]:
    """Every place where two curves meet: an end of one lies on the other, or they cross."""
    found = []
    for first, second in neighbours(curves, JOIN):
        one, other = curves[first], curves[second]
        stations = _touching(one, other)
        # Two straight lines that touch cannot also cross.
        if not stations or one.turn or other.turn:
            points = (_crossing(*pair) for pair in product(pairwise(one.polyline), pairwise(other.polyline)))
            stations += [(one.nearest(point)[0], other.nearest(point)[0]) for point in points if point]
        found += [Contact(first, here, second, there) for here, there in stations]
    return found


def first_overlap(curves: Sequence[Curve]) -> tuple[int, int] | None:
    """The numbers of the first two curves that run along each other, or None if no two do."""
    for first, second in neighbours(curves, JOIN):
        one, other = curves[first], curves[second]
        for here, there in pairwise(sorted(station for station, _ in _touching(one, other))):
            if there - here > 1.5 * JOIN and other.nearest(one.point((here + there) / 2))[1] <= JOIN:
                return first, second
    return None
