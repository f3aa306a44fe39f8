"""What each of a group's options weighs, adds to the section, and can carry.

The stress that a strake can take does not depend on the rest of the section, so it is tabulated once.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from shipdesk.checks.hull.analysis import HullAnalysis
from shipdesk.checks.hull.section import SIGNS
from shipdesk.checks.modes import Problem
from shipdesk.checks.panels import PROFILE_INPUTS, profile_inputs
from shipdesk.checks.screening import reserve
from shipdesk.checks.section_sizing.groups import Group
from shipdesk.loads.combinations import Sense
from shipdesk.project.basis import Material
from shipdesk.project.corrosion import thinned
from shipdesk.project.profile import Profile
from shipdesk.project.strakes import Strake
from shipdesk.strength.profiles import Panel, Shape, Stiffener, section
from shipdesk.strength.section.shortening import plating_reduction, stiffener_reductions
from shipdesk.working import Array

_POINTS = 6
_ELASTIC_SHARE = 0.8


class Ultimate(NamedTuple):
    """The section at its peak. A force added at the `pivot` would change the axis, but not the moment."""

    sign: int
    curvature: float
    axis: float
    pivot: float

    @classmethod
    def of(cls, hull: HullAnalysis, sense: Sense) -> "Ultimate":
        path, elements = hull.collapse(sense).path, hull.whole.elements
        curvature, axis = float(path.curvature[path.peak]), float(path.neutral_axis[path.peak])
        elastic = curvature * np.abs(elements.z - axis) * elements.modulus < _ELASTIC_SHARE * elements.yield_stress
        pivot = float(np.average(elements.z[elastic], weights=elements.area[elastic])) if elastic.any() else axis
        return cls(SIGNS[sense], curvature, axis, pivot)


def _sections(profiles: list[Profile | None]) -> Array:
    """Rows of area, centroid and inertia, with no plate."""
    return np.array([section(each.stiffener, 0.0, 0.0) if each else (0.0, 0.0, 0.0) for each in profiles]).T


def _heights(strake: Strake, offsets: Array) -> Array:
    """Of points along it, with a column for each offset towards its stiffeners."""
    curve = strake.curve
    stations = curve.length * (np.arange(_POINTS) + 0.5) / _POINTS
    heights, rises = np.array([(curve.point(at)[1], strake.side * math.cos(curve.heading(at))) for at in stations]).T
    return heights[:, None] + rises[:, None] * offsets


class StrakeTable:
    """Arrays have a value for each option. The steel is as corrosion leaves it, but `weight` is as built."""

    def __init__(self, group: Group, index: int, hull: HullAnalysis) -> None:
        self.index = index
        strake, loss = group.strakes[index], group.losses[index]
        plating, stiffening = (hull.basis.materials[each] for each in (strake.material, strake.stiffener_material))
        copies = sum(strip.owner == index for strip in hull.whole.layout.strips)

        thickness, self._profile, spacing = group.options
        as_built = [group.profile(strake, at) for at in range(len(group.profiles))]
        self._profiles = [each and thinned(each, loss) for each in as_built]
        self._thickness = np.array(group.thicknesses)[thickness] - loss
        self._count = np.array([group.count(strake, at) for at in range(len(group.spacings))])[spacing]

        plate_weight = plating.density_kg_m3 * strake.curve.length * (self._thickness + loss)
        stiffener_weight = stiffening.density_kg_m3 * self._count * _sections(as_built)[0, self._profile]
        self.weight = copies * (plate_weight + stiffener_weight) / 1e6

        area, centroid, _ = _sections(self._profiles)[:, self._profile]
        of_plate, of_stiffeners = strake.curve.length * self._thickness, self._count * area
        self._area = copies * (of_plate + of_stiffeners)
        self._yield = copies * (of_plate * plating.yield_mpa + of_stiffeners * stiffening.yield_mpa) / self._area
        self._modulus = plating.modulus_mpa
        self._z = _heights(strake, (centroid + self._thickness / 2) * copies * of_stiffeners / self._area)

        span = strake.span_mm or hull.project.hull.span_mm or 0.0
        self._peak = self._peak_ratios(strake, span, plating, stiffening)
        self._carried: dict[str, Array] = {}

    def _by_shape(self) -> Iterator[tuple[Shape, Array]]:
        """The options that have a profile of each shape."""
        shapes = np.array([each.shape if each else "" for each in self._profiles])[self._profile]
        for shape in sorted({each.shape for each in self._profiles if each}):
            yield shape, np.flatnonzero(shapes == shape)

    def _peak_ratios(self, strake: Strake, span: float, plating: Material, stiffening: Material) -> Array:
        """Roughly its greatest stress in compression, over yield."""
        if strake.is_hard:
            return np.ones(len(self.weight))
        spacing = strake.curve.length / (self._count + 1)
        yield_strain = plating.yield_mpa / plating.modulus_mpa
        ratios = np.array(plating_reduction(span, spacing, self._thickness, yield_strain, 1.0))
        if not self._count.all():
            return ratios
        stiffeners = (each.stiffener if each else Stiffener("flat", 1.0, 1.0) for each in self._profiles)
        sizes = np.array(
            [(each.web_height, each.web_thickness, each.flange_width, each.flange_thickness) for each in stiffeners]
        )
        material = plating.yield_mpa, stiffening.yield_mpa, plating.modulus_mpa, plating.poisson
        for shape, which in self._by_shape():
            stiffener = Stiffener(shape, *sizes[self._profile[which]].T)
            panel = Panel(span, spacing[which], self._thickness[which], stiffener, *material)
            ratios[which] = stiffener_reductions(panel, 1.0).min(axis=0)
        return ratios

    def moments_about(self, axis: float) -> Array:
        """The first and the second moment of its area."""
        return self._area * np.array([(self._z - axis).mean(axis=0), ((self._z - axis) ** 2).mean(axis=0)])

    def share_of(self, ultimate: Ultimate) -> Array:
        """Of the ultimate moment, with the strains held."""
        elastic = self._modulus * ultimate.sign * ultimate.curvature * (self._z - ultimate.axis)
        stress = np.clip(elastic, -self._yield, self._peak * self._yield)
        return ultimate.sign * self._area * (stress * (self._z - ultimate.pivot)).mean(axis=0)

    def carried(self, problem: Problem, option: int) -> Array:
        """The greatest arm over inertia that passes, or multiple of a pressure. The problem is that option's."""
        if problem.key not in self._carried:
            self._carried[problem.key] = arm_over_inertia(problem) * self._reserves(problem, option)
        return self._carried[problem.key]

    def _reserves(self, problem: Problem, option: int) -> Array:
        given, widening = problem.subject.given, (self._count[option] + 1) / (self._count + 1)
        if "spacing" not in given:
            sizes, each = np.unique([self._thickness, given["breadth"] * widening], axis=1, return_inverse=True)
            distinct = reserve(problem.with_given({"thickness": sizes[0], "breadth": sizes[1]}), sizes.shape[1])
            return distinct[each.ravel()]
        found = np.zeros(len(self.weight))
        common = {name: value for name, value in given.items() if name not in PROFILE_INPUTS}
        for shape, which in self._by_shape():
            inputs = {
                at: profile_inputs(each) for at, each in enumerate(self._profiles) if each and each.shape == shape
            }
            places = np.searchsorted(list(inputs), self._profile[which])
            own = {
                name: np.array([each[name] for each in inputs.values()])[places] for name in next(iter(inputs.values()))
            }
            own |= {"thickness": self._thickness[which], "spacing": given["spacing"] * widening[which]}
            subject = problem.subject._replace(
                given=common | own, setting=problem.subject.setting._replace(shape=shape)
            )
            found[which] = reserve(problem._replace(subject=subject), len(which))
        return found


def girder_load(problem: Problem) -> str:
    """Which of the hull girder's stresses a strake's check is under; empty for pressure."""
    return next((name for name in ("axial", "tension") if f"{name}_arm" in problem.subject.given), "")


def arm_over_inertia(problem: Problem) -> float:
    """In mm over mm⁴; one for pressure."""
    given, load = problem.subject.given, girder_load(problem)
    return float(given[f"{load}_arm"] / given["inertia"]) / 1e9 if load else 1.0
