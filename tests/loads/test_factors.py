"""Expected values are those published by Ayyub and Assakkaf."""

import numpy as np
import pytest

from shipdesk.loads import factors


def test_factors_are_interpolated_and_never_extrapolated():
    phi = factors.PLATE_UNIAXIAL.table(lumped=True).at(np.array([2.99, 3, 3.25, 4, 4.01]))
    assert phi == pytest.approx([np.nan, 0.75, 0.725, 0.64, np.nan], nan_ok=True)


def test_the_stillwater_factor_follows_the_bias_and_the_sign():
    assert factors.stillwater_factor(np.array([1, -1]), 0.7) == pytest.approx([1.05 * 0.7, 0.95 * 0.7])
