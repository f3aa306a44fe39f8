"""A random variable that an item gives for itself."""

from typing import Annotated, Self

from pydantic import model_validator

from shipdesk.project.basis.statistics import DISTRIBUTIONS, Scatter
from shipdesk.project.values.fields import Choice, FieldError, Quantity, Record
from shipdesk.reliability.distributions import Distribution

LARGEST = 1e30


class RandomValue(Record):
    """A distribution with its mean, and either its COV or its standard deviation."""

    distribution: Annotated[
        Distribution, Choice("Distribution", "Gumbel is the largest-value type.", options=DISTRIBUTIONS)
    ]
    mean: Annotated[float, Quantity("Mean", "", "μ", low=-LARGEST, high=LARGEST)]
    cov: Annotated[float | None, Quantity("COV", "Standard deviation over mean.", blank="", low=0, high=10)] = None
    std: Annotated[float | None, Quantity("Deviation", "Instead of a COV.", "s", blank="", low=0, high=LARGEST)] = None

    @property
    def scatter(self) -> Scatter:
        """Its scatter about its mean, which must not be zero."""
        return Scatter(self.distribution, 1.0, self.cov if self.std is None else self.std / abs(self.mean))

    @model_validator(mode="after")
    def _has_one_spread(self) -> Self:
        if (self.cov is None) == (self.std is None):
            raise FieldError(("cov",), "give either a COV or a standard deviation")
        return self
