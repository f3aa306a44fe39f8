"""What a strake weighs and adds to the section, for many of its group's choices at once."""

from collections.abc import Callable, Iterator
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from shipdesk.checks.members.panels import profile_inputs
from shipdesk.checks.sections.analysis import SectionAnalysis
from shipdesk.checks.sections.structure import SIGNS
from shipdesk.checks.sizing.sections.groups import Group, has_sized_profile, is_sound
from shipdesk.loads.combinations import Sense
from shipdesk.project.basis.records import Material
from shipdesk.project.members.profile import Profile
from shipdesk.project.model import Project
from shipdesk.project.sections.corrosion import thinned
from shipdesk.strength.profiles import PlatedStiffener, Shape, Stiffener, section
from shipdesk.strength.section.shortening import plating_reduction, stiffener_reductions
from shipdesk.working import Array

_POINTS = 6
_ELASTIC_SHARE = 0.8
# At equal weight, the weaker grade is taken.
_TIE_BREAK = 1e-5


class Ultimate(NamedTuple):
    """The section at its peak moment. A force added at the `pivot` would move the axis, but not change the moment."""

    sign: int
    curvature: float
    axis: float
    pivot: float

    @classmethod
    def of(cls, section: SectionAnalysis, sense: Sense) -> "Ultimate":
        """The state of a section at its peak moment in one sense."""
        path, elements = section.collapse(sense).path, section.whole.elements
        curvature, axis = float(path.curvature[path.peak]), float(path.neutral_axis[path.peak])
        elastic = curvature * np.abs(elements.z - axis) * elements.modulus < _ELASTIC_SHARE * elements.yield_stress
        pivot = float(np.average(elements.z[elastic], weights=elements.area[elastic])) if elastic.any() else axis
        return cls(SIGNS[sense], curvature, axis, pivot)


class _Profiles(NamedTuple):
    """A list of profiles as arrays. `inputs` are their sizes as typed, and `rectangles` those that stand for them."""

    shape: Array
    area: Array
    centroid: Array
    rectangles: Array
    inputs: Array
    input_names: dict[Shape, tuple[str, ...]]


@lru_cache(maxsize=64)
def _profiles(profiles: tuple[Profile | None, ...], loss: float) -> _Profiles:
    """With this much lost from each thickness. None, for a strake with no stiffeners, has no area."""
    numbers, names = np.zeros((10, len(profiles))), dict[Shape, tuple[str, ...]]()
    for at, profile in ((at, thinned(each, loss)) for at, each in enumerate(profiles) if each):
        its, inputs = profile.stiffener, profile_inputs(profile)
        rectangles = its.web_height, its.web_thickness, its.flange_width, its.flange_thickness
        numbers[: 6 + len(inputs), at] = *section(its, 0.0, 0.0)[:2], *rectangles, *inputs.values()
        names[profile.shape] = tuple(inputs)
    shapes = np.array([each.shape if each else "" for each in profiles])
    return _Profiles(shapes, numbers[0], numbers[1], numbers[2:6], numbers[6:], names)


class StrakeSteel:
    """One strake of a group, ready to be worked out for any of the group's choices."""

    def __init__(self, group: Group, index: int, project: Project) -> None:
        self.index, self.strake, self.loss = index, group.strakes[index], group.losses[index]
        self.profiles = tuple(group.profile(self.strake, at) for at in range(len(group.profiles)))
        self.as_built, self.corroded = _profiles(self.profiles, 0.0), _profiles(self.profiles, self.loss)
        self.thicknesses = np.array(group.thicknesses)
        self.counts = np.array([group.count(self.strake, at) for at in range(len(group.spacings))])
        self.plating = [project.materials[each or self.strake.material] for each in group.grades]
        self.stiffening = [project.materials[each or self.strake.stiffener_material] for each in group.grades]

    @cached_property
    def is_sound(self) -> Array:
        """Whether each profile, in each grade, keeps to the rule's proportions. One that is not sized passes."""
        addition, is_sized = self.strake.corrosion_addition_mm, has_sized_profile(self.strake)
        return np.array(
            [
                [not (each and is_sized) or is_sound(each, addition, its) for its in self.stiffening]
                for each in self.profiles
            ]
        )


