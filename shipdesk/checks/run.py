"""Checks a whole project, recomputing only what has changed."""

import logging
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from itertools import islice
from typing import Any

from shipdesk.checks.common.check import ItemResult, Results
from shipdesk.checks.common.modes import Problem
from shipdesk.checks.common.omissions import ageing_omissions
from shipdesk.checks.common.progress import Progress, portion, unwatched
from shipdesk.checks.common.seaway import seaway_of
from shipdesk.checks.common.solve import solve
from shipdesk.checks.fatigue.run import check_fatigued
from shipdesk.checks.kinds import hull_inputs, item_inputs, shared_inputs
from shipdesk.checks.members.grillages import grillage_problems
from shipdesk.checks.members.panels import panel_problems
from shipdesk.checks.members.plates import plate_problems
from shipdesk.checks.sections.analysis import SectionAnalysis
from shipdesk.checks.sections.omissions import with_omissions
from shipdesk.checks.sections.run import GIRDER, check_balance, check_hull
from shipdesk.checks.workbench.run import check_formulated
from shipdesk.project.fatigue.records import Fatigued
from shipdesk.project.members.records import Item
from shipdesk.project.model import FATIGUED, FORMULATED, LISTS, MEMBERS, Basis, Project
from shipdesk.project.workbench.records import Formulated

PROBLEMS: dict[str, Callable[[Any, Basis], list[Problem]]] = {
    "plates": plate_problems,
    "panels": panel_problems,
    "grillages": grillage_problems,
}
# Work is kept in lots of this many items, so that a cancelled run loses little.
_LOT = 2000

_HullResults = tuple[SectionAnalysis | None, list[ItemResult]]

_log = logging.getLogger(__name__)


def _failed(kind: str, item: Item, error: Exception) -> ItemResult:
    _log.debug("Could not check %s", item.name, exc_info=error)
    return ItemResult(kind, item, error=f"Could not be checked: {str(error) or type(error).__name__}")


def check_items(items: Sequence[tuple[str, Item]], basis: Basis, progress: Progress = unwatched) -> list[ItemResult]:
    """An item that cannot be computed carries the error, and the others' results stand."""
    try:
        posed = [PROBLEMS[kind](item, basis) for kind, item in items]
        checks = iter(solve([problem for problems in posed for problem in problems], progress))
    except Exception as error:
        if len(items) == 1:
            return [_failed(*items[0], error)]
        halves = items[: len(items) // 2], items[len(items) // 2 :]
        return [each for at, half in enumerate(halves) for each in check_items(half, basis, portion(progress, at, 2))]
    return [
        ItemResult(kind, item, tuple(islice(checks, len(problems))))
        for (kind, item), problems in zip(items, posed, strict=True)
    ]


def check_alone(kind: str, item: Item, project: Project, progress: Progress) -> ItemResult:
    try:
        progress(0.0)
        if isinstance(item, Fatigued):
            left_out = ageing_omissions(item, corrodes=project.hull.corrodes)
            return replace(check_fatigued(kind, item, project, progress), left_out=left_out)
        assert isinstance(item, Formulated)
        return check_formulated(kind, item, progress)
    except Exception as error:
        return _failed(kind, item, error)


def _check_lot(lot: list[tuple[str, Item]], project: Project, progress: Progress) -> list[ItemResult]:
    if lot[0][0] in MEMBERS:
        return check_items(lot, project.basis(), progress)
    return [check_alone(kind, item, project, progress) for kind, item in lot]


def _check_hull(project: Project, progress: Progress) -> _HullResults:
    results = check_balance(project)
    try:
        hull = SectionAnalysis(project) if project.hull.is_begun else None
        return hull, [*results, *(with_omissions(hull, check_hull(hull, progress)) if hull else ())]
    except Exception as error:
        return None, [*results, _failed("hull", GIRDER, error)]


class Checker:
    """Checks one version of a project after another, keeping each result for as long as its inputs stay the same."""

    def __init__(self) -> None:
        self._known: dict[str, dict[str, tuple[object, ItemResult]]] = {kind: {} for kind in LISTS}
        self._shared: dict[str, object] = {}
        self._hull_inputs: object = None
        self._hull: _HullResults = None, []

    def check(self, project: Project, progress: Progress = unwatched) -> Results:
        members = self._check_lists(project, MEMBERS, _LOT, progress)
        if (inputs := hull_inputs(project)) != self._hull_inputs:
            self._hull, self._hull_inputs = _check_hull(project, progress), inputs
        hull, of_hull = self._hull
        others = self._check_lists(project, FATIGUED | FORMULATED, 1, progress)
        return Results(project, (*members, *of_hull, *others), hull, seaway_of(project))

    def _check_lists(self, project: Project, kinds: Iterable[str], lot: int, progress: Progress) -> list[ItemResult]:
        for kind in kinds:
            if (shared := shared_inputs(project, kind)) != self._shared.get(kind):
                self._shared[kind], self._known[kind] = shared, {}
        changed = [
            (kind, item, inputs)
            for kind in kinds
            for item, inputs in item_inputs(project, kind)
            if self._known[kind].get(item.name, (None,))[0] != inputs
        ]
        starts = range(0, len(changed), lot)
        for index, start in enumerate(starts):
            some = changed[start : start + lot]
            results = _check_lot([each[:2] for each in some], project, portion(progress, index, len(starts)))
            for (kind, item, inputs), result in zip(some, results, strict=True):
                self._known[kind][item.name] = inputs, result
        for kind in kinds:
            self._known[kind] = {item.name: self._known[kind][item.name] for item in project.items_of(kind)}
        return [result for kind in kinds for _, result in self._known[kind].values()]


def check_project(project: Project, progress: Progress = unwatched) -> Results:
    return Checker().check(project, progress)
