"""A section with spaces, from its file to its results."""

import json

import numpy as np
import pytest

import shipdesk
from shipdesk.checks.run import check_project
from shipdesk.cli import main
from shipdesk.project.editing.edits import edited
from shipdesk.project.editing.sections import with_strake_split
from shipdesk.project.errors import ProjectError
from shipdesk.project.sections.hull import SENSES
from shipdesk.project.storage.file import plain_data
from tests.spaced import BALLAST, CARGO, HOLD, SHIP, coaster, framed, hatched, strakes
from tests.support import at_age, box, midship, project, strake, typed_tanker

C = 10.75 - 1.8**1.5
BARGE = {
    "stations_m": [0, 120],
    "draughts_m": [0, 10],
    "areas_m2": [[0, 160], [0, 160]],
    "weights": [{"from_m": 30, "to_m": 90, "tonnes": 6000}],
}


def strake_checks(results):
    """Every strake's checks, by sense, strake and mode."""
    return {
        (sense, name, mode): check
        for sense in SENSES
        for name, modes in results["hull"][sense]["strakes"].items()
        for mode, check in modes.items()
    }


def figures(ship):
    """The greatest utilisation and the least β of each mode, over the strakes whose names share a first word."""
    found = {}
    for (sense, name, mode), check in strake_checks(shipdesk.check(ship)).items():
        used, beta = found.get(key := (sense, name.replace("Inner ", "Inner-").split()[0], mode), (0, 8))
        own_beta = 8 if check["beta"] is None else check["beta"]
        found[key] = max(used, np.inf if check["utilisation"] is None else check["utilisation"]), min(beta, own_beta)
    return found


def assert_alike(first, second):
    first, second = figures(first), figures(second)
    assert first.keys() == second.keys()
    for key, (used, beta) in first.items():
        assert second[key] == (pytest.approx(used, rel=1e-4, abs=1e-6), pytest.approx(beta, abs=0.02)), key


def serious(ship):
    results = shipdesk.check(ship)
    json.dumps(results, allow_nan=False)
    assert "errors" not in results
    return " ".join(each["text"] for each in results["omissions"] if each["serious"])


def test_the_results_name_each_space_and_the_case_and_place_that_govern():
    results = shipdesk.check(coaster())
    assert results["hull"]["spaces"] == {
        "Cargo": pytest.approx({"area_m2": 96, "top_m": 10}),
        "Ballast": pytest.approx({"area_m2": 64, "top_m": 10}),
    }
    checks = strake_checks(results)
    assert {mode for _, _, mode in checks} == {"axial", "yield", "pressure", "shear", "combined", "collapse", "tension"}
    assert all(each["case"] and each["place"] and each["beta_case"] and each["beta_place"] for each in checks.values())
    assert checks["sagging", "Deck", "axial"]["case"].endswith("HSM-1")
    assert checks["hogging", "Bottom", "axial"]["case"].endswith("HSM-2")
    assert serious(coaster()) == ""


def test_static_pressures_go_with_the_full_moments():
    static, typed = (strake_checks(shipdesk.check(coaster(pressures=each))) for each in ("static", "typed"))
    assert {each["case"] for each in static.values()} <= {"SEA-2", "OT-3", "WB-3", "Girder"}
    in_plane = [key for key in typed if key[2] != "collapse"]
    assert [static[key]["utilisation"] for key in in_plane] == pytest.approx(
        [typed[key]["utilisation"] for key in in_plane]
    )


def test_static_pressures_serve_a_ship_too_short_for_the_rule():
    checks = strake_checks(shipdesk.check(coaster({"ship": SHIP | {"length_m": 60}}, pressures="static")))
    assert checks["sagging", "Inner bottom", "pressure"]["case"] == "WB-3"


def test_typed_pressures_take_nothing_from_the_spaces():
    plating = strakes(pressure_kpa={"stillwater": 60, "wave": 20})
    with_spaces, without = (coaster(pressures="typed", strakes=plating, spaces=each) for each in ([CARGO], []))
    assert strake_checks(shipdesk.check(with_spaces)) == strake_checks(shipdesk.check(without))


