"""The results of a hull: the girder, each strake, and the still-water balance."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from itertools import islice

from shipdesk.checks.common.check import Check, ItemResult, Results, Verdict
from shipdesk.checks.common.modes import Problem
from shipdesk.checks.common.progress import Progress
from shipdesk.checks.common.solve import solve
from shipdesk.checks.sections.analysis import SectionAnalysis
from shipdesk.checks.sections.girder import girder_problems
from shipdesk.checks.sections.moments import balance_of
from shipdesk.checks.sections.strakes import StrakeProblems
from shipdesk.loads.stillwater import Balance, CannotFloatError
from shipdesk.project.members.records import Item
from shipdesk.project.model import Project
from shipdesk.project.ship.stillwater import Stillwater

GIRDER, BALANCE = Item(name="Hull girder"), Item(name="Still water")

_NO_MOMENTS = "The hull has no bending moments yet, so it is not checked."


def check_balance(project: Project) -> list[ItemResult]:
    """A result only where there is something to say."""
    if project.stillwater == Stillwater():
        return []
    try:
        if balance_of(project.stillwater):
            return []
    except CannotFloatError as error:
        return [ItemResult("stillwater", BALANCE, error=f"weights: {error}.", bad_input=True)]
    return [ItemResult("stillwater", BALANCE, remarks=(f"The balance still needs {project.stillwater.missing}.",))]


def sound_balance(results: Results) -> Balance | None:
    """None unless it is all entered, and the hull floats."""
    return None if results.of("stillwater", BALANCE.name) else balance_of(results.project.stillwater)


def hull_problems(hull: SectionAnalysis, strake: int | None) -> list[Problem]:
    """The problems of one strake, at every place that could be its worst; or those of the girder."""
    if strake is None:
        return [problem for sense in hull.moments for problem in girder_problems(hull, sense)]
    return [problem for sense in hull.moments for problem in StrakeProblems(hull, strake, sense)]


def posed_hull(hull: SectionAnalysis) -> list[list[Problem]]:
    """The girder's problems, then each strake's."""
    return [hull_problems(hull, at) for at in (None, *range(len(hull.project.hull.strakes)))]


def solved_hull(hull: SectionAnalysis, progress: Progress) -> list[list[Check]]:
    """The girder's checks, then each strake's at every place that was posed."""
    posed = posed_hull(hull)
    checks = iter(solve([problem for problems in posed for problem in problems], progress))
    return [list(islice(checks, len(problems))) for problems in posed]


def worst_places(checks: Iterable[Check]) -> tuple[Check, ...]:
    """For each sense and mode, the check at the place where it is nearest to failing."""
    alike = defaultdict[str, list[Check]](list)
    for check in checks:
        alike[check.problem.key].append(check)
    return tuple(max(each, key=lambda check: (check.severity, -check.lowest_beta)) for each in alike.values())


def check_hull(hull: SectionAnalysis, progress: Progress) -> list[ItemResult]:
    """The girder, then the strakes."""
    strakes, flaws = hull.project.hull.strakes, defaultdict[int, tuple[str, ...]](tuple)
    if hull.drawn:
        for finding in hull.drawn.layout.findings:
            flaws[finding.owner] += (hull.drawn.describe(finding),)
    try:
        error = hull.missing or None
        reason = error or ("" if hull.moments else _NO_MOMENTS)
    except CannotFloatError:
        error = reason = "The still-water moment is linked to the balance, and the hull cannot float its weights."
    if reason:
        girder = ItemResult("hull", GIRDER, error=error, remarks=(reason, *hull.section_warnings))
        return [girder, *(ItemResult("strakes", each, remarks=(reason, *flaws[at])) for at, each in enumerate(strakes))]

    return hull_results(hull, solved_hull(hull, progress), flaws)


def hull_results(
    hull: SectionAnalysis, solved: list[list[Check]], flaws: Mapping[int, tuple[str, ...]]
) -> list[ItemResult]:
    """The girder's result, then each strake's, from their checks at every place."""
    strakes, (own, *others) = hull.project.hull.strakes, map(worst_places, solved)
    exceeded = tuple(f"Shakedown fails: {each.phrase}." for each in hull.shakedown if not each.passes)
    girder = ItemResult("hull", GIRDER, own, remarks=exceeded, at_best=Verdict.FAIL if exceeded else Verdict.UNCHECKED)
    of_strakes = (ItemResult("strakes", strakes[at], each, remarks=flaws.get(at, ())) for at, each in enumerate(others))
    return [girder, *of_strakes]
