"""The pressure of the liquid in a full tank, after CSR 4/6 [1]. It is in kPa, and never negative in the tank."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from typing import Literal

import numpy as np

from shipdesk.loads.rules import GRAVITY, SEA_WATER_T_M3
from shipdesk.rules.iacs.recording import at_each, input_like, recorded_fields, step_like, sum_of_products, to_port
from shipdesk.rules.iacs.waves import Accelerations, WaveCase
from shipdesk.working import Array, Number, equation, step
from shipdesk.working.term import Label, value_of

TankHead = Literal["normal", "overflow", "test"]

_CLAUSE, _TEST = "CSR 4/6 [1]", "CSR 4/6"
_LABELS = {
    "centroid_y": Label("yG", "Tank's centroid, to starboard of the centreline", "m"),
    "centroid_z": Label("zG", "Tank's centroid, above the baseline", "m"),
    "length": Label("lt", "Tank's length", "m"),
    "air_pipe": Label("z_air", "Air pipe's outlet, above the baseline", "m"),
    "density": Label("ρt", "Liquid's density", "t/m³"),
    "valve": Label("Ppv", "Setting of the pressure relief valve", "kPa"),
}


@dataclass(frozen=True, eq=False)
class Tank:
    """A full tank, as a prism centred on the section. Its y is the section's, to starboard.

    `corners` has a row of y and z for each vertex of its outline, in any order. `air_pipe` is the height of the
    outlet above the baseline. Only a cargo oil tank uses `valve`, the setting of its relief valve in kPa.
    """

    corners: Array
    centroid_y: Number
    centroid_z: Number
    length: Number
    air_pipe: Number
    density: Number = SEA_WATER_T_M3
    valve: Number = 25.0
    cargo_oil: bool = False

    def recorded(self) -> Tank:
        """The same tank with its numbers as inputs of the working."""
        return Tank(self.corners, **recorded_fields(self, _LABELS), cargo_oil=self.cargo_oil)

    @cached_property
    def top(self) -> Number:
        """The height of the tank's highest point above the baseline."""
        return input_like(self.length, self.corners[:, 1].max(), "z_top", "Tank's top, above the baseline", "m")

    @cached_property
    @equation("h_air", "Air pipe's outlet above the tank's top", "m", source=_CLAUSE)
    def air_height(self) -> Number:
        """The height of the air pipe's outlet above the tank's top, but not less than zero."""
        return np.maximum(self.air_pipe - self.top, 0)

    @cached_property
    @equation("ρL", "Design density of the liquid", "t/m³", source=_CLAUSE, si_only=True)
    def design_density(self) -> Number:
        """The liquid's density, but at least that of sea water."""
        return np.maximum(self.density, SEA_WATER_T_M3)


def static_tank_pressure(tank: Tank, z: Number, heads: Sequence[TankHead] = ("normal",)) -> Number:
    """The static pressure at a height z: the greatest of those that `heads` names."""
    pressures = [_HEADS[head](tank, z) for head in heads]
    if len(pressures) == 1:
        return pressures[0]
    return step(reduce(np.maximum, pressures), "Plmax", "Greater static pressure in the tank", "kPa", "CSR 6/2 [2.1.3]")


@equation("Pin", "Tank pressure, static and dynamic", "kPa", source=_CLAUSE)
def total_tank_pressure(case: WaveCase, tank: Tank, y: Number, z: Number) -> Number:
    """The normal static pressure and the liquid's inertia together, at a point whose y is the section's."""
    moving = case.accelerations(tank.centroid_y, tank.centroid_z)
    corner_y, corner_z = _reference_corner(tank, moving)
    ahead = np.where(moving.forward >= 0, tank.length / 2, -tank.length / 2)
    ahead = step(ahead, "Δx0", "Reference corner's distance forward of the section", "m", _CLAUSE)
    across = to_port(corner_y, "y0p", "Reference corner") - to_port(y, "yp", "Point")
    lengthwise, athwartships = (0.62, 0.67) if tank.cargo_oil else (1.0, 1.0)
    inertia = sum_of_products(
        (moving.up, corner_z - z),
        (moving.forward, step_like(tank.length, lengthwise, "fl", "Ullage factor, lengthwise", _CLAUSE) * ahead),
        (moving.to_port, step_like(tank.length, athwartships, "ft", "Ullage factor, across", _CLAUSE) * across),
    )
    dynamic = case.heading_factor * tank.design_density * inertia
    dynamic = step(dynamic, "Pld", "Dynamic pressure of the liquid", "kPa", _CLAUSE, si_only=True)
    return at_each(y, np.maximum(_normal(tank, z) + dynamic, 0))


def _reference_corner(tank: Tank, moving: Accelerations) -> tuple[Number, Number]:
    """The section's y and z of the vertex that is highest when gravity and the accelerations act together."""
    upward = -value_of(moving.to_port), value_of(moving.up) + GRAVITY
    y, z = tank.corners[np.argmax(tank.corners @ np.array(upward))]
    return (
        input_like(tank.length, y, "y0", "Reference corner in this wave, to starboard", "m"),
        input_like(tank.length, z, "z0", "Reference corner in this wave, above the baseline", "m"),
    )


@equation("Pls", "Static pressure in the tank, normal", "kPa", source=_CLAUSE, si_only=True)
def _normal(tank: Tank, z: Number) -> Number:
    if tank.cargo_oil:
        return tank.design_density * GRAVITY * (tank.top - z) + tank.valve
    return tank.design_density * GRAVITY * (tank.top - z + tank.air_height / 2)


@equation("Plo", "Static pressure in the tank, overflowing", "kPa", source=_CLAUSE, si_only=True)
def _overflow(tank: Tank, z: Number) -> Number:
    if tank.cargo_oil:
        raise ValueError("the rule gives no overflow pressure for a cargo oil tank")
    return tank.design_density * GRAVITY * (tank.top - z + tank.air_height) + 25


@equation("PST", "Static pressure in the tank, under test", "kPa", source=_TEST, si_only=True)
def _test(tank: Tank, z: Number) -> Number:
    head = np.maximum(tank.air_height, 2.4)
    head = np.maximum(head, 0.1 * tank.valve) if tank.cargo_oil else head
    return 10 * (tank.top - z + step(head, "h_test", "Test head above the tank's top", "m", _TEST, si_only=True))


_HEADS = {"normal": _normal, "overflow": _overflow, "test": _test}
