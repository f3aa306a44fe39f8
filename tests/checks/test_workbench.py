import pytest
from hypothesis import given
from hypothesis import strategies as st

import shipdesk
from shipdesk.checks.common.progress import unwatched
from shipdesk.checks.common.verification import verify
from shipdesk.checks.run import check_project
from shipdesk.checks.workbench.adoption import with_factors_adopted
from shipdesk.checks.workbench.calibrations import CalibrationAnalysis
from shipdesk.project.errors import ProjectError
from tests.support import (
    PRESSURE,
    box,
    calibration,
    crack,
    detail,
    girder,
    grillage,
    normals,
    own_check,
    panel,
    plate,
    plate_checks,
    project,
    variable,
)
from tests.validation.hard_problems import PROBLEMS


def calibrated(**changes):
    return CalibrationAnalysis(project(calibrations=[calibration(**changes)]).calibrations[0], unwatched)


@pytest.mark.parametrize(
    ("g", "beta"),
    [
        ("sqrt(4 + x1) - 0.5", 3.75),
        ("min(0.85 - 0.1*x1, 4 - x2)", 4),
        ("x1 - 2", -2),
        ("3 - x1*x2", 6**0.5),
        ("1e-12*(3 - x1)", 3),
    ],
)
def test_form_gives_the_distance_to_the_nearest_failure(g, beta):
    assert own_check(variables=normals(2), g=g)["beta"] == pytest.approx(beta, abs=1e-3)


@pytest.mark.parametrize("method", ["form", "fosm", "sorm", "importance", "subset", "auto"])
@pytest.mark.parametrize("beta", [-6, 9])
def test_each_method_is_right_far_out_on_either_side(method, beta):
    result = own_check(variables=normals(2), g=f"{beta} - x1", method=method, target_beta=3, aim_cov=0.1)
    assert (result["beta"], result["passes"]) == (pytest.approx(beta, abs=0.05), beta > 3)


@pytest.mark.parametrize("method", ["form", "sorm", "monte_carlo", "importance", "subset", "auto"])
@pytest.mark.parametrize("g", ["1 + x1^2", "2"])
def test_what_cannot_fail_passes_with_no_beta(method, g):
    result = own_check(variables=normals(1), g=g, method=method, target_beta=3, most_samples=50_000)
    assert (result["status"], result["beta"], result["pf"], result["passes"]) == ("no_failure_found", None, None, True)


@pytest.mark.parametrize(
    "changes",
    [
        {"method": "monte_carlo", "most_samples": 200_000},
        {"method": "sorm", "variables": normals(2), "g": PROBLEMS["RP25, a corner"][1]},
        {"variables": normals(2), "g": "5 + sqrt(3.5 + x1) - x2"},
        {"variables": normals(2), "g": "max(x1 - x2 + 5, 0)"},
        {"variables": normals(2), "g": "(10 + x1)/(4 + x2) - 1"},
        {"method": "sorm", "variables": normals(3), "g": "min((10 + x1)/(3.7 + x2) - 1, 6 + x3)"},
        {"method": "fosm", "variables": normals(2), "g": "3 - x1*x2"},
    ],
)
def test_a_method_with_no_answer_shows_none_and_says_why(changes):
    result = own_check(**changes, target_beta=1)
    assert (result["status"], result["beta"], result["pf"], result["passes"]) == ("not_converged", None, None, False)
    assert result["warnings"]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"variables": normals(100), "g": PROBLEMS["RP63, a failing origin"][1]}, "far off"),
        ({"variables": normals(2), "g": "12.5 - abs(x1*x2)"}, "nearest of 4 design points"),
        ({"variables": normals(1), "g": "sqrt(2 + x1) - 0.5", "method": "monte_carlo"}, "no value"),
        ({"variables": normals(1), "g": "2 - x1", "method": "monte_carlo", "target_beta": 2}, "another seed"),
    ],
)
def test_a_doubtful_answer_is_warned_of(changes, words):
    assert words in " ".join(own_check(**changes)["warnings"])


@pytest.mark.parametrize("method", ["importance", "auto"])
def test_sampling_finds_failure_beyond_a_pole(method):
    """The denominator is negative beyond 4 deviations, and exceeds the numerator beyond 6/√2."""
    result = own_check(variables=normals(2), g="(10 + x1)/(4 + x2) - 1", method=method, most_samples=2_000_000)
    assert result["pf"] == pytest.approx(3.167e-5 + 1.105e-5, rel=0.08)


def test_with_no_target_there_is_no_verdict():
    results = shipdesk.check(project(limit_states=[girder(g="W - R")]))
    assert (results["passes"], results["limit_states"]["Own"]["passes"]) == (True, None)


