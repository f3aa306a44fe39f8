"""Quick estimates of how much more load a solved check could take, with other scantlings in place of its own."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from typing import NamedTuple

import numpy as np

from shipdesk.checks.common.check import Check
from shipdesk.checks.common.limit_states import LimitState
from shipdesk.checks.common.lrfd import has_strength_factor, lrfd
from shipdesk.checks.common.modes import Branch, Problem
from shipdesk.checks.common.rule import RuleAnswer
from shipdesk.working import Array, Number


class Reposed(NamedTuple):
    """A solved check, and its problem posed again with `size` values of some of its inputs."""

    check: Check
    problem: Problem
    size: int


def reserves(variations: Sequence[Reposed]) -> list[Array]:
    """For each variation, the multiple of its load at which each member would just pass; zero with no strength.

    By LRFD and by the rule it is exact.
    By β it errs high, since every member is tried in the direction of the check's design point.
    """
    alike = defaultdict[Hashable, list[int]](list)
    for at, (_, problem, _) in enumerate(variations):
        subject = problem.subject
        alike[problem.mode, subject.setting, tuple(subject.given), problem.target, problem.criterion].append(at)
    found: dict[int, Array] = {}
    for members in alike.values():
        batch = [variations[at] for at in members]
        ends = np.cumsum([each.size for each in batch])
        found.update(zip(members, np.split(_reserves(batch), ends[:-1]), strict=True))
    return [found[at] for at in range(len(variations))]


def _joined(values: list[Number], sizes: list[int]) -> Number:
    """One input of several batches, end to end. What all have in common stays a scalar, which is quicker."""
    if not any(isinstance(each, np.ndarray) for each in values):
        return values[0] if len(set(values)) == 1 else np.repeat(np.array(values), sizes)
    joined = np.concatenate([np.broadcast_to(each, size) for each, size in zip(values, sizes, strict=True)])
    return float(joined[0]) if (joined == joined[0]).all() else joined


def _reserves(batch: list[Reposed]) -> Array:
    first, sizes = batch[0].problem, [each.size for each in batch]
    problem = first.with_given(
        {name: _joined([each.problem.subject.given[name] for each in batch], sizes) for name in first.subject.given}
    )
    found = np.full(sum(sizes), np.inf)
    if problem.rule_decides:
        figures = RuleAnswer.formulas(problem)
        with np.errstate(all="ignore"):
            found = np.where(figures["fails_outright"], 0.0, np.fmin(found, 1 / np.asarray(figures["utilisation"])))
    if problem.mode.is_rule_alone or problem.criterion == "rules":
        return found
    answer = lrfd(problem)
    # Factors that are calibrated for the check itself give the verdict that β does, whatever the criterion.
    by_lrfd = problem.mode.calibrated or (problem.criterion != "reliability" and has_strength_factor(problem))
    with np.errstate(all="ignore"):
        if by_lrfd:
            found = np.minimum(found, 1 / np.asarray(answer.utilisation))
        if not (problem.mode.calibrated or (by_lrfd and problem.criterion == "lrfd")):
            for branch, applies in zip(problem.mode.ways, answer.applies, strict=True):
                state = LimitState.of(problem, branch)
                space = state.space()
                directions = np.array([_direction(each.check, branch, tuple(space.variables)) for each in batch])
                point = space.physical(np.repeat(first.target * directions.T, sizes, axis=1))
                capacity, demand = state.compare({**space.constants, **point})
                ratio = np.where(demand > 0, capacity / demand, np.where(capacity > 0, np.inf, 0.0))
                found = np.where(applies, np.minimum(found, ratio), found)
    return np.where((answer.strength > 0) & (found > 0), found, 0.0)


def _direction(check: Check, branch: Branch, names: tuple[str, ...]) -> list[float]:
    """The direction cosines of a branch's design point, by these names; zero for those that it does not have."""
    answer = check.reliability
    search = next((each for each in answer.searches if each.branch is branch), answer.search) if answer else None
    if search is None or search.beta is None:
        return [0.0] * len(names)
    alpha = dict(zip(search.batch.names, search.batch.alpha[:, search.position].tolist(), strict=True))
    return [alpha.get(name, 0.0) for name in names]
