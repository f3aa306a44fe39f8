"""The second-order method, which corrects FORM for the curvature of the limit state."""

import math
from typing import NamedTuple

import numpy as np
from scipy.special import ndtr

from shipdesk.reliability.estimate import Estimate, beta_of
from shipdesk.reliability.search import norm
from shipdesk.reliability.space import Space
from shipdesk.reliability.systems import DesignPoint, System, series_bounds
from shipdesk.working import Array

_STEP = 0.01
# Curvatures found with two steps must agree this well, or the surface has a corner.
_AGREEMENT = 0.02
# The formulas are asymptotic, and are trusted only while they agree within this factor.
_WIDEST_SPREAD = 1.5


class SecondOrder(NamedTuple):
    """β by Breitung (1984), Hohenbichler and Rackwitz (1988) and Tvedt (1983); None where one has no value."""

    breitung: float | None
    hohenbichler: float | None
    tvedt: float | None


def _curvatures(space: Space, point: DesignPoint, step: float) -> Array:
    """The principal curvatures at a design point, positive where the surface bends into the failing side."""
    count, u = len(point.alpha), point.u[:, None]
    tangents = step * np.linalg.qr(np.column_stack([point.alpha, np.eye(count)]))[0][:, 1:]
    second = np.empty((count - 1, count - 1))
    for at, along in enumerate(tangents.T[..., None]):
        corners = [
            space.margin(u + one * along + other * tangents) * one * other for one in (1, -1) for other in (1, -1)
        ]
        second[at] = np.sum(corners, axis=0) / (4 * step**2)
    slope = norm(space.linearise(u)[1])[0]
    return np.linalg.eigvalsh(second / slope) if np.isfinite(second).all() else np.full(count - 1, np.nan)


def second_order(space: Space, point: DesignPoint) -> SecondOrder | None:
    """β corrected for the curvature at one design point, or None if the surface has a corner there.

    Where the origin fails, it is the chance of survival that is corrected.
    """
    sign, beta = math.copysign(1, point.beta), abs(point.beta)
    with np.errstate(all="ignore"):
        curvatures, wider = (sign * _curvatures(space, point, step) for step in (_STEP, 2 * _STEP))
        if not (np.abs(curvatures - wider) <= _AGREEMENT * (1 + np.abs(wider))).all():
            return None
        tail, density = ndtr(-beta), math.exp(-(beta**2) / 2) / math.sqrt(2 * math.pi)

        def factor(at: complex) -> float:
            return float(np.prod((1 + at * curvatures) ** -0.5).real)

        plain = factor(beta)
        tvedt = tail * plain + (beta * tail - density) * (
            plain - factor(beta + 1) + (beta + 1) * (plain - factor(beta + 1j))
        )
        betas = map(beta_of, (tail * plain, tail * factor(density / tail), tvedt))
    return SecondOrder(*(None if each is None else sign * each for each in betas))


def sorm(system: System) -> Estimate:
    """Estimate pf by Tvedt's formula, or else Hohenbichler's. Several design points form a series system."""
    points = system.design_points
    if not (points and system.is_resolved):
        return Estimate("sorm", None, "SORM needs the design point of every mode, and FORM has not found that.")
    corrected = []
    for point in [each for each in points if ndtr(-each.beta) >= 1e-3 * ndtr(-points[0].beta)]:
        found = second_order(system.modes[point.mode], point)
        if found is None:
            return Estimate(
                "sorm", None, "The limit state has a corner at a design point, or curves too unevenly for SORM."
            )
        tails = [ndtr(-abs(each)) for each in found if each is not None]
        beta = found.hohenbichler if found.tvedt is None else found.tvedt
        if beta is None or max(tails) > _WIDEST_SPREAD * min(tails):
            return Estimate("sorm", None, "The limit state curves too sharply for SORM's formulas to agree.")
        corrected.append(point._replace(beta=beta))
    if len(corrected) == 1:
        return Estimate("sorm", corrected[0].beta)
    note = f"SORM took {len(corrected)} design points as a series system, at Ditlevsen's upper bound."
    return Estimate("sorm", beta_of(series_bounds(corrected).ditlevsen[1]), note)
