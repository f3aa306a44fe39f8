"""Wave spectra, in m²·s/rad against frequency in rad/s. Heights are significant heights in m; periods are in s."""

from collections.abc import Callable
from functools import cache
from typing import Literal, NamedTuple

import numpy as np
from scipy.special import gammaln

from shipdesk.working import Array, Number

Period = Literal["tz", "tp", "t0m1"]

_PEAK_FACTOR = 3.3


def _pierson_moskowitz(frequency: Array, height: Number, peak_period: Number) -> Array:
    peak = 2 * np.pi / peak_period
    return 5 / 16 * height**2 * peak**4 / frequency**5 * np.exp(-1.25 * (peak / frequency) ** 4)


def _jonswap(frequency: Array, height: Number, peak_period: Number) -> Array:
    relative = frequency * peak_period / (2 * np.pi)
    peakedness = _PEAK_FACTOR ** np.exp(-((relative - 1) ** 2) / (2 * np.where(relative <= 1, 0.07, 0.09) ** 2))
    return (1 - 0.287 * np.log(_PEAK_FACTOR)) * _pierson_moskowitz(frequency, height, peak_period) * peakedness


class SpectrumShape(NamedTuple):
    """A kind of spectrum: its density for a frequency, height and peak period, and its ratio of Tz to Tp."""

    density: Callable[[Array, Number, Number], Array]
    crossing_ratio: float

    def peak_period(self, period: Array, kind: Period) -> Array:
        """The peak period Tp that matches a period of the given kind."""
        return period / {"tp": 1.0, "tz": self.crossing_ratio, "t0m1": _energy_ratio(self)}[kind]


SHAPES = {
    "bretschneider": SpectrumShape(_pierson_moskowitz, (1.25 * np.pi) ** -0.25),
    "jonswap": SpectrumShape(_jonswap, 0.7774),
}


@cache
def _energy_ratio(shape: SpectrumShape) -> float:
    """The ratio of the energy period T0m1, which is 2π m₋₁/m₀, to the peak period."""
    frequency = np.linspace(0.3, 12, 6000)
    density = shape.density(frequency, 1.0, 2 * np.pi)
    return float((density / frequency).sum() / density.sum())


def ochi_peak(frequency: Array, height: Number, modal_frequency: Number, shape: Number) -> Array:
    """The density of one of the two peaks of Ochi and Hubble's six-parameter spectrum."""
    steepness = (shape + 0.25) * (modal_frequency / frequency) ** 4
    return height**2 / (4 * frequency) * np.exp(shape * np.log(steepness) - steepness - gammaln(shape))
