import math

import numpy as np
import pytest
from scipy.special import ndtr, ndtri

import shipdesk
from shipdesk.checks.aged_results import age
from shipdesk.checks.run import check_project
from shipdesk.checks.sections.system import section_system
from shipdesk.project.editing.edits import edited
from shipdesk.project.sections.corrosion import aged
from shipdesk.project.sections.hull import MIDSHIP
from tests.support import at_age, box, detail, midship, project

LINKED = detail(loading={"kind": "histogram", "ranges_knm": [5e4], "cycles": [1e6], "height_m": 6})


def corroding(rate, cov=None, scale=1.0, **parts):
    hull = box(sagging_knm={"stillwater": 1e4 * scale, "wave": 9e4 * scale}, hogging_knm=None)
    strakes = [each | {"corrosion_mm_per_year": rate, "corrosion_cov": cov} for each in hull["strakes"]]
    return project(hull=hull | {"strakes": strakes}, **parts)


def course(start, item="Hull girder", key="sagging/collapse"):
    return next(each for each in age(check_project(start), MIDSHIP).courses if (each.item, each.path) == (item, key))


def test_a_strake_loses_its_rate_from_each_thickness_once_the_coating_has_gone():
    start = corroding(0.1)
    strake = aged(start.hull, 15).strakes[0]
    profile = strake.stiffeners.profile
    assert (strake.thickness_mm, *profile.web_mm, *profile.flange_mm) == pytest.approx((11, 200, 7, 90, 11))
    assert aged(start.hull, 5) == start.hull


def test_with_no_corrosion_the_whole_life_has_the_beta_of_the_check():
    results = check_project(corroding(None, fatigue=[LINKED]))
    courses = age(results, MIDSHIP).courses
    assert len(courses) == len(list(results.checks()))
    for each in courses:
        assert each.cumulative[-1] == pytest.approx(
            min(results.of(each.kind, each.item).check(each.path).reliability.lowest_beta, 10), abs=1e-3
        )


@pytest.mark.parametrize("cov", [None, 0.4])
def test_collapse_agrees_with_sampled_lives(cov):
    """Each life has one strength factor, one still-water moment and one rate, and a wave for each year."""
    start, generator, lives = corroding(0.12, cov, scale=1.9), np.random.default_rng(0), 200_000
    losses = np.linspace(0, 7, 15)
    moments = [midship(at_age(start, 5 + loss / 0.12)).ultimate_knm("sagging") for loss in losses]

    def lognormal(mean, spread):
        return (
            mean / math.hypot(1, spread) * np.exp(math.sqrt(math.log1p(spread**2)) * generator.normal(size=(lives, 1)))
        )

    strength = lognormal(1.1, 0.15) * np.interp(
        lognormal(0.12, cov or 0) * np.maximum(np.arange(1, 26) - 5, 0), losses, moments
    )
    scale = 0.15 * 6**0.5 / math.pi
    waves = generator.gumbel(1 - scale * (np.euler_gamma + math.log(25)), scale, (lives, 25))
    fails = strength < 1.9 * (1e4 * generator.normal(1, 0.15, (lives, 1)) + 9e4 * waves)
    found = course(start)
    assert found.yearly[[14, 24]] == pytest.approx(-ndtri(fails.mean(axis=0)[[14, 24]]), abs=0.08)
    assert found.cumulative[[14, 24]] == pytest.approx(
        -ndtri(np.maximum.accumulate(fails, 1).mean(axis=0)[[14, 24]]), abs=0.08
    )


def test_the_year_at_the_target_is_the_first_below_it():
    found = course(corroding(0.2, scale=1.5))
    assert 1 < found.year_at_target < 25
    assert found.cumulative[found.year_at_target - 1] < 4 <= found.cumulative[found.year_at_target - 2]


def test_corrosion_hastens_a_linked_detail_by_its_summed_damage():
    start = corroding(0.15, fatigue=[LINKED])
    moduli = np.array(
        [
            shipdesk.check(
                edited(
                    at_age(start, year),
                    {("hull", "strakes", at, "corrosion_mm_per_year"): None for at in range(3)}
                    | {("hull", "sagging_knm"): None},
                )
            )["fatigue"]["Butt"]["modulus_m3"]
            for year in range(1, 26)
        ]
    )
    same = project(
        fatigue=[detail(loading={"kind": "histogram", "ranges_mpa": (50 / moduli).tolist(), "cycles": [4e4] * 25})]
    )
    found = course(start, "Butt", "fatigue")
    assert found.cumulative[-1] == pytest.approx(shipdesk.check(same)["fatigue"]["Butt"]["beta"], abs=1e-3)
    assert np.prod(ndtr(found.yearly)) == pytest.approx(ndtr(found.cumulative[-1]))


def test_a_part_that_is_eaten_through_is_reported_at_its_year():
    ageing = shipdesk.check(corroding(0.6))["hull"]["ageing"]
    assert ageing["years"] == 17
    assert ageing["warnings"][0].startswith('In year 18, corrosion eats through the stiffeners of "Bottom"')


def test_the_series_bounds_hold_the_sampled_section():
    results = check_project(project(hull=box(sagging_knm={"wave": 1.7e5}, hogging_knm={"wave": 1.7e5})))
    generator, count, drawn = np.random.default_rng(0), 100_000, {}
    fails = np.zeros(count, bool)
    for each, check in results.checks():
        space = check.reliability.system().whole
        keys = [
            name if name in ("wave", "stillwater", "dynamic") else (name, each.item.name) for name in space.variables
        ]
        fails |= space.margin(np.array([drawn.setdefault(key, generator.normal(size=count)) for key in keys])) <= 0
    system = section_system(results.in_section(MIDSHIP))
    assert system.betas[0] - 0.06 < -ndtri(fails.mean()) < system.betas[1] + 0.06
    assert system.betas[1] < min(check.reliability.beta for _, check in results.checks()) - 0.1
    assert sum(each.share for each in system.contributions) == pytest.approx(1)
