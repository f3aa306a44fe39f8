"""Every point of a section in every load case and sense, with the loads that act there."""

from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from shipdesk.checks.sections.analysis import SectionAnalysis
from shipdesk.checks.sections.structure import MM4_PER_M4, SIGNS
from shipdesk.loads.combinations import Sense
from shipdesk.project.members.load import Load
from shipdesk.project.sections.fillings import DRY, SEA, WEATHER_DECK
from shipdesk.working import Array

TYPED, UNPRESSED = "Typed", "Girder"
"""The case of a strake's typed pressure, and that of a strake with none where no load set covers all plating."""

_OUTSIDE = {SEA: "the sea", WEATHER_DECK: "green sea"}


class Columns(NamedTuple):
    """The combinations, as arrays with the rows on their last axis.

    `sense` and `case` number the senses and the cases. `source` is what presses, as in `pressures.Rows`.
    `side` is 1 where the pressure is on the plate side, −1 on the stiffener side, and 0 where there is none.
    A load has a row for each of its parts: still water; wave, or combined; and dynamic. The `pressure` is in kPa, on
    that side. The `moment` is in kNm, and positive in the row's own sense. The `shear` force is in kN.
    `horizontal` is the horizontal moment in kNm, positive where it stretches the starboard side.
    """

    sense: Array
    point: Array
    case: Array
    source: Array
    side: Array
    pressure: Array
    moment: Array
    horizontal: Array
    shear: Array


def _parts(load: Load | None, *, lumped: bool, k_d: float) -> tuple[float, float, float]:
    load = (load or Load()).in_form(lumped=lumped, k_d=k_d)
    return load.stillwater, (load.combined or 0.0) if lumped else load.wave, load.dynamic


