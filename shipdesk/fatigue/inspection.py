"""The reliability of a growing crack through time, and after inspections that find nothing.

A crack's life depends on its initial size and on how fast it loses resistance. Integrating over a grid of the two is
accurate in the tails, and has none of the noise of sampling. Sizes are in mm, and dates in years of service.
"""

from collections.abc import Callable, Sequence

import numpy as np
from scipy.special import ndtr, ndtri

from shipdesk.fatigue.cracks import Growth
from shipdesk.working import Array

Quantile = Callable[[Array], Array]
"""A function that gives a variable's value as likely to be exceeded as a standard normal u."""

_U = np.linspace(-7, 7, 561)
_RATE_CELLS = 500
_GOLDEN = (5**0.5 - 1) / 2
_DATES_IN_LIFE = 100
MOST_INSPECTIONS = 20


def _log_product(factors: Sequence[tuple[Quantile, float]]) -> tuple[Array, Array]:
    """The distribution of ln Π x^power, as even cells: their middles and their probabilities."""
    logs = [power * np.log(quantile(_U)) for quantile, power in factors]
    cell = max(sum(np.ptp(each) for each in logs) / _RATE_CELLS, 1e-9)
    start, chances = 0.0, np.ones(1)
    for each in logs:
        edges = each[0] + cell * (np.arange(int(np.ptp(each) / cell) + 3) - 0.5)
        chances = np.convolve(chances, np.diff(ndtr(np.interp(edges, each, _U, -np.inf, np.inf))))
        start += each[0]
    return start + cell * np.arange(len(chances)), chances


class CrackLives:
    """All the ways in which a crack may grow, as a grid of initial sizes and rates with their probabilities.

    The resistance lost in a year is `rate` times the product of the random `factors`, each raised to its power.
    """

    def __init__(
        self, growth: Growth, initial: Quantile, rate: float, factors: Sequence[tuple[Quantile, float]]
    ) -> None:
        u = _U[::4]
        logs, chances = _log_product(factors)
        # Each row is shifted by a part of a cell, or the lives of all the rows could bunch into steps.
        shifted = logs + (logs[1] - logs[0]) * (_GOLDEN * np.arange(len(u))[:, None] % 1 - 0.5)
        self._growth, self._rates = growth, rate * np.exp(shifted)
        self._resistance = np.maximum(growth.resistance(initial(u)), 0.0)[:, None]
        self._weights = np.exp(-(u[:, None] ** 2) / 2) * np.interp(shifted, logs, chances)
        lives = (self._resistance / self._rates).ravel()
        self._order = np.argsort(lives)
        self._lives = lives[self._order]

    def sizes(self, year: float) -> Array:
        """The size of each crack of the grid at a date."""
        return self._growth.size_at(self._resistance - self._rates * year)

    def size_quantiles(self, year: float, chances: Sequence[float]) -> Array:
        """The sizes that the crack stays below at a date, one for each probability."""
        return np.quantile(self.sizes(year).ravel(), chances, method="inverted_cdf", weights=self._weights.ravel())

    def beta(self, years: Array, inspections: Sequence[float], detectable: float) -> Array:
        """The reliability index against failure by each year, given that earlier inspections found nothing."""
        weights, betas = self._weights, np.empty(len(years))
        for date in (-np.inf, *sorted(inspections)):
            weights = weights if date < 0 else weights * self._missed(date, detectable)
            betas[years > date] = -ndtri(self._failed_by(years[years > date], weights))
        return betas

    def propose(self, life: float, target: float, done: Sequence[float], detectable: float) -> list[float] | None:
        """The latest dates of further inspections that keep β at the target for the life. None if no plan can."""
        dates, weights = np.linspace(0, life, _DATES_IN_LIFE + 1), self._weights
        for date in done:
            weights = weights * self._missed(date, detectable)
        planned, last = list[float](), max(done, default=0.0)
        while len(planned) <= MOST_INSPECTIONS:
            safe = dates[self._failed_by(dates, weights) <= ndtr(-target)]
            if safe.size and safe[-1] == life:
                return planned
            if not safe.size or safe[-1] <= last:
                break
            last = float(safe[-1])
            planned.append(last)
            weights = weights * self._missed(last, detectable)
        return None

    def _missed(self, year: float, detectable: float) -> Array:
        """The chance that an inspection misses each crack, exp(−size/detectable). A failed one is always found."""
        sizes = self.sizes(year)
        return np.exp(-sizes / detectable) * (sizes < self._growth.critical)

    def _failed_by(self, years: Array, weights: Array) -> Array:
        failed = np.append(0.0, np.cumsum(weights.ravel()[self._order]))
        return failed[np.searchsorted(self._lives, years, "right")] / failed[-1] if failed[-1] else np.ones(len(years))
