"""A linear model of every check about a trial section, from which the next design is chosen."""

from collections.abc import Sequence
from functools import cached_property, reduce

import numpy as np

from shipdesk.checks.sections.analysis import SectionAnalysis
from shipdesk.checks.sizing.sections.buildable import yard_limits
from shipdesk.checks.sizing.sections.groups import Design, Scantling
from shipdesk.checks.sizing.sections.limits import AMPLE, BETWEEN_GROUPS, Limit, Options, limits_of
from shipdesk.checks.sizing.sections.steel import StrakeOptions, StrakeSteel
from shipdesk.checks.sizing.sections.trial import Trial
from shipdesk.working import Array

_SHORTLIST_FROM, _COST_BINS = 100, 40
# A limit may be broken at this price in cost, so that the programme has an answer even where nothing passes.
_PRICE = 50.0
_FINE = 10.0
_NEGLIGIBLE = 1e-9
_MOVES_FOR_EACH_GROUP = 12


class Model:
    """How each limit's slack changes with each option, where an option is one choice for one group.

    A pick is an array with one option's number for each group. A limit is met while its slack is zero or more.
    The cost is what sizing minimises, which is usually the weight.
    """

    def __init__(self, steel: list[list[StrakeSteel]], trial: Trial, offered: Sequence[Array], reach: float) -> None:
        """`offered` has each group's choices as columns. Those beyond `reach` times its cost are left out."""
        first = trial.conditions[0]
        choices = [
            np.column_stack([now, others]).astype(int) for now, others in zip(trial.design, offered, strict=True)
        ]
        for at, each in enumerate(choices):
            cost = np.sum([StrakeOptions(one, each, first.section, corroded=False).cost for one in steel[at]], axis=0)
            choices[at] = each[:, np.abs(np.log(cost / cost[0])) <= np.log(reach)]

        limits: list[Limit] = []
        for condition in reversed(trial.conditions):
            options = options_of(steel, choices, condition.section, corroded=condition.corroded)
            limits += limits_of(condition, options, trial.waived)
        limits += (limit for _, limit in yard_limits(trial.as_built, options))
        self._limits, self._offered = limits, list[tuple[Array, Array, Array]]()
        self._slack = np.array([each.reserve - 1 for each in limits])
        self._ties = np.array([each.group == BETWEEN_GROUPS for each in limits])
        self._by_section = np.array([(each.by_inertia, each.by_axis) for each in limits])

        its, parts = first.section.whole.properties, []
        for at in range(len(steel)):
            own = [options[each.index][1] for each in steel[at]]
            cost = np.sum([each.cost for each in own], axis=0)
            moments = np.sum([each.moments_about(its.neutral_axis) for each in own], axis=0)
            structure = (moments - moments[:, :1])[::-1] / [[its.inertia], [its.area]]
            self._offered.append((choices[at], cost, structure))
            kept = _shortlist(at, choices[at], cost, structure[0], limits, reach)
            gains = np.zeros((len(limits), len(kept)))
            for row, limit in enumerate(limits):
                if at in limit.gains:
                    gains[row] = limit.gains[at][kept]
            parts.append((choices[at][:, kept], np.full(len(kept), at), cost[kept], structure[:, kept], gains))
        columns = (np.concatenate(each, axis=-1) for each in zip(*parts, strict=True))
        self._choices, self._group, self._cost, self._section, self._gains = columns
        self._effect = self._gains + self._by_section @ self._section
        # What one change can do to a limit that its group does not bear on, and the pairs where it does bear.
        self._swing = np.ptp(self._effect - self._gains, axis=1)
        bears = np.array([[at in each.gains for at in range(len(steel))] for each in limits])
        self._bearing = np.nonzero(bears[:, self._group])
        self.present: Array = np.searchsorted(self._group, np.arange(len(steel)))

    def design(self, pick: Array) -> Design:
        """The design that a pick stands for."""
        return tuple(Scantling(*each) for each in self._choices[:, pick].T.tolist())

    def shortfall(self, pick: Array) -> float:
        """The sum of the amounts by which limits are missed; zero if all are met."""
        return float(np.maximum(-self._slack - self._effect[:, pick].sum(axis=1), 0).sum())

    @cached_property
    def _programme(self) -> tuple[Array, Array] | None:
        """The cheapest mixture of options that meets every limit, and the price of each limit; None if not found."""
        from scipy.optimize import linprog

        groups, (rows, count) = len(self.present), self._gains.shape
        # The columns are the options, the changes in inertia and axis, and the amount by which each limit is missed.
        one_each = np.arange(groups)[:, None] == self._group
        equal = np.block([[one_each, np.zeros((groups, 2 + rows))], [self._section, -np.eye(2), np.zeros((2, rows))]])
        below = -np.hstack([self._gains, self._by_section, np.eye(rows)])
        total = self._cost[self.present].sum()
        cost = np.concatenate([self._cost / total, [0, 0], np.full(rows, _PRICE)])
        bounds = [(0, None)] * count + [(None, None)] * 2 + [(0, None)] * rows
        found = linprog(cost, below, self._slack, equal, [1] * groups + [0, 0], bounds)
        return None if found.x is None else (found.x[:count], -total * found.ineqlin.marginals)

    def cheapest(self) -> Array:
        """The pick nearest to the cheapest mixture of options that meets every limit."""
        if self._programme is None:
            return self.present
        shares = self._programme[0]
        return np.array([np.where(self._group == at, shares, -1).argmax() for at in range(len(self.present))])

    def best_with_each_profile(self, group: int) -> dict[int, tuple[float, Scantling]]:
        """For each profile offered to a group, its best choice, after what that choice would cost the whole section.

        That is its own cost, less the worth of what it does for the other limits, plus a fine if it misses its own.
        """
        (choices, cost, structure), limits = self._offered[group], self._limits
        prices = np.zeros(len(limits)) if self._programme is None else self._programme[1]
        worth = prices @ self._by_section @ structure
        for price, limit in zip(prices.tolist(), limits, strict=True):
            if price and limit.group != group and group in limit.gains:
                worth = worth + price * limit.gains[group]
        net = cost - worth + _FINE * cost[0] * np.maximum(1 - _least_reserves(group, len(cost), limits), 0)
        order = np.lexsort((net, choices[1]))
        best = order[np.unique(choices[1, order], return_index=True)[1]]
        return {int(choices[1, at]): (float(net[at]), Scantling(*choices[:, at].tolist())) for at in best}

    def _moves(self, pick: Array, *, of_ties: bool = False) -> tuple[Array, Array]:
        """For each option put in place of its group's pick: the fall in the shortfall, and the gain in cost.

        The shortfall is that of the limits which tie groups together, or else that of all the others.
        """
        slack, replaced = self._slack + self._effect[:, pick].sum(axis=1), pick[self._group]
        # A limit with slack to spare can be broken only by a group that bears on it, which saves most of the work.
        counted = self._ties == of_ties
        is_near = counted & (slack < self._swing)
        effect = self._effect[is_near]
        after = np.maximum(effect[:, replaced] - effect - slack[is_near, None], 0).sum(axis=0)
        rows, options = (each[(counted & ~is_near)[self._bearing[0]]] for each in self._bearing)
        missed = np.maximum(self._effect[rows, replaced[options]] - self._effect[rows, options] - slack[rows], 0)
        after = after + np.bincount(options, missed, len(after))
        return np.maximum(-slack[is_near], 0).sum() - after, self._cost - self._cost[replaced]

    def mended(self, pick: Array) -> Array:
        """The pick after changing one group at a time, each time by the least cost for the shortfall removed.

        It passes over the limits that tie groups together, which no single change could keep.
        """
        pick = pick.copy()
        for _ in range(_MOVES_FOR_EACH_GROUP * len(pick)):
            relief, dearer = self._moves(pick)
            if not (helpful := np.flatnonzero(relief > _NEGLIGIBLE)).size:
                break
            best = helpful[((np.maximum(dearer[helpful], 0) + _NEGLIGIBLE) / relief[helpful]).argmin()]
            pick[self._group[best]] = best
        return pick

    def lightened(self, pick: Array) -> Array:
        """The pick after every change of one group that saves cost and adds no shortfall, the greatest first."""
        pick = pick.copy()
        while True:
            relief, dearer = self._moves(pick)
            relief = np.minimum(relief, self._moves(pick, of_ties=True)[0])
            best = np.where(relief >= -_NEGLIGIBLE, dearer, 0).argmin()
            if relief[best] < -_NEGLIGIBLE or dearer[best] > -_NEGLIGIBLE:
                return pick
            pick[self._group[best]] = best

    def plausible_changes(self) -> list[Design]:
        """Each design that differs in one group and is not sure to fail, the cheapest first.

        The model is trusted to within half of the change that it predicts, or wholly where that is exact.
        """
        is_exact = np.array([each.is_exact for each in self._limits])[:, None]
        doubt = np.where(is_exact, np.abs(self._effect - self._gains), np.abs(self._effect) + 0.004) / 2
        hopeful = (self._slack[:, None] + self._effect + doubt > -_NEGLIGIBLE).all(axis=0)
        hopeful[self.present] = False
        options = sorted(np.flatnonzero(hopeful), key=self._moves(self.present)[1].__getitem__)
        return [self.design(np.where(self._group[self.present] == self._group[at], at, self.present)) for at in options]


