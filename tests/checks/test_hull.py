"""Expected values are hand calculations, or the results of the equivalent lone member."""

import json
import math

import pytest

import shipdesk
from shipdesk.checks.run import Checker, check_project
from shipdesk.checks.sections import study
from shipdesk.checks.studies.sweep import inputs_of, sweep
from shipdesk.cli import main
from shipdesk.project.editing.edits import edited
from shipdesk.project.sections.hull import MIDSHIP
from shipdesk.project.values.units import Units
from tests.support import PRESSURE, box, data, midship, panel_checks, plate, plate_checks, project, strake

SHIP = {"length_m": 150, "breadth_m": 24, "block_coefficient": 0.75, "bow": "flared"}
BARGE = {"stations_m": [0, 100], "draughts_m": [0, 8], "areas_m2": [[0, 160], [0, 160]]}


def checked(basis=None, **changes):
    return shipdesk.check(project(hull=box(**changes), **basis or {}))["hull"]


def wet_bottom(**changes):
    bottom, *others = box()["strakes"]
    return [bottom | {"pressure_kpa": PRESSURE, **changes}, *others]


def test_the_modes_of_each_strake():
    hull = checked(strakes=[*wet_bottom(), strake("Girder", [0, 0], [0, 1], hard_corner=True)])
    modes = {
        (sense, name): " ".join(each)
        for sense in ("sagging", "hogging")
        for name, each in hull[sense]["strakes"].items()
    }
    assert modes == {
        ("sagging", "Bottom"): "yield pressure tension",
        ("sagging", "Side"): "axial yield collapse",
        ("sagging", "Deck"): "axial collapse",
        ("sagging", "Girder"): "yield",
        ("hogging", "Bottom"): "axial pressure collapse",
        ("hogging", "Side"): "axial yield collapse",
        ("hogging", "Deck"): "yield",
        ("hogging", "Girder"): "yield",
    }


@pytest.mark.parametrize("lumped", [False, True])
def test_a_strake_is_checked_as_the_lone_plate_and_panel_under_its_stress(lumped):
    moment = {"stillwater": 3e4, "combined": 8e4} if lumped else {"stillwater": 3e4, "wave": 8e4, "dynamic": 2e4}
    pressure = {"stillwater": 40, "wave": 25, "dynamic": 10}
    centre_girder = strake("Girder", [0, 0], [0, 6], hard_corner=True)
    hull = checked(strakes=[*wet_bottom(pressure_kpa=pressure), centre_girder], hogging_knm=moment)
    loads = {
        "axial_mpa": {part: value / hull["modulus_keel_m3"] / 1000 for part, value in moment.items()},
        "pressure_kpa": {"stillwater": 40, "combined": 25 + 0.7 * 10} if lumped else pressure,
    }
    alone = plate_checks(material="AH36", length_mm=2000, breadth_mm=600, **loads)
    alone |= panel_checks(span_mm=2000, spacing_mm=600, **loads)
    for mode, check in hull["hogging"]["strakes"]["Bottom"].items():
        assert [check["utilisation"], check["beta"]] == pytest.approx(
            [alone[mode]["utilisation"], alone[mode]["beta"]], rel=1e-5
        )


def test_the_widest_bay_and_the_weakest_stiffener_govern():
    # Neither half has a stiffener on the centreline, so the bay across it is twice as wide.
    deck = checked()["sagging"]["strakes"]["Deck"]
    assert deck["axial"]["design_point"]["breadth"] == pytest.approx(1200, abs=3)
    assert deck["collapse"]["design_point"]["spacing"] == pytest.approx(900, abs=3)


def test_a_seam_to_stouter_plate_does_not_hide_a_strakes_own_bays():
    bottom, side, _ = box()["strakes"]
    stout = strake("Stout", [0, 6], [3, 6], 4, "right", thickness_mm=40)
    hull = checked(
        strakes=[bottom, side, stout, strake("Thin", [3, 6], [6, 6], 4, "right", thickness_mm=6, material="MS")]
    )
    assert hull["hogging"]["strakes"]["Thin"]["yield"]["strength"] == 235
    alone = plate_checks(length_mm=2000, breadth_mm=600, thickness_mm=6)["axial"]["strength"]
    assert hull["sagging"]["strakes"]["Thin"]["axial"]["strength"] == pytest.approx(alone)


