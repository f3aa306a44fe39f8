"""Partial factors for a target β, for a batch of cases. Each factor is on its variable's mean."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from shipdesk.reliability.distributions import Variable
from shipdesk.reliability.form import solve
from shipdesk.reliability.inverse import solve_for_beta
from shipdesk.reliability.space import Margin, Space
from shipdesk.working import Array, Number
from shipdesk.working.roots import bracketed_root

_FIRST_STEP = 0.25
_LOG_SCALES = np.concatenate([-np.geomspace(60, 0.05, 24), [0], np.geomspace(0.05, 60, 24)])


class Calibrated(NamedTuple):
    """The mean strength that meets the target β, and each variable's factor; NaN where it was not reached."""

    mean: Array
    factors: dict[str, Array]


@dataclass(frozen=True)
class Cases:
    """A batch of cases to calibrate. `strength` names the variable whose mean is to be found, with its COV held."""

    g: Margin
    variables: Mapping[str, Variable]
    strength: str
    size: int

    def space(self, scale: Number) -> Space:
        """The cases' limit states, with the strength's mean and deviation multiplied by the scale."""
        own, scale = self.variables[self.strength], np.nan_to_num(np.broadcast_to(scale, self.size), nan=1.0)
        scaled = Variable.of(own.distribution, own.mean * scale, own.std * scale)
        return Space.of(self.g, {**self.variables, self.strength: scaled})

    def _margin(self, log_scale: Number, factors: Mapping[str, Number]) -> Array:
        values = {name: each.mean * factors.get(name, 1.0) for name, each in self.variables.items()}
        return np.asarray(self.g(values | {self.strength: self.variables[self.strength].mean * np.exp(log_scale)}))

    def balancing_scale(self, load_factors: Mapping[str, Number]) -> Array:
        """The multiple of the mean strength at which g is zero under the factored loads; if several, that nearest 1."""
        with np.errstate(all="ignore"):
            margins = np.broadcast_to(self._margin(_LOG_SCALES[:, None], load_factors), (len(_LOG_SCALES), self.size))
            crossed = np.sign(margins[:-1]) * np.sign(margins[1:]) <= 0
            at = np.where(crossed, np.abs(_LOG_SCALES[:-1, None]), np.inf).argmin(axis=0)
            return np.exp(
                bracketed_root(lambda each: self._margin(each, load_factors), _LOG_SCALES[at], _LOG_SCALES[at + 1])
            )

    def calibrate(self, target: Number, progress: Callable[[float], None]) -> Calibrated:
        """Find the mean strength at which β meets the target. Each factor is then design value over mean."""
        start = np.log(self.balancing_scale({}))
        rising = np.nansum(np.sign(self._margin(start + 1e-3, {}))) >= 0

        def space_at(log_scale: Array) -> Space:
            progress(0.0)
            return self.space(np.exp(log_scale))

        log_scale, result = solve_for_beta(
            space_at, target, np.nan_to_num(start), _FIRST_STEP if rising else -_FIRST_STEP
        )
        factors = {name: np.ones(np.shape(log_scale)) for name in self.variables}
        for name, each in result.space.variables.items():
            factors[name] = result.design_point[name] / np.where(each.mean, each.mean, np.nan)
        factors = {name: np.where(np.isnan(log_scale), np.nan, each) for name, each in factors.items()}
        return Calibrated(self.variables[self.strength].mean * np.exp(log_scale), factors)

    def strength_factor(self, mean: Array, load_factors: Mapping[str, Number]) -> Array:
        """The factor φ at which g is zero, with this mean strength and these load factors."""
        return self.balancing_scale(load_factors) * self.variables[self.strength].mean / mean

    def achieved_beta(self, strength_factor: float, load_factors: Mapping[str, Number]) -> Array:
        """The β of a design that just meets these factors."""
        scale = self.balancing_scale(load_factors) / strength_factor
        return np.where(np.isfinite(scale), solve(self.space(scale)).beta, np.nan)


def closed_form(beta: float, strength: tuple[float, float], loads: Sequence[tuple[float, float]]) -> list[float]:
    """The factors φ, then each γ, for a linear g of normal terms, each given as its mean and deviation."""
    deviations = [std for _, std in loads]
    of_loads = math.hypot(*deviations)
    separation = math.hypot(strength[1], of_loads) / (strength[1] + of_loads)
    among_loads = of_loads / sum(deviations) if of_loads else 0.0
    on_loads = [1 + separation * among_loads * beta * std / mean for mean, std in loads]
    return [1 - separation * beta * strength[1] / strength[0], *on_loads]
