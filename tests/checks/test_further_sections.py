"""A further section's expected results are those of the same section amidships."""

import pytest

import shipdesk
from shipdesk.checks.run import Checker
from shipdesk.cli import main
from shipdesk.project.editing.edits import edited
from shipdesk.project.sections.hull import MIDSHIP
from tests.support import PRESSURE, box, detail, project

LIGHT = {"hogging_knm": {"stillwater": 2e4, "wave": 7e4}}
HEAVY = {"hogging_knm": {"wave": 1.6e5}}
BULBS = {"shapes": ["bulb"]}
LINKED = detail(loading={"kind": "histogram", "ranges_knm": [5e4], "cycles": [1e6], "height_m": 6})


def saved(folder, **parts):
    shipdesk.save(project(**parts), folder / "ship")
    return str(folder / "ship")


def test_a_copy_of_the_midship_section_has_the_same_results_ageing_included():
    strakes = [each | {"corrosion_mm_per_year": 0.3} for each in box()["strakes"]]
    hull = box(strakes=strakes, ageing={"years": 10})
    data = shipdesk.check(project(hull=hull, sections=[hull | {"name": "Copy"}, {"name": "Empty"}]))
    assert data["sections"] == {"Copy": data["hull"]}
    assert data["hull"]["ageing"]["years"] == 10


def test_a_further_section_is_checked_with_its_own_steel_and_moments_and_counts_in_the_verdict():
    other = box(span_mm=2600, **HEAVY)
    both = shipdesk.check(project(hull=box(**LIGHT), sections=[other | {"name": "Aft"}]))
    midship = shipdesk.check(project(hull=box(**LIGHT)))
    assert (both["hull"], both["sections"]["Aft"]) == (midship["hull"], shipdesk.check(project(hull=other))["hull"])
    assert (midship["passes"], midship["sections"], both["passes"]) == (True, {}, False)


def test_a_linked_detail_follows_the_midship_section_only():
    thick = box(name="Aft", strakes=[each | {"thickness_mm": 30} for each in box()["strakes"]])
    alone, both = (shipdesk.check(project(hull=box(), sections=each, fatigue=[LINKED])) for each in ([], [thick]))
    assert both["fatigue"] == alone["fatigue"]


def test_the_console_names_the_section_of_each_check(tmp_path, capsys):
    assert main(["check", saved(tmp_path, hull=box(**LIGHT), sections=[box(name="Aft", **HEAVY)])]) == 1
    lines = capsys.readouterr().out.splitlines()
    failing = [line for line in lines if line.startswith("FAIL ")]
    assert any("Bottom" in line for line in failing)
    assert all("Aft" in line for line in failing)
    assert any(line.startswith("PASS") and "Bottom" in line and "Aft" not in line for line in lines)


def test_size_gives_a_further_section_what_it_would_get_amidships(tmp_path, capsys):
    path = saved(tmp_path, hull=box(**LIGHT), sections=[box(name="Aft", **HEAVY)], sizing=BULBS)
    assert main(["size", path, "--out", str(tmp_path / "out")]) == 0
    assert any(line.startswith("Aft ") for line in capsys.readouterr().out.splitlines())
    sized = shipdesk.load(tmp_path / "out")
    assert shipdesk.check(sized)["passes"]
    assert sized.section("Aft").strakes == shipdesk.size(project(hull=box(**HEAVY), sizing=BULBS)).hull.strakes
    assert sized.section("Aft").strakes != sized.hull.strakes


def test_size_names_a_section_that_cannot_pass_and_still_sizes_the_others(tmp_path, capsys):
    bottom, *others = box()["strakes"]
    locked = bottom | {"locked": True, "thickness_mm": 4, "pressure_kpa": PRESSURE}
    path = saved(tmp_path, hull=box(), sections=[box(name="Aft", strakes=[locked, *others])], sizing=BULBS)
    assert main(["size", path, "--out", str(tmp_path / "out")]) == 1
    assert 'section "Aft" is left as it was' in capsys.readouterr().err
    start, sized = shipdesk.load(path), shipdesk.load(tmp_path / "out")
    assert (sized.sections == start.sections, sized.hull == start.hull) == (True, False)


@pytest.mark.parametrize("key", [MIDSHIP, "Aft"])
def test_editing_one_section_does_not_redo_another(key):
    checker, start = Checker(), project(hull=box(), sections=[box(name="Aft"), box(name="Fore")])
    before = checker.check(start)
    after = checker.check(edited(start, {(*start.items_path("strakes", key), 2, "thickness_mm"): 15}))
    assert {each.section for each in after.items if each is not before.of(*each.key)} == {key}
