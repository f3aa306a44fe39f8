"""What each verdict says that it leaves out."""

import pytest

import shipdesk
from shipdesk.checks.aged_results import with_ageing
from shipdesk.checks.run import Checker, check_project
from shipdesk.checks.sections.exposure import Exposure, exposures
from shipdesk.cli import main
from shipdesk.project.editing.arrangements.kinds import TEMPLATES, with_arrangement
from shipdesk.project.editing.edits import edited
from shipdesk.project.sections.hull import MIDSHIP, Hull
from shipdesk.report.text.omissions import omission_texts
from tests import support
from tests.support import PRESSURE, panel, plate, project, strake

SEA = {"stillwater": 20, "wave": 10}
SHIP = {"draught_m": 3}


def box(**changes):
    """One that passes with some margin, and has no pressure."""
    return support.box(hogging_knm={"stillwater": 2e4, "wave": 7e4}, **changes)


def wetted_box(*more, pressure=SEA, **changes):
    bottom, side, deck = ({**each, **changes} for each in box()["strakes"])
    return box(strakes=[bottom | {"pressure_kpa": pressure}, side | {"pressure_kpa": pressure}, deck, *more])


def serious(results, kind="hull", name="Hull girder"):
    return omission_texts(results.of(kind, name), serious=True)


def test_a_fully_loaded_section_has_only_limits_of_scope():
    results = check_project(project(hull=wetted_box(), ship=SHIP))
    scope = " ".join(omission_texts(results.of("hull", "Hull girder"), serious=False))
    assert (results.verdict.word, results.is_qualified) == ("PASS", False)
    assert all(words in scope for words in ("Torsion", "Corrosion is not allowed for", 'pressure is given on "Deck"'))


@pytest.mark.parametrize(
    ("hull", "words", "of_strake"),
    [
        (box(), "No strake has any pressure", "Deck"),
        (wetted_box() | {"hogging_knm": None}, "hogging is not checked", "Bottom"),
        (wetted_box() | {"hogging_knm": {"stillwater": 3e4}}, "hogging moment has no wave part", "Bottom"),
        (wetted_box(pressure={"stillwater": 20}), 'No wave pressure is given on "Bottom", "Side"', "Side"),
        (wetted_box(strake("Top", [0, 3], [6, 3], 9)), 'No tank or cargo pressure is given on "Top"', "Top"),
    ],
)
def test_a_gap_in_a_sections_loads_qualifies_its_pass(hull, words, of_strake):
    results = check_project(project(hull=hull, ship=SHIP))
    (text,) = serious(results)
    assert words in text
    assert (results.is_qualified, results.of("strakes", of_strake).is_qualified) == (True, True)


@pytest.mark.parametrize(("draught", "dry"), [(2, '"Lower"'), (4, '"Lower", "Upper"'), (None, '"Lower", "Upper"')])
def test_shell_with_no_pressure_is_serious_only_below_the_waterline(draught, dry):
    bottom, _, deck = wetted_box()["strakes"]
    strakes = [bottom, strake("Lower", [6, 0], [6, 3], 4), strake("Upper", [6, 3], [6, 6], 4), deck]
    results = check_project(project(hull=box(strakes=strakes), ship={"draught_m": draught}))
    assert serious(results) == [f"No sea pressure is given on {dry}."]


@pytest.mark.parametrize("name", ["tanker", "frigate", "box"])
def test_the_shell_is_found_from_the_drawing(name):
    """A template names its strakes by where they lie."""
    kind = TEMPLATES[name]
    hull = with_arrangement(project(ship=kind.typical.particulars), Hull(), kind).hull
    shell = [each.name.startswith(("Keel", "Bottom", "Bilge", "Side", "Sheer")) for each in hull.strakes]
    shell = [is_shell and each.name != "Side girder" for is_shell, each in zip(shell, hull.strakes, strict=True)]
    assert [each is Exposure.SHELL for each in exposures(hull)] == shell


def test_an_inner_bottom_under_an_open_hatch_is_inner_plating():
    bottom, side, _ = box()["strakes"]
    strakes = [bottom, side, strake("Deck", [4, 6], [6, 6]), strake("Inner bottom", [0, 1], [6, 1])]
    assert [each.name for each in exposures(project(hull=box(strakes=strakes)).hull)] == [
        "SHELL",
        "SHELL",
        "DECK",
        "INNER",
    ]


@pytest.mark.parametrize(
    ("kind", "item", "words"),
    [
        ("plates", plate(), ""),
        ("plates", plate(axial_mpa=None), "No load is given"),
        ("plates", plate(axial_mpa={"wave": 0}), "Every load is zero"),
        ("panels", panel(), ""),
        ("panels", panel(pressure_kpa=PRESSURE), "plating is not checked"),
        ("panels", panel(pressure_kpa=PRESSURE, check_plating=True), ""),
    ],
)
def test_a_members_serious_omissions(kind, item, words):
    texts = serious(check_project(project(**{kind: [item]})), kind, item["name"])
    assert [words in each for each in texts] == ([True] if words else [])


def corroding(rate):
    return project(hull=wetted_box(corrosion_mm_per_year=rate) | {"ageing": {"years": 10}}, ship=SHIP)


def test_the_year_in_which_corrosion_undoes_a_pass_is_named():
    built = check_project(corroding(1.2))
    assert "not yet known" in serious(built)[0]
    results = with_ageing(built)
    first = results.ageing[MIDSHIP].soonest_first[0]
    assert (results.is_qualified, results.awaits_ageing) == (True, False)
    for where in (("hull", "Hull girder"), (first.kind, first.item)):
        assert f"in year {first.year_at_target} of 10" in serious(results, *where)[0]


def test_a_section_that_outlasts_its_corrosion_passes_plainly():
    results = with_ageing(check_project(corroding(0.01)))
    assert (results.verdict.word, results.is_qualified) == ("PASS", False)


def test_kept_results_follow_the_draught():
    bottom, _, deck = wetted_box()["strakes"]
    sides = [strake("Lower", [6, 0], [6, 3], 4, pressure_kpa=SEA), strake("Upper", [6, 3], [6, 6], 4)]
    start, checker = project(hull=box(strakes=[bottom, *sides, deck]), ship={"draught_m": 2}), Checker()
    deeper = edited(start, {("ship", "draught_m"): 4})
    assert [checker.check(each).is_qualified for each in (start, deeper)] == [False, True]


def test_the_json_and_both_commands_tell_of_omissions_and_still_pass(tmp_path, capsys):
    ship = project(hull=box(), plates=[plate(axial_mpa=None)])
    data, path = shipdesk.check(ship), tmp_path / "ship.shipdesk"
    assert (data["passes"], data["qualified"]) == (True, True)
    assert (data["omissions"][0]["topic"], data["omissions"][0]["items"]) == ("load", {"plates": ["Keel"]})
    shipdesk.save(ship, path)
    for command in (["check", str(path)], ["size", str(path), "--out", str(tmp_path / "sized.shipdesk")]):
        assert main(command) == 0
        printed = capsys.readouterr().out
        assert all(words in printed for words in ("No strake has any pressure", "No load is given", "Torsion"))
