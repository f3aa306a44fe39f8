"""The local search for the point of g = 0 nearest to the origin, for a whole batch at once.

The first step is that of Hasofer and Lind (1974) and Rackwitz and Fiessler (1978). Later ones add the curvature
met so far (BFGS), without which the search crawls or oscillates far out in a tail. A step that does not lower the
merit function, or that leaves the domain of g, is shortened.
"""

from __future__ import annotations

from dataclasses import dataclass, fields
from enum import IntEnum
from typing import NamedTuple, Self

import numpy as np

from shipdesk.reliability.space import Space
from shipdesk.working import Array

REACH = 37.0
"""How far out the search goes. Φ(-37) is about the least probability that a float holds."""

SURFACE_TOLERANCE = 1e-6
_ALIGNMENT_TOLERANCE = 5e-4
_LONGEST_STEP = 6.0
_CLOSE = 0.1
_SHORTEST_FRACTION = 1e-4
_MOST_ITERATIONS = 60


class Ending(IntEnum):
    """Why a search stopped. `RETURNED` means that it came back to a design point already known."""

    CONVERGED = 0
    STALLED = 1
    OUT_OF_REACH = 2
    RETURNED = 3


class Visit(NamedTuple):
    """One iteration: the problems still searching, their distance from the origin, and g there."""

    problems: Array
    distance: Array
    margin: Array


@dataclass
class _Columns:
    """Arrays that have the problems on their last axis."""

    def take(self, index: Array) -> Self:
        """A copy that holds only the chosen problems."""
        return type(self)(*(getattr(self, each.name)[..., index] for each in fields(self)))

    def put(self, index: Array, other: Self) -> None:
        """Overwrite the chosen problems with the other's."""
        for each in fields(self):
            getattr(self, each.name)[..., index] = getattr(other, each.name)


@dataclass
class Outcome(_Columns):
    """Where each search stopped, with g and its gradient there, and its `Ending`."""

    u: Array
    margin: Array
    gradient: Array
    ending: Array


@dataclass
class _Searching(_Columns):
    problems: Array
    u: Array
    margin: Array
    gradient: Array
    inverse_hessian: Array
    penalty: Array
    fraction: Array


def dot(first: Array, second: Array) -> Array:
    """The scalar products of vectors that lie along the first axis."""
    return np.einsum("i...,i...->...", first, second)


def norm(u: Array) -> Array:
    """The lengths of vectors that lie along the first axis."""
    return np.sqrt(dot(u, u))


def _times(matrices: Array, vectors: Array) -> Array:
    return np.einsum("ijk,jk->ik", matrices, vectors)


def search(space: Space, start: Array, visits: list[Visit], known: Array | None = None) -> Outcome:
    """Search from each starting point, adding the iterations to `visits`.

    A search that comes close to a design point already `known` is not followed all the way back to it.
    """
    count, size = start.shape
    margin, gradient = space.linearise(start)
    outcome = Outcome(start.copy(), margin.copy(), gradient.copy(), np.full(size, Ending.STALLED))
    identity = np.repeat(np.eye(count)[..., None], size, axis=2)
    now = _Searching(np.arange(size), start, margin, gradient, identity, np.zeros(size), np.ones(size))

    for iteration in range(_MOST_ITERATIONS + 1):
        distance, converged, ended = _judge(now)
        visits.append(Visit(now.problems, distance, now.margin))
        returned = known is not None and norm(now.u - known[:, now.problems]) < _CLOSE * distance
        ended |= returned | (iteration == _MOST_ITERATIONS)
        if ended.any():
            ending = np.where(converged, Ending.CONVERGED, np.where(returned, Ending.RETURNED, Ending.STALLED))
            ending[distance > REACH] = Ending.OUT_OF_REACH
            done, going = np.flatnonzero(ended), np.flatnonzero(~ended)
            outcome.put(now.problems[done], Outcome(now.u, now.margin, now.gradient, ending).take(done))
            if not going.size:
                break
            now, space = now.take(going), space.take(going)
        _advance(now, space)
    return outcome


def _judge(now: _Searching) -> tuple[Array, Array, Array]:
    """Each point's distance, whether it has converged, and whether its search is over."""
    squared, slope = dot(now.u, now.u), norm(now.gradient)
    along_normal = dot(now.u, now.gradient) / slope
    distance = np.sqrt(squared)
    on_surface = np.abs(now.margin) <= SURFACE_TOLERANCE * slope
    aligned = squared - along_normal**2 <= _ALIGNMENT_TOLERANCE**2 * np.maximum(squared, 1)
    converged = on_surface & aligned
    can_go_on = (slope > 0) & (slope < np.inf) & (now.fraction >= _SHORTEST_FRACTION) & (distance <= REACH)
    return distance, converged, converged | ~can_go_on


def _advance(now: _Searching, space: Space) -> None:
    """Try one step. Where it is refused, stay, and try a shorter one next time."""
    u, margin, gradient = now.u, now.margin, now.gradient
    bent_u, bent_gradient = _times(now.inverse_hessian, u), _times(now.inverse_hessian, gradient)
    multiplier = (margin - dot(gradient, bent_u)) / dot(gradient, bent_gradient)
    direction = -bent_u - multiplier * bent_gradient
    fraction = now.fraction * np.minimum(1, _LONGEST_STEP / norm(direction))
    move = fraction * direction
    trial = u + move
    trial_margin, trial_gradient = space.linearise(trial)

    weight = 1.5 * np.abs(multiplier)
    now.penalty = np.maximum(weight, (now.penalty + weight) / 2)
    change = dot(move, u + move / 2) + now.penalty * (np.abs(trial_margin) - np.abs(margin))
    finite = np.isfinite(dot(trial_gradient, trial_gradient))
    accepted = finite & (change < 0)

    turn = move + multiplier * (trial_gradient - gradient)
    expected = -fraction * (u + multiplier * gradient)
    _learn_curvature(now.inverse_hessian, move, turn, expected, accepted)

    if accepted.all():
        now.u, now.margin, now.gradient = trial, trial_margin, trial_gradient
    else:
        now.u = np.where(accepted, trial, u)
        now.margin = np.where(accepted, trial_margin, margin)
        now.gradient = np.where(accepted, trial_gradient, gradient)
    now.fraction = np.where(accepted, np.minimum(1, 4 * now.fraction), 0.4 * now.fraction)


def _learn_curvature(inverse_hessian: Array, move: Array, turn: Array, expected: Array, usable: Array) -> None:
    """Update the matrix in place by BFGS, with Powell's (1978) damping to keep it positive definite."""
    found, assumed = dot(move, turn), dot(move, expected)
    share = np.where(found < 0.2 * assumed, 0.8 * assumed / (assumed - found), 1.0)
    turn = np.where(usable, expected + share * (turn - expected), 0.0)
    curvature = dot(move, turn)
    scaled = move * np.where(curvature > 0, 1 / curvature, 0.0)
    bent = _times(inverse_hessian, turn)
    half = (0.5 * (dot(turn, bent) + curvature)) * scaled - bent
    update = scaled[:, None] * half
    inverse_hessian += update
    inverse_hessian += update.transpose(1, 0, 2)
