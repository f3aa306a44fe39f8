"""The results of a hull: the girder, each strake, and the still-water balance."""

from collections import defaultdict
from itertools import islice

from shipdesk.checks.hull.analysis import HullAnalysis
from shipdesk.checks.hull.girder import girder_problems
from shipdesk.checks.hull.moments import balance_of
from shipdesk.checks.hull.strakes import StrakeProblems
from shipdesk.checks.modes import Problem
from shipdesk.checks.progress import Progress
from shipdesk.checks.results import ItemResult, Results, Verdict
from shipdesk.checks.solve import solve
from shipdesk.loads.stillwater import Balance, CannotFloatError
from shipdesk.project.members import Item
from shipdesk.project.model import Project
from shipdesk.project.stillwater import Stillwater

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


def hull_problems(hull: HullAnalysis, strake: int | None) -> list[Problem]:
    """Of one strake, or of the girder."""
    if strake is None:
        return [problem for sense in hull.moments for problem in girder_problems(hull, sense)]
    return [problem for sense in hull.moments for problem in StrakeProblems(hull, sense).of(strake)]


def posed_hull(hull: HullAnalysis) -> list[list[Problem]]:
    """The girder's problems, then each strake's."""
    count = len(hull.project.hull.strakes)
    posers = [StrakeProblems(hull, sense) for sense in hull.moments if count]
    return [hull_problems(hull, None), *([each for poser in posers for each in poser.of(at)] for at in range(count))]


def check_hull(hull: HullAnalysis, progress: Progress) -> list[ItemResult]:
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

    posed = posed_hull(hull)
    checks = iter(solve([problem for problems in posed for problem in problems], progress))
    own, *others = (tuple(islice(checks, len(problems))) for problems in posed)
    exceeded = tuple(f"Shakedown fails: {each.phrase}." for each in hull.shakedown if not each.passes)
    girder = ItemResult("hull", GIRDER, own, remarks=exceeded, at_best=Verdict.FAIL if exceeded else Verdict.UNCHECKED)
    return [girder, *(ItemResult("strakes", strakes[at], each, remarks=flaws[at]) for at, each in enumerate(others))]
