"""Buckling of a continuous stiffener with its plating, after IACS UR S35, for a span no shorter than the spacing.

Stresses are in MPa, with compression positive. A pressure is in kPa, and positive on the plate side. The answer is η,
the in-plane stresses over those at which the panel fails. Failure starts in the stiffener (SI) or the plate (PI).
"""

from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from shipdesk.rules.iacs.plate_buckling import edge_factor, lengthwise_reduction
from shipdesk.strength.plates import PlateField
from shipdesk.strength.profiles import (
    PlatedStiffener,
    Stiffener,
    flange_area,
    flange_height,
    section,
    stiffener_area,
    tripping,
    web_area,
)
from shipdesk.working import Number, equation, step

OVERALL_CLAUSE, STIFFENER_CLAUSE = "UR S35 Sec 5 [2.1]", "UR S35 Sec 5 [2.3.4]"

_SECTION = "UR S35 Sec 5 [2.3]"
# The rule's reduction of a deep flat bar on thin plating passes through zero. This keeps a section to work with.
_LEAST_WEB_SHARE = 0.01


def _line(value: Number, symbol: str, description: str, unit: str = "") -> Number:
    return step(value, symbol, description, unit, STIFFENER_CLAUSE)


class Effective(NamedTuple):
    """A stiffener with the plating that works with it. `loaded_area` carries the axial load of the whole `area`."""

    stiffener_area: Number
    area: Number
    loaded_area: Number
    width: Number
    inertia: Number
    top_modulus: Number
    plate_modulus: Number


def effective_section(panel: PlatedStiffener) -> Effective:
    """The section that is left to a panel once its plating has buckled, with the rule's allowance for shear lag."""

    def line(value: Number, symbol: str, description: str, unit: str = "") -> Number:
        return step(value, symbol, description, unit, _SECTION)

    stiffener, spacing, thickness = panel.stiffener, panel.spacing, panel.thickness
    plate = PlateField(panel.span, spacing, thickness, panel.plate_yield, panel.modulus, panel.poisson, 1.0)
    reduction = lengthwise_reduction(plate, 1.0, edge_factor(stiffener.shape, stiffener.web_thickness, thickness))
    buckled = line(spacing * reduction, "b1", "Width of plate that carries the axial load", "mm")
    ratio = line(panel.span / (np.sqrt(3) * spacing), "rl", "Effective span over spacing")
    lag = line(np.where(ratio >= 1, np.minimum(1, 1.12 / (1 + 1.75 / ratio**1.6)), 0.407 * ratio), "χ", "Shear lag")
    width = line(np.minimum(buckled, lag * spacing), "be", "Width of plate in bending", "mm")
    if not stiffener.flanged:
        share = 1 - 2 * np.pi**2 / 3 * (stiffener.web_height / spacing) ** 2 * (1 - reduction)
        web = stiffener.web_thickness * np.maximum(share, _LEAST_WEB_SHARE)
        web = line(web, "twe", "Effective thickness of the flat bar", "mm")
        stiffener = replace(stiffener, web_thickness=web, tag="e")

    own, bending = stiffener_area(stiffener), section(stiffener, thickness, width, "e", "effective")
    inertia = line(np.maximum(bending.inertia, spacing * thickness**3 / 12), "Ib", "Inertia in buckling", "mm⁴")
    height = stiffener.web_height + stiffener.flange_thickness if stiffener.flanged else stiffener.web_height
    return Effective(
        own,
        line(own + spacing * thickness, "Ab", "Area with the whole spacing of plate", "mm²"),
        line(own + buckled * thickness, "A1", "Area that carries the axial load", "mm²"),
        width,
        inertia,
        line(inertia / (thickness / 2 + height - bending.centroid), "ZSI", "Modulus at the profile's top", "mm³"),
        line(inertia / (thickness / 2 + bending.centroid), "ZPI", "Modulus at the plate's outer face", "mm³"),
    )


@equation("yw", "Profile's centroid to its farthest side", "mm", source=STIFFENER_CLAUSE)
def _overhang(stiffener: Stiffener) -> Number:
    if not stiffener.flanged:
        return stiffener.web_thickness / 2
    if stiffener.shape == "tee":
        return stiffener.flange_width / 2
    moment = flange_area(stiffener) * stiffener.flange_width + web_area(stiffener) * stiffener.web_thickness
    return stiffener.flange_width - moment / (2 * stiffener_area(stiffener))


class Magnified(NamedTuple):
    """The stress of an imperfection, which the loads multiply by usage/(η − usage) as they near elastic buckling."""

    stress: Number
    usage: Number


