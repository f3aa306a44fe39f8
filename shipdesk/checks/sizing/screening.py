"""Quick judgements of many candidates, so that sizing runs the full check on few.

A screen never passes a candidate, and never drops one that the full check would pass.
"""

import numpy as np

from shipdesk.checks.common.inputs import nominal_values
from shipdesk.checks.common.limit_states import LimitState
from shipdesk.checks.common.lrfd import has_strength_factor, lrfd
from shipdesk.checks.common.modes import Problem
from shipdesk.checks.common.rule import RuleAnswer
from shipdesk.checks.common.states import State
from shipdesk.reliability.search import norm
from shipdesk.reliability.space import Space
from shipdesk.working import Array

# Keeps the screen inside the target, where FORM's own tolerance cannot disagree with it.
_BETA_SLACK = 0.005
_TURNS = 3


def fails_rule(problem: Problem, size: int) -> Array:
    """For each candidate of a batch, whether it fails by the rule where that counts."""
    if not problem.rule_decides:
        return np.zeros(size, bool)
    found = RuleAnswer.formulas(problem)
    return np.broadcast_to(np.logical_or(found["fails_outright"], found["utilisation"] > 1), size)


def fails_lrfd(problem: Problem, size: int) -> Array:
    """For each candidate of a batch, whether it has no strength, or fails by LRFD where that counts."""
    if problem.criterion == "rules":
        return np.zeros(size, bool)
    answer = lrfd(problem)
    fails = np.asarray(answer.strength <= 0)
    if problem.criterion != "reliability":
        fails = fails | (answer.utilisation > 1)
    return np.broadcast_to(fails, size)


def fails_beta(problem: Problem, size: int, *, closely: bool) -> Array:
    """For each candidate of a batch, whether a failing point is found nearer to the origin than the target β.

    Looking `closely` seeks that point for each candidate; otherwise one candidate's serves for all.
    """
    fails = np.zeros(size, bool)
    if problem.criterion == "rules" or (problem.criterion == "lrfd" and has_strength_factor(problem)):
        return fails
    radius, everyone = problem.target - _BETA_SLACK, np.arange(size)
    with np.errstate(all="ignore"):
        nominal = State(problem.subject.setting, nominal_values(problem.subject))
        for branch in problem.mode.ways:
            space = LimitState.of(problem, branch).space().take(everyone)
            if space.variables:
                u = _worst_point(space if closely else space.take(everyone[size // 2 :][:1]), radius)
                margin = space.margin(np.broadcast_to(u, (len(u), size)))
                fails |= np.logical_and(margin < 0, branch.applies(nominal) if branch.applies else True)
    return fails


def _worst_point(space: Space, radius: float) -> Array:
    """Roughly where g is least on a sphere: each turn goes straight down the gradient."""
    u = np.zeros((len(space.variables), space.size))
    for _ in range(_TURNS):
        gradient = space.linearise(u)[1]
        u = np.nan_to_num(-radius * gradient / norm(gradient))
    return u