def test_verifying_the_girder_finds_form_a_third_low():
    """A long sampling by OpenTURNS gives pf = 1.2466e-5."""
    (result,) = check_project(project(limit_states=[girder(target_beta=4.25)])).items
    found = verify(result.worst.reliability, unwatched)
    assert (found.sorm.pf, found.sampled.pf) == pytest.approx((1.2466e-5, 1.2466e-5), rel=0.05)
    assert "% low" in found.warnings[0]
    assert "below the target" in found.warnings[1]


def test_every_kind_of_built_in_check_can_be_verified():
    loaded = project(
        plates=[plate(thickness_mm=9, transverse_mpa={"wave": 10})],
        panels=[panel(pressure_kpa=PRESSURE, thickness_mm=9)],
        grillages=[grillage()],
        hull=box(strakes=[], strength={"method": "given", "sagging_knm": 2e5, "hogging_knm": 2e5}),
        fatigue=[detail(curve="DNV F air")],
        cracks=[crack()],
    )
    checks = [check for _, check in check_project(loaded).checks()]
    assert len(checks) >= 9
    for check in checks:
        found = verify(check.reliability, unwatched)
        assert found.sampled.beta == pytest.approx(check.reliability.beta, abs=0.2), check.title


@given(st.sampled_from([1e-6, 0.5, 1e9]), st.floats(0.5, 5), st.sampled_from(["normal", "lognormal", "weibull"]))
def test_a_calibration_meets_its_target_from_any_start(start, target, distribution):
    analysis = calibrated(
        target_beta=target, variables=calibration()["variables"] | {"R": variable(distribution, start, 0.1)}
    )
    found = own_check(variables=girder()["variables"] | {"R": variable(distribution, analysis.mean, 0.1)})
    assert found["beta"] == pytest.approx(target, abs=1e-3)
    assert analysis.achieved == pytest.approx(target, abs=1e-3)


def test_a_load_can_be_solved_for():
    variables = girder()["variables"] | {"W": variable("gumbel", calibrated(solve_for="W").mean, 0.15)}
    assert own_check(variables=variables)["beta"] == pytest.approx(3, abs=1e-3)


def test_the_closed_form_is_offered_only_where_it_holds():
    variables = {
        "R": variable("normal", 1137.8, 0.05),
        "D": variable("normal", 329.7, 0.14),
        "L": variable("normal", 229.2, 0.36),
    }
    assert list(calibrated(variables=variables, g="R - D - 2*L").closed_form.values()) == pytest.approx(
        [0.88, 1.27, 1.69], abs=0.01
    )
    assert calibrated(variables=variables, g="R - D - L^1.1").closed_form == calibrated().closed_form == {}


def test_cases_that_cannot_reach_their_target_are_left_out_and_counted():
    (result,) = check_project(project(calibrations=[calibration(other_targets=[4, 7])])).items
    assert "1 of 3 cases" in result.worst.warnings[-1]


def test_an_adopted_set_gives_a_utilisation_at_a_target_outside_the_tables():
    analysis = calibrated(target_beta=2.2, load_factors={"SW": 1.1, "W": 1.3, "D": 1.2})
    before = project(plates=[plate(target_beta=2.2), plate(name="Other")])
    results = shipdesk.check(with_factors_adopted(before, analysis, "plate_uniaxial"))["plates"]
    axial = results["Keel"]["axial"]
    assert plate_checks(target_beta=2.2)["axial"]["utilisation"] is None
    assert (axial["demand"], axial["phi"]) == pytest.approx(
        (1.1 * 20 + 1.3 * 50 + 0.7 * 1.2 * 15, analysis.strength_factor), abs=1e-3
    )
    assert results["Other"] == shipdesk.check(before)["plates"]["Other"]


def test_sizing_goes_by_an_adopted_set():
    own = {"applies_to": "plate_uniaxial", "target_beta": 2, "phi": 0.5, "wave": 1.5, "source": "A study"}
    sized = shipdesk.size(project(criterion="lrfd", factors=[own], plates=[plate(target_beta=2)]))
    basis, thickness = {"factors": [own]}, sized.plates[0].thickness_mm
    usages = [
        plate_checks(basis, target_beta=2, thickness_mm=thickness - less)["axial"]["utilisation"] for less in (0, 0.5)
    ]
    assert usages[0] <= 1 < usages[1]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"variables": girder()["variables"]}, "SW has a factor"),
        ({"g": "R^2 - SW - W - 0.7*D"}, "loads that add"),
        ({"g": "R + SW - W - 0.7*D"}, "loads that add"),
        ({"g": "R - SW - W - 0.3*D"}, "kD as 0.3"),
    ],
)
def test_a_set_that_does_not_fit_the_checks_is_not_adopted(changes, words):
    with pytest.raises(ProjectError, match=words):
        with_factors_adopted(project(), calibrated(**changes), "hull")
