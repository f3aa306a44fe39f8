"""The results of fatigue details and cracks."""

from dataclasses import replace

from shipdesk.checks.common.check import ItemResult
from shipdesk.checks.common.progress import Progress
from shipdesk.checks.common.solve import solve
from shipdesk.checks.fatigue.cracks import CrackAnalysis
from shipdesk.checks.fatigue.details import DetailAnalysis
from shipdesk.checks.fatigue.loadings import Life, UnlinkedError, life_of
from shipdesk.project.fatigue.records import Crack, Detail, Fatigued
from shipdesk.project.model import Basis, Project

Analysis = DetailAnalysis | CrackAnalysis


def analyse(item: Fatigued, life: Life, basis: Basis) -> Analysis:
    if isinstance(item, Crack):
        return CrackAnalysis(item, life, basis)
    assert isinstance(item, Detail)
    return DetailAnalysis(item, life, basis)


def analysis_of(result: ItemResult | None) -> Analysis | None:
    return result.analysis if result and isinstance(result.analysis, Analysis) else None


def check_fatigued(kind: str, item: Fatigued, project: Project, progress: Progress) -> ItemResult:
    try:
        analysis = analyse(item, life_of(item, project, progress), project.basis())
    except UnlinkedError as error:
        return ItemResult(kind, item, error=str(error))
    (check,) = solve([analysis.problem])
    # With no stress, there is no range that it could be said to take.
    return ItemResult(
        kind, item, (check if analysis.equivalent_range else replace(check, strength=None),), analysis=analysis
    )
