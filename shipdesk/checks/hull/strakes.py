"""Each strake under the hull girder's stress: its weakest bay as a plate, its weakest stiffener as a panel."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cache

import numpy as np

from shipdesk.checks import panels, plates
from shipdesk.checks.hull.analysis import HullAnalysis
from shipdesk.checks.hull.girder import moment_inputs, sense_labels
from shipdesk.checks.hull.section import SIGNS, Imperfections
from shipdesk.checks.inputs import basis_warnings, reversal_warnings
from shipdesk.checks.modes import Family, Mode, Problem, Subject
from shipdesk.checks.states import LOADS, Setting
from shipdesk.loads.combinations import Sense
from shipdesk.project.load import Load
from shipdesk.project.strakes import Strake
from shipdesk.strength.plates import Plate, axial_strength
from shipdesk.strength.section.properties import bending_stress
from shipdesk.working import Array, Number, step
from shipdesk.working.term import Label

_MM4_PER_M4 = 1e12
_AT_THE_AXIS_M = 1e-6
_HARD_WITH_PRESSURE = "A curved or hard-corner strake is checked for yield alone: its pressure is not checked."


def _stresses(given: Mapping[str, Number]) -> dict[str, Number]:
    """Each part of the moment, as a stress at the strake's most compressed and most stretched ends."""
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


def _labels(family: Family, sense: Sense, mark: str, of: str) -> dict[str, Label]:
    """The plate and the panel share a sheet, so what may differ between them is marked."""
    own = {
        name: replace(label, symbol=label.symbol + mark, description=f"{label.description}, {of}")
        for name, label in family.labels.items()
        if name in ("length", "breadth", "span", "spacing", "thickness", "yield", "target")
    }
    return {
        **family.labels,
        **sense_labels(sense),
        **own,
        "inertia": Label("Ih", "Inertia of the hull section", "m⁴", "Section"),
        "axial_arm": Label(f"zc{sense[0]}", f"Neutral axis to the compressed end, {sense}", "m", "Section"),
        "tension_arm": Label(f"zt{sense[0]}", f"Neutral axis to the stretched end, {sense}", "m", "Section"),
    }


@cache
def _family(member: Family, sense: Sense) -> Family:
    labels = _labels(member, sense, *(("′", "weakest bay") if member is plates.FAMILY else ("″", "weakest stiffener")))
    return Family(labels, lambda setting, given: member.derive(setting, given) | _stresses(given))


def _arms(hull: HullAnalysis, strake: Strake, sense: Sense) -> list[float]:
    """From the neutral axis to the strake's lowest and highest points, in m; positive on the compressed side."""
    return [SIGNS[sense] * (z - hull.whole.properties.neutral_axis) / 1000 for z in strake.curve.heights]


def extreme_stress(hull: HullAnalysis, strake: Strake, sense: Sense) -> float:
    """Under the unfactored moment, at the end that is farther from the neutral axis. Compression is positive."""
    moment, inertia = hull.basis.unfactored(hull.moments[sense], sense), hull.whole.properties.inertia / _MM4_PER_M4
    return float(bending_stress(moment, max(_arms(hull, strake, sense), key=abs), inertia))


