"""The first-order reliability method, for a batch of problems of one shape."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property

import numpy as np
from scipy.special import ndtr

from shipdesk.reliability.distributions import Variable
from shipdesk.reliability.search import Ending, Outcome, Visit, dot, norm, search
from shipdesk.reliability.space import Margin, Space
from shipdesk.reliability.spheres import fails_within, onto_surface, probe, scout, settle_corner
from shipdesk.working import Array, Number

CLEARED = 10.0
"""`no_failure_found` means that none was found within this β."""

# Small enough for a batch's arrays to stay in the processor's cache.
_CHUNK = 1000
# A probe is followed up if g there is below this share of its prediction; beyond an ample β, only if it fails.
_SUSPICIOUS, _AMPLE = 0.5, 8.0
_MOST_RESTARTS = 3
_SURELY_NEARER = 0.98
_RANDOM_STARTS, _START_RADIUS = 16, 4.0


class Status(StrEnum):
    """Whether FORM found a design point, found no failure within β = 10, or has no answer."""

    CONVERGED = "converged"
    NOT_CONVERGED = "not_converged"
    NO_FAILURE_FOUND = "no_failure_found"


@dataclass(frozen=True)
class FormResult:
    """FORM's answers for a batch, as arrays with the problems on their last axis.

    β is negative where the origin of standard space fails, and the design point is u = β α.
    β, u and α are NaN where the search did not converge.
    """

    space: Space
    beta: Array
    u: Array
    alpha: Array
    no_failure: Array
    origin_fails: Array
    visits: list[Visit]

    @cached_property
    def names(self) -> tuple[str, ...]:
        """The names of the random variables, in the order of the rows of u and α."""
        return tuple(self.space.variables)

    @property
    def pf(self) -> Array:
        """The first-order probability of failure, Φ(−β)."""
        return ndtr(-self.beta)

    @property
    def design_point(self) -> dict[str, Array]:
        """Each random variable's value at the design point, in its own units."""
        return dict(zip(self.names, self.design_rows, strict=True))

    @cached_property
    def statuses(self) -> list[Status]:
        """The status of every problem."""
        return [
            Status.NO_FAILURE_FOUND if is_clear else Status.NOT_CONVERGED if is_lost else Status.CONVERGED
            for is_clear, is_lost in zip(self.no_failure.tolist(), np.isnan(self.beta).tolist(), strict=True)
        ]

    def status(self, problem: int = 0) -> Status:
        """The status of one problem."""
        return self.statuses[problem]

    @cached_property
    def design_rows(self) -> Array:
        """The design point in the variables' own units, with a row for each variable."""
        return np.array(list(self.space.physical(self.u).values()))

    def history(self, problem: int = 0) -> list[tuple[float, float]]:
        """The distance from the origin, and g, at each iteration, restarts included."""
        return [
            (float(visit.distance[at]), float(visit.margin[at]))
            for visit in self.visits
            for at in np.flatnonzero(visit.problems == problem)
        ]

    def sensitivities(self) -> dict[str, tuple[Array, Array]]:
        """The derivatives of β by each variable's mean and by its deviation, with the normals' correlations held."""
        found, nudge = {}, 1e-5
        mixing = self.space.mixing
        normals = self.alpha if mixing is None else np.linalg.solve(mixing.T, self.alpha)
        for (name, variable), u, alpha in zip(
            self.space.variables.items(), self.space.mixed(self.u), normals, strict=True
        ):
            kind, mean, std = variable.distribution, variable.mean, variable.std
            changed = Variable.of(kind, mean + nudge * std, std), Variable.of(kind, mean, std + nudge * std)
            here = variable.at(u)
            with np.errstate(all="ignore"):
                per_unit = -alpha / ((variable.at(u + nudge) - here) * std)
            found[name] = (per_unit * (changed[0].at(u) - here), per_unit * (changed[1].at(u) - here))
        return found