@pytest.mark.parametrize(
    ("moment", "expected"),
    [
        (
            {"stillwater": 0.3 * 5.93e6, "combined": 1.2 * 5.93e6},
            {
                ("Deck, inner", "collapse"): (2.10074, 1.301),
                ("Deck, inner", "axial"): (1.28921, 3.291),
                ("Bottom, inner", "tension"): (1.47488, 2.788),
                ("Side 2", "pressure"): (1.15276, 8.51),
                ("Side 3", "collapse"): (2.95216, 1.259),
                ("Bilge, lower", "yield"): (0.87273, 6.095),
            },
        ),
        (
            {"stillwater": -0.4 * 5.93e6, "wave": 5.93e6},
            {
                ("Deck, inner", "collapse"): (1.28182, 3.208),
                ("Deck, inner", "axial"): (0.70779, 4.641),
                ("Bottom, inner", "tension"): (0.90831, 4.279),
                ("Side 2", "pressure"): (0.94126, 7.451),
                ("Side 3", "collapse"): (3.52509, 2.781),
                ("Bilge, lower", "yield"): (0.47914, 6.101),
            },
        ),
    ],
    ids=["combined", "a relieving still water"],
)
def test_typed_pressures_give_what_they_gave_before_there_were_spaces(moment, expected):
    # The utilisations and β are those of the last version that had no spaces.
    tanker = edited(typed_tanker(), {("hull", "sagging_knm"): moment})
    results = check_project(tanker)
    for (name, mode), (used, beta) in expected.items():
        (check,) = (each for each in results.of("strakes", name).checks if each.path == f"sagging/{mode}")
        assert (check.lrfd.utilisation, check.reliability.beta) == (
            pytest.approx(used, abs=1e-5),
            pytest.approx(beta, abs=1e-3),
        )


def test_a_further_section_has_its_own_spaces_and_station():
    forward = hatched(x_m=90)
    both = shipdesk.check(coaster({"sections": [plain_data(forward.hull) | {"name": "Hold"}]}))
    assert strake_checks({"hull": both["sections"]["Hold"]}) == strake_checks(shipdesk.check(forward))
    assert strake_checks(both) == strake_checks(shipdesk.check(coaster()))


def test_a_typed_pressure_is_one_more_case():
    plating = strakes(pressure_kpa={"stillwater": 400, "wave": 100})
    by_rule, typed = (
        strake_checks(shipdesk.check(coaster(pressures=each, strakes=plating))) for each in ("rule", "typed")
    )
    key = "hogging", "Side", "pressure"
    assert (by_rule[key]["case"], by_rule[key]["utilisation"]) == ("Typed", pytest.approx(typed[key]["utilisation"]))


@pytest.mark.parametrize("shear", [{"stillwater": 3000}, {"stillwater": -3000}])
def test_a_typed_shear_force_gives_the_stress_of_beam_theory(shear):
    lines = {"Bottom": ([0, 0], [6, 0]), "Side": ([6, 0], [6, 6]), "Deck": ([0, 6], [6, 6])}
    hull = box(strakes=[strake(name, *ends) for name, ends in lines.items()], shear_kn=shear)
    check = check_project(project(hull=hull)).of("strakes", "Side").checks
    (given,) = (each.problem.subject.given for each in check if each.path == "sagging/shear")
    # Q·S/(I·t) at the neutral axis of a thin box, 12 m by 6 m by 12 mm, for one side.
    first_moment, inertia = 0.012 * (6 * 3 + 3 * 1.5), 0.012 * (2 * 12 * 9 + 2 * 6**3 / 12)
    stress = given["shear_force.stillwater"] * given["flow"] / given["thickness"]
    assert stress == pytest.approx(3000 * first_moment / (inertia * 12))


def test_with_no_shear_force_there_is_no_shear_check():
    assert not {"shear", "combined"} & {mode for _, _, mode in strake_checks(shipdesk.check(project(hull=box())))}


@pytest.mark.parametrize(("x_m", "still", "wave"), [(None, 1, 1), (24, 0.575, 0.5), (108, 0.15, 0.1 / 0.35)])
def test_the_rules_moments_follow_the_station(x_m, still, wave):
    moments = midship(coaster(x_m=x_m, sources={"stillwater": "rule", "wave": "rule"})).moments
    size = C * 120**2 * 16
    total, hogging, sagging = 0.171 * size * 1.5, 0.19 * size * 0.8, 0.11 * size * 1.5
    assert (moments["hogging"].stillwater, moments["hogging"].wave) == pytest.approx(
        (still * (total - hogging), wave * hogging)
    )
    assert (moments["sagging"].stillwater, moments["sagging"].wave) == pytest.approx(
        (still * 0.85 * (total - sagging), wave * sagging)
    )


