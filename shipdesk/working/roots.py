"""Equations that need iteration, solved for whole arrays at once."""

from collections.abc import Callable
from typing import cast

import numpy as np

from shipdesk.working.term import Array, Label, Number, Role, Term, as_term, value_of

# FORM differences these roots over a millionth of a standard deviation.
_TOLERANCE = 1e-14
_MOST_ITERATIONS = 60


def bracketed_root(
    residual: Callable[[Array], Number], low: Number, high: Number, tolerance: float = _TOLERANCE
) -> Array:
    """Where the residual changes sign between two bounds, by the Anderson-Björck rule; NaN if it does not.

    The tolerance is relative to the width of the bracket.
    """
    with np.errstate(all="ignore"):
        kept, latest = np.asarray(low, dtype=float), np.asarray(high, dtype=float)
        at_kept, at_latest = np.asarray(residual(kept)), np.asarray(residual(latest))
        bracketed = at_kept * at_latest <= 0
        close_enough = tolerance * np.abs(latest - kept)
        settled = ~bracketed
        for _ in range(_MOST_ITERATIONS):
            move = at_latest * (kept - latest) / (at_latest - at_kept)
            move = np.where(settled | (at_latest == 0), 0.0, move)
            trial = latest + move
            settled = ~(np.abs(move) > close_enough)
            if settled.all():
                break
            at_trial = np.asarray(residual(trial))
            crossed = at_trial * at_latest < 0
            shrink = 1 - at_trial / at_latest
            kept = np.where(crossed, latest, kept)
            at_kept = np.where(crossed, at_latest, at_kept * np.where(shrink > 0, shrink, 0.5))
            latest, at_latest = trial, at_trial
        return np.where(bracketed & settled, trial, np.nan)


def fixed_point(update: Callable[[Number], Number], high: Number, label: Label) -> Number:
    """The x from zero to `high` at which update(x) = x, or zero if the update is negative from the start.

    Recorded, it is a value marked as found by iteration.
    """

    def residual(x: Array) -> Number:
        return np.maximum(value_of(update(x)), 0.0) - x

    root = bracketed_root(residual, 0.0, value_of(high))
    if not isinstance(high, Term):
        return root
    return cast(Number, Term(Role.ITERATED, float(root), (as_term(high),), label))
