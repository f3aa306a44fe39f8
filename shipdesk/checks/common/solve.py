"""Solves problems, gathering those of one shape into batches."""

import math
from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from shipdesk.checks.common.check import Check, Search, defined
from shipdesk.checks.common.limit_states import LimitState
from shipdesk.checks.common.lrfd import factor_warnings, has_load_factors, lrfd
from shipdesk.checks.common.modes import Branch, Problem
from shipdesk.checks.common.progress import Progress, unwatched
from shipdesk.reliability import form
from shipdesk.reliability.form import Status
from shipdesk.reliability.joining import solve_together
from shipdesk.reliability.space import Space
from shipdesk.working import Array, Number

_NO_STRENGTH = "No strength is left: the member fails before any of this load is applied."
_UNSUITED = "The project's own factors pass this check, yet its β is below the target: they do not suit it."
_NEAR_ENOUGH = 0.02
_NOT_CONVERGED = "The search for the design point did not converge, so there is no β."


class _Wanted(NamedTuple):
    """One branch of a batch: the problems that it applies to, and its nominal strength in each.

    `space` is what FORM searches. It differs from `exact` only for a branch with a smooth form.
    """

    branch: Branch
    space: Space
    problems: list[int]
    strengths: list[float]
    exact: Space


def solve(problems: Sequence[Problem], progress: Progress = unwatched) -> list[Check]:
    # A shape and its warnings take longer than β does, so they are found once for all that are surely the same.
    same: dict[Hashable, list[int]] = defaultdict(list)
    for index, problem in enumerate(problems):
        _, setting, given, basis = problem.subject
        same[problem.mode, setting, tuple(given), id(basis), problem.target].append(index)
    alike: dict[Hashable, list[int]] = defaultdict(list)
    warnings: dict[int, tuple[str, ...]] = {}
    for indices in same.values():
        warnings |= dict.fromkeys(indices, factor_warnings(problems[indices[0]]))
        alike[_shape_of(problems[indices[0]])] += indices

    figures: dict[int, tuple[float, ...]] = {}
    wanted: list[_Wanted] = []
    for indices in alike.values():
        progress(0.0)
        rows, searches = _pose([problems[index] for index in indices], indices)
        figures.update(zip(indices, rows, strict=True))
        wanted += searches

    found: dict[int, list[Search]] = defaultdict(list)
    solved = {}
    for number, result, start in solve_together([each.space for each in wanted]):
        solved[number] = result, start
        progress(len(solved) / len(wanted))
    for number, each in enumerate(wanted):
        result, start = solved[number]
        for position, (index, strength) in enumerate(zip(each.problems, each.strengths, strict=True), start):
            found[index].append(Search.of(each.branch, strength, result, position))
        if each.branch.smooth:
            _correct_strays(each, result.u[:, start : start + len(each.problems)], found)
    return [_check(problem, warnings[index], found[index], *figures[index]) for index, problem in enumerate(problems)]


def _correct_strays(wanted: _Wanted, points: Array, found: dict[int, list[Search]]) -> None:
    """Replaces each search of a smooth form whose design point lies outside the range of the branch's own formula."""
    with np.errstate(all="ignore"):
        strays = np.abs(wanted.space.margin(points) - wanted.exact.margin(points)) > 0
        at_origin = wanted.exact.margin(np.zeros_like(points))
        fails_by_its_own = (at_origin < 0) & (at_origin == wanted.space.margin(np.zeros_like(points)))
    # From a safe origin, the nearest failure inside the range is at its edge, where the branch before fails too.
    for at in np.flatnonzero(strays & ~fails_by_its_own).tolist():
        searches = found[wanted.problems[at]]
        searches[-1] = searches[-2]._replace(branch=wanted.branch, strength=wanted.strengths[at])
    if (again := np.flatnonzero(strays & fails_by_its_own)).size:
        result = form.solve(wanted.exact.take(again))
        for position, at in enumerate(again.tolist()):
            found[wanted.problems[at]][-1] = Search.of(wanted.branch, wanted.strengths[at], result, position)


def _shape_of(problem: Problem) -> Hashable:
    """Equal for problems that can be solved together."""
    _, setting, given, basis = problem.subject
    if basis.scatter("yield_ordinary").distribution == basis.scatter("yield_high").distribution:
        setting = setting._replace(plate_class="", stiffener_class="")
    return problem.mode, setting, tuple(given), id(basis), has_load_factors(problem), problem.adopted


def _stacked(problems: list[Problem]) -> Problem:
    """One problem with arrays for values. What all have in common stays a scalar, which is quicker."""
    table = np.array([list(problem.subject.given.values()) for problem in problems], dtype=float).T.copy()
    differs = (table != table[:, :1]).any(axis=1)
    columns = (column if varies else column[0] for column, varies in zip(table, differs, strict=True))
    return problems[0].with_given(dict(zip(problems[0].subject.given, columns, strict=True)))


def _pose(problems: list[Problem], indices: list[int]) -> tuple[list[tuple[float, ...]], list[_Wanted]]:
    """Like problems' LRFD figures, and the searches that they need."""
    batch, settings = _stacked(problems), [each.subject.setting for each in problems]

    def each(values: Number) -> Array:
        return np.broadcast_to(values, len(problems))

    answer, wanted = lrfd(batch), []
    for branch, strength, applies in zip(batch.mode.ways, answer.strengths, answer.applies, strict=True):
        if (members := np.flatnonzero(each(applies))).size:
            state = LimitState.of(batch, branch, settings)
            space = exact = state.space().take(members)
            if branch.smooth:
                space = replace(exact, g=replace(state, branch=branch._replace(strength=branch.smooth)).g)
            own = np.array(indices)[members].tolist(), each(strength)[members].tolist()
            wanted.append(_Wanted(branch, space, *own, exact))
    columns = answer.strength, answer.demand, answer.phi, answer.utilisation, answer.safety_factor
    return list(zip(*(each(column).tolist() for column in columns), strict=True)), wanted


def _check(
    problem: Problem,
    of_factors: tuple[str, ...],
    searches: list[Search],
    strength: float,
    demand: float,
    phi: float,
    utilisation: float,
    safety_factor: float,
) -> Check:
    if not math.isfinite(strength):
        raise ArithmeticError(f"the {problem.mode.title.lower()} formula has no value for these inputs")
    lowest = min(searches, key=lambda search: search.lowest_beta) if len(searches) > 1 else searches[0]
    warnings = problem.warnings + of_factors
    if strength <= 0:
        warnings += (_NO_STRENGTH,)
    if lowest.status is Status.NOT_CONVERGED:
        warnings += (_NOT_CONVERGED,)
    if utilisation <= 1 and -math.inf < lowest.lowest_beta < problem.target - _NEAR_ENOUGH and problem.adopted:
        warnings += (_UNSUITED,)
    own_strength = not problem.mode.is_interaction
    return Check(
        problem=problem,
        strength=strength if own_strength else None,
        demand=defined(demand) if own_strength else None,
        phi=defined(phi),
        utilisation=defined(utilisation),
        safety_factor=defined(safety_factor) if strength > 0 else None,
        searches=tuple(searches),
        search=lowest,
        warnings=warnings,
    )
