import math
from collections import Counter

import numpy as np
import pytest
import rainflow
from scipy import integrate, special, stats

from shipdesk.fatigue import ranges
from shipdesk.fatigue.counting import count_record
from shipdesk.fatigue.curves import SnCurve, fit
from shipdesk.project.fatigue.sn_library import sn_curves


def counted(record, repeats=1):
    totals, found = Counter(), count_record(np.array(record, dtype=float), lambda fraction: None).repeated(repeats)
    for stress_range, count in zip(found.ranges, found.cycles, strict=True):
        totals[stress_range] += count
    return totals


@pytest.mark.parametrize("repeats", [1, 2, 3, 8])
def test_a_repeated_record_counts_as_the_record_laid_end_to_end(repeats):
    random = np.random.default_rng(repeats)
    for _ in range(400):
        # Few levels give many ties and flats, which is where counters differ.
        record = random.integers(0, random.choice([2, 4, 9, 1000]), random.integers(0, 25)).astype(float)
        record[random.random(len(record)) < 0.1] = math.nan
        laid = np.tile(record[~np.isnan(record)], repeats).tolist()
        # The package needs three points, and a repeated last one adds no cycle.
        expected = {size: count for size, count in rainflow.count_cycles(laid + laid[-1:]) if size}
        assert counted(record, repeats) == expected, record


@pytest.mark.parametrize(
    ("repeats", "cycles"),
    [(0, {}), (0.5, {90: 0.5, 180: 0.25}), (1, {90: 1, 180: 0.5}), (1.5, {90: 1, 180: 1}), (2, {90: 1, 180: 1.5})],
)
def test_part_of_a_pass_adds_its_share(repeats, cycles):
    # By hand: the first pass has halves of 90, 180 and 90, and each later one adds a whole 180.
    assert counted([0, 90, -90, 0], repeats) == cycles


def test_gaps_flats_and_points_on_a_slope_change_no_count():
    assert counted([-2, 0, 1, 1, math.nan, -3, 5, 5, -1, 3, math.nan, -4, 4, -2]) == counted(
        [-2, 1, -3, 5, -1, 3, -4, 4, -2]
    )


@pytest.mark.parametrize(("record", "cycles"), [([], {}), ([4], {}), ([4, 4, 4], {}), ([0, 1, 7], {7: 0.5})])
def test_short_records(record, cycles):
    assert counted(record) == cycles


@pytest.mark.parametrize("slope", [3, 5, 10])
@pytest.mark.parametrize(
    ("found", "moment"),
    [
        (ranges.weibull(0.6, 9, 1), lambda m: 9**m * math.gamma(1 + m / 0.6)),
        (ranges.weibull(2, 30, 1), lambda m: 30**m * math.gamma(1 + m / 2)),
        (ranges.weibull(1, 8, 1, 3), stats.expon(3, 8).moment),
        (ranges.lognormal(15, 0.8, 1), lambda m: 15**m * 1.64 ** (m * (m - 1) / 2)),
        (ranges.beta(0.7, 9, 140, 1), lambda m: 140**m * special.beta(0.7 + m, 9) / special.beta(0.7, 9)),
    ],
)
def test_distributions_have_their_closed_form_moments(found, moment, slope):
    assert found.moment(slope) == pytest.approx(moment(slope), rel=1e-6)


def test_two_slopes_give_the_incomplete_gamma_sum():
    """DNV-RP-C203's closed form for Weibull ranges."""
    curve, shape, scale = sn_curves()["DNV D air"], 0.9, 12.0
    at_knee = (curve.knee / scale) ** shape
    above = scale**3 / curve.design_a * special.gammaincc(1 + 3 / shape, at_knee) * math.gamma(1 + 3 / shape)
    below = scale**5 / curve.second[1] * special.gammainc(1 + 5 / shape, at_knee) * math.gamma(1 + 5 / shape)
    assert ranges.weibull(shape, scale, 1e8).damage(curve, 1.0) == pytest.approx(1e8 * (above + below), rel=1e-4)


def test_an_exceedance_curve_is_log_linear_with_its_top_cycles_at_the_top():
    found, fall = ranges.from_exceedance(np.array([20.0, 200]), np.array([1e7, 10])), math.log(1e6) / 180
    between, _ = integrate.quad(lambda level: level**3 * 1e7 * fall * math.exp(-fall * (level - 20)), 20, 200)
    assert (found.total, found.moment(3)) == pytest.approx((1e7, between + 10 * 200**3))


def test_a_fit_finds_the_curve_that_the_tests_were_drawn_from():
    generator, curve = np.random.default_rng(1), SnCurve.from_mean(3.5, 4e13, 0.5)
    stresses = generator.uniform(50, 300, 20_000)
    lives = curve.endurance(stresses) * np.exp(curve.log_deviation * generator.normal(2, 1, len(stresses)))
    assert fit(stresses, lives) == pytest.approx((3.5, 4e13, 0.5), rel=0.05)


@pytest.mark.parametrize(
    ("stresses", "lives", "cause"),
    [([1, 2], [9, 3], "three tests"), ([2, 2, 2], [1, 2, 3], "two stress"), ([1, 2, 3], [1, 2, 3], "does not fall")],
)
def test_tests_that_show_no_curve_are_not_fitted(stresses, lives, cause):
    with pytest.raises(ValueError, match=cause):
        fit(np.array(stresses), np.array(lives))
