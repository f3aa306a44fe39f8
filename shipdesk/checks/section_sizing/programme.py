"""The choice of one option for each group, as an integer programme that is linear about a design."""

from collections.abc import Sequence
from functools import reduce
from typing import NamedTuple

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, linprog, milp

from shipdesk.working import Array

_WEIGHT_BIN = 0.004
_SHORTLIST = 10
_GAP, _MOST_NODES = 1e-3, 30
# Each constraint may be broken at a price, so that there is an answer even where nothing passes.
_PRICE = 50.0
_AMPLE, _HOPELESS = 1.1, 0.5


class StressLimit(NamedTuple):
    """On arm over inertia, at a fibre. All are relative to one such figure for the whole section.

    `now` is its present value, and `by_axis` its change as the neutral axis rises. The limit is fixed, or has a
    value for each option of a group.
    """

    now: float
    by_axis: float
    limit: float | Array
    group: int | None = None


class Options(NamedTuple):
    """Of one group. The changes are from its `current` option.

    They are in the inertia as a fraction, in the height of the neutral axis, and in each ultimate moment over that
    which is needed.
    """

    current: int
    allowed: Array
    weight: Array
    inertia: Array
    axis: Array
    moments: Array


def _worth_trying(options: Options, limits: list[StressLimit], reach: float) -> Array:
    """Within reach of its present weight, the few best at each weight."""
    allowed = options.allowed if options.allowed.any() else options.weight == options.weight.max()
    margin = reduce(np.minimum, (each.limit / max(each.now, 1e-9) for each in limits), np.full(len(allowed), _AMPLE))
    apart = np.log(options.weight / options.weight[options.current])
    usable = allowed & (margin >= min(_HOPELESS, margin[allowed].max()))
    near = np.flatnonzero(usable & (np.abs(apart) <= np.abs(apart[usable]).min() + np.log(reach)))
    bins = np.round(apart[near] / (_WEIGHT_BIN * max(1, np.log(reach) / 0.15)))
    per_weight = (options.moments.sum(axis=0) + options.inertia)[near] / (np.ptp(options.inertia[near]) or 1)
    chosen = [options.current] if allowed[options.current] else []
    for merit in (
        margin[near] + 1e-6 * per_weight,
        np.minimum(margin[near], 1) + 1e-3 * per_weight,
        -options.weight[near] - 1e9 * (margin[near] < 1),
    ):
        order = np.lexsort((-merit, bins))
        chosen += near[order[np.unique(bins[order], return_index=True)[1]]].tolist()
    return np.unique(chosen)


def choose(
    groups: Sequence[Options], limits: Sequence[StressLimit], moments: Array, reach: float, *, whole: bool
) -> list[int]:
    """The lightest. `moments` are the ultimate moments now, over those needed. Unless `whole`, it is rounded."""
    tried = [_worth_trying(each, [one for one in limits if one.group == at], reach) for at, each in enumerate(groups)]
    owner, option = np.repeat(np.arange(len(groups)), list(map(len, tried))), np.concatenate(tried)

    def joined(name: str) -> Array:
        return np.concatenate(
            [getattr(each, name)[..., some] for each, some in zip(groups, tried, strict=True)], axis=-1
        )

    # The columns are the options, the changes in inertia and axis, and a slack for each inequality.
    count, rows = len(option), len(limits) + len(moments)
    equal, below = np.zeros((len(groups) + 2, count + 2 + rows)), np.zeros((rows, count + 2 + rows))
    equal[owner, np.arange(count)] = 1
    equal[-2:, :count] = joined("inertia"), joined("axis")
    equal[-2:, count : count + 2] = -np.eye(2)
    totals, ceilings = np.append(np.ones(len(groups)), [0, 0]), np.append(np.zeros(len(limits)), moments - 1)
    for row, each in enumerate(limits):
        below[row, count : count + 2] = -each.now, each.by_axis
        ceilings[row] = -each.now
        if each.group is None:
            ceilings[row] += min(float(each.limit), 10)
        else:
            below[row, np.flatnonzero(owner == each.group)] = -np.minimum(np.asarray(each.limit)[tried[each.group]], 10)
    below[len(limits) :, :count] = -joined("moments")
    below[:, count + 2 :] = -np.eye(rows)
    weight = joined("weight") / sum(each.weight[each.current] for each in groups)
    cost = np.concatenate([weight, [0, 0], np.full(rows, _PRICE)])
    low = np.concatenate([np.zeros(count), [-np.inf, -np.inf], np.zeros(rows)])

    relaxed = linprog(cost, below, ceilings, equal, totals, [(each, None) for each in low])
    if relaxed.x is None:
        raise ArithmeticError(f"the sizing programme has no answer: {relaxed.message}")
    shares = relaxed.x[:count]
    if whole:
        # Only options that the relaxed answer finds nearly as good as its own are kept.
        regret = relaxed.lower.marginals[:count] - shares
        best = [
            np.flatnonzero(owner == at)[np.argsort(regret[owner == at], kind="stable")[:_SHORTLIST]]
            for at in range(len(groups))
        ]
        kept = np.concatenate([*best, np.arange(count, len(cost))])
        exact = milp(
            cost[kept],
            integrality=(kept < count).astype(int),
            bounds=Bounds(low[kept], np.inf),
            constraints=[
                LinearConstraint(below[:, kept], -np.inf, ceilings),
                LinearConstraint(equal[:, kept], totals, totals),
            ],
            options={"mip_rel_gap": _GAP, "node_limit": _MOST_NODES},
        )
        if exact.x is not None:
            shares = np.bincount(kept, exact.x)[:count]
    return [int(option[owner == at][shares[owner == at].argmax()]) for at in range(len(groups))]
