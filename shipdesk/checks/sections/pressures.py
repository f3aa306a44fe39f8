"""The net pressure at every point at which a section is checked, in every load case that its faces bring."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

import numpy as np

from shipdesk.checks.sections.cases import (
    LoadCase,
    Pressure,
    WaveLoads,
    contents_of,
    deck_pressure,
    face_kind,
    inside_pressure,
    load_cases,
    sea_pressure,
)
from shipdesk.checks.sections.points import Points
from shipdesk.project.basis.records import Ship
from shipdesk.project.sections.fillings import DRY, SEA, WEATHER_DECK, Spaces, Surroundings, spaces_of
from shipdesk.project.sections.hull import Hull
from shipdesk.rules.iacs.girder import case_moment
from shipdesk.working import Array


class Rows(NamedTuple):
    """A row for each point in each case, and for each face that brings that case.

    `case` numbers the load case, and `source` is what presses: a filling's number, SEA, WEATHER_DECK, or DRY for
    nothing. The pressures are net, in kPa, and positive on the plate side.
    """

    point: Array
    case: Array
    source: Array
    static: Array
    total: Array


@dataclass(frozen=True)
class Pressures:
    """The pressures on a section's points, and each case's wave loads on the hull girder.

    It rests on the lines of the section and not on its scantlings, so it is kept while those lines stay the same.
    `moment_share` is the signed share of the extreme wave moment that acts in each case; hogging is positive.
    """

    cases: tuple[LoadCase, ...]
    surroundings: Surroundings
    rows: Rows
    moment_share: Array
    horizontal_knm: Array
    shear_kn: Array


@dataclass(frozen=True)
class PressureInputs:
    """All that a section's pressures rest on. It is equal for sections that differ only in their scantlings."""

    spaces: Spaces
    ship: Ship
    x_m: float | None
    dynamic: bool
    framing: tuple[tuple[tuple[float, ...], int, bool], ...]
    points: Points = field(compare=False)


def pressure_inputs(hull: Hull, ship: Ship, points: Points) -> PressureInputs:
    """What the pressures rest on, for a section whose pressures come from its spaces."""
    framing = tuple((each.positions, each.side, each.is_hard) for each in hull.strakes)
    return PressureInputs(spaces_of(hull), ship, hull.x_m, hull.pressures == "rule", framing, points)


def pressures_of(hull: Hull, ship: Ship, points: Points) -> Pressures:
    """The pressures on the points of a section whose pressures come from its spaces."""
    return pressures_from(pressure_inputs(hull, ship, points))


@lru_cache(maxsize=8)
def pressures_from(inputs: PressureInputs) -> Pressures:
    """The pressures that follow from these inputs. The last few are kept."""
    points, cases = inputs.points, load_cases(inputs.ship, inputs.x_m, dynamic=inputs.dynamic)
    around = inputs.spaces.surroundings(points.owner, points.station, points.middle[1], inputs.ship.draught_m or 0.0)
    rows = (np.concatenate(each) for each in zip(*_rows(inputs, cases, around), strict=True))
    shares = [case_moment(each.wave, 1.0, 1.0) if each.wave else 0.0 for each in cases]
    horizontal, shear = np.array([WaveLoads.of(each) for each in cases], dtype=float).T
    return Pressures(cases, around, Rows(*rows), np.array(shares, dtype=float), horizontal, shear)


def slope_degrees(rise: Array) -> Array:
    """The slope of plating whose face has this upward part of its normal: 0 for a floor, and 90 for a wall."""
    return np.degrees(np.arccos(np.clip(rise, -1, 1)))


def _rows(inputs: PressureInputs, cases: tuple[LoadCase, ...], around: Surroundings) -> Iterator[Rows]:
    points, fillings, beyond = inputs.points, inputs.spaces.fillings, around.beyond
    # With one space on both faces, or the outside on both, the two pressures cancel.
    pressed = (beyond[0] != beyond[1]) & (beyond > SEA).any(axis=0)
    stiffeners_on_left = np.array([side for _, side, _ in inputs.framing])[points.owner]
    yield Rows(*np.empty((3, 0), int), *np.empty((2, 0)))
    for load_set, numbered in groupby(enumerate(cases), lambda pair: pair[1].load_set):
        own = list(numbered)
        if not load_set.faces:
            everywhere, nothing = np.arange(len(points.owner)), np.zeros(len(points.owner))
            yield from (Rows(everywhere, 0 * everywhere + at, 0 * everywhere + DRY, nothing, nothing) for at, _ in own)
        for source in np.unique(beyond[:, pressed]).tolist():
            if face_kind(source, fillings) not in load_set.faces:
                continue
            face, which = np.nonzero((beyond == source) & pressed)
            (y, z), sign = points.at[:, which], np.where(face == 0, -1, 1) * stiffeners_on_left[which]
            against_sea = (beyond[1 - face, which] == SEA) & load_set.less_sea
            contents = contents_of(fillings[source], inputs.ship) if source >= 0 else None
            for at, case in own:
                if contents:
                    pressure = inside_pressure(case, contents, y, z, slope_degrees(around.rise[face, which]))
                else:
                    pressure = deck_pressure(case, y) if source == WEATHER_DECK else sea_pressure(case, y, z)
                sea = sea_pressure(case, y, z) if against_sea.any() else Pressure(0.0, 0.0)
                static, total = (
                    sign * (inner - against_sea * outer) for inner, outer in zip(pressure, sea, strict=True)
                )
                yield Rows(which, np.full(len(which), at), np.full(len(which), source), static, total)
