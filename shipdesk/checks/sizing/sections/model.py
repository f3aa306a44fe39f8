"""A linear model of every check about a trial section, from which the next design is chosen."""

from collections.abc import Sequence
from functools import reduce

import numpy as np

from shipdesk.checks.sizing.sections.groups import Design, Scantling
from shipdesk.checks.sizing.sections.limits import AMPLE, Limit, limits_of
from shipdesk.checks.sizing.sections.steel import StrakeOptions, StrakeSteel
from shipdesk.checks.sizing.sections.trial import Condition, Trial
from shipdesk.working import Array

_SHORTLIST_FROM, _WEIGHT_BINS = 100, 40
# A limit may be broken at this price in weight, so that the programme has an answer even where nothing passes.
_PRICE = 50.0
_NEGLIGIBLE = 1e-9
_MOVES_FOR_EACH_GROUP = 12


class Model:
    """How each limit's slack changes with each option, where an option is one choice for one group.

    A pick is an array with one option's number for each group. A limit is met while its slack is zero or more.
    """

    def __init__(self, steel: list[list[StrakeSteel]], trial: Trial, offered: Sequence[Array], reach: float) -> None:
        """`offered` has each group's choices as columns. Those beyond `reach` times its weight are left out."""
        first = trial.conditions[0]
        choices = [
            np.column_stack([now, others]).astype(int) for now, others in zip(trial.design, offered, strict=True)
        ]
        for at, each in enumerate(choices):
            weight = np.sum([strake.weight for strake in _options(steel[at], each, first)], axis=0)
            choices[at] = each[:, np.abs(np.log(weight / weight[0])) <= np.log(reach)]

        limits: list[Limit] = []
        for condition in reversed(trial.conditions):
            strakes = [_options(own, each, condition) for own, each in zip(steel, choices, strict=True)]
            by_index = {
                one.index: (at, strakes[at][its]) for at, own in enumerate(steel) for its, one in enumerate(own)
            }
            limits += limits_of(condition, by_index, trial.waived)
        self._slack = np.array([each.reserve - 1 for each in limits])
        self._by_section = np.array([(each.by_inertia, each.by_axis) for each in limits])

        its, parts = first.section.whole.properties, []
        for at, own in enumerate(strakes):
            weight = np.sum([each.weight for each in own], axis=0)
            moments = np.sum([each.moments_about(its.neutral_axis) for each in own], axis=0)
            structure = (moments - moments[:, :1])[::-1] / [[its.inertia], [its.area]]
            kept = _shortlist(at, choices[at], weight, structure[0], limits, reach)
            gains = np.zeros((len(limits), len(kept)))
            for row, limit in enumerate(limits):
                if at in limit.gains:
                    gains[row] = limit.gains[at][kept]
            parts.append((choices[at][:, kept], np.full(len(kept), at), weight[kept], structure[:, kept], gains))
        columns = (np.concatenate(each, axis=-1) for each in zip(*parts, strict=True))
        self._choices, self._group, self._weight, self._section, self._gains = columns
        self._effect = self._gains + self._by_section @ self._section
        self.present: Array = np.searchsorted(self._group, np.arange(len(steel)))

    def design(self, pick: Array) -> Design:
        """The design that a pick stands for."""
        return tuple(Scantling(*each) for each in self._choices[:, pick].T.tolist())

    def shortfall(self, pick: Array) -> float:
        """The sum of the amounts by which limits are missed; zero if all are met."""
        return float(np.maximum(-self._slack - self._effect[:, pick].sum(axis=1), 0).sum())

    def lightest(self) -> Array:
        """The pick nearest to the lightest mixture of options that meets every limit, by a linear programme."""
        from scipy.optimize import linprog

        groups, (rows, count) = len(self.present), self._gains.shape
        # The columns are the options, the changes in inertia and axis, and the amount by which each limit is missed.
        one_each = np.arange(groups)[:, None] == self._group
        equal = np.block([[one_each, np.zeros((groups, 2 + rows))], [self._section, -np.eye(2), np.zeros((2, rows))]])
        below = -np.hstack([self._gains, self._by_section, np.eye(rows)])
        cost = np.concatenate([self._weight / self._weight[self.present].sum(), [0, 0], np.full(rows, _PRICE)])
        bounds = [(0, None)] * count + [(None, None)] * 2 + [(0, None)] * rows
        shares = linprog(cost, below, self._slack, equal, [1] * groups + [0, 0], bounds).x
        if shares is None:
            return self.present
        return np.array([np.where(self._group == at, shares[:count], -1).argmax() for at in range(groups)])

    def _moves(self, pick: Array) -> tuple[Array, Array]:
        """For each option put in place of its group's pick: the fall in the shortfall, and the gain in weight."""
        slack, replaced = self._slack + self._effect[:, pick].sum(axis=1), pick[self._group]
        after = np.maximum(self._effect[:, replaced] - self._effect - slack[:, None], 0).sum(axis=0)
        return self.shortfall(pick) - after, self._weight - self._weight[replaced]

    def mended(self, pick: Array) -> Array:
        """The pick after changing one group at a time, each time by the least weight for the shortfall removed."""
        pick = pick.copy()
        for _ in range(_MOVES_FOR_EACH_GROUP * len(pick)):
            relief, heavier = self._moves(pick)
            if not (helpful := np.flatnonzero(relief > _NEGLIGIBLE)).size:
                break
            best = helpful[((np.maximum(heavier[helpful], 0) + _NEGLIGIBLE) / relief[helpful]).argmin()]
            pick[self._group[best]] = best
        return pick

    def lightened(self, pick: Array) -> Array:
        """The pick after every change of one group that saves weight and adds no shortfall, the greatest first."""
        pick = pick.copy()
        while True:
            relief, heavier = self._moves(pick)
            best = np.where(relief >= -_NEGLIGIBLE, heavier, 0).argmin()
            if relief[best] < -_NEGLIGIBLE or heavier[best] > -_NEGLIGIBLE:
                return pick
            pick[self._group[best]] = best

    def plausible_changes(self) -> list[Design]:
        """Each design that differs in one group and is not sure to fail, the lightest first.

        The model is trusted to within half of the change that it predicts.
        """
        hopeful = (self._slack[:, None] + self._effect + np.abs(self._effect) / 2 > -0.002).all(axis=0)
        hopeful[self.present] = False
        options = sorted(np.flatnonzero(hopeful), key=self._moves(self.present)[1].__getitem__)
        return [self.design(np.where(self._group[self.present] == self._group[at], at, self.present)) for at in options]


