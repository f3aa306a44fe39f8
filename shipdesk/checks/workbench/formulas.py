"""The check of a user's own limit state, by whichever method it asks for."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from shipdesk.checks.common.answers import Verdict
from shipdesk.checks.common.beta import BetaAnswer, Search
from shipdesk.checks.common.limit_states import LimitState
from shipdesk.checks.common.modes import Branch, Family, Mode, Problem, Subject, true_of
from shipdesk.checks.common.progress import Progress, unwatched
from shipdesk.checks.common.states import Setting, State
from shipdesk.project.model import Basis
from shipdesk.project.workbench.records import METHODS, OwnLimitState, mixing_of
from shipdesk.reliability.distributions import POSITIVE
from shipdesk.reliability.estimate import Estimate
from shipdesk.reliability.form import Status
from shipdesk.reliability.formula import evaluate, modes_of
from shipdesk.reliability.methods import sample
from shipdesk.reliability.moments import fosm
from shipdesk.reliability.nataf import Pairs
from shipdesk.reliability.parser import Node
from shipdesk.reliability.sampling import Effort
from shipdesk.reliability.sorm import sorm
from shipdesk.reliability.space import Space
from shipdesk.reliability.systems import System, series_bounds
from shipdesk.working import Number
from shipdesk.working.term import Label

_BY_BETA = Basis(criterion="reliability")
_FAMILY = Family(labels={})
_NO_DESIGN_POINT = (
    "FORM found no design point, as where g jumps or has no value before it is zero. Use automatic sampling."
)
_GLANCE = 4000
_NOTABLE = 1.1


def _of_state(node: Node, state: State) -> Number:
    return evaluate(node, state.values)


def space_of(item: OwnLimitState, key: str = "g") -> Space:
    """One of an item's formulas in standard normal space, on the variables that it uses."""
    used = item.used(key)
    mixing = mixing_of(tuple(used.items()), item.correlation) if item.correlation else None
    return Space.of(
        partial(evaluate, item.parsed(key)), {name: each.variable() for name, each in used.items()}, None, mixing
    )


