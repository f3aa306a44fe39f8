"""Searches on spheres about the origin, which need no gradient.

They cover what the local search cannot: corners and jumps in g, flat regions, and a second
design point. `sign` is that of g at the origin, so that sign × g is negative across the surface.
"""

import numpy as np

from shipdesk.reliability.search import SURFACE_TOLERANCE, Ending, Outcome, dot, norm
from shipdesk.reliability.space import Space
from shipdesk.working import Array
from shipdesk.working.roots import bracketed_root

_PROBE_COSINES = np.cos(np.radians([22.0, 48.0, 80.0]))[:, None]
# With more problems than this, all the probes at once would not fit in the processor's cache.
_FEW_PROBLEMS = 100
_CORNER_TOLERANCE = 2e-3


def _least(space: Space, points: Array, sign: Array) -> tuple[Array, Array]:
    """Each problem's lowest point among several, and sign × g there."""
    margins = sign * space.margin(points)
    margins = np.where(np.isnan(margins), np.inf, margins)
    best, problems = margins.argmin(axis=0), np.arange(space.size)
    return points[:, best, problems], margins[best, problems]


def _descend(space: Space, u: Array, sign: Array, angles: Array, tries: int) -> tuple[Array, Array]:
    """Move over the sphere to the best of some random tries, through ever smaller angles."""
    # Seeded, and the same for each problem, so that a result does not depend on its batch.
    random = np.random.default_rng(0)
    radius, lowest = norm(u), np.full(space.size, np.inf)
    for angle in angles:
        offsets = random.standard_normal((len(u), tries, 1)) * np.linspace(0, angle / np.sqrt(len(u)), tries)[:, None]
        points = u[:, None] + radius * offsets
        u, lowest = _least(space, points * (radius / norm(points)), sign)
    return u, lowest


def scout(space: Space, hint: Array, sign: Array, radius: float) -> tuple[Array, Array]:
    """The lowest point found on a sphere, starting from the hint or an axis, and sign × g there."""
    count = len(hint)
    axes = np.broadcast_to(np.hstack([np.eye(count), -np.eye(count)])[..., None], (count, 2 * count, space.size))
    hint = np.where(norm(hint) > 0, hint, 1.0)
    start, _ = _least(space, radius * np.concatenate([(hint / norm(hint))[:, None], axes], axis=1), sign)
    return _descend(space, start, sign, np.geomspace(1.5, 0.1, 14), tries=48)


def onto_surface(space: Space, u: Array, low: float, high: float) -> Array:
    """The point of g = 0 on the ray through u, between two multiples of u. NaN if there is none."""
    ends = np.full(space.size, low), np.full(space.size, high)
    return u * bracketed_root(lambda multiple: space.margin(u * multiple), *ends, tolerance=1e-11)


def settle_corner(space: Space, stalled: Outcome, sign: Array) -> Outcome:
    """Finish, without gradients, the searches that stalled near the surface at a corner of g."""
    u = onto_surface(space, stalled.u, 0.9, 1.02)
    if np.isnan(u).all():
        return stalled
    for widest in (0.3, 0.1, 0.03, 0.03, 0.01):
        before = norm(u)
        lower, _ = _descend(space, u, sign, np.geomspace(widest, widest / 30, 8), tries=192)
        u = onto_surface(space, lower, 0.5, 1.001)
        steady = np.abs(before - norm(u)) <= _CORNER_TOLERANCE
    margin, gradient = space.linearise(u)
    on_surface = np.abs(margin) <= SURFACE_TOLERANCE * np.fmin(norm(gradient), norm(stalled.gradient))
    settled = np.flatnonzero(steady & on_surface)
    stalled.put(settled, Outcome(u, margin, stalled.gradient, np.full(space.size, Ending.CONVERGED)).take(settled))
    return stalled


def probe(space: Space, found: Outcome, sign: Array) -> tuple[Array, Array]:
    """Look for a nearer design point, by turning the one found towards each axis.

    Returns each problem's most suspicious point, and g there over what the tangent plane predicts:
    one on a flat surface, and negative if the surface does come nearer.
    """
    if space.size <= _FEW_PROBLEMS:
        return _probe_at(_PROBE_COSINES, space, found, sign)
    by_angle = [_probe_at(cosine[None], space, found, sign) for cosine in _PROBE_COSINES]
    ratios = np.array([ratio for _, ratio in by_angle])
    return np.choose(ratios.argmin(axis=0), [point for point, _ in by_angle]), ratios.min(axis=0)


def _probe_at(cosines: Array, space: Space, found: Outcome, sign: Array) -> tuple[Array, Array]:
    """Probe at these angles in one evaluation of g. The axes are side turned to, variable, angle and problem."""
    u, normal, problems = found.u, found.gradient, np.arange(space.size)
    rest = cosines * u[:, None]
    reach = np.sqrt((1 - cosines**2) * dot(u, u) + rest**2)
    turned = np.array([reach, -reach])
    margins = space.margins_along_axes(np.array([rest, *turned]).swapaxes(0, 1))[1:].reshape(turned.shape)
    predicted = (cosines - 1) * dot(normal, u) + normal[:, None] * (turned - rest)
    # A turn towards an axis that the point already lies on goes nowhere, and tells nothing.
    telling = (sign * predicted > 1e-3 * norm(normal)) & ~np.isnan(margins)
    ratios = np.where(telling, margins / predicted, np.inf)
    side, axis, angle = np.unravel_index(ratios.reshape(-1, space.size).argmin(axis=0), ratios.shape[:3])
    suspect = rest[:, angle, problems]
    suspect[axis, problems] = turned[side, axis, angle, problems]
    return suspect, ratios[side, axis, angle, problems]


def fails_within(space: Space, radius: float) -> bool:
    """Whether a single problem is seen to fail, or to have no value, anywhere inside a sphere."""
    count = len(space.variables)
    directions = np.hstack([np.eye(count), -np.eye(count), np.random.default_rng(0).standard_normal((count, 200))])
    points = (radius * directions / norm(directions))[:, None] * np.linspace(0.2, 1, 9)[:, None]
    return not (space.margin(points) > 0).all()
