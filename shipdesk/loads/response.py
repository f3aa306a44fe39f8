"""The midship bending moment for each metre of wave amplitude, in kNm. Heading 180 is head seas."""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

import numpy as np

from shipdesk.loads.rules import GRAVITY, SEA_WATER_T_M3
from shipdesk.working import Array

METRES_PER_SECOND_PER_KNOT = 1852 / 3600


class Response(Protocol):
    """A ship's bending moment in regular waves, from a formula or from tables."""

    def moments(self, speed_kn: float, headings_deg: Array, frequencies: Array) -> Array:
        """The moment's amplitudes, with a row for each heading and a column for each wave frequency in rad/s."""

    @property
    def breaks(self) -> Array:
        """The frequencies at which the response has a corner, which an integration must include."""


class ClosedForm(NamedTuple):
    """Jensen and Mansour's estimate of the response from the main dimensions in m, for early design."""

    length: float
    breadth: float
    draught: float
    block_coefficient: float

    @property
    def breaks(self) -> Array:
        """No frequencies, since the formula is smooth."""
        return np.empty(0)

    def moments(self, speed_kn: float, headings_deg: Array, frequencies: Array) -> Array:
        """The moment's amplitudes by heading and frequency. They are zero in beam seas."""
        cosine = np.abs(np.cos(np.radians(headings_deg)))[:, None]
        wave_number = frequencies**2 / GRAVITY
        phase = np.maximum(wave_number * cosine * self.length, 1e-9)
        taper = 2.5 * (1 - max(self.block_coefficient, 0.6))
        froude = speed_kn * METRES_PER_SECOND_PER_KNOT / np.sqrt(GRAVITY * self.length)
        size = SEA_WATER_T_M3 * GRAVITY * self.breadth * self.length**2
        depth_effect = np.exp(-wave_number * cosine * self.draught) * (1 - wave_number * self.draught)
        length_effect = (2 * np.sin(phase / 4) ** 2 - phase / 4 * np.sin(phase / 2)) / phase**2
        corrections = (1 + 3 * froude**2) * ((1 - taper) ** 2 + 0.6 * taper * (2 - taper)) * np.cbrt(cosine)
        return np.where(cosine < 1e-6, 0.0, np.abs(size * depth_effect * length_effect * corrections))


class RaoTable(NamedTuple):
    """A table of the response at one speed, with a row for each frequency and a column for each heading."""

    speed_kn: float
    frequencies: Array
    headings_deg: Array
    values: Array

    def moments(self, headings_deg: Array, frequencies: Array) -> Array:
        """The amplitudes by heading and frequency, interpolated linearly, and zero beyond the table's frequencies.

        A table whose headings end at or before 180 degrees is mirrored to the other side.
        """
        by_heading = np.array([np.interp(frequencies, self.frequencies, column, 0, 0) for column in self.values.T])
        own, wanted = self.headings_deg, headings_deg % 360
        if own[-1] <= 180:
            shares = [np.interp(np.minimum(wanted, 360 - wanted), own, row) for row in np.eye(len(own))]
        else:
            shares = [np.interp(wanted, own, row, period=360) for row in np.eye(len(own))]
        return np.array(shares).T @ by_heading


class Tabulated(NamedTuple):
    """A response given by one table for each speed, in rising order of speed."""

    tables: Sequence[RaoTable]

    @property
    def breaks(self) -> Array:
        """The frequencies of all the tables."""
        return np.concatenate([table.frequencies for table in self.tables])

    def moments(self, speed_kn: float, headings_deg: Array, frequencies: Array) -> Array:
        """The amplitudes, interpolated linearly in speed. Beyond the tables' speeds, the nearest table is used."""
        speeds = [table.speed_kn for table in self.tables]
        shares = (np.interp(speed_kn, speeds, row) for row in np.eye(len(speeds)))
        pairs = zip(shares, self.tables, strict=True)
        return np.sum([share * table.moments(headings_deg, frequencies) for share, table in pairs if share], axis=0)
