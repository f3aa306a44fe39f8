"""Sampling, series systems and propagation in words, the same in the window and the workbook."""

from collections.abc import Mapping

from shipdesk.checks.common.verification import Propagation
from shipdesk.checks.workbench.calibrations import CalibrationAnalysis
from shipdesk.project.basis.factor_sets import FactorSet
from shipdesk.project.errors import ProjectError
from shipdesk.project.values.fields import spec_at
from shipdesk.project.values.units import Units
from shipdesk.reliability.estimate import Estimate
from shipdesk.reliability.sorm import SecondOrder
from shipdesk.reliability.systems import Bounds
from shipdesk.report.text.figures import number_text
from shipdesk.report.text.words import probability_text


def range_text(bounds: tuple[float, float] | None) -> str:
    """Two probabilities as a range, or as one if they read the same; empty if there are none."""
    return " to ".join(dict.fromkeys(probability_text(each, 3) for each in bounds)) if bounds else ""


def sampling_text(estimate: Estimate | None) -> str:
    """A sentence with the confidence interval of a sampled pf; empty if it was not sampled."""
    if estimate is None or estimate.cov is None:
        return ""
    return f"From {estimate.trace[-1].evaluations} samples, pf is {range_text(estimate.interval)} with 95 % confidence."


def formulas_text(found: SecondOrder | None) -> str:
    """A sentence with the β of each second-order formula; empty if there are none."""
    if found is None:
        return ""
    betas = (f"{name.title()} {number_text(beta, '.2f')}" for name, beta in found._asdict().items())
    return f"β by {', '.join(betas)}."


def bounds_text(bounds: Bounds | None) -> str:
    """A sentence with the bounds on a series system's pf; empty if there are none."""
    if bounds is None:
        return ""
    return (
        f"By FORM, with all its ways to fail together, pf is {range_text(bounds.ditlevsen)} by Ditlevsen's bounds, "
        f"and {range_text(bounds.simple)} by the simple ones."
    )


def propagation_text(found: Propagation | None, unit: str, units: Units) -> str:
    """A sentence with the mean and COV of a strength; empty if they were not found."""
    if found is None:
        return ""
    parts = [
        f"{units.text(each.mean, unit)} with a COV of {number_text(each.cov, '.3f')}" if each else "undefined"
        for each in found
    ]
    return f"The mean strength is {parts[0]} to first order, and {parts[1]} by sampling."


def set_text(factors: Mapping[str, float]) -> str:
    """Partial factors with their symbols, from a mapping with the keys of a FactorSet."""
    return ", ".join(f"{spec_at(FactorSet, (key,)).symbol} {value:g}" for key, value in factors.items())


def calibration_text(analysis: CalibrationAnalysis) -> str:
    """The mean that a calibration found and its factors, on nominal values where it has such a set."""
    text = f"β meets the target when the mean of {analysis.item.solve_for} is {analysis.mean:.4g}."
    try:
        return f"{text} Factors on nominal values: {set_text(analysis.nominal_set())}."
    except ProjectError:
        factors = ", ".join(f"{name} {number_text(analysis.factor(name), '.3f')}" for name in analysis.variables)
        return f"{text} Factors on the means: {factors}."
