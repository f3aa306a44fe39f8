"""Expected values are those published by Ayyub and Assakkaf."""

import numpy as np
import pytest

from shipdesk.loads import factors
from shipdesk.loads.combinations import whipping_correlation


@pytest.mark.parametrize(
    ("sense", "published"), [("sagging", [0.578, 0.734, 0.870]), ("hogging", [0.254, 0.461, 0.706])]
)
def test_whipping_correlation_at_300_500_and_1000_feet(sense, published):
    assert whipping_correlation(np.array([300, 500, 1000]) * 0.3048, sense) == pytest.approx(published, abs=1e-3)


def test_factors_are_interpolated_and_never_extrapolated():
    phi = factors.PLATE_UNIAXIAL.table(lumped=True).at(np.array([2.99, 3, 3.25, 4, 4.01]))
    assert phi == pytest.approx([np.nan, 0.75, 0.725, 0.64, np.nan], nan_ok=True)


def test_the_stillwater_factor_follows_the_bias_and_the_sign():
    assert factors.stillwater_factor(np.array([1, -1]), 0.7) == pytest.approx([0.74, 0.665], abs=0.006)
