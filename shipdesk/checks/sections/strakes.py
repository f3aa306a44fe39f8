"""Each strake under the hull girder's stress: every bay as a plate, and every stiffener as a panel."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np

from shipdesk.checks.common.inputs import basis_warnings, reversal_warnings
from shipdesk.checks.common.modes import Family, Mode, Place, Problem, Subject
from shipdesk.checks.common.states import LOADS, Setting
from shipdesk.checks.members import panels, plates
from shipdesk.checks.sections.analysis import SectionAnalysis
from shipdesk.checks.sections.girder import moment_inputs, sense_labels
from shipdesk.checks.sections.structure import SIGNS
from shipdesk.loads.combinations import Sense
from shipdesk.project.members.load import Load
from shipdesk.project.sections.strakes import Strake
from shipdesk.strength.section.places import Places
from shipdesk.strength.section.properties import bending_stress
from shipdesk.working import Number, step
from shipdesk.working.term import Label

_MM4_PER_M4 = 1e12
_AT_THE_AXIS_M = 1e-6
_OWN_TO_A_PLACE = "length", "breadth", "span", "spacing", "thickness", "yield"


def _stresses(given: Mapping[str, Number]) -> dict[str, Number]:
    """Each part of the moment as a stress, at the distance from the neutral axis that the problem gives."""
    stresses = {}
    for name in ("axial", "tension"):
        for part, field in Load.model_fields.items():
            if f"{name}_arm" in given and f"moment.{part}" in given:
                stress = bending_stress(given[f"moment.{part}"], given[f"{name}_arm"], given["inertia"])
                spec = field.metadata[0]
                about = f"{LOADS[name].label}, {spec.label.lower()}"
                symbol = f"{LOADS[name].symbol}_{spec.symbol}"
                stresses[f"{name}.{part}"] = step(stress, symbol, about, "MPa", "Beam theory", si_only=True)
    return stresses


@cache
def _family(noun: str, sense: Sense, sized_as: int, number: int) -> Family:
    """The inputs of one bay or stiffener, marked so that all of a strake's checks can share a sheet.

    `sized_as` is the number of the first place with the same sizes, or zero if they are all alike.
    """
    member, prime = (panels.FAMILY, "″") if noun == "stiffener" else (plates.FAMILY, "′")
    mark, of = (f"{prime}{sized_as}", f"as at {noun} {sized_as}") if sized_as else (prime, f"of each {noun}")
    labels = {**member.labels, **sense_labels(sense)}
    for name in set(_OWN_TO_A_PLACE) & set(labels):
        label = labels[name]
        labels[name] = replace(label, symbol=label.symbol + mark, description=f"{label.description}, {of}")
    labels["target"] = Label(f"βT{prime}", f"Target β of a {noun}", "", "Input")
    labels["inertia"] = Label("Ih", "Inertia of the hull section", "m⁴", "Section")
    where = f"{noun} {number}" if number else "the strake"
    for name, letter, state in (("axial_arm", "c", "compressed"), ("tension_arm", "t", "stretched")):
        about = f"Neutral axis to {where}, where most {state} in {sense}"
        labels[name] = Label(f"z{letter}{sense[0]}{prime}{number or ''}", about, "m", "Section")
    return Family(labels, lambda setting, given: member.derive(setting, given) | _stresses(given))


def _arm(section: SectionAnalysis, sense: Sense, z_mm: float) -> float:
    """The distance from the neutral axis, in m; positive on the compressed side."""
    return SIGNS[sense] * (z_mm - section.whole.properties.neutral_axis) / 1000


def extreme_stress(section: SectionAnalysis, strake: Strake, sense: Sense) -> float:
    """The unfactored stress at the strake's end that is farther from the neutral axis. Compression is positive."""
    moment, inertia = (
        section.basis.unfactored(section.moments[sense], sense),
        section.whole.properties.inertia / _MM4_PER_M4,
    )
    return float(bending_stress(moment, max((_arm(section, sense, z) for z in strake.curve.heights), key=abs), inertia))


class _Alike(NamedTuple):
    """A strake's bays or stiffeners that have the same sizes, so that only the most stressed needs checking."""

    places: Places
    members: list[int]
    width: float
    thickness: float
    yield_stress: float
    sized_as: int

    def farthest(self, noun: str, upwards: bool) -> Place:
        """The highest or the lowest of these places, taken at its edge, or at its middle if it is level."""
        heights = self.places.edges[:, 1, self.members].round(3) * (1 if upwards else -1)
        at = self.members[int(heights.max(axis=0).argmax())]
        (_, one), (_, other) = edges = self.places.edges[:, :, at]
        y, z = edges[int((other > one) == upwards)].tolist()
        across = float(self.places.middle[0, at]) if abs(one - other) < 1e-3 else y
        return Place(noun, int(self.places.number[at]), across / 1000, z / 1000)

    def first(self, noun: str) -> Place:
        """The first of them, at its middle."""
        at = self.members[0]
        return Place(noun, int(self.places.number[at]), *(self.places.middle[:, at] / 1000).tolist())


def _alike(places: Places, strake: int) -> list[_Alike]:
    """A place on a seam stands alone, since it changes with the next strake."""
    own, groups = np.flatnonzero(places.owner == strake), dict[tuple[float, ...], list[int]]()
    # Without the noise of averaging, so that a 12 mm plate is 12 mm on the sheet.
    sizes = np.array([places.width[own], places.thickness[own], places.yield_stress[own]]).round(5).T.tolist()
    for at, size in zip(own.tolist(), sizes, strict=True):
        groups.setdefault((*size, at if places.crosses_seam[at] else -1), []).append(at)
    firsts = {key[:3]: int(places.number[members[0]]) for key, members in reversed(groups.items())}
    return [
        _Alike(places, members, key[0], key[1], key[2], firsts[key[:3]] if len(firsts) > 1 else 0)
        for key, members in groups.items()
    ]


