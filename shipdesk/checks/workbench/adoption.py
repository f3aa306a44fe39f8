"""Fits a calibration to the project's checks, and adopts its factors as the project's own."""

from datetime import date
from itertools import islice
from typing import Any

import numpy as np

from shipdesk.checks.common.beta import BetaAnswer
from shipdesk.checks.common.states import stillwater_variable
from shipdesk.checks.common.verification import propagate
from shipdesk.checks.results import Results
from shipdesk.checks.workbench.calibrations import CalibrationAnalysis
from shipdesk.project.basis.factor_sets import REPLACEABLE, FactorSet
from shipdesk.project.editing.edits import edited
from shipdesk.project.errors import ProjectError
from shipdesk.project.model import Project
from shipdesk.project.sections.hull import SENSES
from shipdesk.project.workbench.records import Calibration
from shipdesk.reliability.moments import Moments, first_order

_SAME_K_D, _SAME_RATIO, _ROUGHLY = 0.05, 0.005, 0.15
_SYMBOLS = {"stillwater": "SW", "wave": "W", "dynamic": "D", "combined": "WD"}
_MOST_CHECKS = 200


def checks_of(results: Results, applies_to: str) -> list[BetaAnswer]:
    """The β answers of the worst checks that a set of factors for `applies_to` would apply to."""
    phi = REPLACEABLE[applies_to]
    found = (check.reliability for _, check in results.worst_first if check.mode.phi is phi and check.mode.branches)
    return list(islice(filter(None, found), _MOST_CHECKS))


def _statistic(part: str, answer: BetaAnswer) -> str:
    return stillwater_variable(answer.problem.mode.key) if part == "stillwater" else part


def _mean_loads(answer: BetaAnswer) -> dict[str, float]:
    """The mean of each part of a check's load, over that of its wave part. Empty if there is no wave load."""
    state, names = answer.limit_state(), {part: _statistic(part, answer) for part in _SYMBOLS}
    calm = {**state.nominal, **dict.fromkeys(names.values(), 0.0)}
    with np.errstate(all="ignore"):
        sizes = {
            part: float(state.compare(calm | {name: state.variables[name].mean}).demand)
            for part, name in names.items()
            if name in state.variables
        }
    waves = sizes.get("wave") or sizes.get("combined")
    return {part: size / waves for part, size in sizes.items() if size > 0} if waves and waves > 0 else {}


def _bias_and_cov(answer: BetaAnswer, strength: Moments | None) -> tuple[float, float] | None:
    """The bias and COV of a check's strength. The nominal one is at unfactored loads, since pressure lowers it."""
    state = answer.limit_state()
    with np.errstate(all="ignore"):
        nominal = float(state.compare(state.nominal).capacity)
    is_usable = strength and strength.cov and strength.mean > 0 and nominal > 0
    return (round(strength.mean / nominal, 3), round(strength.cov or 0, 3)) if strength and is_usable else None


def fitted_to(results: Results, applies_to: str) -> dict[str, Any]:
    """The fields of a calibration that suits the project's checks of one kind. Raises ProjectError if it has none.

    The statistics and the target are those of the worst check, and the grid spans the loads of the others.
    """
    project = results.project
    loaded = [(answer, loads) for answer in checks_of(results, applies_to) if (loads := _mean_loads(answer))]
    if not loaded:
        raise ProjectError(f"the project has no check of this kind, {REPLACEABLE[applies_to].name}, with a wave load")
    (worst, own), k_d = loaded[0], round(project.k_d(loaded[0][0].problem.sense or "sagging"), 3)
    found = propagate(worst)
    if not (strength := _bias_and_cov(worst, found.sampled if found else None)):
        raise ProjectError("the worst check of this kind has no random strength to go by")
    variables: dict[str, Any] = {"R": {"distribution": "lognormal", "mean": 3, "bias": strength[0], "cov": strength[1]}}
    for part, size in own.items():
        scatter, factor = project.scatter(_statistic(part, worst)), k_d if part == "dynamic" else 1.0
        sizes = [loads[part] for answer, loads in loaded if part in loads and answer.target == worst.target]
        mean, *ends = (float(f"{each / factor:.3g}") for each in (size, min(sizes), max(sizes)))
        variables[_SYMBOLS[part]] = {"distribution": scatter.distribution, "mean": mean, "cov": scatter.cov} | {
            "bias": scatter.bias,
            "part": part,
            "other_means": sorted(set(ends) - {mean}),
        }
    g = " - ".join(["R", *(f"{k_d:g}*D" if part == "dynamic" else _SYMBOLS[part] for part in own)])
    fields = {"variables": variables, "g": g, "solve_for": "R", "target_beta": worst.target}
    return fields | {"load_factors": {}, "strength_factor": None, "applies_to": applies_to}


def mismatches(item: Calibration, results: Results, applies_to: str) -> list[str]:
    """Clauses that say how a calibration's target or statistics differ from those of the checks that it is for."""
    checks, found = checks_of(results, applies_to), []
    if checks and all(answer.target != item.target_beta for answer in checks):
        found.append(f"its target is {item.target_beta:g}, and theirs {checks[0].target:g}")
    space = checks[0].strength_space() if checks else None
    if space and (strength := _bias_and_cov(checks[0], first_order(space, ()))):
        (bias, cov), own = strength, item.variables[item.solve_for]
        if own.bias > (1 + _ROUGHLY / 2) * bias or own.own_cov < (1 - _ROUGHLY) * cov:
            found.append(
                f"{item.solve_for} is better than their strength, with about bias {bias:.2f} and COV {cov:.2f}"
            )
    for name, own in item.variables.items():
        if own.part:
            theirs = results.project.scatter(_statistic(own.part, checks[0]) if checks else own.part)
            alike = np.allclose((own.own_cov, own.bias), (theirs.cov or 0.0, theirs.bias), atol=_SAME_RATIO)
            if not alike or own.distribution != theirs.distribution:
                found.append(f"{name} is not {theirs.distribution} with bias {theirs.bias:g} and COV {theirs.cov:g}")
    return found


def source_of(item: Calibration) -> str:
    """The words that begin the source of a set of factors adopted from this calibration."""
    return f'Calibration "{item.name[:120]}", '


def with_factors_adopted(project: Project, analysis: CalibrationAnalysis, applies_to: str) -> Project:
    """The project with a calibration's factors as its own. They are copied, so later changes to it move no verdict."""
    item, factors = analysis.item, analysis.nominal_set()
    if ("wave" in factors) == ("combined" in factors):
        raise ProjectError("one variable must stand for the wave load, or else for the combined load")
    if {"wave", "dynamic"} <= analysis.parts.keys():
        terms = analysis.terms([item.solve_for, *analysis.parts.values()])
        wave, dynamic = (
            terms[name] / item.variables[name].mean for name in map(analysis.parts.__getitem__, ("wave", "dynamic"))
        )
        if all(abs(dynamic / wave - project.k_d(sense)) > _SAME_K_D for sense in SENSES):
            raise ProjectError(f"g takes kD as {dynamic / wave:.3g}, and the project as {project.k_d():.3g}")
    source = source_of(item) + date.today().isoformat() + (", with φ as given" if item.strength_factor else "")
    new = {"applies_to": applies_to, "target_beta": item.target_beta, **factors, "source": source}
    if name := analysis.parts.get("stillwater"):
        new |= {"stillwater_bias": item.variables[name].bias, "stillwater_cov": max(item.variables[name].covs)}
    adopted: FactorSet = edited(project, {("factors",): [new]}).factors[0]
    return edited(
        project, {("factors",): [*(each for each in project.factors if each.scope != adopted.scope), adopted]}
    )
