"""The local search for the point of g = 0 nearest to the origin, for a whole batch at once.

The first step is that of Hasofer and Lind (1974) and Rackwitz and Fiessler (1978). Later ones add the curvature
met so far (BFGS), without which the search crawls or oscillates far out in a tail. A step that does not lower the
merit function, or that leaves the domain of g, is shortened.

On a small batch the time goes in calling NumPy, not in arithmetic. So the calls are kept few, and
`count_nonzero` stands in for the slower `any` and `all`.
"""

from __future__ import annotations

from dataclasses import dataclass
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
_FEW_VALUES = 1000


class Ending:
    """Why a search stopped. `RETURNED` means that it came back to a design point already known."""

    # These are plain integers, since NumPy is several times slower to compare an array with an enum.
    CONVERGED, STALLED, OUT_OF_REACH, RETURNED = range(4)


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
        return type(self)(*(each.take(index, -1) for each in vars(self).values()))

    def put(self, index: Array, other: Self) -> None:
        """Overwrite the chosen problems with the other's."""
        for mine, theirs in zip(vars(self).values(), vars(other).values(), strict=True):
            mine[..., index] = theirs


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
    """The scalar products of vectors that lie along the first axis. The other axes are broadcast."""
    # vecdot costs half as much to call, but more than twice as much for each product.
    if first.size < _FEW_VALUES:
        return np.vecdot(first, second, axis=0)  # type: ignore[call-overload]  # NumPy's stub omits axis.
    return np.einsum("i...,i...->...", first, second)


def norm(u: Array) -> Array:
    """The lengths of vectors that lie along the first axis."""
    return np.sqrt(dot(u, u))


def search(space: Space, start: Array, visits: list[Visit], known: Array | None = None) -> Outcome:
    """Search from each starting point, adding the iterations to `visits`.

    A search that comes close to a design point already `known` is not followed all the way back to it.
    """
    count, size = start.shape
    margin, gradient = space.linearise(start)
    outcome = Outcome(np.empty((count, size)), np.empty(size), np.empty((count, size)), np.empty(size, int))
    identity = np.eye(count)[..., None].repeat(size, axis=2)
    now = _Searching(np.arange(size), start, margin, gradient, identity, np.zeros(size), np.ones(size))

    for iteration in range(_MOST_ITERATIONS + 1):
        distance, slope = norm(now.u), norm(now.gradient)
        visits.append(Visit(now.problems, distance, now.margin))
        converged = _has_converged(now, distance, slope)
        ended = converged
        if known is not None:
            ended = converged | (norm(now.u - known.take(now.problems, -1)) < _CLOSE * distance)
        can_go_on = (slope > 0) & (slope < np.inf) & (now.fraction >= _SHORTEST_FRACTION) & (distance <= REACH)
        going = (can_go_on & ~ended).nonzero()[0] if iteration < _MOST_ITERATIONS else now.problems[:0]
        if going.size < distance.size:
            # Those that go on are written too, which is quicker than picking out the others, and overwritten later.
            ending = np.where(converged, Ending.CONVERGED, np.where(ended, Ending.RETURNED, Ending.STALLED))
            ending[distance > REACH] = Ending.OUT_OF_REACH
            outcome.put(now.problems, Outcome(now.u, now.margin, now.gradient, ending))
            if not going.size:
                break
            now, space = now.take(going), space.take(going)
        _advance(now, space)
    return outcome


def _has_converged(now: _Searching, distance: Array, slope: Array) -> Array:
    """Whether each point lies on the surface, and on the normal to it through the origin."""
    on_surface = np.abs(now.margin) <= SURFACE_TOLERANCE * slope
    if not np.count_nonzero(on_surface):
        return on_surface
    squared, along_normal = distance**2, dot(now.u, now.gradient) / slope
    return on_surface & (squared - along_normal**2 <= _ALIGNMENT_TOLERANCE**2 * np.maximum(squared, 1))


def _advance(now: _Searching, space: Space) -> None:
    """Try one step. Where it is refused, stay, and try a shorter one next time."""
    u, margin, gradient = now.u, now.margin, now.gradient
    # The matrix is symmetric, so these are its products with the vectors.
    bent_u, bent_gradient = dot(now.inverse_hessian, u), dot(now.inverse_hessian, gradient)
    multiplier = (margin - dot(gradient, bent_u)) / dot(gradient, bent_gradient)
    backwards = bent_u + multiplier * bent_gradient
    share = -now.fraction * np.minimum(1.0, _LONGEST_STEP / norm(backwards))
    move = share * backwards
    trial = u + move
    trial_margin, trial_gradient = space.linearise(trial)

    weight = 1.5 * np.abs(multiplier)
    now.penalty = np.maximum(weight, 0.5 * (now.penalty + weight))
    change = 0.5 * dot(move, u + trial) + now.penalty * (np.abs(trial_margin) - np.abs(margin))
    accepted = np.isfinite(dot(trial_gradient, trial_gradient)) & (change < 0.0)

    turn = move + multiplier * (trial_gradient - gradient)
    expected = share * (u + multiplier * gradient)
    fraction = np.minimum(1.0, 4.0 * now.fraction)
    if np.count_nonzero(accepted) < accepted.size:
        trial, trial_gradient = np.where(accepted, trial, u), np.where(accepted, trial_gradient, gradient)
        trial_margin, fraction = (
            np.where(accepted, trial_margin, margin),
            np.where(accepted, fraction, 0.4 * now.fraction),
        )
        turn, expected = np.where(accepted, [turn, expected], 0.0)
    now.u, now.margin, now.gradient, now.fraction = trial, trial_margin, trial_gradient, fraction
    _learn_curvature(now.inverse_hessian, move, turn, expected)


def _learn_curvature(inverse_hessian: Array, move: Array, turn: Array, expected: Array) -> None:
    """Update the matrix in place by BFGS, with Powell's (1978) damping to keep it positive definite.

    `turn` is the change in the Lagrangian's gradient over the move, and `expected` is what the matrix predicted.
    Where both are zero, the matrix stays as it is.
    """
    curvature, assumed = dot(move, turn), dot(move, expected)
    if np.count_nonzero(too_flat := curvature < 0.2 * assumed):
        turn = np.where(too_flat, expected + 0.8 * assumed / (assumed - curvature) * (turn - expected), turn)
        curvature = dot(move, turn)
    scaled = move / np.where(curvature > 0.0, curvature, np.inf)
    bent = dot(inverse_hessian, turn)
    half = (0.5 * (dot(turn, bent) + curvature)) * scaled - bent
    update = scaled[:, None] * half
    inverse_hessian += update
    inverse_hessian += update.transpose(1, 0, 2)