class StrakeProblems:
    """Poses the checks of one strake in one sense, at each place that could be the worst."""

    def __init__(self, section: SectionAnalysis, index: int, sense: Sense) -> None:
        self._section, self._index, self._sense = section, index, sense
        self._strake = strake = section.whole.strakes[index]
        basis, material = section.basis, section.basis.materials[strake.material]
        self._pressure = {"pressure": strake.pressure_kpa} if strake.pressure_kpa and strake.pressure_kpa.acts else {}
        self._span = strake.span_mm or section.hull.span_mm or 0.0
        self._common = {"modulus": material.modulus_mpa, "poisson": material.poisson}
        self._common["inertia"] = section.whole.properties.inertia / _MM4_PER_M4
        self._loads = moment_inputs(section, sense, **self._pressure)
        self._setting = Setting(section.moments[sense].lumped, plate_class=material.strength_class)
        self._warnings = basis_warnings(basis, self._setting, material, basis.materials[strake.stiffener_material])
        self._warnings += reversal_warnings(basis, self._pressure, "pressure")

    def __iter__(self) -> Iterator[Problem]:
        if self._strake.is_hard:
            yield from self._of_hard_strake()
            return
        bays, stiffeners = (
            _alike(each, self._index) for each in (self._section.whole.bays, self._section.whole.stiffeners)
        )
        for load in ("axial", "tension", *self._pressure):
            yield from (problem for each in bays if (problem := self._of_bay(each, load)))
        for load in ("axial", "tension") if self._pressure else ("axial",):
            yield from (problem for each in stiffeners if (problem := self._of_stiffener(each, load)))

    def _arm(self, spot: Place, load: str) -> float:
        """In m, and positive where the hull girder puts this load on the place."""
        return _arm(self._section, self._sense, 1000 * spot.z_m) * (1 if load == "axial" else -1)

    def _is_upwards(self, load: str) -> bool:
        return (self._sense == "sagging") == (load == "axial")

    def _posed(
        self, mode: Mode, spot: Place, sized_as: int, given: Mapping[str, Number], setting: Setting | None = None
    ) -> Problem:
        family = _family(spot.noun, self._sense, sized_as, spot.number)
        subject = Subject(
            family, setting or self._setting, {**given, **self._common, **self._loads}, self._section.basis
        )
        return Problem(mode, subject, self._warnings, self._sense, place=spot)

    def _of_hard_strake(self) -> Iterator[Problem]:
        strake, basis = self._strake, self._section.basis
        spots = (Place("plate", 0, y / 1000, z / 1000) for y, z in strake.curve.polyline)
        spot = max(spots, key=lambda each: abs(self._arm(each, "axial")))
        given = {"length": self._span, "breadth": strake.curve.length, "thickness": strake.thickness_mm}
        given |= {"yield": basis.materials[strake.material].yield_mpa, "target": basis.targets.plate}
        if (arm := abs(self._arm(spot, "axial"))) > _AT_THE_AXIS_M:
            yield self._posed(plates.YIELD, spot, 0, given | {"tension_arm": arm})

    def _of_bay(self, bays: _Alike, load: str) -> Problem | None:
        strake, basis = self._strake, self._section.basis
        given = {"length": self._span, "breadth": bays.width, "thickness": bays.thickness, "yield": bays.yield_stress}
        given |= {"permanent_set": strake.permanent_set, "target": basis.targets.plate}
        if load == "pressure":
            return self._posed(plates.PRESSURE, bays.first("bay"), bays.sized_as, given)
        if load == "tension":
            # Its own plate yields at its own stress, however strong the rest of the bay.
            given["yield"] = min(bays.yield_stress, basis.materials[strake.material].yield_mpa)
        spot = bays.farthest("bay", self._is_upwards(load))
        if (arm := self._arm(spot, load)) <= _AT_THE_AXIS_M:
            return None
        return self._posed(plates.SINGLE_MODES[load], spot, bays.sized_as, given | {f"{load}_arm": arm})

    def _of_stiffener(self, stiffeners: _Alike, load: str) -> Problem | None:
        strake, basis, bow = self._strake, self._section.basis, self._section.hull.strength.bow_mm
        assert strake.stiffeners
        spot = stiffeners.farthest("stiffener", self._is_upwards(load))
        arm, side = self._arm(spot, load), strake.pressure_side if self._pressure else None
        # On the neutral axis the pressure acts alone, and must still be checked.
        pressure_alone = side is not None and load == "axial" and abs(arm) <= _AT_THE_AXIS_M
        if arm <= _AT_THE_AXIS_M and not pressure_alone:
            return None
        material, profile = basis.materials[strake.stiffener_material], strake.stiffeners.profile
        given: dict[str, Number] = {"span": self._span, "spacing": stiffeners.width, "thickness": stiffeners.thickness}
        given |= {"yield": stiffeners.yield_stress, "stiffener_yield": material.yield_mpa}
        given |= panels.profile_inputs(profile) | ({} if bow is None else {"bow": bow})
        given |= {"target": basis.targets.panel, f"{load}_arm": max(arm, _AT_THE_AXIS_M)}
        setting = self._setting._replace(
            stiffener_class=material.strength_class, shape=profile.shape, pressure_side=side
        )
        mode = panels.collapse_mode("hughes", side) if load == "axial" else panels.tension_mode(side)
        return self._posed(mode, spot, stiffeners.sized_as, given, setting)._replace(needs_beta=pressure_alone)
