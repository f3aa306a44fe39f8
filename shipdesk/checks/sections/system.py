"""The section as a series system, which fails when any one of its checks does."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from shipdesk.checks.common.beta import BetaAnswer
from shipdesk.checks.common.check import ItemResult
from shipdesk.checks.common.limit_states import VARIABLES
from shipdesk.checks.sections.screening import SCREENING
from shipdesk.reliability.estimate import beta_of
from shipdesk.reliability.form import Status
from shipdesk.reliability.systems import Bounds, DesignPoint, series_bounds

# Beyond this many, the rest are added to the upper bounds as if they shared nothing.
_MOST_MODES = 250


class Contribution(NamedTuple):
    """One check's part in the section's failure. Its `share` is its pf over the sum of all the checks' pf."""

    result: ItemResult
    answer: BetaAnswer
    share: float


class SectionSystem(NamedTuple):
    """The bounds on a section's pf, with each check's contribution, the greatest first."""

    bounds: Bounds
    contributions: list[Contribution]

    @property
    def betas(self) -> tuple[float | None, float | None]:
        """The least and the greatest β of the section, by Ditlevsen's bounds."""
        return beta_of(self.bounds.ditlevsen[1]), beta_of(self.bounds.ditlevsen[0])


def _place(result: ItemResult, name: str) -> tuple[str, ...]:
    """What tells a variable from the others of the system. Loads are shared, and the rest belong to one item."""
    return (name,) if VARIABLES[name].any_sign else (name, result.kind, result.item.name)


def section_system(results: Iterable[ItemResult]) -> SectionSystem | None:
    """The system of one section's results. It is None if they have no β, or any search did not converge.

    The fatigue screening is no part of it: a crack is not a loss of strength, and one stiffener stands for many.
    """
    checks = ((each, check) for each in results for check in each.checks if check.mode is not SCREENING)
    answers = [(each, answer) for each, check in checks if (answer := check.reliability)]
    # A plate under pressure or shear is checked alike in each sense, but can fail only once.
    ranked = sorted(answers, key=lambda pair: -pair[1].lowest_beta)
    worst = {
        (each.item.name, key): one for each, one in ranked if (key := one.problem.mode.key) in ("pressure", "shear")
    }
    answers = [(each, one) for each, one in answers if worst.get((each.item.name, one.problem.mode.key), one) is one]
    # A branch that equals another shares its search, and counts once.
    distinct = {(id(one.batch), one.position): (each, one) for each, answer in answers for one in answer.searches}
    searches = list(distinct.values())
    found = sorted((pair for pair in searches if pair[1].beta is not None), key=lambda pair: pair[1].lowest_beta)
    if not found or any(search.status is Status.NOT_CONVERGED for _, search in searches):
        return None
    kept = found[:_MOST_MODES]
    rest = sum(float(search.batch.pf[search.position]) for _, search in found[_MOST_MODES:])
    variables = dict.fromkeys(_place(each, name) for each, search in kept for name in search.batch.names)
    places = {place: at for at, place in enumerate(variables)}
    points = []
    for each, search in kept:
        alpha = np.zeros(len(places))
        alpha[[places[_place(each, name)] for name in search.batch.names]] = search.batch.alpha[:, search.position]
        points.append(DesignPoint("", search.lowest_beta, alpha))
    bounds = Bounds(*((low, min(high + rest, 1.0)) for low, high in series_bounds(points)))
    total = sum(answer.pf or 0.0 for _, answer in answers) or 1.0
    shares = (Contribution(each, answer, (answer.pf or 0.0) / total) for each, answer in answers)
    return SectionSystem(bounds, sorted(shares, key=lambda each: -each.share))
