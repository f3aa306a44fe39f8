"""All the scantlings that sizing may give one plate or panel, lightest first."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, Generic, TypeVar

import numpy as np

from shipdesk.checks.common.modes import Problem
from shipdesk.checks.common.progress import Progress
from shipdesk.checks.members.panels import panel_problems, profile_inputs
from shipdesk.checks.members.plates import plate_problems
from shipdesk.checks.sizing.screening import fails_beta, fails_lrfd, fails_rule
from shipdesk.project.members.records import Item, Panel, Plate
from shipdesk.project.model import Basis, Project
from shipdesk.project.values.units import Units
from shipdesk.strength.profiles import stiffener_area
from shipdesk.working import Array, Number

MemberT = TypeVar("MemberT", bound=Item)

_ROUGH_LOT, _CLOSE_LOT = 6000, 120


def _weight(
    item: Plate | Panel, stiffener_material: str | None, basis: Basis, thickness: Number, smeared: Number
) -> Number:
    plating, stiffener = (basis.materials[each] for each in (item.material, stiffener_material or item.material))
    return (plating.density_kg_m3 * thickness + stiffener.density_kg_m3 * smeared) / 1000


class Candidates(ABC, Generic[MemberT]):
    """The scantlings that one member may take, numbered in order of weight.

    Those of one `family` differ too little for two to be offered.
    """

    family: Array

    def __len__(self) -> int:
        return len(self.family)

    @abstractmethod
    def __init__(self, item: MemberT, project: Project) -> None: ...

    @staticmethod
    @abstractmethod
    def weight(item: MemberT, basis: Basis) -> float:
        """A member's weight in kg for each m² of plating, with its stiffeners."""

    @staticmethod
    @abstractmethod
    def scantlings(item: MemberT, units: Units) -> str:
        """What sizing chooses for a member, in words."""

    @abstractmethod
    def item(self, index: int) -> MemberT:
        """The member with one candidate's scantlings."""

    @abstractmethod
    def _problems(self, indices: Array) -> Iterator[tuple[Array, list[Problem]]]:
        """Batches of problems, each with the candidates that it is for."""

    def likely(self, progress: Progress) -> Iterator[list[int]]:
        """Every candidate that quick screens cannot prove to fail, in lots and in order of weight."""
        for start in range(0, len(self), _ROUGH_LOT):
            progress(start / len(self))
            lot = np.arange(start, min(start + _ROUGH_LOT, len(self)))
            for screen in (fails_rule, fails_lrfd, partial(fails_beta, closely=False)):
                lot = self._screened(lot, screen)
            for at in range(0, len(lot), _CLOSE_LOT):
                progress(start / len(self))
                yield self._screened(lot[at : at + _CLOSE_LOT], partial(fails_beta, closely=True)).tolist()

    def _screened(self, indices: Array, fails: Callable[[Problem, int], Array]) -> Array:
        kept = [
            members[~np.logical_or.reduce([fails(problem, len(members)) for problem in problems])]
            for members, problems in self._problems(indices)
            if len(members)
        ]
        return np.sort(np.concatenate(kept)) if kept else indices


class PlateCandidates(Candidates[Plate]):
    """The thicknesses that a plate may take."""

    def __init__(self, plate: Plate, project: Project) -> None:
        self._plate, self._posed = plate, plate_problems(plate, project)
        self._thickness = np.array(project.sizing.thicknesses())
        self.family = np.arange(len(self._thickness))

    @staticmethod
    def weight(item: Plate, basis: Basis) -> float:
        return float(_weight(item, None, basis, item.thickness_mm, 0.0))

    @staticmethod
    def scantlings(item: Plate, units: Units) -> str:
        return units.text(item.thickness_mm, "mm")

    def item(self, index: int) -> Plate:
        return self._plate.model_copy(update={"thickness_mm": float(self._thickness[index])})

    def _problems(self, indices: Array) -> Iterator[tuple[Array, list[Problem]]]:
        yield (indices, [problem.with_given({"thickness": self._thickness[indices]}) for problem in self._posed])


class PanelCandidates(Candidates[Panel]):
    """The combinations of profile, thickness and spacing that a panel may take."""

    def __init__(self, panel: Panel, project: Project) -> None:
        sizing = project.sizing
        self._panel, self._basis, self._profiles = panel, project, sizing.allowed_profiles()
        spacings = sizing.spacings(*panel.free_spacing_mm) if panel.free_spacing_mm else [panel.spacing_mm]
        if panel.model == "iacs":
            spacings = [each for each in spacings if each <= panel.span_mm]
        grids = np.meshgrid(np.arange(len(self._profiles)), sizing.thicknesses(), spacings, indexing="ij")
        profile, thickness, spacing = (grid.ravel() for grid in grids)
        areas = np.array([stiffener_area(each.stiffener) for each in self._profiles])
        order = np.argsort(
            _weight(panel, panel.stiffener_material, project, thickness, areas[profile] / spacing), kind="stable"
        )
        self.family, self._thickness, self._spacing = profile[order], thickness[order], spacing[order]
        self._shapes = np.array([each.shape for each in self._profiles])
        self._sizes = np.array([(*each.web_mm, *(each.flange_mm or (0, 0))) for each in self._profiles])

    @staticmethod
    def weight(item: Panel, basis: Basis) -> float:
        smeared = stiffener_area(item.profile.stiffener) / item.spacing_mm
        return float(_weight(item, item.stiffener_material, basis, item.thickness_mm, smeared))

    @staticmethod
    def scantlings(item: Panel, units: Units) -> str:
        thickness, spacing = (units.text(each, "mm") for each in (item.thickness_mm, item.spacing_mm))
        return f"{thickness} with {item.profile.designation} at {spacing}"

    def item(self, index: int) -> Panel:
        sizes = {
            "profile": self._profiles[self.family[index]],
            "thickness_mm": float(self._thickness[index]),
            "spacing_mm": float(self._spacing[index]),
        }
        return self._panel.model_copy(update=sizes)

    def _problems(self, indices: Array) -> Iterator[tuple[Array, list[Problem]]]:
        shapes = self._shapes[self.family[indices]]
        for shape in np.unique(shapes):
            members = indices[shapes == shape]
            example = self.item(members[0])
            given = dict(zip(profile_inputs(example.profile), self._sizes[self.family[members]].T, strict=False))
            given |= {"thickness": self._thickness[members], "spacing": self._spacing[members]}
            yield members, [problem.with_given(given) for problem in panel_problems(example, self._basis)]


CANDIDATES: dict[str, type[Candidates[Any]]] = {"plates": PlateCandidates, "panels": PanelCandidates}
"""The kinds of member that can be sized."""
