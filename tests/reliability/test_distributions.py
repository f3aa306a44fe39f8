from typing import get_args

import numpy as np
import pytest
from scipy.special import ndtr

from shipdesk.reliability.distributions import Distribution, Variable
from tests.oracle import marginal

each_distribution = pytest.mark.parametrize("distribution", get_args(Distribution))


@each_distribution
@pytest.mark.parametrize("cov", [0.02, 0.25, 1.5])
def test_quantiles_agree_with_openturns(distribution, cov):
    u = np.array([-4.0, -1.0, 0.0, 0.5, 4.0])
    expected = [marginal(distribution, 40, 40 * cov).computeQuantile(p)[0] for p in ndtr(u)]
    assert Variable.of(distribution, 40, 40 * cov).at(u) == pytest.approx(expected, rel=1e-6)


@each_distribution
def test_tails_stay_finite_and_ordered(distribution):
    values = Variable.of(distribution, 1, 0.25).at(np.linspace(-45, 45, 181))
    assert np.isfinite(values).all()
    assert (np.diff(values) >= 0).all()


@each_distribution
def test_a_zero_deviation_is_a_constant(distribution):
    assert Variable.of(distribution, 7, 0).at(np.array([-9.0, 0.0, 9.0])) == pytest.approx(7)


def test_a_positive_variable_differs_only_next_to_zero():
    u = np.array([-30.0, -11.0, -9.0, 0.0])
    values = Variable.of("normal", 5, 0.5, positive=True).at(u)
    assert 0 < values[0] < values[1] < 0.1
    assert values[2:] == pytest.approx([0.5, 5])


@pytest.mark.parametrize(
    "arguments", [("lognormal", -1, 1), ("weibull", 0, 1), ("normal", 1, -1), ("normal", np.nan, 1)]
)
def test_impossible_moments_are_refused(arguments):
    with pytest.raises(ValueError, match="needs"):
        Variable.of(*arguments)
