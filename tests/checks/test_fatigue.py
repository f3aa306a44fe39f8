import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate
from scipy.special import ndtri

import shipdesk
from shipdesk.checks.run import check_project
from shipdesk.project.fatigue.sn_library import sn_curves
from tests.oracle import form_beta, marginal
from tests.support import FRIGATE, between, box, crack, crack_check, detail, detail_check, project


def histogram(ranges, cycles):
    return {"kind": "histogram", "ranges_mpa": ranges, "cycles": cycles}


def weibull(largest, cycles=1e8, shape=1.0):
    return {"kind": "weibull", "shape": shape, "largest_mpa": largest, "cycles": cycles}


@given(st.sampled_from(list(sn_curves())), between(60, 400), between(0.6, 1.4), between(1, 4))
def test_the_design_range_and_the_life_each_give_the_target(curve, largest, shape, target):
    given = {"curve": curve, "target_beta": target, "loading": weibull(largest, shape=shape)}
    first = detail_check(**given)
    assert detail_check(**given, stress_factor=1 / first["utilisation"])["beta"] == pytest.approx(target, abs=1e-3)
    assert first["passes"] == (first["utilisation"] <= 1) == (first["life_at_target_years"] >= 25)


def test_the_life_is_where_beta_meets_the_target():
    share = detail_check(curve="DNV F air")["life_at_target_years"] / 25
    loading = histogram([120, 60, 20], [share * each for each in (1e3, 2e5, 1e7)])
    assert detail_check(curve="DNV F air", loading=loading)["beta"] == pytest.approx(2.5, abs=1e-3)


def test_two_slopes_agree_with_openturns_on_the_damage_ratio():
    curve, stresses, cycles = sn_curves()["DNV F air"], np.array([120, 60, 20]), np.array([1e3, 2e5, 1e7])

    def margin(point):
        miner, a, model, scatter = point
        damage = np.sum(cycles / curve.endurance(model * scatter * stresses))
        return math.log(miner * a * curve.mean_a / curve.design_a / damage)

    spreads = ("lognormal", 1, 0.48), ("lognormal", 1, curve.cov), ("normal", 1, 0.1), ("lognormal", 1, 0.1)
    expected = form_beta(margin, [marginal(*each) for each in spreads])
    assert detail_check(curve="DNV F air")["beta"] == pytest.approx(expected, abs=1e-3)


def test_thickness_counts_only_above_the_reference():
    plain = detail_check()["equivalent_range_mpa"]
    assert detail_check(thickness_mm=12)["equivalent_range_mpa"] == plain
    assert detail_check(thickness_mm=50)["equivalent_range_mpa"] == pytest.approx(plain * 2**0.25)


@pytest.mark.parametrize(
    "loading", [{"kind": "series", "stress_mpa": [5, 5, None]}, histogram([], []), histogram([0], [9])]
)
@pytest.mark.parametrize("check", [detail_check, crack_check])
def test_no_cycles_is_no_damage_and_says_so(check, loading):
    result = check(loading=loading)
    assert (result["passes"], result.get("damage", 0), result["equivalent_range_mpa"]) == (True, 0, 0)
    assert any("no cycles" in each for each in result["warnings"])


def test_gaps_are_counted_and_reported():
    result = detail_check(loading={"kind": "series", "stress_mpa": [0, None, 80, None, 0], "repeats": 1e6})
    assert (result["gaps"], result["cycles"], result["equivalent_range_mpa"]) == (2, 1e6, pytest.approx(80))
    assert "2 gaps" in result["warnings"][0]


@pytest.mark.parametrize("often", [{"repeats": 1e5}, {"repeats": 4e3, "period_years": 1}, {"period_years": 25 / 1e5}])
def test_a_record_that_repeats_closes_its_residue_and_so_fails(often):
    # Each repeat is one range of 200 MPa. As half cycles it would do five eighths of that damage, and pass.
    record = {"kind": "series", "stress_mpa": [0, 100, -100, 0]}
    result, block = detail_check(loading=record | often), detail_check(loading=histogram([200], [1e5]))
    assert result["damage"] == pytest.approx(block["damage"], rel=1e-5)
    assert (result["passes"], detail_check(loading=histogram([200, 100], [5e4, 1e5]))["passes"]) == (False, True)


