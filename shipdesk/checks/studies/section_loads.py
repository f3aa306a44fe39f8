"""The numbers for drawing a section's pressures and stresses, in one load case or as their envelope."""

import re
from typing import NamedTuple

import numpy as np

from shipdesk.checks.sections.analysis import SectionAnalysis
from shipdesk.checks.sections.combinations import Columns, Combinations, combinations_of
from shipdesk.checks.sections.points import BAY, HARD
from shipdesk.checks.sections.structure import Structure
from shipdesk.checks.studies.places import PlaceStretch, stretches_of
from shipdesk.loads.combinations import Sense
from shipdesk.project.sections.fillings import DRY
from shipdesk.working import Array

ENVELOPE = ""
"""As a choice of load case: all of them. A load set's name alone chooses all its waves."""


class Diagram(NamedTuple):
    """Pressures on short, straight lengths of plating, as arrays with those lengths on their first axis.

    `ends` and `normals` have y and z at both ends. The ends are in mm, and the normals point to the pressed side.
    `kpa` is the pressure at both ends. `holds` is the kind of space that presses, "sea" or "typed".
    """

    strake: Array
    ends: Array
    normals: Array
    kpa: Array
    holds: Array


class HalfLoads(NamedTuple):
    """The unfactored loads on the plating as drawn, or on its mirror image.

    `bending` and `shear` are each stretch's greatest stress in MPa, or NaN if it has none. Compression is positive.
    """

    pressures: Diagram
    bending: Array
    shear: Array


class SectionLoads(NamedTuple):
    """A section's loads in the chosen cases. `halves` are as drawn and, in a symmetric section, mirrored.

    `cases` names all the cases that it has, and `greatest_kpa` is the greatest pressure in any of them.
    """

    structure: Structure
    stretches: list[PlaceStretch]
    halves: list[HalfLoads]
    cases: list[str]
    greatest_kpa: float


class _Everywhere(Combinations):
    """The hull girder's loads of some rows of a table, at every point, whether or not their cases press there."""

    def __init__(self, table: Combinations, rows: Array) -> None:
        self.section, self.points, self.senses = table.section, table.points, table.senses
        count = len(table.points.kind)
        repeated = Columns(*(np.repeat(each[..., rows], count, axis=-1) for each in table.columns))
        self.columns = repeated._replace(point=np.tile(np.arange(count), len(rows)))


def mirrored_case(case: str) -> str:
    """The same load case with the weather on the other side."""
    return re.sub(r"(?<=\d)[PS]$", lambda side: "S" if side[0] == "P" else "P", case)


def section_loads(section: SectionAnalysis, case: str, sense: Sense | None) -> SectionLoads:
    """The loads in a case, a load set or the ENVELOPE. With no sense, they are the greater of sagging and hogging."""
    table, stretches = combinations_of(section), stretches_of(section.whole)
    cases = [table.case_names[at] for at in np.flatnonzero(np.bincount(table.columns.case))]
    case = case if any(_is_chosen(each, case) for each in cases) else ENVELOPE
    pressure = table.unfactored(table.columns.pressure)
    names = [case, mirrored_case(case)] if section.hull.symmetric else [case]
    halves = {name: _half(table, stretches, pressure, name, sense) for name in set(names)}
    greatest = float(pressure.max(initial=0))
    return SectionLoads(section.whole, stretches, [halves[each] for each in names], list(filter(None, cases)), greatest)


def _is_chosen(name: str, case: str) -> bool:
    return case in (ENVELOPE, name, name.partition(" ")[0])


def _half(
    table: Combinations, stretches: list[PlaceStretch], pressure: Array, case: str, sense: Sense | None
) -> HalfLoads:
    columns, points = table.columns, table.points
    chosen = np.array([_is_chosen(each, case) for each in table.case_names])[columns.case]
    rows = np.flatnonzero(chosen & np.array([sense in (None, each) for each in table.senses])[columns.sense])
    girder = _Everywhere(table, rows[np.unique(2 * columns.case[rows] + columns.sense[rows], return_index=True)[1]])
    place, is_bay = points.place[girder.columns.point], points.kind[girder.columns.point] == BAY
    sheared = is_bay & table.section.has_shear
    shear = _greatest(place[sheared], girder.shear_stress[sheared] if sheared.any() else np.empty(0), len(stretches))
    diagram = _diagram(table, stretches, pressure, rows)
    return HalfLoads(diagram, _greatest(place, girder.stress, len(stretches)), shear)


def _greatest(group: Array, values: Array, count: int) -> Array:
    """The value of greatest magnitude in each group, with its sign; NaN for a group with none."""
    high, low = np.full(count, np.nan), np.full(count, np.nan)
    np.fmax.at(high, group, values)
    np.fmin.at(low, group, values)
    return np.where(high >= -low, high, low)


def _lengths(table: Combinations, stretches: list[PlaceStretch]) -> tuple[Array, Array]:
    """For each straight length of plating, the two points that it lies between, and its two stations."""
    points = table.points
    bays = np.flatnonzero(points.kind == BAY).reshape(2, -1).T
    hard = np.flatnonzero((points.kind[:-1] == HARD) & (points.place[:-1] == points.place[1:]))[:, None] + (0, 1)
    own = np.array([stretches[at][3:] for at in points.place[bays[:, 0]].tolist()]).reshape(-1, 2)
    return np.vstack([bays, hard]), np.vstack([own, points.station[hard]])


def _diagram(table: Combinations, stretches: list[PlaceStretch], pressure: Array, rows: Array) -> Diagram:
    columns, points, strakes = table.columns, table.points, table.section.hull.strakes
    rows = rows[columns.side[rows] != 0]
    face = (columns.side[rows] < 0).astype(int), columns.point[rows]
    kpa, source = np.zeros((2, len(points.kind))), np.full((2, len(points.kind)), DRY)
    np.maximum.at(kpa, face, pressure[rows])
    tops = pressure[rows] >= kpa[face]
    source[face[0][tops], face[1][tops]] = columns.source[rows[tops]]

    pairs, stations = _lengths(table, stretches)
    owner = points.owner[pairs[:, 0]]
    along = [(strakes[at], each) for at, two in zip(owner.tolist(), stations.tolist(), strict=True) for each in two]
    ends = np.array([strake.curve.point(at) for strake, at in along]).reshape(-1, 2, 2)
    normals = np.array([strake.curve.normal(at, -strake.side) for strake, at in along]).reshape(-1, 2, 2)
    # A bay may run on across a seam, so its edges' pressures are interpolated to the ends of its own part.
    first, second = 1000 * points.at.T[pairs.T]
    chord = (second - first)[:, None]
    share = np.clip(((ends - first[:, None]) * chord).sum(-1) / np.maximum((chord**2).sum(-1), 1e-9), 0, 1)
    at_ends = kpa[:, pairs[:, :1]] * (1 - share) + kpa[:, pairs[:, 1:]] * share

    side, which = np.nonzero(at_ends.max(axis=-1) > 0)
    pressing = source[side, pairs[which, at_ends[side, which].argmax(axis=-1)]].tolist()
    fillings = table.section.spaces.fillings if table.section.pressures else []
    holds = [fillings[at].space.kind if at >= 0 else "typed" if at == DRY else "sea" for at in pressing]
    outward = normals[which] * (1 - 2 * side)[:, None, None]
    return Diagram(owner[which], ends[which], outward, at_ends[side, which], np.array(holds, dtype=str))
