"""Quick judgements of many candidates, so that sizing runs the full check on few.

A screen never passes a candidate, and never drops one that the full check would pass.
"""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

import numpy as np

from shipdesk.checks.inputs import nominal_values
from shipdesk.checks.limit_states import LimitState
from shipdesk.checks.lrfd import has_strength_factor, lrfd
from shipdesk.checks.modes import Problem
from shipdesk.checks.states import State
from shipdesk.reliability.search import norm
from shipdesk.reliability.space import Space
from shipdesk.working import Array, Number

# Keeps the screen inside the target, where FORM's own tolerance cannot disagree with it.
_BETA_SLACK = 0.005
_TURNS = 3
_FAIRLY_STRONG = 0.6


def fails_lrfd(problem: Problem, size: int) -> Array:
    answer = lrfd(problem)
    fails = np.asarray(answer.strength <= 0)
    if problem.criterion != "reliability":
        fails = fails | (answer.utilisation > 1)
    return np.broadcast_to(fails, size)


def fails_beta(problem: Problem, size: int, *, closely: bool) -> Array:
    """Any failing point nearer to the origin than the target shows that β falls short.

    Looking `closely` seeks that point for each candidate; otherwise one candidate's serves for all.
    """
    fails = np.zeros(size, bool)
    if problem.criterion == "lrfd" and has_strength_factor(problem):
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


def reserve(problem: Problem, size: int) -> Array:
    """The multiple of its load at which each candidate would just pass. By β it is an estimate, and errs high."""
    answer, found = lrfd(problem), np.full(size, np.inf)
    strength = np.broadcast_to(answer.strength, size)
    by_lrfd = problem.criterion != "reliability" and (has_strength_factor(problem) or problem.mode.calibrated)
    with np.errstate(all="ignore"):
        if by_lrfd:
            found = np.broadcast_to(1 / np.asarray(answer.utilisation), size)
        if problem.criterion != "lrfd" or not by_lrfd:
            # One candidate's design point serves for all: the first that is fairly strong.
            typical = int(np.argmax(strength >= _FAIRLY_STRONG * np.nanmax(strength)))
            for branch, applies in zip(problem.mode.ways, answer.applies, strict=True):
                ratio = _least_ratio(LimitState.of(problem, branch), size, typical, problem.any_target)
                found = np.where(applies, np.minimum(found, ratio), found)
    return np.where((strength > 0) & (found > 0), found, 0.0)


def _least_ratio(state: LimitState, size: int, typical: int, radius: float) -> Array:
    """Of capacity to demand, on the sphere of the target."""

    def ratio(space: Space, u: Array) -> Array:
        capacity, demand = state.balance({**space.constants, **space.physical(u)})
        return np.where(demand > 0, capacity / demand, np.inf)

    def margin(multiple: Array, values: Mapping[str, Number]) -> Number:
        capacity, demand = state.balance(values)
        return capacity - multiple * demand

    space = state.space().take(np.arange(size))
    one, u = space.take(np.array([typical])), np.zeros((len(space.variables), 1))
    for _ in range(_TURNS + 1 if space.variables else 0):
        gradient = replace(one, g=partial(margin, np.clip(ratio(one, u), 1e-3, 1e6))).linearise(u)[1]
        u = np.nan_to_num(-radius * gradient / norm(gradient))
    return ratio(space, u)
