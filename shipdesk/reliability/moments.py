"""Means and deviations: of a formula from those of its variables, and of a variable from a judged range."""

import math
from typing import Literal, NamedTuple

import numpy as np

from shipdesk.reliability.estimate import Estimate
from shipdesk.reliability.nataf import Pairs, correlation_matrix
from shipdesk.reliability.space import Space

Judgement = Literal["uniform", "triangular", "normal"]

_STEP = 1e-4
_BLOCKS, _BLOCK = 10, 10_000


class Moments(NamedTuple):
    """A mean and a standard deviation."""

    mean: float
    std: float

    @property
    def cov(self) -> float | None:
        """The coefficient of variation, or None if the mean is zero."""
        return self.std / abs(self.mean) if self.mean else None


def first_order(space: Space, correlation: Pairs = ()) -> Moments | None:
    """The mean and deviation of g, linearised at the means; None if g or its slope is not finite there."""
    count = len(space.variables)
    moves = _STEP * np.hstack([np.zeros((count, 1)), np.eye(count), -np.eye(count)])
    points = {
        name: each.mean + each.std * row for (name, each), row in zip(space.variables.items(), moves, strict=True)
    }
    with np.errstate(all="ignore"):
        values = space.evaluate(points, (2 * count + 1,))
        slopes = (values[1 : count + 1] - values[count + 1 :]) / (2 * _STEP)
        variance = slopes @ correlation_matrix(list(space.variables), correlation) @ slopes
    return Moments(float(values[0]), math.sqrt(variance)) if np.isfinite(values[0] + variance) else None


def sampled(space: Space, seed: int) -> Moments | None:
    """The mean and deviation of g from 100,000 samples; None if g has no value at any one of them."""
    generator = np.random.default_rng(seed)
    with np.errstate(all="ignore"):
        values = np.concatenate([space.random_margins(generator, _BLOCK) for _ in range(_BLOCKS)])
        found = Moments(float(values.mean()), float(values.std(ddof=1)))
    return found if math.isfinite(sum(found)) else None


def fosm(space: Space, correlation: Pairs = ()) -> Estimate:
    """The first-order second-moment β: the mean of g over its deviation, linearised at the means (Cornell, 1969)."""
    found = first_order(space, correlation)
    if found is None or found.std <= 1e-7 * abs(found.mean):
        return Estimate("fosm", None, "FOSM has no answer, since g has no slope at the means.")
    return Estimate("fosm", found.mean / found.std)


def from_judged_range(lower: float, upper: float, shape: Judgement, likeliest: float | None = None) -> Moments:
    """The mean and deviation of a quantity judged to lie within a range.

    A normal range is two deviations each side of the mean. A triangle is symmetric unless its peak is given.
    """
    if not lower < upper:
        raise ValueError("the upper value must be more than the lower")
    if shape != "triangular":
        return Moments((lower + upper) / 2, (upper - lower) / (math.sqrt(12) if shape == "uniform" else 4))
    peak = (lower + upper) / 2 if likeliest is None else likeliest
    if not lower <= peak <= upper:
        raise ValueError("the likeliest value must lie within the range")
    return Moments((lower + peak + upper) / 3, math.hypot(upper - lower, peak - lower, upper - peak) / 6)
