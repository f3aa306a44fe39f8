"""Each sampling method by name, and the automatic choice among them."""

import math

import numpy as np

from shipdesk.reliability.estimate import Estimate, Method
from shipdesk.reliability.form import solve
from shipdesk.reliability.sampling import Effort, importance, monte_carlo, subset
from shipdesk.reliability.systems import System

_PILOT = 20_000
# Crude sampling assumes nothing, and so is chosen whenever it takes no more than this share of the limit.
_CRUDE_SHARE = 0.25
_CROSS_CHECK_COV, _CROSS_CHECK_SIZE = 0.08, 4000
_DISAGREEMENT = 3.0


def sample(system: System, method: Method, effort: Effort) -> Estimate:
    """Estimate pf by the named sampling method. If most points fail, the chance of survival is sampled instead."""
    if not system.whole.variables:
        return Estimate(method, None, "No variable is random, so there is nothing to sample.")
    if _pilot_share(system, effort) > 0.5:
        found = _sample(system.survival(), method, effort).complement()
        return found._replace(note=found.note.replace("None of", "All of"))
    return _sample(system, method, effort)


def _pilot_share(system: System, effort: Effort) -> float:
    with np.errstate(all="ignore"):
        return 1 - float(np.mean(system.whole.random_margins(np.random.default_rng([effort.seed, 1]), _PILOT) > 0))


def _sample(system: System, method: Method, effort: Effort) -> Estimate:
    match method:
        case "monte_carlo":
            return monte_carlo(system.whole, effort)
        case "importance":
            return importance(system.whole, system.design_points, effort)
        case "subset":
            return subset(system.whole, effort)
    return _automatic(system, effort)


def _automatic(system: System, effort: Effort) -> Estimate:
    """Use Monte Carlo if it is affordable, or else importance sampling checked by subset simulation.

    Each of those two goes wrong by missing a region of failure, so where they disagree the greater pf is taken.
    """
    space = system.whole

    def stage(index: int) -> Effort:
        return effort._replace(progress=lambda fraction: effort.progress((index + fraction) / 3))

    def is_likely_enough(pf: float) -> bool:
        return pf * effort.cov**2 * _CRUDE_SHARE * effort.limit(space) >= 1

    if is_likely_enough(_pilot_share(system, effort) - 10 / _PILOT):
        return monte_carlo(space, effort)
    rough = subset(space, stage(0)._replace(cov=_CROSS_CHECK_COV), _CROSS_CHECK_SIZE)
    if rough.pf and is_likely_enough(rough.pf):
        return monte_carlo(space, stage(1))
    focused = importance(space, system.design_points, stage(1)._replace(samples=max(effort.limit(space) // 20, 1000)))
    if focused.cov is not None and focused.cov <= effort.cov and not _exceeds(rough, focused):
        return focused
    if rough.beta is None and not rough.trace:
        if focused.beta is not None:
            return focused
        # A g that is flat until it fails gives neither of them a way in.
        return rough if solve(space).no_failure[0] else monte_carlo(space, stage(2))
    thorough = subset(space, stage(2)._replace(seed=effort.seed + 1))
    return focused if focused.beta is not None and (thorough.beta is None or _exceeds(focused, thorough)) else thorough


def _exceeds(first: Estimate, second: Estimate) -> bool:
    if first.pf is None or second.pf is None:
        return False
    return math.log(first.pf / second.pf) > _DISAGREEMENT * math.hypot(first.cov or 0, second.cov or 0)
