"""The checks of a section's strakes: every bay as a plate, and every stiffener as a panel, in every load case."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from shipdesk.checks.common.inputs import basis_warnings, reversal_warnings
from shipdesk.checks.common.modes import Mode, Place, Problem, Subject
from shipdesk.checks.common.states import Setting
from shipdesk.checks.members import panels, plates
from shipdesk.checks.members.iacs_panels import outside_the_rule, without_rule
from shipdesk.checks.sections.analysis import SectionAnalysis
from shipdesk.checks.sections.combinations import combinations_of
from shipdesk.checks.sections.girder import moment_inputs
from shipdesk.checks.sections.points import BAY, HARD, NOUNS, STIFFENER
from shipdesk.checks.sections.strake_inputs import strake_family
from shipdesk.project.members.load import LUMPED_PARTS, SEPARATE_PARTS
from shipdesk.project.members.records import PanelModel, Side
from shipdesk.working import Array, Number

_AT_THE_AXIS = 1e-6
_SIDES: dict[int, Side | None] = {1: "plate", -1: "stiffener", 0: None}


class ModeRows(NamedTuple):
    """The combinations in which one mode is checked, and that are alike enough to be one batch.

    `kind` is that of their points, and `loads` names the one or two loads that the mode reads.
    """

    mode: Mode
    kind: int
    loads: tuple[str, ...]
    setting: Setting
    rows: Array

    def take(self, which: Array) -> "ModeRows":
        """The same for some of its rows."""
        return self._replace(rows=self.rows[which])


def short_spans(section: SectionAnalysis) -> Array:
    """Whether each strake has a stiffener whose span is under its spacing, which the IACS formulas do not cover."""
    stiffeners, hull = section.whole.stiffeners, section.hull
    spans = np.array([each.span_mm or hull.span_mm for each in hull.strakes])
    return np.bincount(stiffeners.owner, stiffeners.width.round(5) > spans[stiffeners.owner], len(spans)) > 0


def panel_models(section: SectionAnalysis) -> list[PanelModel]:
    """The strength model of each strake's stiffeners. Hughes's stands in where the IACS one does not apply."""
    model = section.hull.panel_model
    return ["hughes" if model == "iacs" and is_short else model for is_short in short_spans(section).tolist()]


class StrakeProblems:
    """Poses a section's combinations: all of a mode's as one batch of arrays, or a few as single problems."""

    def __init__(self, section: SectionAnalysis) -> None:
        self.section, self.table = section, combinations_of(section)
        self._factors = [
            {name: value for name, value in moment_inputs(section, sense).items() if not name.startswith("moment.")}
            for sense in self.table.senses
        ]

    @cached_property
    def _of_strakes(self) -> dict[str, Array]:
        """The inputs that are the same all over a strake, with a value for each strake."""
        hull, materials = self.section.hull, self.section.basis.materials
        columns = {name: np.zeros(len(hull.strakes)) for name in panels.PROFILE_INPUTS}
        for at, strake in enumerate(hull.strakes):
            material = materials[strake.material]
            own = {"span": strake.span_mm or hull.span_mm or 0.0, "permanent_set": strake.permanent_set}
            own |= {"yield": material.yield_mpa, "modulus": material.modulus_mpa, "poisson": material.poisson}
            own["stiffener_yield"] = materials[strake.stiffener_material].yield_mpa
            for name, value in (
                own | (panels.profile_inputs(strake.stiffeners.profile) if strake.stiffeners else {})
            ).items():
                columns.setdefault(name, np.zeros(len(hull.strakes)))[at] = value
        return columns

    def owners(self, rows: Array) -> Array:
        """The strake of each of some combinations."""
        return self.table.points.owner[self.table.columns.point[rows]]

    def batches(self, wanted: Array | None = None) -> Iterator[ModeRows]:
        """Each mode with the combinations that it applies to: all of them, or those that a mask has `wanted`."""
        table, columns, hull = self.table, self.table.columns, self.section.hull
        kind, pressed = table.points.kind[columns.point], columns.side != 0
        # Under its full moments a section is checked in that moment's direction, however much still water relieves it.
        lean = np.where(table.has_full_moments, table.arm, table.stress)
        compressed, stretched = lean > _AT_THE_AXIS, lean < -_AT_THE_AXIS
        sheared = table.shear_stress > _AT_THE_AXIS if self.section.has_shear else np.zeros(len(kind), bool)
        lumped = np.array([self.section.moments[each].lumped for each in table.senses])[columns.sense]

        # A load that is the same all over a bay is checked at one of its two points.
        once = columns.point < len(self.section.whole.bays.owner)
        of_plating = [
            (plates.AXIAL, BAY, ("axial",), compressed),
            (plates.YIELD, BAY, ("tension",), stretched),
            (plates.YIELD, HARD, ("tension",), compressed | stretched),
            (plates.PRESSURE, BAY, ("pressure",), pressed & (once | (hull.pressures != "typed"))),
            (plates.SHEAR, BAY, ("shear",), sheared & once),
            (plates.COMBINED, BAY, ("axial", "shear"), compressed & sheared),
        ]
        # On the neutral axis a pressure acts alone, and must still be checked.
        of_stiffeners = {"axial": compressed | (pressed & ~stretched), "tension": stretched & pressed}
        for setting in (Setting(each) for each in {moment.lumped for moment in self.section.moments.values()}):
            alike = (lumped == setting.lumped) & (True if wanted is None else wanted)
            found = [
                ModeRows(
                    mode, its, loads, setting._replace(acting=loads), np.flatnonzero(alike & (kind == its) & holds)
                )
                for mode, its, loads, holds in of_plating
            ]
            for load, holds in of_stiffeners.items():
                rows = np.flatnonzero(alike & (kind == STIFFENER) & holds)
                found += self._of_stiffeners(load, setting, rows)
            yield from (each for each in found if len(each.rows))

    def _of_stiffeners(self, load: str, setting: Setting, rows: Array) -> Iterator[ModeRows]:
        """A batch for each shape of profile, strength model and side that the pressure is on."""
        hull, owners, sides = self.section.hull, self.owners(rows), self.table.columns.side[rows]
        kinds = [
            (each.stiffeners.profile.shape, model) if each.stiffeners else None
            for each, model in zip(hull.strakes, panel_models(self.section), strict=True)
        ]
        for shape, model in filter(None, dict.fromkeys(kinds)):
            is_alike = np.array([each == (shape, model) for each in kinds])[owners]
            for sign, side in _SIDES.items():
                mode = self._collapse_mode(model, side) if load == "axial" else panels.tension_mode(side)
                loads: tuple[str, ...] = (load, "pressure") if side else (load,)
                loads += ("shear",) if model == "iacs" and load == "axial" and self.section.has_shear else ()
                its = setting._replace(
                    shape=shape, model=model, pressure_side=side, acting=loads if model == "iacs" else ()
                )
                yield ModeRows(mode, STIFFENER, loads, its, rows[is_alike & (sides == sign)])

    def _collapse_mode(self, model: PanelModel, side: Side | None) -> Mode:
        mode = panels.collapse_mode(model, side)
        return without_rule(mode) if mode.rule and outside_the_rule(*self.section.materials) else mode

    def _given(self, batch: ModeRows) -> dict[str, Number]:
        """A batch's inputs: an array for what differs between its rows, and a float for the rest."""
        table, rows, targets = self.table, batch.rows, self.section.basis.targets
        points, columns, point = table.points, table.columns, table.columns.point[rows]
        own = {name: values[points.owner[point]] for name, values in self._of_strakes.items()}
        given: dict[str, Number] = {"thickness": points.thickness[point], "yield": points.yield_stress[point]}
        given |= {"modulus": own["modulus"], "poisson": own["poisson"]}
        if batch.kind == STIFFENER:
            bow = self.section.hull.strength.bow_mm
            given |= {"span": own["span"], "spacing": points.width[point], "stiffener_yield": own["stiffener_yield"]}
            given |= {name: own[name] for name in panels.PROFILE_INPUTS_BY_SHAPE[batch.setting.shape]}
            given |= {"target": targets.panel} | ({} if bow is None else {"bow": bow})
        else:
            given |= {"length": own["span"], "breadth": points.width[point], "permanent_set": own["permanent_set"]}
            given["target"] = targets.plate
        if batch.mode is plates.YIELD:
            # Its own plate yields at its own stress, however strong the rest of the bay.
            given["yield"] = np.minimum(given["yield"], own["yield"])

        def parts(name: str, values: Array) -> dict[str, Number]:
            names = LUMPED_PARTS if batch.setting.lumped else SEPARATE_PARTS
            return {f"{name}.{part}": each[rows] for part, each in zip(names, values, strict=False)}

        if (load := batch.loads[0]) in ("axial", "tension"):
            # A hard strake is checked at its greater stress, whichever way that acts.
            lean = np.where(table.has_full_moments[rows], table.arm[rows], table.stress[rows])
            sign = np.sign(lean) if batch.kind == HARD else 1 if load == "axial" else -1
            given |= parts("moment", columns.moment) | {
                f"{load}_arm": sign * table.arm[rows],
                "inertia": table.inertias_m4[0],
            }
            if self.section.hull.pressures == "rule":
                given |= {"horizontal_moment": columns.horizontal[rows], f"{load}_offset": sign * table.offset[rows]}
                given["horizontal_inertia"] = table.inertias_m4[1]
        if "pressure" in batch.loads:
            given |= parts("pressure", columns.pressure)
        if "shear" in batch.loads:
            given |= parts("shear_force", columns.shear) | {"flow": table.flow[point]}
        senses = columns.sense[rows]
        given |= self._factors[senses[0]]
        if "k_d" in given:
            given["k_d"] = np.array([each.get("k_d", 0.0) for each in self._factors])[senses]
        return given

    def stacked(self, batch: ModeRows) -> Problem:
        """A whole batch as one problem, whose inputs are arrays."""
        family = strake_family(NOUNS[batch.kind], "sagging", 0, 0, "")
        return Problem(batch.mode, Subject(family, batch.setting, self._given(batch), self.section.basis))

    def problems(self, batch: ModeRows) -> list[Problem]:
        """A single problem for each row of a batch."""
        table, basis, given = self.table, self.section.basis, self._given(batch)
        points, columns, point = table.points, table.columns, table.columns.point[batch.rows]
        inputs = zip(*(np.broadcast_to(each, len(point)).tolist() for each in given.values()), strict=True)
        # A load that is the same all over a bay is reported at its middle.
        uniform = batch.loads == ("shear",) or (batch.loads == ("pressure",) and self.section.pressures is None)
        where = (points.middle if uniform else points.at)[:, point].T.tolist()
        is_alone = (np.abs(table.stress[batch.rows]) <= _AT_THE_AXIS) & (batch.loads[:2] == ("axial", "pressure"))
        found = []
        for at, (row, values, (y, z)) in enumerate(zip(batch.rows.tolist(), inputs, where, strict=True)):
            sense, case, one = table.senses[columns.sense[row]], table.case_names[columns.case[row]], point[at]
            strake, noun, number = (
                self.section.hull.strakes[points.owner[one]],
                NOUNS[batch.kind],
                int(points.number[one]),
            )
            plating, stiffening = basis.materials[strake.material], basis.materials[strake.stiffener_material]
            setting = batch.setting._replace(
                plate_class=plating.strength_class, stiffener_class=stiffening.strength_class
            )
            family = strake_family(noun, sense, int(points.sized_as[one]), number, case)
            typed = {"pressure": strake.pressure_kpa} if strake.pressure_kpa else {}
            warnings = basis_warnings(basis, setting, plating, stiffening) + reversal_warnings(basis, typed, "pressure")
            subject = Subject(family, setting, dict(zip(given, values, strict=True)), basis)
            place = Place(noun, number, y, z, table.pressed_by(row), row)
            found.append(Problem(batch.mode, subject, warnings, sense, bool(is_alone[at]), place, case))
        return found
