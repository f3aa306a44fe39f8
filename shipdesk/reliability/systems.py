"""A series system, which fails when any of its modes does."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.special import ndtr

from shipdesk.reliability.form import FormResult, Status, local_design_points, solve
from shipdesk.reliability.search import norm
from shipdesk.reliability.space import Space
from shipdesk.reliability.spheres import fails_within
from shipdesk.working import Array, Number

_ANGLES, _ANGLE_WEIGHTS = np.polynomial.legendre.leggauss(64)
# A point this much further out than the nearest adds less than a thousandth of its probability.
_NEGLIGIBLE = 1e-3
_SAME_POINT, _WELL_BEYOND = 0.3, 1.5


class DesignPoint(NamedTuple):
    """A locally most likely point of failure: its mode's name, its β and its direction cosines α."""

    mode: str
    beta: float
    alpha: Array

    @property
    def u(self) -> Array:
        """The point in standard normal space."""
        return self.beta * self.alpha


class Bounds(NamedTuple):
    """The simple bounds and Ditlevsen's (1979) on a series system's pf, each as (lower, upper)."""

    simple: tuple[float, float]
    ditlevsen: tuple[float, float]


@dataclass(frozen=True)
class System:
    """The failure modes of one problem, on the same variables. The whole's g is the least of its modes'."""

    whole: Space
    modes: Mapping[str, Space]
    _solved: dict[str, FormResult] = field(default_factory=dict, init=False)

    @classmethod
    def of(cls, space: Space) -> System:
        """The system that has this one mode."""
        return cls(space, {"": space})

    def solved(self, mode: str) -> FormResult:
        """The result of a thorough FORM search of one mode, which is kept once found."""
        if mode not in self._solved:
            self._solved[mode] = solve(self.modes[mode], thorough=True)
        return self._solved[mode]

    @cached_property
    def design_points(self) -> list[DesignPoint]:
        """Every mode's design point, and any further ones that add to pf, with the lowest β first."""
        points: list[DesignPoint] = []
        for name, space in self.modes.items() if self.whole.variables else ():
            result = self.solved(name)
            if not np.isnan(result.beta[0]):
                points.append(DesignPoint(name, float(result.beta[0]), result.alpha[:, 0]))
            others = np.empty((0, 0)) if result.origin_fails[0] else local_design_points(space).u.T
            for u in others:
                is_new = all(norm(u - each.u) > _SAME_POINT for each in points if each.mode == name)
                if is_new and norm(u) and ndtr(-norm(u)) > _NEGLIGIBLE * ndtr(-norm(others[0])):
                    points.append(DesignPoint(name, float(norm(u)), u / norm(u)))
        return sorted(points, key=lambda point: point.beta)

    def can_be_left_out(self, mode: str) -> bool:
        """Whether a mode that did not converge shows no failure until well beyond the nearest mode's β."""
        nearest = min((beta for name in self.modes if (beta := self.solved(name).beta[0]) > 0), default=None)
        if nearest is None or self.solved(mode).status() is not Status.NOT_CONVERGED:
            return False
        return not fails_within(self.modes[mode], nearest + _WELL_BEYOND)

    @property
    def is_resolved(self) -> bool:
        """Whether every mode that counts has its design point, or cannot fail."""
        return all(
            self.solved(name).status() is not Status.NOT_CONVERGED or self.can_be_left_out(name) for name in self.modes
        )

    @property
    def bounds(self) -> Bounds | None:
        """The bounds on pf; None unless there are several design points and none is missing."""
        return series_bounds(self.design_points) if len(self.design_points) > 1 and self.is_resolved else None

    def survival(self) -> System:
        """The system that fails where this one does not."""

        def opposite(values: Mapping[str, Number]) -> Number:
            margin = np.fmax(self.whole.g(values), -np.inf)
            return np.where(margin == 0, np.finfo(float).tiny, -margin)

        return System.of(replace(self.whole, g=opposite))


def both_fail(first: Array, second: Array, rho: Array) -> Array:
    """The probability that two linear modes with these β and correlation both fail.

    It uses Plackett's (1954) integral, which keeps its accuracy far out in the tails.
    """
    span = np.arcsin(np.clip(rho, -1, 1))
    angle, first, second = span[..., None] * (_ANGLES + 1) / 2, first[..., None], second[..., None]
    exponent = (first**2 + second**2 - 2 * first * second * np.sin(angle)) / (2 * np.cos(angle) ** 2)
    independent = (ndtr(-first) * ndtr(-second))[..., 0]
    return np.maximum(independent + span / (4 * np.pi) * (np.exp(-exponent) @ _ANGLE_WEIGHTS), 0.0)


def series_bounds(points: Sequence[DesignPoint]) -> Bounds:
    """The bounds on the chance that any mode fails, from their tangent planes. They hold for any dependence."""
    ranked = sorted(points, key=lambda point: point.beta)
    beta, alpha = np.array([each.beta for each in ranked]), np.array([each.alpha for each in ranked])
    pf, rho, joint = ndtr(-beta), alpha @ alpha.T, np.zeros((len(beta), len(beta)))
    # Row by row, since the integrals of all the pairs at once take a hundred megabytes and twice the work.
    for at in range(1, len(beta)):
        joint[at, :at] = both_fail(beta[at : at + 1], beta[:at], rho[at, :at])
    simple = float(pf[0]), min(float(pf.sum()), 1.0)
    lower, upper = np.maximum(pf - joint.sum(axis=1), 0).sum(), (pf - joint.max(axis=1)).sum()
    return Bounds(simple, (float(lower), min(float(upper), 1.0)))
