"""Expected values are hand calculations from the factors in the manual, or come from OpenTURNS."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given

import shipdesk
from shipdesk.checks import kinds
from shipdesk.checks.common.answers import Verdict
from shipdesk.checks.common.progress import Cancelled
from shipdesk.checks.members.omissions import plate_omissions
from shipdesk.checks.run import Checker, check_project
from shipdesk.project.editing.edits import edited
from shipdesk.reliability import form, joining
from tests.oracle import form_beta, marginal
from tests.support import PRESSURE, panel, panel_checks, panels, plate, plate_checks, plates, project

SMALL = {"wave": 10}


@pytest.mark.parametrize(
    ("loads", "modes"),
    [
        ({}, "axial"),
        ({"transverse_mpa": SMALL}, "axial transverse biaxial"),
        ({"transverse_mpa": {}}, "axial transverse"),
        ({"transverse_mpa": SMALL, "shear_mpa": SMALL}, "axial transverse shear combined"),
        ({"axial_mpa": None, "shear_mpa": SMALL, "tension_mpa": SMALL, "pressure_kpa": SMALL}, "shear pressure yield"),
        ({"axial_mpa": None}, ""),
    ],
)
def test_the_modes_that_apply_to_a_plate(loads, modes):
    assert list(plate_checks(**loads)) == modes.split()


def test_the_modes_that_apply_to_a_panel():
    assert list(panel_checks(axial_mpa=None, pressure_kpa=PRESSURE)) == ["collapse"]
    assert list(panel_checks(axial_mpa=None, pressure_kpa=PRESSURE, tension_mpa=SMALL)) == ["tension"]


def test_a_panels_plating_is_checked_as_the_same_plate_would_be():
    shared = {"pressure_kpa": PRESSURE, "permanent_set": 0.006, "material": "AH36"}
    plating = panel_checks(check_plating=True, **shared)
    assert {mode: plating[mode] for mode in ("axial", "pressure")} == plate_checks(**shared)


@pytest.mark.parametrize(
    ("basis", "load", "demand"),
    [
        ({}, {"stillwater": -20, "wave": 50, "dynamic": 10}, -0.95 * 20 + 1.4 * 50 + 0.7 * 1.1 * 10),
        ({"combination": {"k_w": 0.8, "k_d": 0.5}}, {"wave": 50, "dynamic": 10}, 0.8 * (1.4 * 50 + 0.5 * 1.1 * 10)),
        ({"combination": {"k_wd": 0.9}}, {"stillwater": 20, "combined": 50}, 1.05 * 20 + 0.9 * 1.45 * 50),
        ({"statistics": {"stillwater": {"bias": 0.7}}}, {"stillwater": 20}, 1.05 * 0.7 * 20),
        ({"targets": {"plate": 3.25}}, {"wave": 50}, 1.475 * 50),
        ({"combination": {"k_d": "from_length"}, "ship": {"length_m": 152.4}}, {"dynamic": 100}, 0.734 * 110),
    ],
)
def test_factored_loads(basis, load, demand):
    assert plate_checks(basis, axial_mpa=load)["axial"]["demand"] == pytest.approx(demand, rel=1e-3)


def test_the_stillwater_preset_leaves_a_static_head_alone():
    checks = plate_checks({"statistics": {"stillwater": {"bias": 0.7}}}, pressure_kpa={"stillwater": 20})
    assert checks["pressure"]["demand"] == pytest.approx(21)


@pytest.mark.parametrize(("criterion", "passes"), [("both", False), ("lrfd", False), ("reliability", True)])
def test_the_criterion_decides_where_the_two_answers_disagree(criterion, passes):
    check = plate_checks({"criterion": criterion}, thickness_mm=6.25)["axial"]
    assert (check["utilisation"] > 1, check["beta"] > 3, check["passes"]) == (True, True, passes)


@pytest.mark.parametrize(("target", "passes"), [(2.0, True), (7.0, False)])
def test_outside_the_tables_beta_decides_under_any_criterion(target, passes):
    check = panel_checks({"criterion": "lrfd"}, target_beta=target, pressure_kpa=PRESSURE)["collapse"]
    assert (check["utilisation"], check["phi"], check["demand"], check["passes"]) == (None, None, None, passes)
    assert "β alone decides" in check["warnings"][0]


def test_a_relieving_load_has_no_utilisation_and_says_that_it_acts_the_other_way():
    check = plate_checks(axial_mpa={"stillwater": -90, "wave": 10})["axial"]
    assert (check["utilisation"], check["passes"]) == (0, True)
    assert "other way" in check["warnings"][0]


def test_a_reversal_in_calm_water_is_pointed_out():
    assert "other way" in plate_checks(axial_mpa={"stillwater": -100, "dynamic": 160})["axial"]["warnings"][0]


def test_under_pressure_alone_lrfd_cannot_pass_a_panel_by_itself():
    check = panel_checks({"criterion": "lrfd"}, axial_mpa=None, pressure_kpa={"stillwater": 230})["collapse"]
    assert (check["utilisation"], check["beta"] < 3.5, check["passes"]) == (0, True, False)


def test_tension_does_not_hide_a_stiffener_that_its_pressure_would_trip():
    loads = {"axial_mpa": None, "tension_mpa": SMALL, "pressure_kpa": {"stillwater": 55}, "pressure_side": "stiffener"}
    check = panel_checks(span_mm=3000, profile={"shape": "flat", "web_mm": [200, 8]}, **loads)["tension"]
    assert "Without the tension" in check["warnings"][0]


def test_a_batch_of_mixed_strength_classes_gives_what_each_gives_alone():
    both = shipdesk.check(project(plates=[plate(), plate(name="High", material="AH36")]))["plates"]
    alone = [plate_checks(material=material)["axial"]["beta"] for material in ("MS", "AH36")]
    assert [each["axial"]["beta"] for each in both.values()] == pytest.approx(alone)


def test_no_strength_fails_and_sorts_as_the_worst():
    crushed = panel(name="Crushed", pressure_kpa={"stillwater": 900})
    results = check_project(project(criterion="reliability", panels=[panel(axial_mpa={"wave": 900}), crushed]))
    item, check = results.worst_first[0]
    assert (item.item.name, check.lrfd.utilisation, check.verdict) == ("Crushed", None, Verdict.FAIL)
    assert check.lrfd.strength < 0


def test_a_load_too_small_to_cause_failure_passes_with_no_beta():
    check = plate_checks(axial_mpa=None, tension_mpa={"stillwater": 0.01})["yield"]
    assert (check["status"], check["beta"], check["pf"], check["passes"]) == ("no_failure_found", None, None, True)


def test_one_unresolved_mode_leaves_the_check_undetermined(monkeypatch):
    def second_search_fails(space):
        result = form.solve(space)
        return result if "stiffener_yield" in space.variables else replace(result, beta=np.array([np.nan]))

    monkeypatch.setattr(joining, "solve", second_search_fails)
    results = shipdesk.check(project(panels=[panel()]))
    check = results["panels"]["Deck"]["collapse"]
    assert check["utilisation"] < 1
    assert (check["status"], check["beta"], check["passes"], results["passes"]) == ("not_converged", None, False, False)


@pytest.mark.parametrize(
    ("basis", "changes", "words"),
    [
        ({"materials": {"MS": {"yield_mpa": 193, "modulus_mpa": 70000}}}, {}, "for steel"),
        ({"statistics": {"stillwater": {"bias": 0.5, "cov": 0.6}}}, {}, "not calibrated"),
        ({"combination": {"k_d": "from_length"}, "ship": {"length_m": 40}}, {}, "outside"),
        ({}, {"transverse_mpa": SMALL, "pressure_kpa": SMALL}, "they interact"),
    ],
)
def test_what_lies_outside_a_formulas_range_says_so(basis, changes, words):
    assert words in " ".join(plate_checks(basis, **changes)["axial"]["warnings"])
    assert plate_checks()["axial"]["warnings"] == []


@pytest.mark.parametrize("model", ["hughes", "adamchak"])
def test_tension_with_pressure_agrees_with_openturns(model):
    (check,) = (
        check_project(
            project(panels=[panel(model=model, axial_mpa=None, tension_mpa={"wave": 90}, pressure_kpa=PRESSURE)])
        )
        .items[0]
        .checks
    )
    state = check.reliability.limit_state()
    marginals = [marginal(each.distribution, each.mean, each.std) for each in state.variables.values()]
    expected = form_beta(lambda x: state.g(state.constants | dict(zip(state.variables, x, strict=True))), marginals)
    assert "model_hughes" in state.variables
    assert check.reliability.beta == pytest.approx(expected, abs=1e-3)


@given(plates(), panels())
def test_every_check_is_resolved_on_its_limit_state(one_plate, one_panel):
    for _, check in check_project(project(plates=[one_plate], panels=[one_panel])).checks():
        assert check.verdict in (Verdict.PASS, Verdict.FAIL)
        if check.reliability.beta is not None:
            state = check.reliability.limit_state()
            capacity, demand = state.compare(state.constants | check.reliability.by_variable()[0])
            assert capacity == pytest.approx(demand, abs=1e-3)


@given(plates())
def test_a_thicker_plate_is_no_less_reliable(thin):
    thick = thin | {"thickness_mm": 1.1 * thin["thickness_mm"]}
    before, after = plate_checks(**thin), plate_checks(**thick)
    # The biaxial coefficient η itself depends on the slenderness.
    for mode in before.keys() - {"biaxial"}:
        assert after[mode]["utilisation"] <= before[mode]["utilisation"] + 1e-9
        assert min(after[mode]["beta"] or 8, 8) >= min(before[mode]["beta"] or -99, 8) - 0.01


def test_only_changed_items_are_recomputed():
    checker, start = Checker(), project(plates=[plate(), plate(name="Other")])
    first = checker.check(start)
    second = checker.check(edited(start, {("plates", 0, "thickness_mm"): 9.0, ("name",): "Renamed"}))
    third = checker.check(edited(start, {("targets", "plate"): 3.5}))
    assert second.items[1] is first.items[1]
    assert second.items[0].worst.reliability.beta < first.items[0].worst.reliability.beta
    assert third.items[1].worst.reliability.target == 3.5


def test_an_error_stays_on_its_item(monkeypatch):
    def problems(item, basis):
        return 1 / 0 if item.name == "B" else real(item, basis)

    real = kinds.CHECKS["plates"].problems
    monkeypatch.setitem(kinds.CHECKS, "plates", kinds._member(problems, plate_omissions, "plate"))
    results = shipdesk.check(project(plates=[plate(name=name) for name in "ABC"]))
    assert results["errors"] == {"plates": {"B": "Could not be checked: division by zero"}}
    assert [results["plates"][name]["axial"]["passes"] for name in "AC"] == [True, True]
    assert not results["passes"]


def test_cancelling_is_not_taken_for_an_error():
    def cancel(fraction):
        raise Cancelled

    with pytest.raises(Cancelled):
        check_project(project(plates=[plate()]), cancel)