@pytest.mark.parametrize(("x_m", "shear_t", "sagging_tm"), [(None, 1500, 45000), (15, 750, 5625), (100, 1000, 10000)])
def test_the_balance_gives_the_shear_and_the_moment_at_the_station(x_m, shear_t, sagging_tm):
    # The barge's buoyancy is 50 t/m, and its middle half weighs 100 t/m.
    section = midship(coaster({"stillwater": BARGE}, x_m=x_m, sources={"stillwater": "balance", "shear": "balance"}))
    found = section.shear.stillwater, section.moments["sagging"].stillwater, section.moments["hogging"].stillwater
    assert found == pytest.approx((9.81 * shear_t, 9.81 * sagging_tm, 0), rel=2e-3, abs=1)


@pytest.mark.parametrize(
    ("basis", "changes", "words"),
    [
        ({"ship": SHIP | {"length_m": 60}}, {}, ["pressures", "90 to 500", "static"]),
        ({"ship": SHIP | {"block_coefficient": None}}, {}, ["pressures", "need the ship's"]),
        ({"ship": {}}, {"pressures": "static"}, ["pressures", "depth", "draught"]),
        ({"ship": {}}, {"pressures": "typed", "x_m": 5}, ["x_m", "length"]),
        ({"ship": {}}, {"pressures": "typed", "sources": {"stillwater": "rule"}}, ["stillwater", "length"]),
        (None, {"x_m": 121}, ["x_m", "beyond"]),
        (None, {"sagging_knm": {"combined": 1e5}}, ["sagging_knm", "combined", "apart"]),
        (None, {"shear_kn": {"combined": 1e3}}, ["shear_kn", "combined", "apart"]),
        (None, {"spaces": [CARGO, CARGO]}, ["Cargo", "another space"]),
        (None, {"spaces": [CARGO | {"length_m": None}]}, ["Cargo", "length_m", "missing"]),
        (None, {"spaces": [CARGO | {"inside_m": []}]}, ["Cargo", "inside_m"]),
        (None, {"spaces": [CARGO | {"kind": "gas"}]}, ["Cargo", "kind", "ballast"]),
        (None, {"openings": [{"from_m": [0, 10], "to_m": [0, 10]}]}, ["to_m", "wide"]),
    ],
)
def test_a_refusal_names_the_field_and_the_cause(basis, changes, words):
    with pytest.raises(ProjectError) as refusal:
        coaster(basis, **changes)
    assert [word for word in words if word not in str(refusal.value)] == []


@pytest.mark.parametrize(
    ("ship", "words"),
    [
        (coaster(spaces=[CARGO | {"inside_m": [[9, 5]]}]), ["Cargo", "inside_m", "no closed cell"]),
        (coaster(spaces=[CARGO, HOLD]), ["Hold", "belongs to", "Cargo"]),
        (hatched(openings=[]), ["Hold", "draw an opening"]),
    ],
    ids=["outside", "shared", "an open hatch"],
)
def test_a_space_that_fits_no_cell_is_kept_but_stops_the_check(ship, words, tmp_path, capsys):
    shipdesk.save(ship, path := tmp_path / "ship.shipdesk")
    assert (main(["check", str(path)]), shipdesk.load(path)) == (2, ship)
    printed = capsys.readouterr().err
    assert [word for word in words if word not in printed] == []


@pytest.mark.parametrize(
    ("basis", "changes", "words"),
    [
        ({"ship": SHIP | {"roll": {"full": {"radius": 1, "metacentric_height": 0.005}}}}, {}, "roll"),
        (None, {"sources": {"shear": "balance"}}, "linked to the balance"),
        (None, {"strakes": []}, "no strakes"),
    ],
)
def test_a_section_that_cannot_be_loaded_says_why_and_does_not_pass(basis, changes, words):
    results = shipdesk.check(coaster(basis, **changes))
    assert not results["passes"]
    assert words in results["errors"]["hull"]["Hull girder"]