def form(g: Margin, variables: Mapping[str, Variable], constants: Mapping[str, Number] | None = None) -> FormResult:
    """Solve g by FORM. Means, deviations and constants are scalars, or have one value for each problem."""
    return solve(Space.of(g, variables, constants))


def solve(space: Space, *, thorough: bool = False) -> FormResult:
    """Find each problem's design point and β (Hasofer and Lind, 1974).

    `thorough` is for a single problem of unknown shape, which is then also searched from many starts.
    """
    size, count = space.size, len(space.variables)
    u, alpha = np.full((2, count, size), np.nan)
    beta, no_failure, origin_fails = np.full(size, np.nan), np.zeros(size, bool), np.zeros(size, bool)
    visits: list[Visit] = []
    with np.errstate(all="ignore"):
        if not count:
            margin = space.margin(np.empty((0, size)))
            return FormResult(space, beta, u, alpha, margin > 0, margin <= 0, visits)
        for first in range(0, size, _CHUNK):
            chunk = np.arange(first, min(first + _CHUNK, size))
            run = _Run(space.take(chunk) if size > _CHUNK else space)
            run.restart_the_lost()
            if thorough:
                run.adopt_the_nearest_of_many()
            run.look_for_nearer_points()
            if thorough:
                run.withdraw_if_refuted()
            beta[chunk], u[:, chunk], alpha[:, chunk] = run.answer()
            no_failure[chunk], origin_fails[chunk] = run.no_failure, run.sign < 0
            visits += _renumbered(run.visits, chunk) if first else run.visits
    return FormResult(space, beta, u, alpha, no_failure, origin_fails, visits)


def local_design_points(space: Space) -> Outcome:
    """The design points of a single problem that searches from all round the origin find, the nearest first."""
    count = len(space.variables)
    directions = np.random.default_rng(0).standard_normal((count, _RANDOM_STARTS))
    if count <= _RANDOM_STARTS:
        directions = np.hstack([directions, np.eye(count), -np.eye(count)])
    starts = np.hstack([np.zeros((count, 1)), _START_RADIUS * directions / norm(directions)])
    copies = space.take(np.zeros(starts.shape[1], int))
    with np.errstate(all="ignore"):
        sign = np.where(copies.margin(0 * starts) < 0, -1.0, 1.0)
        found = _Run.finished(copies, search(copies, starts, []), sign)
    converged = np.flatnonzero(found.ending == Ending.CONVERGED)
    return found.take(converged[np.argsort(norm(found.u[:, converged]))])


def _renumbered(visits: list[Visit], problems: Array) -> list[Visit]:
    """The visits of a search of some problems, with the numbers that those have in the whole batch."""
    return [Visit(problems[visit.problems], visit.distance, visit.margin) for visit in visits]


