import pytest

from shipdesk.checks.run import check_project
from shipdesk.checks.workbench.adoption import fitted_to, mismatches, with_factors_adopted
from shipdesk.project.editing.edits import edited
from shipdesk.project.errors import ProjectError
from tests.support import PRESSURE, box, calibration, panel, plate, project

MERCHANT = {"stillwater": {"bias": 0.5, "cov": 0.6}}
LUMPED = {"stillwater": 20, "combined": 60}


def adopted(start, kind):
    fields = fitted_to(check_project(start), kind)
    fitted = edited(start, {("calibrations",): [{"name": "Fitted", **fields}]})
    results = check_project(fitted)
    assert mismatches(fitted.calibrations[0], results, kind) == []
    return with_factors_adopted(fitted, results.of("calibrations", "Fitted").analysis, kind)


@pytest.mark.parametrize(
    ("kind", "key", "item"),
    [
        ("plate_uniaxial", "axial_mpa", plate()),
        ("plate_uniaxial", "axial_mpa", plate(axial_mpa=LUMPED)),
        ("plate_pressure", "pressure_kpa", plate(axial_mpa=None, pressure_kpa=PRESSURE)),
        ("panel", "axial_mpa", panel()),
    ],
)
def test_a_member_that_just_meets_its_fitted_factors_has_about_its_target(kind, key, item):
    """The whole check is the independent answer: the calibration knows its strength only as a lognormal."""
    items = "panels" if "profile" in item else "plates"
    own = adopted(project(**{items: [item]}, statistics=MERCHANT), kind)
    usage = check_project(own).items[0].worst.lrfd.utilisation
    at_limit = edited(own, {(items, 0, key): {part: size / usage for part, size in item[key].items()}})
    check = check_project(at_limit).items[0].worst
    assert (check.lrfd.utilisation, check.reliability.beta) == (
        pytest.approx(1),
        pytest.approx(check.reliability.target, abs=0.1),
    )


def test_the_warning_of_merchant_statistics_goes_once_the_factors_are_for_them():
    def warned(of):
        return any("commercial" in each for each in check_project(of).items[0].check("hogging/collapse").warnings)

    start = project(hull=box(), statistics=MERCHANT)
    own = adopted(start, "hull")
    assert (warned(start), warned(own)) == (True, False)
    assert warned(edited(own, {("statistics", "stillwater", "cov"): 0.9}))


def test_another_target_or_other_statistics_are_named():
    start = project(hull=box(), statistics=MERCHANT, calibrations=[calibration()])
    assert mismatches(start.calibrations[0], check_project(start), "hull") == [
        "its target is 3, and theirs 4",
        "SW is not normal with bias 0.5 and COV 0.6",
    ]


def test_there_is_nothing_to_fit_to_without_such_a_check():
    with pytest.raises(ProjectError, match="no check of this kind"):
        fitted_to(check_project(project(plates=[plate()])), "hull")


@pytest.mark.parametrize("head", [60, 100])
def test_factors_fitted_to_a_panel_under_a_high_pressure_pass_nothing_that_falls_short(head):
    """Such a pressure takes much of the strength, which must not be mistaken for a bias."""
    loads = {"pressure_kpa": {"stillwater": head, "wave": 10}}
    own = adopted(project(panels=[panel(**loads)], statistics=MERCHANT), "panel_pressure")
    sizes = [panel(name=str(each), thickness_mm=each, **loads) for each in range(8, 30)]
    checks = [each.worst for each in check_project(edited(own, {("panels",): sizes, ("calibrations",): []})).items]
    passed = [each.reliability.beta for each in checks if each.lrfd.verdict.passes]
    assert 0 < len(passed) < len(checks)
    assert min(passed) > 3.5 - 0.1


def test_an_adopted_stillwater_factor_follows_each_loads_bias():
    def demand(of):
        return check_project(of).items[0].worst.lrfd.demand

    own = adopted(
        project(plates=[plate(axial_mpa={"stillwater": 40, "wave": 50})], statistics=MERCHANT), "plate_uniaxial"
    )
    best_estimate = edited(own, {("statistics", "stillwater", "bias"): 1.0})
    assert demand(best_estimate) - demand(own) == pytest.approx(40 * own.factors[0].stillwater)


def test_a_set_that_passes_what_beta_fails_is_warned_of():
    lax = {"applies_to": "plate_uniaxial", "target_beta": 3, "phi": 3, "wave": 1, "source": "Invented"}
    warnings = [
        check_project(project(plates=[plate(thickness_mm=each)], factors=[lax])).items[0].worst.warnings
        for each in (5, 12)
    ]
    assert [any("do not suit" in each for each in some) for some in warnings] == [True, False]


def test_a_strength_that_is_too_good_is_named():
    start = project(panels=[panel()], calibrations=[calibration(target_beta=3.5)])
    assert mismatches(start.calibrations[0], check_project(start), "panel")[0].startswith("R is better than")