LOPSIDED = [
    framed("Bottom", [-8, 0], [8, 0], 15),
    framed("Starboard", [8, 0], [8, 10], 9),
    framed("Deck", [8, 10], [-8, 5], 15),
    framed("Port", [-8, 5], [-8, 0], 4),
]
ODD = {
    "no closed cell": (None, {"strakes": strakes()[:2], "spaces": []}, 'The sea reaches "Bottom" from above'),
    "no space": (None, {"spaces": []}, "No tank or hold is given"),
    "a space deleted": (None, {"spaces": [BALLAST]}, 'A cell beside "Deck", "Inner bottom", "Inner side" is in no'),
    "spaces unused": (None, {"pressures": "typed"}, "The spaces give no pressure"),
    "all hard": (None, {"strakes": strakes(hard_corner=True, stiffeners=None)}, "is not checked, as curved or hard"),
    "one moment": (None, {"hogging_knm": None}, "No hogging moment"),
    "at the very end": (None, {"x_m": 0, "sources": {"stillwater": "rule", "wave": "rule"}}, "No sagging moment"),
    "no still-water shear": (None, {"shear_kn": None}, "No still-water shear"),
    "a typed wave shear": (None, {"shear_kn": {"stillwater": 1, "wave": 1e5}}, "take the rule's wave shear"),
    "static": (None, {"pressures": "static", "spaces": [BALLAST]}, 'Outside plating of "Deck" has no pressure'),
    "a low air pipe": (None, {"spaces": [CARGO, BALLAST | {"air_pipe_m": 0.76}]}, 'air pipe of "Ballast" ends below'),
    "another ship's breadth": ({"ship": SHIP | {"breadth_m": 12}}, {}, "does not fit the ship's"),
    "another ship's depth": ({"ship": SHIP | {"depth_m": 14}}, {}, "does not fit the ship's"),
    "unsymmetric": (None, {"symmetric": False, "strakes": LOPSIDED, "spaces": [CARGO]}, "product of inertia"),
}


@pytest.mark.parametrize(("basis", "changes", "words"), ODD.values(), ids=ODD)
def test_an_odd_section_is_checked_with_a_serious_omission(basis, changes, words):
    assert words in serious(coaster(basis, **changes))


def test_the_error_of_an_unsymmetric_section_is_that_of_an_equal_angle():
    # For legs of length a: Iy = Iz = 5a³t/24 and Iyz = −a³t/8. At the horizontal leg's tip the stress goes from
    # −1/4 to (−1/4 + 0.6 × 3/4)/0.64, which is 0.5625 more, and the greatest is 3/4.
    angle = [strake("Flat", [0, 0], [6, 0]), strake("Upright", [0, 0], [0, 6])]
    assert "out by 75 %" in serious(project(hull=box(symmetric=False, strakes=angle)))


def test_a_section_with_no_stiffeners_is_checked_as_plating():
    modes = {mode for _, _, mode in strake_checks(shipdesk.check(coaster(strakes=strakes(stiffeners=None))))}
    assert modes == {"axial", "yield", "pressure", "shear", "combined"}


def test_a_target_with_no_partial_factors_loses_no_check():
    usual, odd = (
        strake_checks(shipdesk.check(coaster(each))) for each in (None, {"targets": {"plate": 6, "panel": 7}})
    )
    assert {key: each["beta"] for key, each in odd.items()} == pytest.approx(
        {key: each["beta"] for key, each in usual.items()}, abs=0.02
    )


def drawn(seed):
    """The changes that give the coaster seeded scantlings, a station and a stiffener model."""
    random = np.random.default_rng(seed)
    plating = [each | {"thickness_mm": float(random.integers(16, 26))} for each in strakes()]
    return {"strakes": plating, "x_m": float(random.integers(20, 100)), "panel_model": ("hughes", "adamchak")[seed % 2]}


def turned(one, **changes):
    """A strake with other ends, and its stiffeners on the other hand."""
    side = "left" if one["stiffeners"]["side"] == "right" else "right"
    return one | {"stiffeners": one["stiffeners"] | {"side": side}} | changes


