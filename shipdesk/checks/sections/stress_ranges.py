"""How the loads on each stiffener change between the two cases of every design wave, at full load and in ballast."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from shipdesk.checks.sections.analysis import SectionAnalysis
from shipdesk.checks.sections.cases import contents_of, face_kind, inside_pressure, sea_pressure
from shipdesk.checks.sections.points import STIFFENER
from shipdesk.checks.sections.pressures import PressureInputs, pressure_inputs, pressures_from, slope_degrees
from shipdesk.project.members.load import Load
from shipdesk.project.sections.fillings import SEA
from shipdesk.rules.iacs.load_sets import FaceKind
from shipdesk.rules.iacs.waves import WAVES
from shipdesk.working import Array


class Voyage(NamedTuple):
    """A condition in which the ship sails: the load set with its draught and motions, and all that presses in it."""

    title: str
    load_set: str
    pressing: tuple[FaceKind, ...]


VOYAGES = {
    "full_load": Voyage("full load", "OT-1", ("sea", "oil", "bulk", "fuel", "fresh_water")),
    "ballast": Voyage("ballast", "WB-1", ("sea", "ballast", "fuel", "fresh_water")),
}
WAVE_NAMES = [f"{each.kind}-{each.side}".rstrip("-") for each in WAVES.values() if each.number == 1]
"""Each wave and side, such as "HSM" or "BSP-P"."""


class Swings(NamedTuple):
    """Each load in case 1 of a wave less that in its case 2, with a row for each of WAVE_NAMES.

    The moments are in kNm, positive in hogging and where they stretch the starboard side. The net `pressure` is in
    kPa, positive on the plate side, and has a column for each stiffener.
    """

    moment: Array
    horizontal: Array
    pressure: Array


def swings_of(section: SectionAnalysis, voyage: Voyage) -> Swings:
    """The swings of the loads on a section that has the rule's pressures, in one condition."""
    inputs = pressure_inputs(section.hull, section.project.ship, section.whole.points)
    pressures, numbers = pressures_from(inputs), _case_numbers(inputs, voyage)
    hogging, sagging = ((section.moments.get(each) or Load()).wave for each in ("hogging", "sagging"))
    share = pressures.moment_share[numbers]
    loads = share * np.where(share > 0, hogging, sagging), pressures.horizontal_knm[numbers], _pressures(inputs, voyage)
    # Each wave's case 2 follows its case 1.
    return Swings(*(each[::2] - each[1::2] for each in loads))


def _case_numbers(inputs: PressureInputs, voyage: Voyage) -> list[int]:
    return [at for at, each in enumerate(pressures_from(inputs).cases) if each.load_set.name == voyage.load_set]


@lru_cache(maxsize=16)
def _pressures(inputs: PressureInputs, voyage: Voyage) -> Array:
    """The net pressure in each case, from both faces together, at each stiffener."""
    pressures, points, fillings = pressures_from(inputs), inputs.points, inputs.spaces.fillings
    cases, feet = [pressures.cases[at] for at in _case_numbers(inputs, voyage)], points.kind == STIFFENER
    beyond, rise = (each[:, feet] for each in pressures.surroundings)
    pressed = (beyond[0] != beyond[1]) & (beyond > SEA).any(axis=0)
    stiffeners_on_left = np.array([side for _, side, _ in inputs.framing])[points.owner[feet]]
    net = np.zeros((len(cases), len(pressed)))
    for source in np.unique(beyond[:, pressed]).tolist():
        if face_kind(source, fillings) not in voyage.pressing:
            continue
        face, which = np.nonzero((beyond == source) & pressed)
        (y, z), sign = points.at[:, feet][:, which], np.where(face == 0, -1, 1) * stiffeners_on_left[which]
        contents, slope = (
            contents_of(fillings[source], inputs.ship) if source >= 0 else None,
            slope_degrees(rise[face, which]),
        )
        for at, case in enumerate(cases):
            pressure = inside_pressure(case, contents, y, z, slope) if contents else sea_pressure(case, y, z)
            net[at, which] += sign * pressure.total
    return net
