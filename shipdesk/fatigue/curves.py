"""S-N curves, N = A/S^m, with lognormal scatter in A."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from shipdesk.working import Array, Number


@dataclass(frozen=True)
class SnCurve:
    """A design S-N curve, which lies two standard deviations of ln N below the median.

    `second` is the slope and A of a second line. N is then the greater of the two, and one random factor moves both.
    """

    slope: float
    design_a: float
    log_deviation: float
    second: tuple[float, float] | None = None

    @classmethod
    def from_mean(cls, slope: float, mean_a: float, cov: float) -> SnCurve:
        """The design curve for a given mean and COV of A."""
        deviation = math.sqrt(math.log1p(cov**2))
        return cls(slope, mean_a * math.exp(-(deviation**2) / 2 - 2 * deviation), deviation)

    @property
    def cov(self) -> float:
        """The coefficient of variation of A, and so of the life at any one range."""
        return math.sqrt(math.expm1(self.log_deviation**2))

    @property
    def mean_a(self) -> float:
        """The mean of A on the first slope."""
        return self.design_a * math.exp(2 * self.log_deviation + self.log_deviation**2 / 2)

    @property
    def knee(self) -> float:
        """The range below which the second slope holds; zero if there is none."""
        return (self.second[1] / self.design_a) ** (1 / (self.second[0] - self.slope)) if self.second else 0.0

    def endurance(self, stress_range: Number) -> Number:
        """The number of cycles to failure at a constant range, on the design curve."""
        lines = (self.slope, self.design_a), *([self.second] if self.second else [])
        return 1 / damage_per_cycle(stress_range, *lines)


def damage_per_cycle(
    stress_range: Number, first: tuple[Number, Number], second: tuple[Number, Number] | None = None
) -> Number:
    """Miner's damage from one cycle, 1/N, on a curve of one or two lines, each given as its slope and A."""
    damage = stress_range ** first[0] / first[1]
    return damage if second is None else np.minimum(damage, stress_range ** second[0] / second[1])


def fit(ranges: Array, cycles: Array) -> tuple[float, float, float]:
    """The slope, mean A and COV that fit test results, by least squares of ln N on ln S. Raises ValueError."""
    if len(ranges) < 3 or not np.ptp(ranges):
        raise ValueError("a fit needs three tests or more, at two stress ranges or more")
    gradient, intercept = np.polyfit(np.log(ranges), np.log(cycles), 1)
    if gradient >= 0:
        raise ValueError("in these tests life does not fall as the stress range rises")
    variance = np.sum((np.log(cycles) - intercept - gradient * np.log(ranges)) ** 2) / (len(ranges) - 2)
    return float(-gradient), float(np.exp(intercept + variance / 2)), float(np.sqrt(np.expm1(variance)))


def life_cov(slope: float, curve_cov: float, stress_cov: float, model_cov: float = 0.15) -> float:
    """The total COV of fatigue life, after Ang and Munse."""
    return math.hypot(model_cov, curve_cov, slope * stress_cov)