class StrakeProblems:
    """Poses the checks of a hull's strakes, for one sense."""

    def __init__(self, hull: HullAnalysis, sense: Sense) -> None:
        self._hull, self._sense, self._section = hull, sense, hull.whole
        self._owners = np.array([strip.owner for strip in self._section.layout.strips])
        imperfections = Imperfections.of(hull.project.hull, hull.basis, sense)
        self._strengths = imperfections.hughes_strengths(self._section.elements)

    def of(self, index: int) -> list[Problem]:
        strake, basis, properties = self._section.strakes[index], self._hull.basis, self._section.properties
        pressure = {"pressure": strake.pressure_kpa} if strake.pressure_kpa and strake.pressure_kpa.acts else {}
        ends = _arms(self._hull, strake, self._sense)
        arms = {"tension": max(map(abs, ends))} if strake.is_hard else {"axial": max(ends), "tension": -min(ends)}
        arms = {name: arm for name, arm in arms.items() if arm > _AT_THE_AXIS_M}

        material = basis.materials[strake.material]
        common: dict[str, Number] = {"modulus": material.modulus_mpa, "poisson": material.poisson}
        common |= {"inertia": properties.inertia / _MM4_PER_M4} | moment_inputs(self._hull, self._sense, **pressure)
        setting = Setting(self._hull.moments[self._sense].lumped, plate_class=material.strength_class)
        warnings = basis_warnings(basis, setting, material, basis.materials[strake.stiffener_material])
        warnings += reversal_warnings(basis, pressure, "pressure")
        if strake.is_hard and pressure:
            warnings += (_HARD_WITH_PRESSURE,)

        def posed(mode: Mode, load: str, family: Family, setting: Setting, own: dict[str, Number]) -> Problem:
            given = own | ({f"{load}_arm": arms[load]} if load in arms else {}) | common
            return Problem(mode, Subject(_family(family, self._sense), setting, given, basis), warnings, self._sense)

        bay = self._weakest_bay(index) | {"target": basis.targets.plate}
        # Its own plate yields at its own stress, however strong the rest of the bay.
        owns = {"tension": bay | {"yield": min(float(bay["yield"]), material.yield_mpa)}}
        loads = [*arms, *(() if strake.is_hard else pressure)]
        problems = [
            posed(plates.SINGLE_MODES[each], each, plates.FAMILY, setting, owns.get(each, bay)) for each in loads
        ]
        if stiffener := self._weakest_stiffener(index):
            assert strake.stiffeners
            side = strake.pressure_side if pressure else None
            grade = basis.materials[strake.stiffener_material].strength_class
            setting = setting._replace(stiffener_class=grade, shape=strake.stiffeners.profile.shape, pressure_side=side)
            modes = {"axial": panels.collapse_mode("hughes", side)}
            if side:
                modes["tension"] = panels.tension_mode(side)
            stiffener["target"] = basis.targets.panel
            problems += [
                posed(mode, load, panels.FAMILY, setting, stiffener) for load, mode in modes.items() if load in arms
            ]
        return problems

    def _weakest_bay(self, index: int) -> dict[str, Number]:
        """Of those that the strake is any part of. It is the widest, unless a seam makes that one stronger."""
        strake, layout, bays = self._section.strakes[index], self._section.layout, self._section.scantlings.bays
        material = self._hull.basis.materials[strake.material]
        touched = np.unique(layout.piece_bay[self._owners[layout.piece_strip] == index])
        width, area = bays.width[touched], bays.area[touched]
        sizes = {
            "length": bays.span_by_width[touched] / width,
            "breadth": width,
            "thickness": area / width,
            "yield": bays.squash_load[touched] / area,
        }
        span, _, thickness, yield_stress = sizes.values()
        plate = Plate(span, width, thickness, yield_stress, material.modulus_mpa, material.poisson, span / width)
        at = np.lexsort((-width, np.round(axial_strength(plate), 3)))[0]
        return _tidy({name: each[at] for name, each in sizes.items()}) | {"permanent_set": strake.permanent_set}

    def _weakest_stiffener(self, index: int) -> dict[str, Number]:
        """Empty if the strake has none that can buckle."""
        strake: Strake = self._section.strakes[index]
        layout, elements = self._section.layout, self._section.elements
        own: Array = np.flatnonzero((self._owners[layout.stiffener_strip] == index) & ~layout.stiffener_hard)
        if not own.size or strake.stiffeners is None:
            return {}
        at, bow = own[self._strengths[own].argmin()], self._hull.project.hull.strength.bow_mm
        sizes = {
            "span": elements.span[at],
            "spacing": elements.width[at],
            "thickness": elements.thickness[at],
            "yield": elements.plate_yield[at],
            "stiffener_yield": self._section.scantlings.stiffener_yield[at],
        }
        return _tidy(sizes) | panels.profile_inputs(strake.stiffeners.profile) | ({} if bow is None else {"bow": bow})


def _tidy(sizes: Mapping[str, float]) -> dict[str, Number]:
    """Without the noise of averaging, so that a 12 mm plate is 12 mm on the sheet."""
    return {name: round(float(size), 5) for name, size in sizes.items()}