def test_a_moment_that_reverses_in_calm_water_is_not_passed_over():
    hull = checked(sagging_knm={"stillwater": -9e5, "wave": 1000})
    assert "is a hogging one" in hull["sagging"]["collapse"]["warnings"][0]
    assert not hull["shakedown"]["sagging"]["passes"]


def test_the_three_strength_methods():
    progressive = checked()
    knockdown = checked(strength={"method": "knockdown", "sagging": 0.7, "hogging": 0.8})["hogging"]
    assert progressive["sagging"]["collapse"]["strength"] == progressive["sagging"]["progressive_knm"]
    assert knockdown["collapse"]["strength"] == pytest.approx(0.8 * 355_000 * progressive["modulus_keel_m3"])
    assert {"knockdown", "yield", "section_modulus"} < knockdown["collapse"]["alpha"].keys()
    assert knockdown["implied_knockdown"] == pytest.approx(
        knockdown["progressive_knm"] / progressive["first_yield_knm"]
    )


def test_given_strengths_need_no_section():
    # With one lognormal variable against a constant, β = ln(median/load)/σ.
    basis = {"statistics": {"wave": {"cov": 0}}}
    strength = {"method": "given", "sagging_knm": 3e5, "hogging_knm": 1}
    hull = checked(basis, strakes=[], strength=strength, sagging_knm={"wave": 1e5}, hogging_knm=None)
    variance = math.log(1 + 0.15**2)
    assert hull["sagging"]["collapse"]["beta"] == pytest.approx((math.log(3.3) - variance / 2) / math.sqrt(variance))
    assert hull["sagging"]["collapse"]["utilisation"] == pytest.approx(1.7 / (0.7 * 3))
    assert "collapse" not in hull["hogging"]


def test_first_yield_goes_by_beta_alone():
    check = checked({"criterion": "lrfd", "targets": {"first_yield": 9}})["sagging"]["first_yield"]
    assert (check["phi"], check["utilisation"], check["passes"], check["warnings"]) == (None, None, False, [])


def test_each_sense_has_its_own_k_d_from_the_length():
    basis = {"ship": {"length_m": 152.4}, "combination": {"k_d": "from_length"}}
    hull = checked(basis, sagging_knm={"dynamic": 1000}, hogging_knm={"dynamic": 1000})
    assert [hull[sense]["collapse"]["demand"] for sense in ("sagging", "hogging")] == pytest.approx(
        [734 * 1.1, 461 * 1.1], abs=1
    )


def test_linked_moments_follow_their_inputs():
    stillwater = BARGE | {"weights": [{"from_m": 25, "to_m": 75, "tonnes": 4100}]}
    sources = {"stillwater": "balance", "wave": "rule", "dynamic": "whipping"}
    sagging = checked({"ship": SHIP, "stillwater": stillwater}, sources=sources)["sagging"]
    assert sagging["moment_knm"]["stillwater"] == pytest.approx(4100 * 9.81 * 100 / 16)
    assert sagging["moment_knm"]["wave"] == pytest.approx(767_700, abs=100)
    assert f"is {sagging['whipping_ratio']:.2f} of the wave moment" in sagging["collapse"]["warnings"][0]
    short = checked({"ship": SHIP | {"length_m": 60}}, sources={"wave": "rule"})
    assert "extrapolated" in short["sagging"]["collapse"]["warnings"][0]


def test_a_failed_shakedown_fails_the_hull():
    strength = {"method": "given", "sagging_knm": 1e7, "hogging_knm": 1e7}
    results = check_project(project(hull=box(strength=strength, sagging_knm={"wave": 9e5})))
    (waves, *_), girder = results.sections[MIDSHIP].shakedown, results.of("hull", "Hull girder")
    assert (waves.demand, waves.passes) == (9.8e5, False)
    assert "Shakedown fails" in girder.remarks[0]
    assert not girder.at_best.passes


