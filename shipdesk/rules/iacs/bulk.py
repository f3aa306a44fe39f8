"""The pressure of bulk cargo in a full hold, after CSR 4/6 [2]. It is in kPa, and never negative.

The plating's `slope` is the angle in degrees between straight up and its normal into the hold: 0 on the inner
bottom, 90 on a vertical side, and more where it overhangs the cargo. Plating that overhangs takes no pressure.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from shipdesk.loads.rules import GRAVITY
from shipdesk.rules.iacs.motions import radians
from shipdesk.rules.iacs.recording import at_each, input_like, recorded_fields, sum_of_products, to_port
from shipdesk.rules.iacs.waves import WaveCase
from shipdesk.working import Number, equation, step
from shipdesk.working.term import Label

_CLAUSE = "CSR 4/6 [2]"
# A side that is drawn a hair out of plumb must not lose its pressure.
_STEEPEST_DEG = 90.5
_LABELS = {
    "surface": Label("zc", "Cargo's level surface, above the baseline", "m"),
    "centroid_y": Label("yG", "Hold's centroid, to starboard of the centreline", "m"),
    "centroid_z": Label("zG", "Hold's centroid, above the baseline", "m"),
    "density": Label("ρc", "Cargo's density", "t/m³"),
}


@dataclass(frozen=True)
class Hold:
    """A hold full of bulk cargo, which stands to the height `surface`. Its y is the section's, to starboard."""

    surface: Number
    centroid_y: Number
    centroid_z: Number
    density: Number = 1.0

    def recorded(self) -> Hold:
        """The same hold with its numbers as inputs of the working."""
        return Hold(**recorded_fields(self, _LABELS))


@equation("Pbs", "Static pressure of the cargo", "kPa", source=_CLAUSE, si_only=True)
def static_bulk_pressure(hold: Hold, z: Number, slope: Number) -> Number:
    """The cargo's pressure at rest on plating at a height z. It is zero above the cargo's surface."""
    return hold.density * GRAVITY * _slope_factor(z, slope) * np.maximum(hold.surface - z, 0)


@equation("Pb", "Cargo pressure, static and dynamic", "kPa", source=_CLAUSE)
def total_bulk_pressure(case: WaveCase, hold: Hold, y: Number, z: Number, slope: Number) -> Number:
    """The cargo's weight and inertia together, on plating at a point whose y is the section's, to starboard."""
    moving, factor = case.accelerations(hold.centroid_y, hold.centroid_z), _slope_factor(z, slope)
    across = to_port(hold.centroid_y, "yGp", "Centroid") - to_port(y, "yp", "Point")
    inertia = sum_of_products((moving.to_port, 0.25 * across), (moving.up, factor * (hold.surface - z)))
    dynamic = case.heading_factor * hold.density * inertia
    dynamic = step(dynamic, "Pbd", "Dynamic pressure of the cargo", "kPa", _CLAUSE, si_only=True)
    total = np.maximum(static_bulk_pressure(hold, z, slope) + dynamic, 0)
    return at_each(y, np.where((z <= hold.surface) & (factor > 0), total, 0.0))


@equation("Kc", "Factor for the slope, at 30 degrees of repose", source=_CLAUSE)
def _slope_factor(z: Number, slope: Number) -> Number:
    slope = input_like(z, slope, "αc", "Plating's angle to the horizontal", "deg")
    return np.where(slope <= _STEEPEST_DEG, np.cos(radians(slope)) ** 2 + 0.5 * np.sin(radians(slope)) ** 2, 0.0)
