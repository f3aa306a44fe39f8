"""Comparing two designs, through the command line."""

import json

import openpyxl
import pytest

import shipdesk
from shipdesk.checks.common.progress import Cancelled
from shipdesk.checks.comparison.alternatives import DesignComparison, Source, Study, compare
from shipdesk.checks.comparison.study import study_section
from shipdesk.cli import main
from shipdesk.project.editing.edits import edited
from shipdesk.project.editing.library import examples
from shipdesk.project.values.units import Units
from shipdesk.report.comparison.groups import row_groups
from shipdesk.report.comparison.printing import comparison_data
from shipdesk.report.comparison.sentences import cautions, conclusion
from tests.spaced import small_study
from tests.support import box, plate, project

THICKER_DECK = {("hull", "strakes", 2, "thickness_mm"): 14}


@pytest.fixture
def run(tmp_path, capsys):
    def run(*projects, flags=("--json",)):
        paths = [tmp_path / f"{name}.shipdesk" for name in "ab"[: len(projects)]]
        for each, path in zip(projects, paths, strict=True):
            shipdesk.save(each, path)
        status, (out, err) = main(["compare", *map(str, (*paths, *flags))]), capsys.readouterr()
        return status, json.loads(out, parse_constant=pytest.fail) if out and "--json" in flags else out or err

    return run


def test_a_thicker_deck_is_the_one_difference_and_weighs_what_it_should(run):
    first = project(hull=box())
    second = edited(first, THICKER_DECK)
    _, found = run(first, second)
    assert (list(found["strakes"]), found["inputs"]) == (["Deck"], {})
    # 2 mm more over a breadth of 12 m, at 7.85 t/m³.
    assert found["figures"]["tonnes_per_metre"]["difference"] == pytest.approx(0.002 * 12 * 7.85)
    assert found["saving"] < 0
    assert "heavier" in found["conclusion"]
    for side, each in (("first", first), ("second", second)):
        hull = shipdesk.check(each)["hull"]
        senses = hull["sagging"], hull["hogging"]
        assert found["figures"]["lowest_beta/hull"][side] == min(sense["collapse"]["beta"] for sense in senses)
        panels = (modes.get("collapse") for sense in senses for modes in sense["strakes"].values())
        assert found["figures"]["lowest_beta/panel"][side] == min(check["beta"] for check in panels if check)
        assert found["figures"]["ultimate_sagging_knm"][side] == hull["sagging"]["ultimate_knm"]


def test_a_project_does_not_differ_from_itself(run):
    _, found = run(project(hull=box()), project(hull=box(), name="Copy"))
    assert [found[key] for key in ("strakes", "inputs", "items", "checks", "saving")] == [{}, {}, {}, {}, 0]


def test_unlike_inputs_are_listed_and_warned_of(run):
    first = project(hull=box())
    changes = {
        ("criterion",): "lrfd",
        ("targets", "hull"): 3.5,
        ("materials", "AH36", "yield_mpa"): 390,
        ("hull", "sagging_knm", "wave"): 45000,
        ("hull", "strakes", 0, "pressure_kpa", "stillwater"): 30,
    }
    _, found = run(first, edited(first, changes))
    assert {row["label"]: (row["first"], row["second"]) for row in found["inputs"].values()} == {
        "A check must pass": ("both", "lrfd"),
        "Targets: Hull collapse": (4, 3.5),
        'Material "AH36": Yield stress': (355, 390),
        "Sagging: Wave": (90000, 45000),
        'Strake "Bottom": Pressure: Still water': (0, 30),
    }
    assert "may not be like for like" in found["warnings"][0]


def test_members_are_compared_and_the_status_is_the_worse_verdict(run):
    first, second = project(plates=[plate()]), project(plates=[plate(thickness_mm=5), plate(name="New")])
    assert run(first, first)[0] == 0
    status, found = run(first, second)
    assert (status, found["saving"], found["figures"]["members_governs"]["second"][:4]) == (1, None, "Keel")
    assert found["checks"]["plates/Keel/axial"]["second"]["passes"] is False
    assert found["items"]["plates/New"]["first"] is None
    assert found["inputs"]["plates/Keel/thickness_mm"]["difference"] == -7


