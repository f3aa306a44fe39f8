"""The value of a parameter at which β meets a target."""

from collections.abc import Callable

import numpy as np

from shipdesk.reliability.form import FormResult, solve
from shipdesk.reliability.space import Space
from shipdesk.working import Array, Number

_TOLERANCE = 1e-5
_MOST_STEPS = 30
_LONGEST_STEP = 4.0


def solve_for_beta(
    space_at: Callable[[Array], Space], target: Number, start: Number, step: float
) -> tuple[Array, FormResult]:
    """The parameter at which each problem's β meets the target, by the secant rule, and FORM's result there.

    β should vary about evenly with the parameter, as it often does with a logarithm. `step` is a first move
    in the direction that raises β. The parameter is NaN where the target is not reached.
    """
    before = np.atleast_1d(np.asarray(start, dtype=float))
    excess_before = solve(space_at(before)).beta - target
    value, longest = before + step, _LONGEST_STEP * abs(step)
    for _ in range(_MOST_STEPS):
        result = solve(space_at(value))
        excess = result.beta - target
        settled = np.abs(excess) <= _TOLERANCE
        if settled.all():
            break
        with np.errstate(all="ignore"):
            move = np.clip(excess * (before - value) / (excess - excess_before), -longest, longest)
        # Where FORM found no β, go half the way back.
        lost = np.isnan(excess)
        move = np.where(settled, 0.0, np.where(lost, (before - value) / 2, np.nan_to_num(move, nan=step)))
        before, excess_before = np.where(lost, before, value), np.where(lost, excess_before, excess)
        value = value + move
    return np.where(settled, value, np.nan), result
