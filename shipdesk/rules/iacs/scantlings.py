"""The net scantlings that the rule requires of plating and stiffeners, after CSR 6/3, 6/4, 6/5 and 8/2.

Lengths are in mm, stresses in MPa and pressures in kPa. Compression is positive, and so is pressure on the plate side.
"""

from typing import NamedTuple

import numpy as np

from shipdesk.strength.profiles import PlatedStiffener, Shape, Stiffener, section
from shipdesk.working import Array, Number, equation, step

THICKNESS, BILGE, WEB, MODULUS = "CSR 6/4 [1.1.1]", "CSR 6/4 [2.2]", "CSR 6/5 [1.1.1]", "CSR 6/5 [1.1.2]"
MINIMUM, PROPORTIONS = "CSR 6/3", "CSR 8/2"
UNDER_BULK_PLATE, UNDER_BULK_STIFFENER = 0.7, 0.9
"""The factors on the permissible stresses where bulk cargo stands on the plating."""

_WEB_SLENDERNESS: dict[Shape, int] = {"flat": 22, "tee": 75, "angle": 75, "bulb": 45}


class Acceptance(NamedTuple):
    """The rule's allowances in one kind of load case. Girder stress reduces a start, and a cap limits the result."""

    plate_start: float
    plate_cap: float
    stiffener_start: float
    stiffener_cap: float
    web_share: float
    allowed_eta: float


STATIC = Acceptance(0.9, 0.8, 0.85, 0.75, 0.75, 0.8)
DYNAMIC = Acceptance(1.05, 0.95, 1.0, 0.9, 0.9, 1.0)


class Minimum(NamedTuple):
    """A least net thickness in mm: a constant, plus multiples of the length and of its root."""

    where: str
    constant: Number
    per_length: Number
    per_root: Number = 0.0

    def thickness(self, length: Number) -> Number:
        """The thickness for a ship of this length in m."""
        capped = step(np.minimum(length, 300), "L2", "Length, at most 300 m", "m", MINIMUM, si_only=True)
        least = self.constant + self.per_length * capped + self.per_root * np.sqrt(capped)
        return step(least, "tmin", "Least net thickness", "mm", MINIMUM, si_only=True)


MINIMA = {
    "any": Minimum("any plating", 4.5, 0.01),
    "boundary": Minimum("a weather deck or the boundary of a space", 4.5, 0.02),
    "girder": Minimum("a bottom girder", 5.5, 0.02),
    "centre_girder": Minimum("the centre girder", 5.5, 0.025),
    "hold": Minimum("plating that faces a hold", 0.0, 0.0, 0.7),
    "shell": Minimum("the shell", 5.5, 0.03),
    "floor": Minimum("plating that cargo stands on", 5.5, 0.03),
    "keel": Minimum("the keel", 7.5, 0.03),
}


@equation("Ca", "Share of yield left for plate bending", source=THICKNESS)
def plate_allowance(start: Number, cap: Number, stress: Number, yield_stress: Number, is_wide: Number) -> Number:
    """The coefficient Ca. Girder stress takes twice as much of it from a bay that is wider than its span."""
    return np.minimum(cap, start - np.where(is_wide, 1.0, 0.5) * np.abs(stress) / yield_stress)


@equation("treq", "Net thickness required", "mm", source=THICKNESS, si_only=True)
def plate_thickness(longer: Number, shorter: Number, pressure: Number, allowed_stress: Number) -> Number:
    """The net thickness of a flat bay with these sides under a pressure."""
    aspect = step(np.minimum(1, 1.2 - shorter / (2.1 * longer)), "αp", "Factor for the aspect ratio", "", THICKNESS)
    return 0.0158 * aspect * shorter * np.sqrt(np.abs(pressure) / allowed_stress)


@equation("treq", "Net thickness required", "mm", source=BILGE, si_only=True)
def curved_thickness(span: Number, radius: Number, pressure: Number) -> Number:
    """The net thickness of curved plating between frames under a pressure."""
    return 6.45e-4 * (np.abs(pressure) * span) ** 0.4 * radius**0.6


