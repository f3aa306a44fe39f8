"""Equations that need iteration, solved for whole arrays at once."""

from collections.abc import Callable
from typing import cast

import numpy as np

from shipdesk.working.term import Array, Label, Number, Role, Term, as_term, value_of

# FORM differences these roots over a millionth of a standard deviation.
_TOLERANCE = 1e-13
_MOST_ITERATIONS = 80


def bracketed_root(
    residual: Callable[[Array], Number], low: Number, high: Number, tolerance: float = _TOLERANCE
) -> Array:
    """The root of the residual between two bounds (Chandrupatla, 1997); NaN if it does not change sign there.

    The tolerance is relative to the width of the bracket.
    """
    with np.errstate(all="ignore"):
        # The root lies between the newest point and the opposite one. The third is the last one dropped.
        new, opposite = np.asarray(low, dtype=float), np.asarray(high, dtype=float)
        at_new, at_opposite = np.asarray(residual(new)), np.asarray(residual(opposite))
        bracketed, close_enough = at_new * at_opposite <= 0, tolerance * np.abs(opposite - new)
        fraction = at_new / (at_new - at_opposite)
        for _ in range(_MOST_ITERATIONS):
            least = close_enough / np.abs(opposite - new)
            settled = ~(bracketed & (least < 0.5) & (np.abs(at_new * at_opposite) > 0))
            if settled.all():
                break
            trial = new + np.where(settled, 0.0, np.clip(fraction, least, 1 - least)) * (opposite - new)
            at_trial = np.asarray(residual(trial))
            crossed = at_trial * at_new < 0
            third, at_third = np.where(crossed, opposite, new), np.where(crossed, at_opposite, at_new)
            opposite, at_opposite = np.where(crossed, new, opposite), np.where(crossed, at_new, at_opposite)
            new, at_new = trial, at_trial

            along, risen = (new - opposite) / (third - opposite), (at_new - at_opposite) / (at_third - at_opposite)
            weight = (third - new) / (opposite - new) * at_opposite / (at_third - at_new)
            quadratic = at_new / (at_third - at_opposite) * (weight - at_third / (at_opposite - at_new))
            fraction = np.where((risen**2 < along) & ((1 - risen) ** 2 < 1 - along), quadratic, 0.5)
        root = np.where(np.abs(at_new) <= np.abs(at_opposite), new, opposite)
        return np.where(bracketed & settled & ~np.isnan(at_new), root, np.nan)


def tabulated(function: Callable[[Number], Number], x: Number, label: Label) -> Number:
    """The value of a function that no sheet formula can repeat. The working marks it as found by iteration."""
    if not isinstance(x, Term):
        return function(x)
    return cast(Number, Term(Role.ITERATED, float(function(x.value)), (x,), label))


def fixed_point(update: Callable[[Number], Number], high: Number, label: Label) -> Number:
    """The x from zero to `high` at which update(x) = x, or zero if the update is negative from the start.

    The working shows it as a value found by iteration.
    """

    def residual(x: Array) -> Number:
        return np.maximum(value_of(update(x)), 0.0) - x

    root = bracketed_root(residual, 0.0, value_of(high))
    if not isinstance(high, Term):
        return root
    return cast(Number, Term(Role.ITERATED, float(root), (as_term(high),), label))
