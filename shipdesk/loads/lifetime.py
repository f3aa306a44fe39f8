"""The wave bending moments of a whole life, after Sikora: a sum of Rayleigh distributions, one for each mode.

A mode is a speed, a heading and a spectrum of the sea. Moments are amplitudes in kNm, and frequencies are in rad/s.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from shipdesk.loads.response import METRES_PER_SECOND_PER_KNOT, Response
from shipdesk.loads.rules import GRAVITY
from shipdesk.working import Array
from shipdesk.working.roots import bracketed_root

LOWEST_FREQUENCY, HIGHEST_FREQUENCY = 0.1, 3.0
SECONDS_PER_YEAR = 365.25 * 86400

_FREQUENCIES, _POINTS_PER_ENTRY, _MOST_ENTRIES = 581, 6, 1500
_SPREAD_DEG = np.arange(-82.5, 90, 15)
_VARIANCE_BINS = 1500
_LEVELS = 1600


class Seas(NamedTuple):
    """The seas that a ship meets, each with a row of spectral density, a probability, a height and a scatter cell."""

    density: Array
    probability: Array
    height: Array
    cell: Array


class Operation(NamedTuple):
    """How a ship is run: its time at sea, and its speeds and headings, each paired with its probability.

    Each of `limits` is a wave height in m and the greatest speed in higher seas.
    """

    seconds: float
    speeds_kn: Sequence[tuple[float, float]]
    headings_deg: Sequence[tuple[float, float]]
    limits: Sequence[tuple[float, float]] = ()
    spreading: bool = False


def frequency_grid(response: Response) -> Array:
    """The frequencies to integrate over: an even grid, refined between a table's entries to catch sharp peaks."""
    breaks = np.unique(response.breaks)
    parts = _POINTS_PER_ENTRY if len(breaks) <= _MOST_ENTRIES else 1
    between = (breaks[:-1, None] + np.diff(breaks)[:, None] * np.arange(parts) / parts).ravel()
    # A table's response drops to nothing just outside it.
    outside = np.concatenate([breaks[:1] - 1e-9, breaks[-1:], breaks[-1:] + 1e-9])
    grid = np.concatenate([np.linspace(LOWEST_FREQUENCY, HIGHEST_FREQUENCY, _FREQUENCIES), between, outside])
    return np.unique(np.clip(grid, LOWEST_FREQUENCY, HIGHEST_FREQUENCY))


class Lifetime:
    """The wave moments of a life, held as each mode's variance, number of cycles and cell of the scatter diagram."""

    def __init__(self, variance: Array, cycles: Array, cell: Array) -> None:
        self.variance, self.mode_cycles, self.cell = variance, cycles, cell
        self.cycles = float(cycles.sum())

    @cached_property
    def _merged(self) -> tuple[Array, Array]:
        """The variances and cycles with nearly equal modes merged, so that sums over them are quick."""
        position = np.log(np.maximum(self.variance / self.variance.max(), 1e-7)) / np.log(1e-7)
        bins = (position * _VARIANCE_BINS).astype(int)
        cycles, weighted = np.bincount(bins, self.mode_cycles), np.bincount(bins, self.mode_cycles * self.variance)
        return weighted[cycles > 0] / cycles[cycles > 0], cycles[cycles > 0]

    def exceeding(self, amplitude: Array) -> Array:
        """The expected number of cycles in the life that exceed each amplitude."""
        variance, cycles = self._merged
        return np.exp(-(np.asarray(amplitude)[..., None] ** 2) / (2 * variance)) @ cycles

    @cached_property
    def levels(self) -> Array:
        """Evenly spaced amplitudes, from zero to ten standard deviations of the severest mode."""
        return np.linspace(0, 10 * np.sqrt(self.variance.max()), _LEVELS)

    @cached_property
    def exceedance(self) -> Array:
        """The expected number of cycles that exceed each of `levels`."""
        return self.exceeding(self.levels)

    @cached_property
    def once_in_life(self) -> float:
        """The amplitude that is expected to be exceeded once in the life."""
        return float(bracketed_root(lambda amplitude: np.log(self.exceeding(amplitude)), 0.0, self.levels[-1]))

    @cached_property
    def maximum(self) -> tuple[float, float]:
        """The mean and the COV of the greatest amplitude of the life."""
        chances, middles = np.diff(np.exp(-self.exceedance)), (self.levels[1:] + self.levels[:-1]) / 2
        mean = float(chances @ middles)
        return mean, float(np.sqrt(chances @ (middles - mean) ** 2) / mean)

    def shares(self, cells: int, *, of_damage: bool) -> Array:
        """Each sea state's share: of the damage on a slope of 3, or of the cycles above the once-in-life moment."""
        each = self.variance**1.5 if of_damage else np.exp(-(self.once_in_life**2) / (2 * self.variance))
        totals = np.bincount(self.cell, self.mode_cycles * each, cells)
        return totals / totals.sum()


def lifetime(response: Response, frequencies: Array, seas: Seas, operation: Operation) -> Lifetime:
    """The wave moments of a ship's life, from its response, the seas that it meets and how it is run."""
    headings, heading_chances = np.array(operation.headings_deg).T
    offsets = _SPREAD_DEG if operation.spreading else np.zeros(1)
    spread = np.cos(np.radians(offsets)) ** 2
    directions = (headings[:, None] + offsets).ravel()
    weights = np.convolve(np.diff(frequencies), [0.5, 0.5])
    most = np.min(
        [np.where(seas.height > height, limit, np.inf) for height, limit in ((0, np.inf), *operation.limits)], axis=0
    )

    def integrated(values: Array, which: Array) -> Array:
        by_heading = np.einsum("hdf,d->hf", values.reshape(len(headings), len(offsets), -1), spread / spread.sum())
        return (by_heading * weights) @ seas.density[which].T

    modes = []
    for wanted, speed_chance in operation.speeds_kn:
        speeds = np.minimum(wanted, most)
        for speed in np.unique(speeds):
            which, squared = np.flatnonzero(speeds == speed), response.moments(speed, directions, frequencies) ** 2
            advance = speed * METRES_PER_SECOND_PER_KNOT * np.cos(np.radians(directions))[:, None]
            encounter = frequencies - frequencies**2 / GRAVITY * advance
            m0, m2 = integrated(squared, which), integrated(squared * encounter**2, which)
            seconds = operation.seconds * speed_chance * np.outer(heading_chances, seas.probability[which])
            acts = (m0 > 0) & (seconds > 0)
            cycles = seconds[acts] * np.sqrt(m2[acts] / m0[acts]) / (2 * np.pi)
            modes.append((m0[acts], cycles, np.broadcast_to(seas.cell[which], m0.shape)[acts]))
    return Lifetime(*map(np.concatenate, zip(*modes, strict=True)))