@equation("Cs", "Share of yield left for stiffener bending", source=MODULUS)
def stiffener_allowance(start: Number, cap: Number, stress: Number, pressure: Number, yield_stress: Number) -> Number:
    """The coefficient Cs. Girder stress reduces it only where it adds to the flange's stress at the frames."""
    return np.where(stress * pressure > 0, np.minimum(cap, start - np.abs(stress) / yield_stress), cap)


@equation("Zreq", "Net section modulus required", "cm³", source=MODULUS, si_only=True)
def stiffener_modulus(panel: PlatedStiffener, pressure: Number, allowed_stress: Number) -> Number:
    """The net section modulus of a stiffener with fixed ends under a pressure."""
    return 1e-6 * np.abs(pressure) * panel.spacing * panel.span**2 / (12 * allowed_stress)


@equation("dst", "Depth of the profile and the plate", "mm", source=WEB)
def _depth(panel: PlatedStiffener) -> Number:
    to_flange = panel.thickness + panel.stiffener.web_height
    return to_flange + panel.stiffener.flange_thickness if panel.stiffener.flanged else to_flange


@equation("Znet", "Net section modulus offered", "cm³", source=MODULUS, si_only=True)
def offered_modulus(panel: PlatedStiffener) -> Number:
    """The lesser of a net stiffener's moduli at its top and at the plate's outer face."""
    width = np.minimum(panel.spacing, 0.2 * panel.span)
    width = np.where(panel.thickness < 8, np.minimum(width, 600), width)
    width = step(width, "bn", "Width of the attached plate", "mm", MODULUS, si_only=True)
    _, centroid, inertia = section(panel.stiffener, panel.thickness, width, "n", "attached")
    to_face = centroid + panel.thickness / 2
    return inertia / np.maximum(to_face, _depth(panel) - to_face) / 1000


@equation("twreq", "Net web thickness required", "mm", source=WEB, si_only=True)
def web_thickness(panel: PlatedStiffener, pressure: Number, allowed_share: Number) -> Number:
    """The net web thickness that carries a pressure's shear at this share of the yield stress in shear."""
    length = step(panel.span - np.minimum(panel.spacing, panel.span) / 2, "lshr", "Span for shear", "mm", WEB)
    allowed = allowed_share * panel.stiffener_yield / np.sqrt(3)
    return 0.5e-3 * np.abs(pressure) * panel.spacing * length / (_depth(panel) * allowed)


@equation("rF", "Factor for the yield stress", source=PROPORTIONS, si_only=True)
def _yield_factor(yield_stress: Number) -> Number:
    return np.sqrt(yield_stress / 235)


def greatest_slenderness(is_outside: Array | np.bool_) -> Array:
    """The greatest breadth over net thickness in mild steel. It is less on the shell and the weather deck."""
    return np.where(is_outside, 100.0, 125.0)


@equation("tsl", "Net thickness required for slenderness", "mm", source=PROPORTIONS)
def stocky_plate(shorter: Number, yield_stress: Number, slenderness: Number) -> Number:
    """The net thickness that keeps a bay within its `greatest_slenderness`."""
    return _yield_factor(yield_stress) * shorter / slenderness


def stocky_stiffener(net: Stiffener, yield_stress: Number) -> list[tuple[Number, Number]]:
    """The required and offered web thickness; then, for a tee or an angle, flange thickness and flange breadth."""
    factor, height = _yield_factor(yield_stress), net.web_height
    height = height + net.flange_thickness if net.shape == "bulb" else height
    web = step(factor * height / _WEB_SLENDERNESS[net.shape], "twsl", "Net web thickness required", "mm", PROPORTIONS)
    if net.shape in ("flat", "bulb"):
        return [(web, net.web_thickness)]
    outstand = net.flange_width / 2 if net.shape == "tee" else net.flange_width - net.web_thickness / 2
    return [
        (web, net.web_thickness),
        (
            step(factor * outstand / 12, "tfsl", "Net flange thickness required", "mm", PROPORTIONS),
            net.flange_thickness,
        ),
        (step(0.2 * height, "bfsl", "Flange breadth required", "mm", PROPORTIONS), net.flange_width),
    ]
