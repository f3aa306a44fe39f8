"""How the ultimate moment varies with the section's parameters: derivatives, curves and Monte Carlo."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from shipdesk.checks.common.progress import Progress, portion, unwatched
from shipdesk.checks.sections.analysis import SectionAnalysis
from shipdesk.checks.sections.structure import NMM_PER_KNM, bend
from shipdesk.loads.combinations import Sense
from shipdesk.project.sections.hull import SENSES, Variation
from shipdesk.project.values.fields import spec_at
from shipdesk.reliability.distributions import Variable
from shipdesk.strength.section.collapse import COARSE_STEPS, FINE_STEPS
from shipdesk.strength.section.elements import cut_into_elements
from shipdesk.strength.section.scantlings import Scales, Scantlings
from shipdesk.strength.section.shortening import Curves
from shipdesk.working import Array

PARAMETERS = ("yield", "modulus", "thickness", "bow", "breadth", "depth")
"""In the order of Scales."""
LABELS = {name: spec_at(Variation, (f"{name}_cov",)).label for name in PARAMETERS}

FACTORS = np.linspace(0.8, 1.2, 5)
_LOG_STEP = 0.02


class Sensitivity(NamedTuple):
    """The relative change of the ultimate moment with each parameter p, d ln Mu / d ln p."""

    derivatives: dict[str, float]

    def strength_cov(self, variation: Variation) -> float:
        """The COV of the ultimate moment, to first order, when the parameters scatter independently."""
        return math.hypot(*(each * cov_of(variation, name) for name, each in self.derivatives.items()))


class Sample(NamedTuple):
    """The ultimate moments of randomly varied sections, in kNm."""

    moments: Array

    @property
    def cov(self) -> float:
        """The sample's coefficient of variation."""
        return float(self.moments.std(ddof=1) / self.moments.mean())

    @property
    def cov_error(self) -> float:
        """The standard error of that COV, for a sample that is near normal."""
        return self.cov / math.sqrt(2 * (len(self.moments) - 1))


def cov_of(variation: Variation, parameter: str) -> float:
    """The COV that the study gives one parameter."""
    return getattr(variation, f"{parameter}_cov")


def ultimates(section: SectionAnalysis, cases: Sequence[Scales], steps: Array, progress: Progress) -> Array:
    """The ultimate moments in kNm, with a row for each sense and a column for each scaled section."""
    imperfections, moments = {sense: section.imperfections(sense) for sense in SENSES}, []
    for done, scales in enumerate(cases):
        progress(done / len(cases))
        elements = cut_into_elements(Scantlings(section.whole.layout, scales))
        curves = Curves(elements)
        moments.append(
            [bend(elements, curves, sense, imperfections[sense]).collapse(steps).ultimate for sense in SENSES]
        )
    return np.array(moments).T / NMM_PER_KNM


def _varied(
    section: SectionAnalysis, parameter: str, factors: Sequence[float] | Array, steps: Array, progress: Progress
) -> Array:
    if parameter == "bow" and section.hull.strength.elements == "iacs":
        return np.array([[section.collapse(sense).ultimate_knm] * len(factors) for sense in SENSES])
    cases = [Scales(*(factor if name == parameter else 1.0 for name in PARAMETERS)) for factor in factors]
    return ultimates(section, cases, steps, progress)


def sensitivities(section: SectionAnalysis, progress: Progress = unwatched) -> dict[Sense, Sensitivity]:
    """The sensitivity of each sense's ultimate moment to each parameter, by central differences."""
    slopes = {}
    for at, name in enumerate(PARAMETERS):
        low, high = _varied(section, name, np.exp([-_LOG_STEP, _LOG_STEP]), FINE_STEPS, portion(progress, at, 6)).T
        slopes[name] = np.log(high / low) / (2 * _LOG_STEP)
    return {
        sense: Sensitivity({name: float(each[row]) for name, each in slopes.items()})
        for row, sense in enumerate(SENSES)
    }


def parameter_curves(section: SectionAnalysis, progress: Progress = unwatched) -> dict[Sense, dict[str, Array]]:
    """The ultimate moment in kNm, with each parameter alone multiplied by each of FACTORS."""
    curves = {
        name: _varied(section, name, FACTORS, COARSE_STEPS, portion(progress, at, 6))
        for at, name in enumerate(PARAMETERS)
    }
    return {sense: {name: each[row] for name, each in curves.items()} for row, sense in enumerate(SENSES)}


def monte_carlo(section: SectionAnalysis, count: int, progress: Progress = unwatched) -> dict[Sense, Sample]:
    """The ultimate moments of `count` sections, each with a seeded lognormal factor of mean one on each parameter."""
    u = np.random.default_rng(0).standard_normal((count, len(PARAMETERS))).T
    variation = section.hull.variation
    factors = [
        Variable.of("lognormal", 1, cov_of(variation, name)).at(row) for name, row in zip(PARAMETERS, u, strict=True)
    ]
    moments = ultimates(section, [Scales(*each) for each in zip(*factors, strict=True)], COARSE_STEPS, progress)
    return dict(zip(SENSES, map(Sample, moments), strict=True))


def adopted_cov(studied: dict[Sense, Sensitivity], variation: Variation) -> float:
    """The COV to adopt for hull strength: the greater of the two senses', with the modelling COV in quadrature."""
    return math.hypot(max(each.strength_cov(variation) for each in studied.values()), variation.model_cov)
