"""Random variables, given by mean and standard deviation, as transforms of a standard normal u."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
from scipy.special import digamma, gammaln, log_ndtr, ndtr

from shipdesk.working import Array, Number

Distribution = Literal["normal", "lognormal", "gumbel", "weibull", "uniform", "exponential"]
POSITIVE = ("lognormal", "weibull")
_GUMBEL_SCALE = np.sqrt(6) / np.pi


class _Family(NamedTuple):
    parameters: Callable[[Array, Array], tuple[Array, Array]]
    transform: Callable[[Number, Array, Array], Array]


def _log_hazard(u: Number) -> Array:
    """ln(-ln Φ(u)), which stays finite where Φ(u) rounds to one."""
    if not np.count_nonzero(u >= 30):
        return np.log(-log_ndtr(u))
    return np.where(u < 30, np.log(-log_ndtr(np.minimum(u, 30))), log_ndtr(-u))


def _lognormal(mean: Array, std: Array) -> tuple[Array, Array]:
    log_variance = np.log1p(_cov(mean, std) ** 2)
    return mean * np.exp(-log_variance / 2), np.sqrt(log_variance)


def _gumbel(mean: Array, std: Array) -> tuple[Array, Array]:
    return mean - np.euler_gamma * _GUMBEL_SCALE * std, _GUMBEL_SCALE * std


def _weibull(mean: Array, std: Array) -> tuple[Array, Array]:
    """The scale and 1/shape. The latter has no closed form, and is found by Newton's method."""
    cov = _cov(mean, std)
    slight = cov < 1e-5
    log_variance = np.log1p(np.where(slight, 1.0, cov) ** 2)
    power = _GUMBEL_SCALE * np.sqrt(log_variance)
    for _ in range(7):
        excess = gammaln(1 + 2 * power) - 2 * gammaln(1 + power) - log_variance
        power = power - excess / (2 * digamma(1 + 2 * power) - 2 * digamma(1 + power))
    power = np.where(slight, _GUMBEL_SCALE * cov, power)
    return mean * np.exp(-gammaln(1 + power)), power


def _cov(mean: Array, std: Array) -> Array:
    return std / np.where(std > 0, mean, 1.0)


def _kept_positive(value: Array, floor: Number) -> Array:
    """The values, with those below the floor bent smoothly so that they tend to zero."""
    if not np.count_nonzero(low := value < floor):
        return value
    with np.errstate(invalid="ignore"):
        return np.where(low, floor**2 / (2 * floor - np.minimum(value, floor)), value)


_FAMILIES: dict[Distribution, _Family] = {
    "normal": _Family(lambda mean, std: (mean, std), lambda u, mean, std: mean + std * u),
    "lognormal": _Family(_lognormal, lambda u, median, spread: median * np.exp(spread * u)),
    "gumbel": _Family(_gumbel, lambda u, mode, scale: mode - scale * _log_hazard(u)),
    "weibull": _Family(_weibull, lambda u, scale, power: scale * np.exp(power * _log_hazard(-u))),
    "uniform": _Family(
        lambda mean, std: (mean - np.sqrt(3) * std, np.sqrt(12) * std), lambda u, start, width: start + width * ndtr(u)
    ),
    "exponential": _Family(lambda mean, std: (mean - std, std), lambda u, start, scale: start - scale * log_ndtr(-u)),
}


@dataclass(frozen=True, eq=False)
class Variable:
    """One random variable, or one for each problem of a batch. A zero deviation is a constant.

    A `positive` variable, such as a thickness, follows its distribution down to a fiftieth of its mean,
    and from there tends smoothly to zero.
    """

    distribution: Distribution
    mean: Array
    std: Array
    parameters: tuple[Array, Array]
    positive: bool

    @classmethod
    def of(cls, distribution: Distribution, mean: Number, std: Number, *, positive: bool = False) -> Variable:
        """The variable with this mean and standard deviation. Raises ValueError if its family cannot have them."""
        # [()] turns a lone value into a NumPy scalar, whose arithmetic is far quicker than an array's.
        mean, std = np.asarray(mean, dtype=float)[()], np.asarray(std, dtype=float)[()]
        if np.count_nonzero(~((abs(mean) < np.inf) & (std >= 0) & (std < np.inf))):
            raise ValueError("a variable needs a finite mean, and a deviation of zero or more")
        if distribution in POSITIVE and np.count_nonzero((mean <= 0) & (std > 0)):
            raise ValueError(f"a {distribution} variable needs a mean above zero")
        return cls(
            distribution,
            mean,
            std,
            _FAMILIES[distribution].parameters(mean, std),
            positive and distribution not in POSITIVE,
        )

    def at(self, u: Number) -> Array:
        """The value that is as likely to be exceeded as the standard normal u."""
        value = _FAMILIES[self.distribution].transform(u, *self.parameters)
        return _kept_positive(value, self.floor) if self.positive else value

    @property
    def floor(self) -> Number:
        """The value below which the variable leaves its distribution, so as to stay positive."""
        return self.mean / 50 if self.positive else -np.inf

    def draw(self, generator: np.random.Generator, count: int) -> Array:
        """Independent random values. Most families are drawn directly, which is quicker than by way of a normal."""
        first, second = self.parameters
        match None if self.positive else self.distribution:
            case "gumbel":
                return first - second * np.log(generator.standard_exponential(count))
            case "weibull":
                return first * generator.standard_exponential(count) ** second
            case "exponential":
                return first + second * generator.standard_exponential(count)
            case "uniform":
                return first + second * generator.random(count)
        return self.at(generator.standard_normal(count))

    def density(self, u: Array) -> Array:
        """The probability density at the values that the standard normals u transform to."""
        return np.exp(-(u**2) / 2) / np.sqrt(2 * np.pi) * 2e-5 / (self.at(u + 1e-5) - self.at(u - 1e-5))

    def take(self, index: Array) -> Variable:
        """The same variable, for some problems of the batch."""
        first, second = (pick(each, index) for each in self.parameters)
        return Variable(
            self.distribution, pick(self.mean, index), pick(self.std, index), (first, second), self.positive
        )


class Stack(NamedTuple):
    """Variables of one family, with their parameters stacked so that one call transforms them all.

    The axes are the variables, the points and the problems; the last has length one if all problems are alike.
    `floor` is None if no variable has one.
    """

    distribution: Distribution
    first: Array
    second: Array
    floor: Array | None

    @classmethod
    def of(cls, variables: Sequence[Variable]) -> Stack:
        """The stack of these variables, which are all of one family."""
        sizes = {moment.size for each in variables for moment in (each.mean, each.std)}
        table = np.empty((3, len(variables), 1, max(sizes - {1}, default=1)))
        for row, each in enumerate(variables):
            table[0, row], table[1, row], table[2, row] = *each.parameters, each.floor
        floor = table[2] if any(each.positive for each in variables) else None
        return cls(variables[0].distribution, table[0], table[1], floor)

    def at(self, u: Array) -> Array:
        """The variables' values at the standard normals u."""
        values = _FAMILIES[self.distribution].transform(u, self.first, self.second)
        return values if self.floor is None else _kept_positive(values, self.floor)

    def take(self, index: Array) -> Stack:
        """The same variables, for some problems of the batch."""
        if self.first.shape[-1] == 1:
            return self
        floor = None if self.floor is None else self.floor.take(index, -1)
        return Stack(self.distribution, self.first.take(index, -1), self.second.take(index, -1), floor)


def pick(values: Array, index: Array) -> Array:
    """The values of the chosen problems. A scalar is common to the whole batch, and is returned as it is."""
    return values[index] if values.ndim else values