class _Run:
    """The searches for one chunk of a batch, and the best point that they have found."""

    def __init__(self, space: Space) -> None:
        self.space = space
        self.visits: list[Visit] = []
        self.no_failure = np.zeros(space.size, bool)
        first = search(space, np.zeros((len(space.variables), space.size)), self.visits)
        self.origin = self.visits[0].margin
        self.sign = np.where(self.origin < 0, -1.0, 1.0)
        self.best = self.finished(space, first, self.sign)

    @property
    def converged(self) -> Array:
        return self.best.ending == Ending.CONVERGED

    def restart_the_lost(self) -> None:
        """Where the search did not converge, look for failure on the sphere β = 10 and start again from there."""
        if (lost := np.flatnonzero(~self.converged & np.isfinite(self.origin))).size:
            lost, point = self._scout(lost)
        if lost.size:
            self.best.put(lost, self._restart(lost, onto_surface(self.space.take(lost), point, 0.0, 1.0)))

    def adopt_the_nearest_of_many(self) -> None:
        """Search a single problem from many starts, and keep the nearest design point."""
        found, only = local_design_points(self.space), np.zeros(1, int)
        if found.u.size and not (self.converged[0] and norm(self.best.u)[0] < norm(found.u)[0] + 1e-3):
            self.best.put(only, found.take(only))
            self.no_failure[0] = False

    def withdraw_if_refuted(self) -> None:
        """Withdraw the answer if g fails nearer than it, as by a jump or a pole that no search can follow."""
        reach = _SURELY_NEARER * float(norm(self.best.u)[0]) if self.converged[0] else CLEARED
        if self.origin[0] > 0 and fails_within(self.space, reach):
            self.best.ending[0], self.no_failure[0] = Ending.STALLED, False

    def _scout(self, problems: Array) -> tuple[Array, Array]:
        """Note which problems are clear of failure. Returns those found to cross the surface, and where."""
        point, lowest = scout(self.space.take(problems), self.best.u[:, problems], self.sign[problems], CLEARED)
        self.no_failure[problems] = (lowest > 0) & np.isfinite(lowest) & (self.origin[problems] > 0)
        return problems[lowest <= 0], point[:, lowest <= 0]

    def look_for_nearer_points(self) -> None:
        """Probe around each design point, and search again wherever another may lie nearer."""
        open_ = np.flatnonzero(self.converged)
        for _ in range(_MOST_RESTARTS):
            if not open_.size:
                return
            found = self.best if open_.size == self.space.size else self.best.take(open_)
            point, ratio = probe(self._space_of(open_), found, self.sign[open_])
            suspects = np.flatnonzero(ratio < np.where(norm(found.u) < _AMPLE, _SUSPICIOUS, 0))
            if not suspects.size:
                return
            open_ = open_[suspects]
            other = self._restart(
                open_, point[:, suspects], np.where(ratio[suspects] > 0, found.u[:, suspects], np.nan)
            )
            gain = np.where(other.ending == Ending.CONVERGED, norm(self.best.u[:, open_]) - norm(other.u), -np.inf)
            # The surface is known to come nearer, yet no better point was found: there is no answer.
            refuted = open_[(ratio[suspects] < -0.05) & (gain <= 0)]
            if refuted.size:
                self.best.ending[refuted] = Ending.STALLED
                self._scout(refuted)
            if (nearer := np.flatnonzero(gain > 0)).size:
                self.best.put(open_[nearer], other.take(nearer))
            open_ = open_[gain > 1e-3]

    def answer(self) -> tuple[Array, Array, Array]:
        """Each problem's β, design point u and direction cosines α."""
        u = np.where(self.converged, self.best.u, np.nan)
        beta = self.sign * norm(u)
        normal = -self.best.gradient / norm(self.best.gradient)
        return beta, u, np.where(np.abs(beta) < 1e-3, normal, u / beta)

    def _space_of(self, problems: Array) -> Space:
        return self.space if problems.size == self.space.size else self.space.take(problems)

    def _restart(self, problems: Array, start: Array, known: Array | None = None) -> Outcome:
        space, visits = self._space_of(problems), list[Visit]()
        outcome = search(space, start, visits, known)
        self.visits += _renumbered(visits, problems)
        return self.finished(space, outcome, self.sign[problems])

    @staticmethod
    def finished(space: Space, outcome: Outcome, sign: Array) -> Outcome:
        """The outcome with points on the far side of a failure region rejected, and stalls at corners settled."""
        # Past the far side of a failure region, g = 0 too; but there g rises away from the origin.
        far_side = sign * dot(outcome.u, outcome.gradient) > 1e-3 * norm(outcome.gradient)
        outcome.ending[far_side & (outcome.ending == Ending.CONVERGED)] = Ending.OUT_OF_REACH
        if (stalled := np.flatnonzero(outcome.ending == Ending.STALLED)).size:
            outcome.put(stalled, settle_corner(space.take(stalled), outcome.take(stalled), sign[stalled]))
        return outcome
