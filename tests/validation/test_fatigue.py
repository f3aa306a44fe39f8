"""Ayyub, Assakkaf, Kihl and Sieve (2002), DNV-RP-C203, and a separate calculation of a seaway."""

import pytest

import shipdesk
from tests.support import detail_check, example


@pytest.mark.parametrize(
    ("slope", "mean_a", "cov", "stress", "beta", "design_range"),
    [
        (3.278, 2.50595e12, 0.4, 47.988, 5.6, 97.22),
        (4.172, 9.0718e14, 0.4, 54.813, 7.5, 142.79),
        (5.277, 3.05888e16, 0.4, 62.949, 4.8, 93.56),
        (4, 1.01014e15, 0.44, 189.882, 2.3, 181.13),
    ],
)
def test_tables_19_and_20(slope, mean_a, cov, stress, beta, design_range):
    loading = {"kind": "histogram", "ranges_mpa": [stress], "cycles": [1e5]}
    result = detail_check(curve={"slope": slope, "mean_a": mean_a, "cov": cov}, loading=loading)
    assert result["beta"] == pytest.approx(beta, abs=0.05)
    assert result["design_range_mpa"] == pytest.approx(design_range, abs=0.35)


@pytest.mark.parametrize(
    ("curve", "target", "factors"),
    [
        ("BS B", 2, [0.55, 0.60, 1.09, 1.10]),
        ("BS B", 3, [0.42, 0.48, 1.13, 1.15]),
        ("BS B", 4, [0.32, 0.38, 1.17, 1.21]),
        ("BS W", 2, [0.52, 0.57, 1.07, 1.08]),
        ("BS W", 3, [0.39, 0.45, 1.11, 1.12]),
        ("BS W", 4, [0.29, 0.35, 1.14, 1.17]),
    ],
)
def test_the_partial_factors_of_tables_13_and_14(curve, target, factors):
    assert list(detail_check(curve=curve, target_beta=target)["factors"].values()) == pytest.approx(factors, abs=0.015)


@pytest.mark.parametrize(("curve", "allowed"), [("DNV D air", 271.5), ("DNV D protected", 242.4)])
def test_the_allowed_range_of_dnvs_charts_does_unit_damage(curve, allowed):
    loading = {"kind": "weibull", "shape": 1, "largest_mpa": allowed, "cycles": 1e8}
    assert detail_check(curve=curve, loading=loading)["damage"] == pytest.approx(1, abs=0.01)


def test_the_frigates_seaway_agrees_with_the_separate_calculation():
    results = shipdesk.check(example("Fatigue"))
    found = [results["seaway"][key] for key in ("cycles", "once_in_life_knm", "mean_maximum_knm", "maximum_cov")]
    assert found == pytest.approx([2.38366e7, 312865, 321853, 0.0625244], rel=1e-3)
    assert results["fatigue"]["Deck butt at sea"]["equivalent_range_mpa"] == pytest.approx(30.8571, rel=1e-3)
