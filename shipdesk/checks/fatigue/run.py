"""The results of fatigue details and cracks."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Any

from shipdesk.checks.common.check import Check, ItemResult
from shipdesk.checks.common.modes import Problem
from shipdesk.checks.common.omissions import AGEING_AWAITED, NO_CORROSION, Omission, Topic
from shipdesk.checks.common.progress import Progress, portion, unwatched
from shipdesk.checks.common.solve import solve
from shipdesk.checks.fatigue.cracks import CrackAnalysis
from shipdesk.checks.fatigue.details import DetailAnalysis
from shipdesk.checks.fatigue.loadings import Life, UnlinkedError, life_of
from shipdesk.project.fatigue.records import Crack, Detail, Fatigued
from shipdesk.project.model import FATIGUED, Basis, Project
from shipdesk.project.sections.hull import MIDSHIP, Hull

Analysis = DetailAnalysis | CrackAnalysis
FatigueResult = ItemResult[Fatigued, Analysis]

_ANALYSES: dict[type[Fatigued], tuple[Callable[[Any, Life, Basis], Analysis], str]] = {
    Detail: (DetailAnalysis, "Low-cycle fatigue and mean stress are not checked."),
    Crack: (CrackAnalysis, "Mean stress and a threshold of growth are left out, and no inspection is counted on."),
}


def _analyse(item: Fatigued, project: Project, basis: Basis, progress: Progress) -> Analysis:
    return _ANALYSES[type(item)][0](item, life_of(item, project, progress), basis)


def fatigue_problems(item: Fatigued, project: Project) -> list[Problem]:
    """The one problem of a detail or a crack. Raises UnlinkedError."""
    return [_analyse(item, project, project.basis(), unwatched).problem]


def fatigue_links(item: Fatigued, project: Project) -> Hashable:
    """The parts of the project that an item's loading follows: the midship section, the seaway, or neither."""
    hull, loading = project.hull, item.loading
    section = loading.height_m is not None and (hull.strakes, hull.span_mm, hull.symmetric, project.materials)
    return section, loading.kind == "seaway" and (project.seaway, project.ship)


def linked_details(project: Project, hull: Hull) -> list[tuple[str, Fatigued]]:
    """The details and cracks whose stress follows a section, each with its kind. Only the midship one has any."""
    kinds = FATIGUED if hull.key == MIDSHIP else ()
    return [(kind, each) for kind in kinds for each in getattr(project, kind) if each.loading.height_m is not None]


def fatigue_results(results: Iterable[ItemResult[Any, Any]]) -> list[FatigueResult]:
    """The results of details and cracks, picked out from among others."""
    return [each for each in results if each.kind in FATIGUED]


def check_fatigued(kind: str, items: Sequence[Fatigued], project: Project, progress: Progress) -> list[ItemResult]:
    """The results of some details or cracks, which are solved together."""
    basis, analyses, results = project.basis(), dict[int, Analysis](), dict[int, ItemResult]()
    for at, item in enumerate(items):
        try:
            analyses[at] = _analyse(item, project, basis, portion(progress, at, len(items)))
        except UnlinkedError as error:
            results[at] = ItemResult(kind, item, error=str(error))
    DetailAnalysis.solve_all([each for each in analyses.values() if isinstance(each, DetailAnalysis)])
    for at, check in zip(analyses, solve([each.problem for each in analyses.values()]), strict=True):
        results[at] = _result(kind, items[at], analyses[at], check, project)
    return [results[at] for at in range(len(items))]


def _result(kind: str, item: Fatigued, analysis: Analysis, check: Check, project: Project) -> FatigueResult:
    if not analysis.equivalent_range and (lrfd := check.lrfd):
        # With no stress, there is no range that it could be said to take.
        lrfd.strength = None
    ages = project.hull.corrodes and item.loading.height_m is not None
    left_out = Omission(Topic.SCOPE, _ANALYSES[type(item)][1]), AGEING_AWAITED if ages else NO_CORROSION
    return ItemResult(kind, item, (check,), analysis=analysis, left_out=left_out)
