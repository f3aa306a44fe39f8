"""Limit states, calibrations and verifications as plain data."""

from typing import Any

from shipdesk.checks.common.answers import Verdict, defined
from shipdesk.checks.common.verification import Propagation, Verification
from shipdesk.checks.workbench.calibrations import Spread
from shipdesk.checks.workbench.run import CalibrationResult, LimitStateResult
from shipdesk.reliability.estimate import Estimate
from shipdesk.reliability.systems import Bounds
from shipdesk.working import Array


def limit_state_data(result: LimitStateResult) -> dict[str, Any]:
    """A limit state as JSON; empty if it could not be checked."""
    if not (check := result.worst) or not (answer := check.reliability):
        return {}
    design_point, alpha = answer.by_variable()
    bounds = answer.system().bounds
    sensitivity = {
        name: {"mean": defined(by_mean[0]), "std": defined(by_std[0])}
        for name, (by_mean, by_std) in (answer.search.batch.sensitivities() if alpha else {}).items()
    }
    return _estimate_data(answer.estimate or Estimate("form", answer.beta)) | {
        "passes": None if check.verdict is Verdict.UNCHECKED else check.verdict.passes,
        "target_beta": answer.target,
        "status": answer.status.value,
        "design_point": design_point or None,
        "alpha": alpha or None,
        "sensitivity": sensitivity or None,
        "series": bounds and bounds_data(bounds),
        "warnings": list(check.warnings),
        "strength": _propagation_data(result.analysis),
    }


def _estimate_data(estimate: Estimate) -> dict[str, Any]:
    return {
        "method": estimate.method,
        "beta": estimate.beta,
        "pf": estimate.pf,
        "pf_cov": estimate.cov,
        "pf_interval": estimate.interval and list(estimate.interval),
    }


def bounds_data(bounds: Bounds) -> dict[str, Any]:
    """The bounds on a series system's pf as JSON."""
    return {name: list(each) for name, each in bounds._asdict().items()}


def _propagation_data(found: Propagation | None) -> dict[str, Any] | None:
    if found is None:
        return None
    return {name: each and {"mean": each.mean, "cov": each.cov} for name, each in found._asdict().items()}


def verification_data(found: Verification) -> dict[str, Any]:
    """What each method found for a verified check, as JSON."""
    return {
        **{key: _estimate_data(getattr(found, key)) for key in ("fosm", "form", "sorm", "sampled")},
        "series": found.bounds and bounds_data(found.bounds),
        "strength": _propagation_data(found.strength),
        "warnings": [*found.warnings, *(each.note for each in found.estimates if each.note)],
    }


def calibration_data(result: CalibrationResult) -> dict[str, Any]:
    """A calibration as JSON; empty if it has no answer."""
    if (analysis := result.analysis) is None:
        return {}

    def spread(values: Array) -> dict[str, float | None]:
        return Spread.of(values)._asdict()

    factors = {name: analysis.factor(name) for name in analysis.variables}
    return {
        "mean": analysis.mean,
        "factors": factors,
        "nominal_factors": {name: each and each * analysis.variables[name].bias for name, each in factors.items()},
        "strength_factor": analysis.strength_factor,
        "closed_form": analysis.closed_form or None,
        "grid": {
            "cases": analysis.means.size,
            "mean": spread(analysis.means),
            "factors": {name: spread(values) for name, values in analysis.factors.items()},
            "strength_factor": spread(analysis.strength_factors),
            "achieved_beta": spread(analysis.achieved),
        },
        "warnings": list(result.checks[0].warnings),
    }