@pytest.mark.parametrize(
    ("changes", "words", "passes"),
    [
        ({"strakes": []}, "no strakes yet", False),
        ({"strakes": box()["strakes"][:1]}, "no depth yet", False),
        ({"sources": {"stillwater": "balance"}}, "still needs sectional areas", False),
        ({"sagging_knm": None, "hogging_knm": None}, "no bending moments", True),
        ({"strakes": box()["strakes"][:2]}, 'Free edge: nothing supports "Side"', False),
    ],
)
def test_a_half_drawn_hull_says_what_is_missing(tmp_path, changes, words, passes):
    results = shipdesk.check(project(hull=box(**changes), plates=[plate()]))
    assert (words in " ".join(results["hull"]["warnings"]), results["passes"]) == (True, passes)
    assert results["plates"]["Keel"]["axial"]["passes"]
    shipdesk.save(project(hull=box(**changes)), tmp_path / "ship")
    assert main(["check", str(tmp_path / "ship"), "--xlsx", str(tmp_path / "sheet.xlsx")]) == (not passes)


def test_weights_that_cannot_be_floated_are_bad_input(tmp_path, capsys):
    stillwater = BARGE | {"weights": [{"from_m": 0, "to_m": 100, "tonnes": 20000}]}
    (tmp_path / "ship").write_text(json.dumps(data(stillwater=stillwater, hull=box(sources={"stillwater": "balance"}))))
    assert main(["check", str(tmp_path / "ship")]) == 2
    assert "weights: the hull cannot float 20000 t" in capsys.readouterr().err
    assert shipdesk.check(shipdesk.load(tmp_path / "ship"))["errors"].keys() == {"stillwater", "hull"}


def test_size_leaves_a_failing_hull_with_no_section_as_it_was_and_names_it(tmp_path, capsys):
    weak = project(hull=box(strakes=[], strength={"method": "given", "sagging_knm": 1e5, "hogging_knm": 1e5}))
    shipdesk.save(weak, tmp_path / "ship")
    assert main(["size", str(tmp_path / "ship"), "--out", str(tmp_path / "out")]) == 1
    assert "hull girder is left as it was" in capsys.readouterr().err


def test_yield_and_modulus_sensitivities_sum_to_one_and_the_bow_matters_only_if_imperfect():
    for elements in ("iacs", "imperfect"):
        slopes = checked(strength={"elements": elements})["sagging"]["sensitivity"]
        assert slopes["yield"] + slopes["modulus"] == pytest.approx(1, abs=2e-3)
        assert (slopes["bow"] < 0) == (elements == "imperfect")


def test_a_sensitivity_is_the_slope_of_the_redrawn_section():
    def ultimate(depth, thickness):
        corners = [0, 0], [6, 0], [6, 6 * depth], [0, 6 * depth]
        strakes = [strake(f"S{at}", corners[at], corners[at + 1], thickness_mm=12 * thickness) for at in range(3)]
        return midship(project(hull=box(span_mm=700, strakes=strakes)))

    slopes, up, down = study.sensitivities(ultimate(1, 1))["sagging"].derivatives, math.exp(0.02), math.exp(-0.02)
    for name, high, low in (("depth", (up, 1), (down, 1)), ("thickness", (1, up), (1, down))):
        ratio = ultimate(*high).ultimate_knm("sagging") / ultimate(*low).ultimate_knm("sagging")
        assert slopes[name] == pytest.approx(math.log(ratio) / 0.04, abs=2e-3)


def test_monte_carlo_confirms_the_cov_and_repeats():
    hull = midship(project(hull=box()))
    sample = study.monte_carlo(hull, 150)["sagging"]
    expected = study.sensitivities(hull)["sagging"].strength_cov(hull.project.hull.variation)
    assert sample.cov == pytest.approx(expected, abs=3 * sample.cov_error)
    assert study.monte_carlo(hull, 5)["sagging"].moments.tolist() == sample.moments[:5].tolist()


def test_a_strakes_sweep_moves_the_neutral_axis_with_it():
    start = project(hull=box())
    deck = check_project(start).of("strakes", "Deck")
    check = deck.check("sagging/collapse")
    curve = sweep(start, deck, check, inputs_of(start, deck, check)[0], Units.SI)
    thickest = shipdesk.check(edited(start, {("hull", "strakes", 2, "thickness_mm"): curve.values[-1]}))
    assert curve.checks[-1].reliability.beta == pytest.approx(
        thickest["hull"]["sagging"]["strakes"]["Deck"]["collapse"]["beta"]
    )


def test_editing_a_plate_does_not_recheck_the_hull():
    checker, start = Checker(), project(hull=box(), plates=[plate()])
    before = checker.check(start)
    assert checker.check(edited(start, {("plates", 0, "thickness_mm"): 9.0})).items[-1] is before.items[-1]