def options_of(
    steel: list[list[StrakeSteel]], choices: Sequence[Array], section: SectionAnalysis, *, corroded: bool
) -> Options:
    """Each strake under its group's choices."""
    return {
        each.index: (at, StrakeOptions(each, choices[at], section, corroded=corroded))
        for at, own in enumerate(steel)
        for each in own
    }


def _least_reserves(group: int, count: int, limits: list[Limit]) -> Array:
    """For each of a group's options, the least reserve of the group's own checks."""
    own = (each.reserve + each.gains[group] for each in limits if each.group == group)
    return reduce(np.minimum, own, np.full(count, AMPLE))


def _shortlist(group: int, choices: Array, cost: Array, inertia: Array, limits: list[Limit], reach: float) -> Array:
    """A group's options that are worth comparing: the present one, and the best few at each cost and thickness."""
    least = _least_reserves(group, len(cost), limits)
    to_girder = inertia + sum(each.gains[group] for each in limits if each.group is None and each.gains)
    # Mixed with a strong option, a hopeless one would look sound to the linear programme.
    usable = np.flatnonzero(least >= min(1 / min(reach, 2), least.max()))
    if len(cost) < _SHORTLIST_FROM:
        return np.union1d([0], usable)
    least, to_girder, cost = least[usable], to_girder[usable], cost[usable]
    bins = np.round(_COST_BINS * np.log(cost / cost.min()) / (np.ptp(np.log(cost)) or 1))
    cheapest_passing = -cost - 1e6 * np.maximum(1 - least, 0)
    merits = [
        (bins, least - 1e-9 * cost),
        (bins, np.minimum(least, 1) + 1e-3 * to_girder / (np.ptp(to_girder) or 1)),
        (choices[0, usable], cheapest_passing),
    ]
    kept = [0]
    for kind, merit in merits:
        order = np.lexsort((-merit, kind))
        kept += usable[order[np.unique(kind[order], return_index=True)[1]]].tolist()
    return np.unique(kept)