def test_two_sections_of_one_project_are_printed_and_written_as_a_sheet(run, tmp_path):
    other = box(name="=Open")
    other["strakes"][1] |= {"name": "Wall"}
    flags = "--against", "=Open", "--xlsx", tmp_path / "out.xlsx", "--units", "US"
    _, text = run(project(hull=box(), sections=[other]), flags=flags)
    assert text.isascii()
    assert text.splitlines()[-1].startswith("Both sections weigh")
    sheet = openpyxl.load_workbook(tmp_path / "out.xlsx")["Comparison"]
    rows = {row[0].value: row for row in sheet.iter_rows()}
    assert [rows["Strake"][2].value, rows["Strake"][2].data_type] == ["=Open", "s"]
    assert rows["Weight"][1].value.endswith("LT/ft")
    assert len(sheet._charts) == 1


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ((), "nothing to compare with"),
        (("--against", "Aft"), 'a.shipdesk: it has no section "Aft"; it has Midship section'),
        (("missing.shipdesk",), "missing.shipdesk: cannot be read"),
        (("--study",), "need the section's pressures to be the rule's"),
        (("--study", "--against", "Aft"), "neither a second project nor --against"),
    ],
)
def test_bad_input_is_named(run, flags, words):
    status, text = run(project(hull=box()), flags=flags)
    assert status == 2
    assert words in text


def test_the_inputs_of_any_two_examples_can_be_told_apart():
    unchecked = [each.model_copy(update={"hull": project().hull}) for each in examples() if not each.calibrations]
    found = compare(Source("One", unchecked[0]), Source("Other", unchecked[-1]))
    assert json.dumps(comparison_data(found), allow_nan=False)
    assert all(row.first.full_text != row.second.full_text for row in row_groups(found, Units.US)[3].rows)


def test_the_study_meets_the_lowest_beta_of_the_rules_section(run):
    status, found = run(small_study(), flags=("--study", "--json"))
    figures, study = found["figures"], found["study"]
    assert (status, found["first"]["failing_the_rule"]) == (0, [])
    assert study["targets"].keys() == {"hull", "first_yield", "panel", "plate"}
    for kind, target in study["targets"].items():
        betas = figures[f"lowest_beta/{kind}"]
        assert 0 <= betas["first"] - study["lowest_beta"][kind] < 0.01
        assert betas["second"] >= target == max(study["lowest_beta"][kind], 0.1)
    weights = figures["tonnes_per_metre"]
    assert found["saving"] == pytest.approx(1 - weights["second"] / weights["first"])
    assert f"may not meet the rules: {len(found['second']['failing_the_rule'])} of its 6 items" in found["conclusion"]


def test_a_section_that_cannot_meet_the_rules_has_no_study(run):
    status, text = run(edited(small_study(), {("sizing", "max_thickness_mm"): 6}), flags=("--study",))
    assert status == 1
    assert "cannot be sized to the rules" in text


def test_the_study_stops_when_it_is_cancelled():
    def cancel(fraction):
        raise Cancelled

    with pytest.raises(Cancelled):
        study_section(small_study(), small_study().hull, cancel)


def test_a_study_owns_up_to_a_loss_a_low_beta_thinned_corners_and_an_obstacle():
    first = project(hull=box())
    sides = compare(Source("A", first), Source("B", edited(first, THICKER_DECK))).sides
    study = Study({"plate": -0.3}, {"plate": 0.1}, [], "", ["Bilge"], 0.25)
    heavier = DesignComparison(*sides, study)
    assert "heavier, so nothing is saved" in conclusion(heavier, Units.SI)
    warnings = " ".join(cautions(heavier, row_groups(heavier, Units.SI), Units.SI))
    assert "Plating: the rule's section has β = -0.30, which is too low to be a target" in warnings
    assert "saves 0.25 t/m on curved or hard plating" in warnings
    blocked = comparison_data(DesignComparison(*reversed(sides), study._replace(obstacle="nothing passes")))
    assert blocked["saving"] is None
    assert "shows no saving: nothing passes" in blocked["conclusion"]