@dataclass(eq=False, kw_only=True)
class FormulaAnswer(BetaAnswer):
    """The β of a formula that the user wrote. `modes` has a branch for each way in which it can fail."""

    item: OwnLimitState
    modes: System
    nominal: Mapping[str, float]

    @property
    def branch_name(self) -> str:
        return ""

    @property
    def correlation(self) -> Pairs:
        return self.item.correlation

    @property
    def effort(self) -> Effort:
        return Effort(self.item.seed, self.item.aim_cov, self.item.most_samples)

    @property
    def status(self) -> Status:
        if self.estimate is None:
            return super().status
        if self.estimate.beta is not None:
            return Status.CONVERGED
        is_clear = super().status is Status.NO_FAILURE_FOUND and not self.estimate.trace
        return Status.NO_FAILURE_FOUND if is_clear else Status.NOT_CONVERGED

    @property
    def verdict(self) -> Verdict:
        if self.status is Status.NOT_CONVERGED:
            cloud = self.estimate and self.estimate.cloud
            fails = bool(cloud and cloud.fails.all()) if self.estimate else self.search.verdict(0) is Verdict.FAIL
            return Verdict.FAIL if fails and self.target is not None else Verdict.UNDETERMINED
        if self.target is None:
            return Verdict.UNCHECKED
        return Verdict.PASS if self.lowest_beta >= self.target else Verdict.FAIL

    def limit_state(self) -> LimitState:
        variables = {name: each.variable() for name, each in self.item.used().items()}
        return LimitState(
            self.problem.mode, self.problem.mode.ways[0], Setting(), self.nominal, variables, self.modes.whole.mixing
        )

    def system(self) -> System:
        return self.modes

    def strength_space(self) -> Space | None:
        return space_of(self.item, "strength") if self.item.strength else None

    def label_of(self, name: str) -> Label:
        return Label(name, name)

    def doubts(self) -> tuple[str, ...]:
        """Warnings that the β which was found may not be reliable."""
        item, estimate, unconverged = self.item, self.estimate, self.status is Status.NOT_CONVERGED
        flat = [name for name, each in item.used().items() if each.cov and not each.mean]
        interval = estimate and estimate.interval
        target_pf = math.erfc((self.target or math.inf) / math.sqrt(2)) / 2
        return true_of(
            [
                (bool(estimate and estimate.note), estimate.note if estimate else ""),
                (unconverged and not estimate, _NO_DESIGN_POINT),
                (bool(flat), f"With a COV and a mean of zero, {', '.join(flat)} is a constant. Give a deviation."),
                (
                    bool(interval and interval[0] <= target_pf <= interval[1]),
                    "The target lies within the 95 % interval, so another seed could change the verdict.",
                ),
            ]
        ) + (() if estimate and estimate.trace else self._doubts_of_an_approximation())

    def _doubts_of_an_approximation(self) -> tuple[str, ...]:
        space, points, pf = self.modes.whole, self.modes.design_points, self.pf or 0.0
        if self.status is Status.NOT_CONVERGED or not space.variables:
            return ()
        with np.errstate(all="ignore"):
            failed = _GLANCE - int(np.sum(space.random_margins(np.random.default_rng(0), _GLANCE) > 0))
        seen, expected = (min(each, _GLANCE - each) for each in (failed, pf * _GLANCE))
        if abs(failed - pf * _GLANCE) > 4 * math.sqrt(expected) + 3 + 0.3 * min(seen, expected):
            return (f"This β is far off: {failed} of {_GLANCE} quick samples failed. Use automatic sampling.",)
        if self.estimate is None and len(points) > 1 and (bounds := series_bounds(points).ditlevsen)[1] > _NOTABLE * pf:
            together = f"Together they give a pf of up to {bounds[1]:.2g}."
            return (f"β is that of the nearest of {len(points)} design points. {together}",)
        return ()


def answer_formula(
    item: OwnLimitState, progress: Progress = unwatched, biases: Mapping[str, float] | None = None
) -> FormulaAnswer:
    """The β of a user's limit state, by its own method. `biases` turn its means into nominal values."""
    node, whole, used = item.parsed(), space_of(item), item.used()
    modes = modes_of(node, [name for name, each in used.items() if each.distribution in POSITIVE and each.mean > 0])
    named = {f"Mode {at}" if len(modes) > 1 else "": each for at, each in enumerate(modes, 1)}
    system = System(whole, {name: replace(whole, g=partial(evaluate, each)) for name, each in named.items()})
    searches = []
    for name, each in named.items():
        progress(0.0)
        searches.append(Search.of(Branch(name, partial(_of_state, each)), system.solved(name)))
    searches = [each for each in searches if not system.can_be_left_out(each.branch.name)]

    estimate: Estimate | None = None
    if item.method in ("fosm", "sorm"):
        estimate = sorm(system) if item.method == "sorm" else fosm(whole, item.correlation)
    elif item.method != "form":
        estimate = sample(system, item.method, Effort(item.seed, item.aim_cov, item.most_samples, progress))
    title = METHODS[estimate.method if estimate else "form"]
    mode = Mode(
        "g",
        title,
        "",
        None,
        None,
        lambda state: 0.0,
        (Branch("", partial(_of_state, node)),),
        names=("g", "Zero"),
        theory="workbench.md#your-own-limit-state",
        answers=(BetaAnswer.key,),
    )
    answer = FormulaAnswer(
        Problem(mode, Subject(_FAMILY, Setting(), {"target": item.target_beta or math.nan}, _BY_BETA)),
        searches=tuple(searches),
        search=min(searches, key=lambda search: search.lowest_beta),
        warnings=(),
        estimate=estimate,
        item=item,
        modes=system,
        nominal={name: each.mean / (biases or {}).get(name, 1.0) for name, each in used.items()},
    )
    return replace(answer, warnings=answer.doubts())
