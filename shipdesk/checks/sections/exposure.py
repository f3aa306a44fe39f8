"""Tells a section's shell from its deck and its inner plating, by the drawing alone."""

from enum import Enum, auto

import numpy as np

from shipdesk.project.sections.hull import Hull
from shipdesk.working import Array

_CHORDS_OF_AN_ARC = 6
_TOUCHING_MM = 1.0


class Exposure(Enum):
    """What a strake faces: the sea, the sky, or only the inside of the ship."""

    SHELL = auto()
    DECK = auto()
    INNER = auto()


def exposures(hull: Hull) -> list[Exposure]:
    """The exposure of each strake.

    A strake is shell if no other lies outboard of it or, where it is flatter than 45°, below it. It is deck if it is
    that flat, in the upper half, and has none above it.
    """
    chords, owners = _chords(hull)
    half_depth = (chords[..., 1].min() + chords[..., 1].max()) / 2
    found = []
    for index, strake in enumerate(hull.strakes):
        curve = strake.curve
        middle = curve.point(curve.length / 2)
        is_flat = abs(curve.end[0] - curve.start[0]) >= abs(curve.end[1] - curve.start[1])
        gaps = _gaps(chords[owners != index], middle, axis=1 if is_flat else 0)
        nothing_before, nothing_beyond = not (gaps < -_TOUCHING_MM).any(), not (gaps > _TOUCHING_MM).any()
        if not is_flat:
            is_outermost = nothing_beyond or (nothing_before and not hull.symmetric)
            found.append(Exposure.SHELL if is_outermost else Exposure.INNER)
        elif nothing_beyond and middle[1] > half_depth:
            found.append(Exposure.DECK)
        else:
            found.append(Exposure.SHELL if nothing_before else Exposure.INNER)
    return found


def _chords(hull: Hull) -> tuple[Array, Array]:
    """The section as straight lines, each two points of y and z in mm, and the strake that each belongs to."""
    chords, owners = [], []
    for index, strake in enumerate(hull.strakes):
        curve, count = strake.curve, _CHORDS_OF_AN_ARC if strake.radius_m else 1
        chords += [[curve.point(curve.length * end / count) for end in (at, at + 1)] for at in range(count)]
        owners += [index] * count
    return np.array(chords), np.array(owners)


def _gaps(chords: Array, point: tuple[float, float], axis: int) -> Array:
    """The signed distances from a point to the chords that a line through it, along an axis, crosses."""
    along, across = chords[..., axis] - point[axis], chords[..., 1 - axis] - point[1 - axis]
    crossed = (across[:, 0] * across[:, 1] <= 0) & (across[:, 0] != across[:, 1])
    along, across = along[crossed], across[crossed]
    return along[:, 0] + (along[:, 1] - along[:, 0]) * across[:, 0] / (across[:, 0] - across[:, 1])