class StrakeOptions:
    """A strake under each of several choices, which are columns. Its arrays have a value for each choice.

    With `corroded` the steel has lost its allowance, but its weight and its cost are always as built.
    """

    def __init__(self, steel: StrakeSteel, choices: Array, section: SectionAnalysis, *, corroded: bool) -> None:
        self._steel, self._section, strake = steel, section, steel.strake
        self._profiles, self._profile, self._grade = (
            steel.corroded if corroded else steel.as_built,
            choices[1],
            choices[3],
        )
        self.built_thickness, self.count = steel.thicknesses[choices[0]], steel.counts[choices[2]]
        self.thickness = self.built_thickness - (steel.loss if corroded else 0.0)
        self._plating = steel.plating[0]
        self.plate_yield, self.stiffener_yield = self._of_materials(lambda each: each.yield_mpa)
        self._copies = 2 if section.hull.symmetric and not strake.curve.on_centreline else 1
        self._of_plate = self._copies * strake.curve.length * self.thickness
        self._of_stiffeners = self._copies * self.count * self._profiles.area[self._profile]

    def _of_materials(self, figure: Callable[[Material], float]) -> Array:
        """A figure of the plating's material, above that of the stiffeners'."""
        return np.array([list(map(figure, each)) for each in (self._steel.plating, self._steel.stiffening)])[
            :, self._grade
        ]

    @property
    def has_sound_profile(self) -> Array:
        """Whether its profile keeps to the rule's proportions."""
        return self._steel.is_sound[self._profile, self._grade]

    @property
    def cost(self) -> Array:
        """What sizing minimises, for each metre of the ship: its weight in tonnes, or its price."""
        steel, sizing = self._steel, self._section.project.sizing
        areas = steel.strake.curve.length * self.built_thickness, self.count * steel.as_built.area[self._profile]
        tonnes = self._copies * self._of_materials(lambda each: each.density_kg_m3) * areas / 1e9
        if sizing.objective == "weight":
            return tonnes.sum(axis=0) * (1 + _TIE_BREAK * self._grade)
        welds = self._copies * self.count * np.where(steel.as_built.shape[self._profile] == "tee", 4, 2)
        prices = self._of_materials(lambda each: each.price_per_tonne or 0.0)
        return (tonnes * prices).sum(axis=0) + sizing.weld_price_per_m * welds

    def profile_inputs(self) -> Iterator[tuple[Shape, Array, dict[str, Array]]]:
        """For each shape of profile: the choices that have it, and their sizes as a panel's problem names them."""
        for shape, names in self._profiles.input_names.items():
            if (which := np.flatnonzero(self._profiles.shape[self._profile] == shape)).size:
                yield shape, which, dict(zip(names, self._profiles.inputs[:, self._profile[which]], strict=False))

    def _heights(self) -> Array:
        """The height of the steel's centroid at several points along the strake, with a row for each point."""
        strake, curve = self._steel.strake, self._steel.strake.curve
        stations = curve.length * (np.arange(_POINTS) + 0.5) / _POINTS
        z, rise = np.array([(curve.point(at)[1], curve.normal(at, strake.side)[1]) for at in stations]).T
        arm = self._profiles.centroid[self._profile] + self.thickness / 2
        return z[:, None] + rise[:, None] * arm * self._of_stiffeners / (self._of_plate + self._of_stiffeners)

    def moments_about(self, axis: float) -> Array:
        """The first and the second moment of its area about a height, in mm³ and mm⁴."""
        arms = self._heights() - axis
        return (self._of_plate + self._of_stiffeners) * np.array([arms.mean(axis=0), (arms**2).mean(axis=0)])

    def shares_of(self, ultimates: list[Ultimate]) -> Array:
        """What it gives to each ultimate moment, in N·mm, with the strains held as they are."""
        area, z = self._of_plate + self._of_stiffeners, self._heights()
        squash = self._of_plate * self.plate_yield + self._of_stiffeners * self.stiffener_yield
        peak, shares = self._peak_ratios() * squash if ultimates else squash, np.empty((len(ultimates), len(area)))
        for at, each in enumerate(ultimates):
            elastic = area * self._plating.modulus_mpa * each.sign * each.curvature * (z - each.axis)
            shares[at] = each.sign * (np.clip(elastic, -squash, peak) * (z - each.pivot)).mean(axis=0)
        return shares

    def _peak_ratios(self) -> Array:
        """Roughly its greatest stress in compression, over yield."""
        strake, plating = self._steel.strake, self._plating
        if strake.is_hard:
            return np.ones(len(self.thickness))
        span, spacing = strake.span_mm or self._section.hull.span_mm or 0.0, strake.curve.length / (self.count + 1)
        ratios = np.array(plating_reduction(span, spacing, self.thickness, self.plate_yield / plating.modulus_mpa, 1.0))
        for shape, which, _ in self.profile_inputs():
            material = self.plate_yield[which], self.stiffener_yield[which], plating.modulus_mpa, plating.poisson
            stiffener = Stiffener(shape, *self._profiles.rectangles[:, self._profile[which]])
            panel = PlatedStiffener(span, spacing[which], self.thickness[which], stiffener, *material)
            ratios[which] = stiffener_reductions(panel, 1.0).min(axis=0)
        return ratios