def _options(group: list[StrakeSteel], choices: Array, condition: Condition) -> list[StrakeOptions]:
    return [StrakeOptions(each, choices, condition.section, corroded=condition.corroded) for each in group]


def _shortlist(group: int, choices: Array, weight: Array, inertia: Array, limits: list[Limit], reach: float) -> Array:
    """A group's options that are worth comparing: the present one, and the best few at each weight and thickness."""
    if len(weight) < _SHORTLIST_FROM:
        return np.arange(len(weight))
    own = (each.reserve + each.gains[group] for each in limits if each.group == group)
    least = reduce(np.minimum, own, np.full(len(weight), AMPLE))
    to_girder = inertia + sum(each.gains[group] for each in limits if each.group is None and each.gains)
    # Mixed with a strong option, a hopeless one would look sound to the linear programme.
    usable = np.flatnonzero(least >= min(1 / min(reach, 2), least.max()))
    least, to_girder, weight = least[usable], to_girder[usable], weight[usable]
    bins = np.round(_WEIGHT_BINS * np.log(weight / weight.min()) / (np.ptp(np.log(weight)) or 1))
    lightest_passing = -weight - 1e6 * np.maximum(1 - least, 0)
    merits = [
        (bins, least - 1e-9 * weight),
        (bins, np.minimum(least, 1) + 1e-3 * to_girder / (np.ptp(to_girder) or 1)),
        (choices[0, usable], lightest_passing),
    ]
    kept = [0]
    for kind, merit in merits:
        order = np.lexsort((-merit, kind))
        kept += usable[order[np.unique(kind[order], return_index=True)[1]]].tolist()
    return np.unique(kept)