class Combinations:
    """The table of all that a section must be checked for.

    A section with typed pressures has one case, whose name is empty. In one with spaces, the last two cases are
    TYPED and UNPRESSED, which take the section's full moments.
    """

    def __init__(self, section: SectionAnalysis) -> None:
        self.section, self.points, self.senses = section, section.whole.points, tuple(section.moments)
        self._pressures = pressures = section.pressures
        self.case_names = [*(each.name for each in pressures.cases), TYPED, UNPRESSED] if pressures else ["", ""]
        parts = [self._of_spaces(at, sense) for at, sense in enumerate(self.senses) if pressures]
        parts += [self._typed(at, sense) for at, sense in enumerate(self.senses)]
        self.columns = Columns(*(np.concatenate(each, axis=-1) for each in zip(*parts, strict=True)))

    def _in_form(self, load: Load | None, sense: Sense) -> Array:
        return np.array(_parts(load, lumped=self.section.moments[sense].lumped, k_d=self.section.basis.k_d(sense)))

    def _full_loads(self, sense: Sense, count: int) -> tuple[Array, Array, Array]:
        moment, shear = (self._in_form(each, sense) for each in (self.section.moments[sense], self.section.shear))
        return np.repeat(moment[:, None], count, 1), np.zeros(count), np.repeat(np.abs(shear)[:, None], count, 1)

    def _typed(self, number: int, sense: Sense) -> Columns:
        strakes, owner = self.section.hull.strakes, self.points.owner
        sides = np.array(
            [each.carries("pressure_kpa") * (1 if each.pressure_side == "plate" else -1) for each in strakes]
        )
        point = np.flatnonzero((sides[owner] != 0) | (self.section.hull.pressures != "rule"))
        side, ones = sides[owner[point]], np.ones(len(point), int)
        pressure = np.array([self._in_form(each.pressure_kpa, sense) for each in strakes]).T[:, owner[point]]
        case = len(self.case_names) - 1 - np.abs(side)
        return Columns(number * ones, point, case, DRY * ones, side, pressure, *self._full_loads(sense, len(point)))

    def _of_spaces(self, number: int, sense: Sense) -> Columns:
        assert self._pressures
        rows, count = self._pressures.rows, len(self._pressures.rows.point)
        side = np.where(np.abs(rows.total) < 1e-9, 0, np.sign(rows.total)).astype(int)
        pressure = side * np.array([rows.static, rows.total - rows.static, np.zeros(count)])
        loads = (
            self._wave_loads(sense, rows.case)
            if self.section.hull.pressures == "rule"
            else self._full_loads(sense, count)
        )
        return Columns(np.full(count, number), rows.point, rows.case, rows.source, side, pressure, *loads)

    def _wave_loads(self, sense: Sense, case: Array) -> tuple[Array, Array, Array]:
        """The hull girder's loads in the rule's cases. Whipping takes the same share as the wave moment does."""
        assert self._pressures
        section, share = self.section, self._pressures.moment_share
        hogging, sagging = (section.moments.get(each) or Load() for each in ("hogging", "sagging"))
        extremes = np.where(share > 0, [[hogging.wave], [hogging.dynamic]], [[sagging.wave], [sagging.dynamic]])
        moment = np.vstack([np.full(len(share), section.moments[sense].stillwater), -SIGNS[sense] * share * extremes])
        still_shear = np.full(len(share), abs(section.shear.stillwater) if section.shear else 0.0)
        shear = np.array([still_shear, np.abs(self._pressures.shear_kn), 0 * share])
        return moment[:, case], self._pressures.horizontal_knm[case], shear[:, case]

    def pressed_by(self, row: int) -> str:
        """The name of the space or the sea that brings a row's load case; empty if nothing presses."""
        source = int(self.columns.source[row])
        return self.section.spaces.fillings[source].name if source >= 0 else _OUTSIDE.get(source, "")

    @cached_property
    def has_full_moments(self) -> Array:
        """Whether each row takes the section's moments as they are, and not a design wave's share of them."""
        return (self.columns.case >= len(self.case_names) - 2) | (self.section.hull.pressures != "rule")

    @cached_property
    def arm(self) -> Array:
        """Each row's distance from the neutral axis in m, positive where a moment in its sense compresses it."""
        signs = np.array([SIGNS[each] for each in self.senses])[self.columns.sense]
        return signs * (self.points.at[1] - self.section.whole.properties.neutral_axis / 1000)[self.columns.point]

    @cached_property
    def offset(self) -> Array:
        """Each row's distance to port of the centroid in m, where a positive horizontal moment compresses it."""
        return (self.section.whole.properties.centroid_y / 1000 - self.points.at[0])[self.columns.point]

    @property
    def inertias_m4(self) -> tuple[float, float]:
        """The section's inertia in vertical bending, and in horizontal."""
        its = self.section.whole.properties
        return its.inertia / MM4_PER_M4, its.horizontal_inertia / MM4_PER_M4

    @property
    def flow(self) -> Array:
        """At each point, the shear flow for a unit shear force, in 1/m."""
        return self.section.whole.flow_at_points

    def unfactored(self, parts: Array) -> Array:
        """A load's parts in each row, combined at their nominal values."""
        basis, moments = self.section.basis, self.section.moments
        k_w, k_wd = basis.combination.k_w, basis.combination.k_wd
        weights = [(1, k_wd, 0) if moments[each].lumped else (1, k_w, k_w * basis.k_d(each)) for each in self.senses]
        return (np.array(weights).T[:, self.columns.sense] * parts).sum(axis=0)

    @cached_property
    def stress(self) -> Array:
        """Each row's unfactored bending stress in MPa. Compression is positive."""
        vertical, horizontal = self.inertias_m4
        sideways = self.section.basis.combination.k_w * self.columns.horizontal * self.offset / horizontal
        return (self.unfactored(self.columns.moment) * self.arm / vertical + sideways) / 1000

    @cached_property
    def shear_stress(self) -> Array:
        """Each row's unfactored shear stress in MPa."""
        return self.unfactored(self.columns.shear) * (self.flow / self.points.thickness)[self.columns.point]


@lru_cache(maxsize=2)
def combinations_of(section: SectionAnalysis) -> Combinations:
    """The combinations of a section that has strakes and moments. The last two are kept, as each takes megabytes."""
    return Combinations(section)
