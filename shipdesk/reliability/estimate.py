"""What each method says of the probability of failure."""

from __future__ import annotations

from typing import Literal, NamedTuple

from scipy.special import ndtr, ndtri

from shipdesk.working import Array

Method = Literal["form", "fosm", "sorm", "monte_carlo", "importance", "subset", "auto"]

STANDARD_ERRORS = 1.96
"""The half-width of a 95 % confidence interval, in standard errors."""


class Step(NamedTuple):
    """A sampled estimate as it stood after so many evaluations of g."""

    evaluations: int
    pf: float
    cov: float

    def complement(self) -> Step:
        """The same step as an estimate of 1 − pf."""
        return Step(self.evaluations, 1 - self.pf, self.cov * self.pf / (1 - self.pf) if self.pf < 1 else self.cov)


class Cloud(NamedTuple):
    """A few of the points sampled, in standard space."""

    u: Array
    fails: Array


class Estimate(NamedTuple):
    """One method's answer, as the β for which Φ(−β) = pf. If it has none, β is None and `note` says why."""

    method: Method
    beta: float | None
    note: str = ""
    trace: tuple[Step, ...] = ()
    cloud: Cloud | None = None

    @property
    def pf(self) -> float | None:
        """The probability of failure, or None if there is no answer."""
        return None if self.beta is None else float(ndtr(-self.beta))

    @property
    def cov(self) -> float | None:
        """The coefficient of variation of a sampled pf; None if it was not sampled."""
        return self.trace[-1].cov if self.trace and self.beta is not None else None

    @property
    def interval(self) -> tuple[float, float] | None:
        """The 95 % confidence interval of a sampled pf; None if it was not sampled."""
        if self.pf is None or self.cov is None:
            return None
        return self.pf * (1 - STANDARD_ERRORS * self.cov), min(self.pf * (1 + STANDARD_ERRORS * self.cov), 1.0)

    def complement(self) -> Estimate:
        """The estimate for the opposite event, whose probability is 1 − pf."""
        return self._replace(
            beta=None if self.beta is None else -self.beta,
            trace=tuple(step.complement() for step in self.trace),
            cloud=self.cloud and Cloud(self.cloud.u, ~self.cloud.fails),
        )


def beta_of(pf: float) -> float | None:
    """The reliability index −Φ⁻¹(pf), or None if pf is not strictly between 0 and 1."""
    return float(-ndtri(pf)) if 0 < pf < 1 else None
