"""The fatigue screening of a section's longitudinals."""

import math

import pytest

import shipdesk
from shipdesk.checks.aged_results import with_ageing
from shipdesk.checks.common.progress import unwatched
from shipdesk.checks.fatigue.loadings import first_loading
from shipdesk.checks.run import check_project
from shipdesk.checks.sections.analysis import SectionAnalysis
from shipdesk.checks.sections.cases import contents_of, inside_pressure, load_cases, sea_pressure
from shipdesk.checks.sections.practice import practice_of
from shipdesk.checks.sections.run import deciding_checks
from shipdesk.checks.sections.screening import NEEDS_RULE_PRESSURES
from shipdesk.checks.sizing.sections.run import size_section
from shipdesk.checks.studies.screened import as_detail, every_stiffener, worst_stiffeners
from shipdesk.project.editing.edits import edited
from shipdesk.project.sections.corrosion import aged
from shipdesk.report.text.json_results import results_data
from shipdesk.rules.iacs.girder import case_horizontal_moment, case_moment
from tests.spaced import MOMENTS, coaster, strakes
from tests.support import detail, project

ON = {"curve": "DNV F air"}


def stiffeners(loaded):
    return every_stiffener(SectionAnalysis(loaded, loaded.hull), unwatched)


def one(loaded, strake, number):
    return next(each for each in stiffeners(loaded) if (each.strake, each.number) == (strake, number))


@pytest.mark.parametrize(("load_set", "key"), [("HG-1", "full_load_range"), ("WB-1", "ballast_range")])
def test_a_side_longitudinals_range_is_as_worked_by_hand(load_set, key):
    loaded = coaster(fatigue=ON)
    section = SectionAnalysis(loaded, loaded.hull)
    its, tank = section.whole.properties, next(each for each in section.spaces.fillings if each.name == "Ballast")
    # A tee of 300 × 12 + 120 × 16 on 480 × 18 of plate, measured from the plate's outer face.
    parts = [(480, 18, 9), (12, 300, 168), (120, 16, 326)]
    centroid = sum(b * h * z for b, h, z in parts) / sum(b * h for b, h, _ in parts)
    modulus = sum(b * h**3 / 12 + b * h * (z - centroid) ** 2 for b, h, z in parts) / (334 - centroid)

    def stress(case):
        moment = case_moment(case.wave, MOMENTS["hogging_knm"]["wave"], MOMENTS["sagging_knm"]["wave"])
        girder = moment * (3000 - its.neutral_axis) / its.inertia
        girder += case_horizontal_moment(case.wave) * 8000 / its.horizontal_inertia
        pressure = sea_pressure(case, 8.0, 3.0).total
        if load_set == "WB-1":
            pressure -= inside_pressure(case, contents_of(tank, loaded.ship), 8.0, 3.0, 90.0).total
        return -1e6 * girder + pressure / 1000 * 1000 * 2400**2 / (12 * modulus)

    cases = {
        each.wave.wave: each for each in load_cases(loaded.ship, None, dynamic=True) if each.name.startswith(load_set)
    }
    expected = max(abs(stress(case) - stress(cases[wave._replace(number=1)])) for wave, case in cases.items())
    assert getattr(one(loaded, "Side", 3), key) == pytest.approx(expected, rel=1e-6)


def test_the_damage_on_one_slope_is_weibulls_closed_form():
    found = one(coaster(fatigue={"curve": {"slope": 3, "mean_a": 1e12, "cov": 0}, "stress_factor": 1.2}), "Deck", 3)
    shape, cycles = 2.21 - 0.54 * math.log10(120), 25 * 365.25 * 86400 * 0.85 / (4 * math.log10(120))
    cubes = (found.full_load_range**3 + found.ballast_range**3) / 2 * 1.2**3
    assert found.damage == pytest.approx(
        cycles * cubes * math.gamma(1 + 3 / shape) / math.log(1e8) ** (3 / shape) / 1e12
    )


@pytest.mark.parametrize("curve", ["DNV F air", "BS F2", "Munse 7(P)"])
def test_an_adopted_stiffener_gives_the_same_answers(curve):
    loaded = coaster(fatigue={"curve": curve, "stress_factor": 1.3, "years": 30, "at_sea": 0.6})
    found = one(loaded, "Side", 6)
    result = check_project(project(fatigue=[as_detail(loaded.hull, found)])).of("fatigue", "Side, stiffener 6")
    assert result.worst.reliability.beta == pytest.approx(found.check.reliability.beta, abs=1e-3)
    assert result.worst.lrfd.utilisation == pytest.approx(found.check.lrfd.utilisation, rel=1e-3)
    assert (result.analysis.damage, result.analysis.life_years) == pytest.approx((found.damage, found.life_years), 1e-3)