class StressedFibre(NamedTuple):
    """The stresses at the profile's top (SI) or the plate's face (PI). `bending` is that of the pressure.

    It fails at the η for which axial/η, the bending and the magnified stresses add up to the yield stress.
    """

    tag: str
    yield_stress: Number
    axial: Number
    bending: Number
    bow: Magnified
    twist: Magnified | None = None

    def _compression(self) -> Number:
        """The stress under the loads as given, or yield if they buckle the panel. The rule checks it if positive."""
        parts = [each for each in (self.bow, self.twist) if each]
        total = sum((each.stress * each.usage / (1 - each.usage) for each in parts), self.axial + self.bending)
        total = _line(total, f"σ{self.tag}", f"Stress under the loads as given, {self.tag}", "MPa")
        usage = np.maximum(self.bow.usage, self.twist.usage) if self.twist else self.bow.usage
        return np.where(usage < 1, total, self.yield_stress)

    def eta(self) -> Number:
        """The rule's η. It is zero if the mode does not apply, and infinite if the pressure alone reaches yield."""
        left = _line(self.yield_stress - self.bending, f"R{self.tag}", f"Yield less bending, {self.tag}", "MPa")
        # In a spreadsheet a division by zero carries on as an error, where MAX would pass over any text.
        infinite = self.yield_stress / np.maximum(left, 0)
        root = _line(self._root(self.axial, left), f"r{self.tag}", f"Greatest root, {self.tag}")
        eta = np.where(left > 0, np.where(self._compression() > 0, root, 0.0), infinite)
        return _line(eta, f"η{self.tag}", f"{self.tag}: stress over capacity")

    def usage_against(self, allowed: Number) -> Number:
        """A usage that passes `allowed` where η does, but stays finite and smooth as the pressure nears yield.

        At η = `allowed` the bending stress equals `allowed` × bending/η, and so can be counted with the axial stress.
        Unlike η it does not step to zero where the rule leaves the mode out, since FORM cannot follow that.
        """
        bending = allowed * self.bending
        usage = np.maximum(self._root(self.axial + bending, self.yield_stress), bending / self.yield_stress)
        return _line(usage, f"U{self.tag}", f"{self.tag}: usage, which equals η at failure")

    def _root(self, direct: Number, room: Number) -> Number:
        """The greatest η at which direct/η and the magnified stresses add up to `room`."""

        def line(value: Number, symbol: str, description: str) -> Number:
            return _line(value, symbol + self.tag, f"{description}, {self.tag}")

        u = self.bow.usage
        s, a = line(direct / room, "s", "Direct stress ratio"), line(self.bow.stress * u / room, "a", "Bow's term")
        if self.twist is None:
            mean = line((u + s + a) / 2, "m", "Mean root of s/η + a/(η − u) = 1")
            return mean + np.sqrt(np.maximum(mean**2 - s * u, 0))
        v = self.twist.usage
        w = line(self.twist.stress * v / room, "w", "Twist's term")
        # The equation is a cubic with three real roots, so Viète's formula gives the greatest.
        mean = line((u + v + s + a + w) / 3, "m", "Mean root of s/η + a/(η − u) + w/(η − v) = 1")
        pairs = line(u * v + s * (u + v) + a * v + w * u, "c", "Sum of the roots' products in pairs")
        spread = line(np.sqrt(np.maximum(mean**2 - pairs / 3, 1e-60)), "d", "Spread of the roots")
        skew = line(np.clip((mean**3 - mean * pairs / 2 + s * u * v / 2) / spread**3, -1, 1), "q", "Skew of the roots")
        return np.where(spread > 1e-20, np.maximum(mean + 2 * spread * np.cos(np.arccos(skew) / 3), 0), mean)


