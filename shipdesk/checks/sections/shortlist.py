"""Picks the few of a section's combinations that can have the greatest utilisation or the least β.

The greatest utilisation is found exactly. For β, the loads are tried at several likely design points, and the
combinations that no other exceeds in every load are ranked by how far they are from failure along a few directions.
"""

from collections import defaultdict
from typing import Literal

import numpy as np

from shipdesk.checks.common.inputs import nominal_values
from shipdesk.checks.common.limit_states import VARIABLES, LimitState
from shipdesk.checks.common.lrfd import adopted_values, has_load_factors, has_strength_factor, lrfd
from shipdesk.checks.common.modes import Problem
from shipdesk.checks.common.rule import RuleAnswer
from shipdesk.checks.common.states import Factored, Random, State
from shipdesk.checks.sections.strakes import ModeRows, StrakeProblems
from shipdesk.working import Array

Level = Literal["strake", "size", "place"]
"""What the worst is wanted for: each strake, each size of bay or stiffener in a strake, or each bay and stiffener."""

# Multiples of the mean still-water load and of the wave load: a mild sea, a design sea and an extreme one.
_SEAS = (1.3, 0.8), (1.15, 1.6), (1.0, 3.0)
# Directions in standard normal space: the parts of still water, of the waves, and of each weakness of the member.
_RAYS = np.array([(0.2, 0.8, -0.3), (0.45, 0.35, -0.4), (0.5, -0.2, -0.4)])
_RADII = np.array([-6, -2, 0, 1.5, 3, 4.5, 6.5, 9, 13])
_WEAKNESSES = "yield", "stiffener_yield", "model_"
# A pressure from the other side is another batch, whose rough β may be this much out beside the first's.
_ROUGHNESS = 0.75


def shortlist(poser: StrakeProblems, level: Level, wanted: Array | None = None) -> list[ModeRows]:
    """For each sense and mode, the combinations that may be the worst at this level, among those `wanted`."""
    table, alike = poser.table, defaultdict[tuple[str, int], list[ModeRows]](list)
    points, columns = table.points, table.columns

    def groups(by: Array, batch: ModeRows) -> Array:
        return 2 * by[columns.point[batch.rows]] + columns.sense[batch.rows]

    sizes = points.place if level == "place" else points.size
    for batch in poser.batches(wanted):
        kept = _undominated(poser.stacked(batch), batch.loads, groups(sizes, batch))
        alike[batch.mode.key, batch.kind].append(batch.take(kept))

    found = []
    for batches in alike.values():
        owners = [groups(points.owner if level == "strake" else sizes, each) for each in batches]
        if len(np.unique(everyone := np.concatenate(owners))) == len(everyone):
            found += batches
            continue
        scores = [_scores(poser.stacked(each), len(each.rows)) for each in batches]
        best = np.full((1 + len(_RAYS), everyone.max() + 1), -np.inf)
        for group, score in zip(owners, scores, strict=True):
            for row, each in zip(best, score, strict=True):
                np.maximum.at(row, group, each)
        # Sizing needs the worst from each side, since another profile may be weak on the other.
        slack = np.full(len(best), np.inf) if level == "size" else np.array([0.0, *[_ROUGHNESS] * len(_RAYS)])
        for batch, group, score in zip(batches, owners, scores, strict=True):
            best_rows = [
                (each, tops(group, each), least) for each, least in zip(score, best - slack[:, None], strict=True)
            ]
            kept = np.unique(np.concatenate([top[each[top] >= least[group[top]]] for each, top, least in best_rows]))
            found += [batch.take(kept)] if kept.size else []
    return found


def tops(group: Array, score: Array) -> Array:
    """The first row with the highest score in each group."""
    best = np.full(group.max() + 1, -np.inf)
    np.maximum.at(best, group, score)
    rows = np.flatnonzero(score >= best[group] - 1e-9 * np.abs(best[group]))
    return rows[np.unique(group[rows], return_index=True)[1]]


def _front(group: Array, first: Array, second: Array) -> Array:
    """The rows that no other of their group equals or exceeds in both of two loads."""
    first, second = ((each - each.min()) / (1.001 * np.ptp(each) or 1) for each in (first, second))
    order = np.argsort(group - first - 1e-7 * second, kind="stable")
    height = (group + second)[order]
    return order[height > np.maximum.accumulate(np.concatenate([[-1.0], height[:-1]])) + 1e-9]


def _undominated(problem: Problem, loads: tuple[str, ...], group: Array) -> Array:
    """The rows that are the most heavily loaded of their group, as factored or in some likely sea."""
    setting, values = problem.subject.setting, {**adopted_values(problem), **nominal_values(problem.subject)}
    states: list[State] = [(Factored if has_load_factors(problem) else State)(setting, values)]
    for still, wave in _SEAS:
        means = {name: problem.subject.basis.scatter(name).bias for name, about in VARIABLES.items() if about.any_sign}
        factors = {name: mean * (still if name.startswith("stillwater") else wave) for name, mean in means.items()}
        states.append(Random(setting, values | factors))
    kept = np.zeros(len(group), bool)
    for state in states:
        first, *others = (np.broadcast_to(state.load(name), len(group)) for name in loads)
        kept[_front(group, first, others[0]) if others else tops(group, first)] = True
    return np.flatnonzero(kept)


def _scores(problem: Problem, size: int) -> Array:
    """How bad each row is: by its utilisation, and then by minus its distance to failure along each direction."""
    answer = lrfd(problem)
    utilisation = np.where(answer.strength > 0, np.nan_to_num(answer.utilisation), 1e6 - answer.strength)
    if problem.mode.rule and not has_strength_factor(problem):
        utilisation = np.nan_to_num(RuleAnswer.formulas(problem)["utilisation"], posinf=1e6)
    margins = np.full((len(_RAYS), len(_RADII), size), np.inf)
    with np.errstate(all="ignore"):
        for branch in problem.mode.ways:
            space = LimitState.of(problem, branch).space()
            u = {name: np.outer(_direction(name), _RADII)[..., None] for name in space.variables}
            point = {name: each.at(u[name]) for name, each in space.variables.items()}
            margins = np.fmin(margins, space.g({**space.constants, **point}))
        # Between the two radii at which g changes sign, or beyond the first or the last pair.
        after = np.clip(np.cumprod(margins > 0, axis=1).sum(axis=1, keepdims=True), 1, len(_RADII) - 1)
        near, far = (np.take_along_axis(margins, each, axis=1) for each in (after - 1, after))
        step = (_RADII[after] - _RADII[after - 1]) * near / np.maximum(near - far, 1e-9 * np.abs(near))
        distance = np.nan_to_num(_RADII[after - 1] + step, nan=-1e6, posinf=1e9, neginf=-1e9)[:, 0]
    return np.vstack([np.broadcast_to(utilisation, size), -distance])


def _direction(name: str) -> Array:
    """A variable's part in each direction."""
    if VARIABLES[name].any_sign:
        return _RAYS[:, 0 if name.startswith("stillwater") else 1]
    return _RAYS[:, 2] * name.startswith(_WEAKNESSES)
