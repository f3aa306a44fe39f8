"""The statistics of each random variable: the defaults, and a project's changes to them."""

from typing import Annotated, NamedTuple, Self

import numpy as np
from pydantic import model_validator

from shipdesk.project.values.fields import Choice, FieldError, Quantity, Record
from shipdesk.reliability.distributions import Distribution, Variable
from shipdesk.working import Number

DISTRIBUTIONS: dict[Distribution, str] = {
    "normal": "Normal",
    "lognormal": "Lognormal",
    "gumbel": "Gumbel",
    "weibull": "Weibull",
    "uniform": "Uniform",
    "exponential": "Exponential",
}


class Scatter(NamedTuple):
    """How a variable scatters about its nominal value: by a COV, or for a dimension by a deviation."""

    distribution: Distribution
    bias: float
    cov: float | None = None
    std_mm: float | None = None

    def variable(self, nominal: Number, any_sign: bool = True) -> Variable:
        """The random variable about a nominal value. Without `any_sign`, it stays positive."""
        mean = self.bias * nominal
        std = self.std_mm or (self.cov or 0.0) * np.abs(mean)
        return Variable.of(self.distribution, mean, std, positive=not any_sign)


class Statistic(Record):
    """The parts of a default that a project changes."""

    distribution: Annotated[
        Distribution | None,
        Choice("Distribution", "Gumbel is the largest-value type. Weibull starts at zero.", options=DISTRIBUTIONS),
    ] = None
    bias: Annotated[float | None, Quantity("Bias", "Mean over nominal.", blank="", low=0.01, high=10)] = None
    cov: Annotated[
        float | None, Quantity("COV", "Standard deviation over mean. Zero is a constant.", blank="", low=0, high=3)
    ] = None
    std_mm: Annotated[
        float | None, Quantity("Deviation", "Standard deviation of a dimension.", unit="mm", blank="", low=0, high=100)
    ] = None

    @model_validator(mode="after")
    def _has_one_spread(self) -> Self:
        if self.cov is not None and self.std_mm is not None:
            raise FieldError(("std_mm",), "give either a COV or a deviation, not both")
        return self

    def over(self, default: Scatter) -> Scatter:
        """A default scatter with these changes made to it."""
        spread = self if self.cov is not None or self.std_mm is not None else default
        return Scatter(self.distribution or default.distribution, self.bias or default.bias, spread.cov, spread.std_mm)


class Default(NamedTuple):
    """A variable's default statistics, with its label and a note on them."""

    label: str
    scatter: Scatter
    note: str = ""


def _dimension(label: str, std_mm: float) -> Default:
    return Default(label, Scatter("normal", 1.0, std_mm=std_mm))


_OURS = "ShipDesk's choice"

DEFAULTS = {
    "stillwater": Default("Still-water load", Scatter("normal", 1.0, 0.15), "On a best estimate"),
    "stillwater_pressure": Default("Still-water pressure", Scatter("normal", 1.0, 0.15), "A static head"),
    "wave": Default("Wave load", Scatter("gumbel", 1.0, 0.15), "Lifetime extreme; COV 0.1 to 0.2"),
    "dynamic": Default("Dynamic load", Scatter("gumbel", 1.0, 0.25), "COV 0.2 to 0.3"),
    "combined": Default("Wave and dynamic load", Scatter("weibull", 0.971, 0.25), "COV 0.222 to 0.287"),
    "yield_ordinary": Default("Yield stress, ordinary", Scatter("lognormal", 1.11, 0.07)),
    "yield_high": Default("Yield stress, high strength", Scatter("lognormal", 1.22, 0.09), "Bias 1.10 to 1.35"),
    "modulus": Default("Young's modulus", Scatter("normal", 1.024, 0.02)),
    "model_compression": Default("Model error, plate compression", Scatter("lognormal", 1.04, 0.04)),
    "model_shear": Default("Model error, plate shear", Scatter("lognormal", 1.09, 0.052)),
    "model_pressure": Default("Model error, plate pressure", Scatter("lognormal", 0.998, 0.012)),
    "model_herzog": Default(
        "Model error, Herzog", Scatter("lognormal", 1.0, 0.218), "Reproduces φ; his 215 tests gave 1.004, 0.135"
    ),
    "model_hughes": Default("Model error, Hughes", Scatter("lognormal", 1.0, 0.18), _OURS),
    "model_adamchak": Default("Model error, Adamchak", Scatter("lognormal", 1.0, 0.18), _OURS),
    "model_iacs": Default("Model error, IACS buckling", Scatter("lognormal", 0.95, 0.10), f"{_OURS}, from tests"),
    "model_grillage": Default("Model error, grillage", Scatter("lognormal", 1.0, 0.096), f"{_OURS}, from φ"),
    "thickness": _dimension("Plate thickness", 0.437),
    "length": _dimension("Length or span", 2.69),
    "breadth": _dimension("Breadth or spacing", 2.36),
    "web_height": _dimension("Web height", 2.97),
    "web_thickness": _dimension("Web thickness", 0.457),
    "flange_width": _dimension("Flange width", 1.65),
    "flange_thickness": _dimension("Flange thickness", 0.538),
    "hull_strength": Default("Hull girder strength", Scatter("lognormal", 1.1, 0.15), "Also published as normal"),
    "section_modulus": Default("Section modulus", Scatter("lognormal", 1.04, 0.05)),
    "knockdown_sagging": Default("Knock-down factor, sagging", Scatter("normal", 1.0, 0.19)),
    "knockdown_hogging": Default("Knock-down factor, hogging", Scatter("normal", 1.0, 0.22)),
    "miner": Default("Miner's sum at failure", Scatter("lognormal", 1.0, 0.48), "Median 0.90"),
    "stress_model": Default("Fatigue stress model", Scatter("normal", 1.0, 0.10)),
    "stress_range": Default("Fatigue stress range", Scatter("lognormal", 1.0, 0.10)),
}