class LoadedPanel:
    """A stiffened panel under its stresses and pressure. Each part of its working is done once, when first needed."""

    def __init__(
        self, panel: PlatedStiffener, axial: Number, shear: Number, pressure_kpa: Number, transverse: Number = 0.0
    ) -> None:
        self._panel, self._axial, self._shear, self._transverse = panel, axial, shear, transverse
        self._pressure = pressure_kpa
        self._section = section = effective_section(panel)
        euler = np.pi**2 * panel.modulus * section.inertia / panel.span**2
        self._euler = step(euler, "PE", "Euler load of one stiffener", "N", OVERALL_CLAUSE)
        relieved = np.maximum(0, axial - panel.poisson * transverse * section.stiffener_area / section.area)
        average = np.where(np.minimum(axial, transverse) > 0, relieved, axial)
        self._average = step(average, "σav", "Mean axial stress of plate and stiffener", "MPa", OVERALL_CLAUSE)

    @cached_property
    def overall(self) -> Number:
        """η of elastic buckling of the whole panel, which is taken as six spacings wide."""

        def line(value: Number, symbol: str, description: str, unit: str = "") -> Number:
            return step(value, symbol, description, unit, OVERALL_CLAUSE)

        panel, plate_area = self._panel, self._panel.spacing * self._panel.thickness
        along = line(np.maximum(self._average, 0) * self._section.area, "Px", "Nx times the spacing", "N")
        across = line(np.maximum(self._transverse, 0) * plate_area, "Py", "Ny times the spacing", "N")
        ratio = plate_area * panel.thickness**2 / (12 * (1 - panel.poisson**2) * self._section.inertia)
        ratio = line(ratio, "δ", "Rigidity across over rigidity along, D2/D1")

        def usage(waves: Number, tag: str, which: str) -> Number:
            q = line((waves * panel.span / (6 * panel.spacing)) ** 2, f"Q{tag}", f"Q/P for {which} half-waves")
            value = (along + across * q) / (self._euler * (1 + 2 * ratio * q + ratio * q**2))
            return line(value, f"u1{tag}", f"Usage in compression, {which} half-waves")

        # The usage has one peak in Q/P, so the worst whole number of half-waves lies on one side of it or the other.
        excess = line(np.maximum(across / ratio - 2 * along, 0), "Pw", "Load that favours shorter waves", "N")
        peak = np.where(excess > 0, excess / (along + np.sqrt(along**2 + across * excess)), 0.0)
        waves = np.ceil(6 * panel.spacing / panel.span * np.sqrt(line(peak, "Q0", "Q/P at which the usage peaks")))
        waves = line(np.maximum(waves, 1), "n", "Half-waves across the panel, rounded up")
        direct = np.maximum(usage(waves, "a", "n"), usage(np.maximum(waves - 1, 1), "b", "n − 1"))
        direct = line(direct, "u1", "Usage in compression")
        factor = line(ratio**0.25 * (8.125 + 5.64 * np.sqrt(ratio) - 0.6 * ratio), "ks", "Buckling factor in shear")
        shear = line(np.pi**2 * np.abs(self._shear) * plate_area / (4 * factor * self._euler), "u2", "Usage in shear")
        return line(direct / 2 + np.sqrt(direct**2 / 4 + shear**2), "u", "Overall buckling: stress over capacity")

    @cached_property
    def _bow_moment(self) -> Number:
        panel, average, across = self._panel, self._average, self._transverse
        mises = np.sqrt(average**2 - average * across + across**2 + 3 * self._shear**2)
        mises = _line(mises, "σv", "Von Mises stress of the panel", "MPa")
        k = np.where(mises > 0, (np.minimum(panel.plate_yield, panel.stiffener_yield) * self.overall / mises) ** 2, 0.0)
        k = _line(k, "kG", "Panel's slenderness to the fourth power")
        factor = _line(np.where(k <= 1.56**4, 1 - k / 12, 3 / k), "Csl", "Reduction for the panel's slenderness")
        return _line(self._euler * factor * panel.span / 1000, "M0", "Moment of the bow, before magnifying", "N·mm")

    @cached_property
    def _pressure_moment(self) -> Number:
        moment = self._pressure / 1000 * self._panel.spacing * self._panel.span**2 / 24
        return _line(moment, "M1", "Midspan moment of the pressure", "N·mm")

    @cached_property
    def _effective_stress(self) -> Number:
        stress = self._axial * self._section.area / self._section.loaded_area
        return _line(stress, "σa", "Effective axial stress", "MPa")

    def _fibre(self, tag: str, yield_stress: Number, modulus: Number, moment: Number) -> StressedFibre:
        bending = _line(moment / modulus, f"σb{tag}", f"Bending stress of the pressure, {tag}", "MPa")
        bow = _line(self._bow_moment / modulus, f"σ0{tag}", f"Bending stress of the bow, {tag}", "MPa")
        return StressedFibre(tag, yield_stress, self._effective_stress, bending, Magnified(bow, self.overall))

    def plate_face(self) -> StressedFibre:
        """The stresses that decide plate-induced failure."""
        return self._fibre("PI", self._panel.plate_yield, self._section.plate_modulus, self._pressure_moment)

    def profile_top(self) -> StressedFibre:
        """The stresses that decide stiffener-induced failure."""
        panel, stiffener, (critical, waves) = self._panel, self._panel.stiffener, tripping(self._panel)
        twist = _line(1e-4 * panel.span / (waves * stiffener.web_height), "Φ0", "Initial twist, in radians")
        warping = panel.modulus * _overhang(stiffener) * flange_height(stiffener) * twist
        warping = _line(warping * (waves * np.pi / panel.span) ** 2, "W", "Warping stress of that twist", "MPa")
        usage = _line(np.maximum(self._effective_stress, 0) / critical, "v", "Usage in elastic tripping")
        fibre = self._fibre("SI", panel.stiffener_yield, self._section.top_modulus, -self._pressure_moment)
        return fibre._replace(twist=Magnified(warping, usage))


def stiffener_etas(
    panel: PlatedStiffener, axial: Number, shear: Number, pressure_kpa: Number, *, transverse: Number = 0.0
) -> tuple[Number, Number, Number]:
    """η of overall buckling, SI and PI.

    A mode that does not apply has zero, and one in which the pressure alone reaches yield has infinity.
    """
    with np.errstate(all="ignore"):
        loaded = LoadedPanel(panel, axial, shear, pressure_kpa, transverse)
        return loaded.overall, loaded.profile_top().eta(), loaded.plate_face().eta()