@pytest.mark.parametrize("seed", range(2))
def test_drawing_both_halves_changes_nothing(seed):
    changes = drawn(seed)
    port = [
        turned(each, name=f"{each['name']} port", **{end: [-each[end][0], each[end][1]] for end in ("from_m", "to_m")})
        for each in changes["strakes"]
    ]
    spaces = [CARGO, BALLAST | {"inside_m": [*BALLAST["inside_m"], [-7, 5]]}]
    whole = coaster(**changes | {"symmetric": False, "strakes": changes["strakes"] + port, "spaces": spaces})
    assert_alike(coaster(**changes), whole)
    assert serious(whole) == ""


@pytest.mark.parametrize("seed", range(2, 4))
def test_reversing_the_strakes_changes_nothing(seed):
    changes = drawn(seed)
    backwards = [turned(each, from_m=each["to_m"], to_m=each["from_m"]) for each in changes["strakes"]]
    assert_alike(coaster(**changes), coaster(**changes | {"strakes": backwards}))


@pytest.mark.parametrize("seed", range(4, 6))
def test_cutting_the_strakes_changes_nothing(seed):
    cut = whole = coaster(**drawn(seed))
    for at, station in reversed(list(enumerate(np.random.default_rng(seed).uniform(500, 5500, 5)))):
        cut = with_strake_split(cut, cut.hull, at, float(station))
    assert len(cut.hull.strakes) == 10
    assert_alike(whole, cut)


@pytest.mark.parametrize(("seed", "cargo"), [(6, CARGO), (7, CARGO), (8, HOLD)])
def test_a_denser_cargo_never_raises_beta(seed, cargo):
    light, dense = (
        figures(coaster(**drawn(seed), spaces=[cargo | {"density_t_m3": each}, BALLAST])) for each in (1.1, 2.2)
    )
    assert all(dense[key][1] <= beta + 0.02 for key, (_, beta) in light.items())
    assert any(dense[key][1] < beta - 0.2 for key, (_, beta) in light.items())


def test_a_space_survives_a_move_of_its_boundary():
    moved = {("hull", "strakes", 3, end): (y, 2.5) for end, y in (("from_m", 0), ("to_m", 6))}
    assert shipdesk.check(edited(coaster(), moved))["hull"]["spaces"]["Cargo"]["area_m2"] == pytest.approx(90)


def test_a_sized_section_passes_every_case_and_keeps_its_spaces():
    start = coaster({"sizing": {"shapes": ["tee"], "thickness_step_mm": 2}})
    sized = shipdesk.size(start)
    assert (shipdesk.check(start)["passes"], shipdesk.check(sized)["passes"]) == (False, True)
    assert sized.hull.spaces == start.hull.spaces


@pytest.mark.parametrize("rate", [1e-9, 0.1])
def test_ageing_ends_between_the_section_as_built_and_as_corroded(rate):
    ship = coaster(strakes=strakes(corrosion_mm_per_year=rate, thickness_mm=22))
    results, corroded = shipdesk.check(ship), strake_checks(shipdesk.check(at_age(ship, 25)))
    new, aged = (
        strake_checks(results),
        [each for each in results["hull"]["ageing"]["checks"] if each["kind"] == "strakes"],
    )
    assert len(aged) > 20
    for each in aged:
        sense, mode = each["check"].split("/")
        least, most = (min(checks[sense, each["item"], mode]["beta"] or 8, 8) for checks in (corroded, new))
        assert least - 0.05 <= min(each["cumulative"][-1], 8) <= most + 0.05, each["item"] + each["check"]


def test_the_system_is_no_safer_than_its_weakest_check_and_no_worse_than_all_together():
    results = shipdesk.check(coaster(strakes=strakes(thickness_mm=30)))
    checks = [
        *strake_checks(results).values(),
        *(results["hull"][s][m] for s in SENSES for m in ("collapse", "first_yield")),
    ]
    chances, (low, high) = [each["pf"] or 0 for each in checks], results["hull"]["system"]["ditlevsen"]
    # A stiffener's check is its weakest of up to three ways to fail.
    assert max(chances) <= low * (1 + 1e-9) <= high * (1 + 2e-9) <= 3 * sum(chances)


def test_a_ballast_draught_above_the_scantling_draught_is_named():
    results = shipdesk.check(coaster({"ship": SHIP | {"ballast_draught_m": 8}}))
    assert not results["passes"]
    assert "ballast draught is greater" in results["errors"]["hull"]["Hull girder"]
