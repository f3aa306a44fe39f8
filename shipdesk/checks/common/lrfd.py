"""The LRFD answer of a check: factored load over φ × nominal strength."""

from functools import reduce
from typing import NamedTuple

import numpy as np

from shipdesk.checks.common.inputs import nominal_values
from shipdesk.checks.common.modes import Problem
from shipdesk.checks.common.states import Factored, State, stillwater_variable
from shipdesk.loads import factors
from shipdesk.working import Number, step

_ADOPTED = "phi", "stillwater", "wave", "dynamic", "combined", "stillwater_bias"
_COMMERCIAL = (
    "The partial factors were not calibrated for commercial still-water statistics: go by β, or calibrate your own."
)


class Lrfd(NamedTuple):
    """NaN is undefined. `strengths` and `applies` have an entry for each branch of the mode."""

    strengths: list[Number]
    applies: list[Number]
    strength: Number
    demand: Number
    phi: Number
    utilisation: Number
    safety_factor: Number


def has_load_factors(problem: Problem) -> bool:
    return problem.adopted is not None or factors.WAVE.covers(problem.any_target)


def has_strength_factor(problem: Problem) -> bool:
    phi, lumped = problem.mode.phi, problem.subject.setting.lumped
    return problem.adopted is not None or (phi is not None and phi.table(lumped=lumped).covers(problem.any_target))


def factor_warnings(problem: Problem) -> tuple[str, ...]:
    """Where there are no factors for its target, or they were made for other statistics."""
    phi, subject, own = problem.mode.phi, problem.subject, problem.adopted
    if phi is None:
        return ()
    if not has_strength_factor(problem):
        warning = (
            f"φ is tabulated for targets from {phi.targets[0]:g} to {phi.targets[-1]:g}, not {problem.target:g}, so "
            "there is no utilisation and β alone decides."
        )
        if subject.setting.pressure_side and not has_load_factors(problem):
            warning += " The strength is taken at the unfactored pressure."
        return (warning,)
    stillwater = subject.basis.scatter(stillwater_variable(problem.mode.key))
    cov = stillwater.cov or 0.0
    is_commercial = "stillwater.bias" in subject.given and (stillwater.bias <= 0.6 or cov >= 0.3)
    is_calibrated = own is not None and own.stillwater_cov is not None and own.stillwater_cov >= cov
    return (_COMMERCIAL,) if is_commercial and not is_calibrated else ()


def adopted_values(problem: Problem) -> dict[str, float]:
    """Under the names that the factored state looks for."""
    own = problem.adopted
    return {f"adopted.{key}": value for key in _ADOPTED if (value := getattr(own, key, None)) is not None}


def _utilisation(value: Number) -> Number:
    return step(value, "u", "Utilisation; passes at 1 or less", "", "LRFD")


def lrfd(problem: Problem) -> Lrfd:
    """With no load factors for the target, strength is taken at the bare pressure."""
    mode, setting, factored = problem.mode, problem.subject.setting, has_load_factors(problem)
    with np.errstate(all="ignore"):
        values = {**adopted_values(problem), **nominal_values(problem.subject)}
        bare, design = State(setting, values), Factored(setting, values)
        strengths = [branch.strength(design if factored else bare) for branch in mode.ways]
        applies = [branch.applies(bare) if branch.applies else True for branch in mode.ways]
        counted = [
            each if holds is True else np.where(holds, each, strengths[0])
            for each, holds in zip(strengths, applies, strict=True)
        ]
        strength = reduce(np.minimum, counted)
        if len(counted) > 1:
            strength = step(strength, "Fu", "Nominal strength: the least that applies", mode.unit, "Definition")

        if mode.calibrated:
            strength, demand = mode.calibrated(bare)
            return Lrfd([strength], applies, strength, demand, np.nan, _utilisation(demand / strength), np.nan)
        capacity, demand = mode.balance(design, strength)
        if mode.is_interaction:
            utilisation = demand
        else:
            capacity = step(capacity, "Rf", "Factored strength", mode.unit, "LRFD")
            utilisation = np.where(capacity > 0, np.maximum(demand, 0) / capacity, np.nan)
        load = mode.demand(bare)
        safety_factor = np.where(load > 0, np.divide(strength, load), np.nan)
        return Lrfd(
            strengths,
            applies,
            strength,
            demand,
            design.strength_factor(mode.phi, None),
            _utilisation(utilisation),
            step(safety_factor, "FS", "Factor of safety, for comparison", "", "Working stress"),
        )