def test_a_height_follows_the_section():
    linked = detail(loading={"kind": "histogram", "ranges_knm": [1e5], "cycles": [1e6], "height_m": 6})
    results = shipdesk.check(project(hull=box(), fatigue=[linked]))
    assert results["fatigue"]["Butt"]["equivalent_range_mpa"] == pytest.approx(100 / results["hull"]["modulus_deck_m3"])
    undrawn = shipdesk.check(project(fatigue=[linked]))
    assert not undrawn["passes"]
    assert "not drawn" in undrawn["errors"]["fatigue"]["Butt"]


def test_the_seaway_feeds_the_hull_and_whipping_adds_to_its_damage():
    calm, whipped = ({"kind": "seaway", "modulus_m3": 2, "whipping_factor": each} for each in (None, 1.5))
    details = [detail(loading=calm), detail(name="Whipped", loading=whipped)]
    results = shipdesk.check(project(ship=FRIGATE, seaway={}, hull=box(sources={"wave": "seaway"}), fatigue=details))
    assert results["hull"]["sagging"]["moment_knm"]["wave"] == pytest.approx(results["seaway"]["mean_maximum_knm"])
    assert 1 < results["fatigue"]["Whipped"]["damage"] / results["fatigue"]["Butt"]["damage"] < 1.5**3


@pytest.mark.parametrize("slope", [2, 2.0001, 3, 4.5])
@pytest.mark.parametrize("geometry", [1.12, [[0.1, 2.0], [2, 1.2], [10, 1.6]]])
def test_cycles_to_failure_integrate_paris_law(slope, geometry):
    table = np.array(geometry if isinstance(geometry, list) else [[0, geometry]]).T

    def cycles_per_mm(size):
        return 1 / (2e-13 * (np.interp(size, *table) * 60 * math.sqrt(math.pi * size)) ** slope)

    expected, _ = integrate.quad(cycles_per_mm, 0.15, 14, points=[2, 10])
    assert crack_check(paris_m=slope, geometry_factor=geometry)["cycles_to_failure"] == pytest.approx(
        expected, rel=1e-4
    )


def test_inspection_agrees_with_sampled_cracks():
    generator, count = np.random.default_rng(4), 2_000_000

    def lognormal(mean, cov):
        return mean / math.hypot(1, cov) * np.exp(math.sqrt(math.log1p(cov**2)) * generator.normal(size=count))

    stress = 60 * 1.12 * generator.normal(1, 0.1, count) * lognormal(1, 0.1)
    start, yearly = lognormal(0.15, 0.66) ** -0.5, lognormal(2e-13, 0.5) * (stress * math.pi**0.5) ** 3 * 4e6 / 25 / 2
    at_inspection = np.maximum(start - 15 * yearly, 14**-0.5) ** -2
    missed = (at_inspection < 13.999) & (generator.random(count) < np.exp(-at_inspection / 2))
    expected = -ndtri(np.mean((start - 25 * yearly <= 14**-0.5)[missed]))
    result = crack_check(inspections_years=[15])
    assert result["beta_after_inspections"] == pytest.approx(expected, abs=0.015)
    assert result["beta_after_inspections"] > result["beta"] + 0.2


def test_proposed_inspections_keep_the_target_and_none_is_spare():
    (result,) = check_project(project(cracks=[crack(stress_factor=1.2)])).items
    analysis, years = result.analysis, np.linspace(0, 25, 101)
    assert len(analysis.proposed) > 1
    assert (
        analysis.beta_at(years, analysis.proposed).min() >= 2.5 > analysis.beta_at(years, analysis.proposed[:-1]).min()
    )


@pytest.mark.parametrize(("height", "words"), [(60, "outside"), (3.1, "neutral axis")])
def test_a_doubtful_height_is_warned_of(height, words):
    loading = {"kind": "histogram", "ranges_knm": [1e3], "cycles": [1e6], "height_m": height}
    assert words in detail_check({"hull": box()}, loading=loading)["warnings"][0]


def test_what_is_not_covered_is_warned_of():
    assert "Low-cycle" in detail_check(loading=histogram([2000], [10]))["warnings"][0]
    assert "not counted" in crack_check(inspections_years=[30])["warnings"][0]


def test_a_years_cycles_are_scaled_to_the_design_life():
    def loading(years, **more):
        return {"kind": "histogram", "ranges_mpa": [120, 30], "cycles": [40 * years, 3e5 * years], **more}

    scaled, whole = (
        detail_check(loading=loading(2, period_years=2), years=30),
        detail_check(loading=loading(30), years=30),
    )
    figures = "beta", "cycles", "damage", "life_at_target_years"
    assert [scaled[key] for key in figures] == pytest.approx([whole[key] for key in figures])
