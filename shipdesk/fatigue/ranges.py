"""A life's stress ranges as blocks of cycles, whatever form they were given in."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property

import numpy as np
from scipy.special import betainccinv, betaincinv, log_ndtr, ndtr

from shipdesk.fatigue.curves import SnCurve
from shipdesk.working import Array, Number

# A distribution is integrated over a standard normal u, far enough out for the steepest S-N curve.
_U = np.linspace(-8, 30, 1901)
_U_WEIGHTS = np.exp(-(_U**2) / 2) / np.exp(-(_U**2) / 2).sum()
_SEGMENT_POINTS = 32


class Ranges:
    """Blocks of stress range, each with its number of cycles, in rising order. Blocks with no cycles are left out."""

    def __init__(self, ranges: Array, cycles: Array) -> None:
        order = np.flatnonzero(cycles > 0)
        order = order[np.argsort(ranges[order])]
        self.ranges, self.cycles = ranges[order], cycles[order]
        self._moments: dict[float, float] = {}
        self._running: dict[float, Array] = {}

    def repeated(self, times: float) -> Ranges:
        """The same blocks with their cycles multiplied by `times`."""
        # Filled in afterwards, so that a long record is not sorted again.
        repeated = Ranges(np.empty(0), np.empty(0))
        if times:
            repeated.ranges, repeated.cycles = self.ranges, times * self.cycles
        return repeated

    @cached_property
    def total(self) -> float:
        """The number of cycles in all the blocks."""
        return float(self.cycles.sum())

    def moment(self, slope: float) -> float:
        """The sum Σ n S^m over the blocks, m being the slope."""
        if slope not in self._moments:
            self._moments[slope] = float(self.cycles @ self.ranges**slope)
        return self._moments[slope]

    def equivalent(self, slope: float) -> float:
        """The constant range that does the same damage in the same number of cycles, on a curve of one slope."""
        return (self.moment(slope) / self.total) ** (1 / slope) if self.total else 0.0

    def _moment_below(self, slope: float, limit: Number) -> Array:
        if slope not in self._running:
            self._running[slope] = np.concatenate([[0.0], np.cumsum(self.cycles * self.ranges**slope)])
        return self._running[slope][np.searchsorted(self.ranges, limit)]

    def damage(self, curve: SnCurve, factor: Number) -> Number:
        """Miner's sum on the design curve, with every range multiplied by the factor."""
        first = factor**curve.slope / curve.design_a
        if curve.second is None:
            return first * self.moment(curve.slope)
        (slope, second_a), knee = curve.second, curve.knee / factor
        above = np.maximum(self._moment_below(curve.slope, np.inf) - self._moment_below(curve.slope, knee), 0)
        return first * above + factor**slope / second_a * self._moment_below(slope, knee)

    def relief(self, curve: SnCurve, factor: Number) -> Number:
        """The factor, at most 1, on the equivalent range that allows for the curve's second slope."""
        if not self.moment(curve.slope):
            return np.ones_like(factor)
        return (self.damage(curve, factor) * curve.design_a / self.moment(curve.slope)) ** (1 / curve.slope) / factor

    def exceeding(self, levels: Array) -> Array:
        """The number of cycles at or above each level of range."""
        return np.append(np.cumsum(self.cycles[::-1])[::-1], 0.0)[np.searchsorted(self.ranges, levels)]

    def edges(self, count: int) -> Array:
        """The edges of even bins, from zero to the greatest range that at least half a cycle reaches."""
        return np.linspace(0, self._greatest or 1.0, count + 1)

    @cached_property
    def _greatest(self) -> float:
        return float(self.ranges[np.cumsum(self.cycles[::-1])[::-1] >= min(0.5, self.total / 2)].max(initial=0.0))

    def binned(self, edges: Array, values: Array) -> Array:
        """The sum in each bin of a value given for each block. The last bin also takes the blocks above it."""
        return np.bincount(np.searchsorted(edges[1:-1], self.ranges, "right"), values, len(edges) - 1)


def distributed(quantile: Callable[[Array], Array], cycles: float) -> Ranges:
    """The blocks of a distribution, whose `quantile` gives the range as likely to be exceeded as a normal u."""
    return Ranges(quantile(_U), cycles * _U_WEIGHTS)


def weibull(shape: float, scale: float, cycles: float, shift: float = 0.0) -> Ranges:
    """The blocks of a Weibull distribution. Shape 1 is exponential; shape 2 is Rayleigh, with the rms for scale."""
    return distributed(lambda u: shift + scale * (-log_ndtr(-u)) ** (1 / shape), cycles)


def weibull_scale(shape: float, largest: float, cycles: float) -> float:
    """The scale of the Weibull distribution in which `largest` is exceeded once in so many cycles."""
    return float(largest / np.log(cycles) ** (1 / shape))


def lognormal(mean: float, cov: float, cycles: float) -> Ranges:
    """The blocks of a lognormal distribution with the given mean and COV."""
    variance = np.log1p(cov**2)
    return distributed(lambda u: mean * np.exp(np.sqrt(variance) * u - variance / 2), cycles)


def beta(q: float, r: float, largest: float, cycles: float) -> Ranges:
    """The blocks of a beta distribution with the shapes q and r, from zero to the largest range."""

    def quantile(u: Array) -> Array:
        fraction = np.where(u < 0, betaincinv(q, r, ndtr(u)), betainccinv(q, r, ndtr(-np.minimum(u, 12))))
        return largest * fraction

    return distributed(quantile, cycles)


def from_exceedance(ranges: Array, cycles: Array) -> Ranges:
    """The blocks of an exceedance curve, with ln(cycles) linear between its points and the top cycles at the top."""
    order = np.lexsort((cycles, -ranges))
    ranges, log_cycles = ranges[order], np.log(cycles[order])
    along, weights = np.polynomial.legendre.leggauss(_SEGMENT_POINTS)
    along, growth = (along[:, None] + 1) / 2, np.diff(log_cycles)
    between = np.exp(log_cycles[:-1] + along * growth) * growth * weights[:, None] / 2
    return Ranges(np.append(ranges[:-1] + along * np.diff(ranges), ranges[:1]), np.append(between, cycles[order][:1]))
