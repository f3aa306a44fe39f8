"""The numbers behind a check's plots: the limit state in a plane, and the densities of strength and load."""

from typing import Any, NamedTuple

import numpy as np
from contourpy import contour_generator

from shipdesk.checks.common.beta import BetaAnswer
from shipdesk.reliability.estimate import Cloud
from shipdesk.working import Array

OTHERS = ""
"""As the second variable of a plane: all but the first, moving together towards the design point."""

_GRID = 90
_SAMPLES = 20_000
_BINS = 240


class Plane(NamedTuple):
    """A plane of standard normal space through the design point. Lines are arrays of (x, y)."""

    design_point: tuple[float, float]
    beta: float
    extent: float
    surface: list[Array]
    failure_outlines: list[Array]
    samples: Cloud | None


class Density(NamedTuple):
    """A probability density at some points. A constant has one point, and no density."""

    x: Array
    density: Array | None


class Densities(NamedTuple):
    """The densities of a check's capacity and demand, and the value at which they meet at the design point."""

    capacity: Density
    demand: Density
    design_value: float | None


def design_plane(answer: BetaAnswer, first: str, second: str, cloud: Cloud | None = None) -> Plane:
    """The limit state in the plane of two variables, with the others held at their design values.

    The points of a sampled `cloud` are projected onto that plane.
    """
    beta = answer.search.beta
    assert beta is not None
    space = answer.limit_state().space()
    _, cosines = answer.by_variable()
    alpha = np.array([cosines[name] for name in space.variables])
    design = beta * alpha
    across = np.array([name == first for name in space.variables], dtype=float)
    up = np.array([name == second for name in space.variables], dtype=float)
    if second == OTHERS:
        up = alpha * (1 - across)
        up /= np.linalg.norm(up) or 1.0

    x, y, extent = float(design @ across), float(design @ up), 1.3 * abs(beta) + 1
    axis = np.linspace(-2.5 * extent, 2.5 * extent, _GRID)
    # Finer towards the middle, which is what is on view.
    axis *= 0.3 + 0.7 * np.abs(axis) / axis[-1]
    held = design - x * across - y * up
    points = held[:, None, None] + across[:, None, None] * axis + up[:, None, None] * axis[:, None]
    with np.errstate(all="ignore"):
        margin = space.margin(points)
    contours: Any = contour_generator(
        axis, axis, np.ma.masked_invalid(margin), line_type="Separate", fill_type="OuterOffset"
    )
    polygons, offsets = contours.filled(-np.inf, 0.0)
    outlines = [ring for polygon, cuts in zip(polygons, offsets, strict=True) for ring in np.split(polygon, cuts[1:-1])]
    if cloud:
        rows = list(answer.system().whole.variables)
        cloud = cloud._replace(u=np.array([across, up]) @ cloud.u[[rows.index(name) for name in space.variables]])
    return Plane((x, y), beta, extent, list(contours.lines(0.0)), outlines, cloud)


def densities(answer: BetaAnswer) -> Densities:
    """The densities of capacity and demand, from a seeded and smoothed sample. They are for plots, not for β."""
    state = answer.limit_state()
    space = state.space()
    u = np.random.default_rng(0).standard_normal((len(space.variables), _SAMPLES // 2))
    with np.errstate(all="ignore"):
        capacity, demand = state.compare({**space.constants, **space.physical(np.hstack([u, -u]))})
        point = answer.by_variable()[0]
        design_value = float(state.compare({**space.constants, **point}).demand) if point else None
    return Densities(_density(np.asarray(capacity)), _density(np.asarray(demand)), design_value)


def _density(sample: Array) -> Density:
    sample = sample[np.isfinite(sample)]
    if sample.size < 2 or not np.ptp(sample):
        return Density(sample[:1], None)
    width = 0.2 * sample.std()
    counts, edges = np.histogram(sample, _BINS, (sample.min() - 3 * width, sample.max() + 3 * width), density=True)
    centres = (edges[1:] + edges[:-1]) / 2
    kernel = np.exp(-0.5 * ((centres[:, None] - centres) / width) ** 2)
    return Density(centres, kernel @ counts / kernel.sum(axis=1).max())