def test_a_strake_reports_its_worst_stiffener_in_any_section():
    loaded = coaster(fatigue=ON)
    loaded = edited(loaded, {("sections",): [dict(loaded.hull) | {"name": "Aft", "x_m": 30}], ("hull",): {}})
    results = check_project(loaded)
    reported, everyone = (
        worst_stiffeners(results.in_section("Aft")),
        every_stiffener(results.sections["Aft"], unwatched),
    )
    for each in reported:
        least = min(its.check.reliability.beta for its in everyone if its.strake == each.strake)
        assert each.check.reliability.beta == pytest.approx(least, abs=1e-4)
    data = results_data(results)["sections"]["Aft"]["fatigue"]
    assert list(data) == [each["name"] for each in strakes()]
    assert (data["Deck"]["damage"], data["Deck"]["beta"]) == (reported[2].damage, reported[2].check.reliability.beta)


@pytest.mark.parametrize("criterion", ["rules", "all", "both", "lrfd", "reliability"])
def test_it_counts_under_every_criterion(criterion):
    loaded = coaster({"criterion": criterion}, fatigue=ON | {"stress_factor": 3})
    deck = deciding_checks(SectionAnalysis(loaded, loaded.hull), "strake")[3]
    assert [check.verdict.word for check in deck if check.path == "fatigue"] == ["FAIL"]


def test_without_rule_pressures_it_says_that_it_is_not_made():
    results = check_project(coaster(fatigue=ON, pressures="static"))
    assert not worst_stiffeners(results.items)
    assert (NEEDS_RULE_PRESSURES, True) in [each[1:] for each in results.girder("").omissions]


def test_it_is_no_part_of_ageing_or_of_the_system():
    wearing = {"strakes": strakes(corrosion_mm_per_year=0.2), "ageing": {"years": 2, "coating_years": 0}}
    loaded = coaster(fatigue=ON | {"stress_factor": 3}, **wearing)
    on, off = (results_data(with_ageing(check_project(each)))["hull"] for each in (loaded, coaster(**wearing)))
    assert on["system"]["beta"] == pytest.approx(off["system"]["beta"])
    assert on["ageing"] == off["ageing"]
    assert (aged(loaded.hull, 0).fatigue, aged(loaded.hull, 1).fatigue) == (loaded.hull.fatigue, None)


def test_it_is_no_part_of_the_targets_that_the_rule_implies():
    on, off = (coaster(fatigue=each) for each in (ON | {"stress_factor": 3}, None))
    found = (practice_of(SectionAnalysis(each, each.hull), unwatched).lowest_betas for each in (on, off))
    assert next(found) == next(found)


def test_sizing_meets_it_with_little_to_spare():
    loaded = coaster({"criterion": "rules"}, fatigue=ON | {"stress_factor": 1.3})
    assert not all(each.passes for each in stiffeners(loaded))
    sized = size_section(loaded, loaded.hull)
    assert not sized.obstacle
    assert 0.97 < max(each.check.lrfd.utilisation for each in stiffeners(sized.project)) <= 1


def test_details_solved_together_answer_as_each_does_alone():
    curves = "DNV D air", "BS F2", "Munse 7(P)", {"slope": 3, "mean_a": 1e12, "cov": 0}
    loadings = [{"kind": "weibull", "shape": 0.9, "largest_mpa": each, "cycles": 1e8} for each in (0, 150, 300)]
    details = [
        detail(name=f"{at} {row}", curve=curve, loading=loading, target_beta=2 + row / 2)
        for at, curve in enumerate(curves)
        for row, loading in enumerate(loadings)
    ]
    together = results_data(check_project(project(fatigue=details)))["fatigue"]
    for each in details:
        alone = results_data(check_project(project(fatigue=[each])))["fatigue"][each["name"]]
        for key in ("beta", "utilisation", "life_at_target_years", "design_range_mpa"):
            assert together[each["name"]][key] == (alone[key] and pytest.approx(alone[key], rel=1e-4))


def test_a_new_seaway_loading_follows_the_deck_where_there_is_a_section():
    loaded = coaster()
    loaded = edited(loaded, {("seaway",): {}, ("fatigue",): [detail(loading=first_loading("seaway", loaded))]})
    data = shipdesk.check(loaded)
    assert [each["modulus_m3"] for each in data["fatigue"].values()] == [pytest.approx(data["hull"]["modulus_deck_m3"])]
    assert "modulus_m3" in first_loading("seaway", project())
