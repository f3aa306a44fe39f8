"""What the rule requires of the hull girder, after CSR 5/1 and 5/2. Its properties are net-50."""

import numpy as np

from shipdesk.loads.rules import wave_coefficient
from shipdesk.rules.iacs.ship import LEAST_BLOCK
from shipdesk.working import Number, equation, step
from shipdesk.working.polyline import polyline

STRESS, SHEAR, MINIMA, ULTIMATE = "CSR 5/1 [2.2.1]", "CSR 5/1 [3.2]", "CSR 5/1 [2.3]", "CSR 5/2 [2.1.2]"

_YIELDS, _FACTORS = (235, 315, 355, 390), (1, 0.78, 0.72, 0.68)
_HEAD_SEA = 1.05


def covers_yield(yield_mpa: float) -> bool:
    """Whether the rule has a material factor for this yield stress."""
    return _YIELDS[0] <= yield_mpa <= _YIELDS[-1]


def is_amidships(station: float) -> bool:
    """Whether the least inertia and modulus apply at a station, which is a fraction of the length."""
    return 0.3 - 1e-9 <= station <= 0.7 + 1e-9


@equation("k", "Material factor", source="CSR 3/1 [2.2.1]", si_only=True)
def material_factor(yield_mpa: Number) -> Number:
    """The factor k of a steel; NaN outside the rule's range of yield stress."""
    return np.interp(yield_mpa, _YIELDS, _FACTORS, np.nan, np.nan)


@equation("σperm", "Permissible bending stress", "MPa", source=STRESS, si_only=True)
def permissible_stress(yield_mpa: Number, station: Number) -> Number:
    """The greatest bending stress allowed at a station, which is a fraction of the length."""
    return polyline(station, (0, 140), (0.1, 140), (0.3, 190), (0.7, 190), (0.9, 140), (1, 140)) / material_factor(
        yield_mpa
    )


@equation("τperm", "Permissible shear stress", "MPa", source=SHEAR, si_only=True)
def permissible_shear(yield_mpa: Number) -> Number:
    """The greatest shear stress allowed from the hull girder's shear force."""
    return 120 / material_factor(yield_mpa)


def seagoing_load(stillwater: Number, wave: Number) -> Number:
    """A moment or a shear force at sea, with the wave part raised for a head sea."""
    return stillwater + _HEAD_SEA * wave


def _size(length: Number, breadth: Number, block: Number) -> Number:
    size = wave_coefficient(length) * length**2 * breadth * (np.maximum(block, LEAST_BLOCK) + 0.7)
    return step(size, "Zs", "Size of the ship for the least modulus and inertia", "", MINIMA, si_only=True)


@equation("Imin", "Least inertia", "m⁴", source=MINIMA, si_only=True)
def least_inertia(length: Number, breadth: Number, block: Number) -> Number:
    """The least net inertia amidships, from the particulars in m."""
    return 2.7e-8 * length * _size(length, breadth, block)


@equation("Zmin", "Least section modulus", "m³", source=MINIMA, si_only=True)
def least_modulus(length: Number, breadth: Number, block: Number, yield_mpa: Number) -> Number:
    """The least net modulus amidships at the deck or the keel, whose steel has this yield stress."""
    return 0.9e-6 * material_factor(yield_mpa) * _size(length, breadth, block)


@equation("Mreq", "Ultimate moment required", "kNm", source=ULTIMATE)
def least_ultimate_moment(stillwater: Number, wave: Number, double_bottom: Number) -> Number:
    """The least net collapse moment. `double_bottom` is the factor for the bending of the double bottom."""
    return 1.1 * double_bottom * seagoing_load(stillwater, 1.2 * wave)
