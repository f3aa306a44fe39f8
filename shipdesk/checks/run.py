"""Checks a whole project, recomputing only what has changed."""

import logging
from collections.abc import Callable, Sequence
from itertools import islice
from typing import Any

from shipdesk.checks.fatigue.run import check_fatigued
from shipdesk.checks.grillages import grillage_problems
from shipdesk.checks.hull.analysis import HullAnalysis
from shipdesk.checks.hull.run import GIRDER, check_balance, check_hull
from shipdesk.checks.modes import Problem
from shipdesk.checks.panels import panel_problems
from shipdesk.checks.plates import plate_problems
from shipdesk.checks.progress import Progress, portion, unwatched
from shipdesk.checks.results import ItemResult, Results
from shipdesk.checks.seaway import seaway_of
from shipdesk.checks.solve import solve
from shipdesk.checks.workbench.run import check_formulated
from shipdesk.project.fatigue import Fatigued
from shipdesk.project.members import Item
from shipdesk.project.model import FATIGUED, FORMULATED, Basis, Project

PROBLEMS: dict[str, Callable[[Any, Basis], list[Problem]]] = {
    "plates": plate_problems,
    "panels": panel_problems,
    "grillages": grillage_problems,
}
# Work is kept in lots of this many items, so that a cancelled run loses little.
_LOT = 2000

_HullResults = tuple[HullAnalysis | None, list[ItemResult]]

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


def _check_fatigued(kind: str, item: Fatigued, project: Project, progress: Progress) -> ItemResult:
    try:
        progress(0.0)
        return check_fatigued(kind, item, project, progress)
    except Exception as error:
        return _failed(kind, item, error)


class Checker:
    """Checks one version of a project after another, keeping the results of unchanged items."""

    def __init__(self) -> None:
        self._basis: Basis | None = None
        self._known: dict[tuple[str, str], ItemResult] = {}
        self._formulas: dict[tuple[str, str], ItemResult] = {}
        self._hull_inputs: object = None
        self._hull: _HullResults = None, []

    def check(self, project: Project, progress: Progress = unwatched) -> Results:
        items, basis = list(project.members()), project.basis()
        if basis != self._basis:
            self._basis, self._known = basis, {}
        changed = [(kind, item) for kind, item in items if not self._is_known(kind, item)]
        lots = range(0, len(changed), _LOT)
        for index, start in enumerate(lots):
            for result in check_items(changed[start : start + _LOT], basis, portion(progress, index, len(lots))):
                self._known[result.kind, result.item.name] = result
        self._known = {(kind, item.name): self._known[kind, item.name] for kind, item in items}
        hull, of_hull = self._check_hull(project, progress)
        fatigued = [(kind, item) for kind in FATIGUED for item in getattr(project, kind)]
        of_fatigue = (
            _check_fatigued(*each, project, portion(progress, at, len(fatigued))) for at, each in enumerate(fatigued)
        )
        everything = *self._known.values(), *of_hull, *of_fatigue, *self._check_formulas(project, progress)
        return Results(project, everything, hull, seaway_of(project))

    def _check_formulas(self, project: Project, progress: Progress) -> list[ItemResult]:
        """They rest on nothing else in the project."""
        items = [(kind, item) for kind in FORMULATED for item in getattr(project, kind)]
        for at, (kind, item) in enumerate(items):
            known = self._formulas.get((kind, item.name))
            if known is None or known.item != item:
                try:
                    self._formulas[kind, item.name] = check_formulated(kind, item, portion(progress, at, len(items)))
                except Exception as error:
                    self._formulas[kind, item.name] = _failed(kind, item, error)
        self._formulas = {(kind, item.name): self._formulas[kind, item.name] for kind, item in items}
        return list(self._formulas.values())

    def _check_hull(self, project: Project, progress: Progress) -> _HullResults:
        inputs = project.hull, project.stillwater, project.hull.sources.wave == "seaway" and project.seaway, self._basis
        if inputs != self._hull_inputs:
            hull, results = None, check_balance(project)
            try:
                hull = HullAnalysis(project) if project.hull.is_begun else None
                results += check_hull(hull, progress) if hull else []
            except Exception as error:
                hull, results = None, [*results, _failed("hull", GIRDER, error)]
            self._hull_inputs, self._hull = inputs, (hull, results)
        return self._hull

    def _is_known(self, kind: str, item: Item) -> bool:
        known = self._known.get((kind, item.name))
        return known is not None and (known.item is item or known.item == item)


def check_project(project: Project, progress: Progress = unwatched) -> Results:
    return Checker().check(project, progress)
