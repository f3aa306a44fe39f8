"""What the panel models share, Herzog's formula, and tension with pressure."""

import numpy as np

from shipdesk.strength.profiles import Panel, full_section, mean_yield, plastic_moment
from shipdesk.working import Number, equation, step

_HERZOG = "Herzog"


@equation("M0", "Midspan moment of a simply supported stiffener", "N·mm", source="Beam theory")
def pressure_moment(panel: Panel, pressure_kpa: Number) -> Number:
    """A net suction bends the panel the other way, which is a different load case: here it is nil."""
    return np.maximum(pressure_kpa, 0) / 1000 * panel.spacing * panel.span**2 / 8


@equation("Fu", "Ultimate axial stress", "MPa", source=_HERZOG)
def herzog_strength(panel: Panel, imperfection_factor: Number, end_factor: Number) -> Number:
    """Axial load alone. It goes below zero with either bracket, and with both."""
    section, yield_stress = full_section(panel), mean_yield(panel)
    radius = step(np.sqrt(section.inertia / section.area), "ρ", "Radius of gyration", "mm", "Geometry")
    slenderness = end_factor * panel.span / (np.pi * radius) * np.sqrt(yield_stress / panel.modulus)
    slenderness = step(slenderness, "λ", "Column slenderness", "", _HERZOG)
    column = step(1 - slenderness / 2, "Cc", "Column factor", "", f"{_HERZOG}; errata")
    plate = np.minimum(1, 1 - 0.007 * (panel.spacing / panel.thickness - 45))
    plate = step(plate, "Cp", "Plate factor", "", _HERZOG)
    return imperfection_factor * yield_stress * np.where(column > 0, column * plate, column * np.abs(plate))


@equation("Ft", "Ultimate tensile stress", "MPa", source="Three plastic hinges")
def tensile_strength(panel: Panel, moment: Number | None) -> Number:
    """Of a continuous stiffener, under the moment M0 of a pressure if it has one."""
    if moment is None:
        return mean_yield(panel)
    return mean_yield(panel) * (1 - moment / (2 * plastic_moment(panel, panel.spacing)))
