"""Lone panels by the IACS formulas: their answers, range, sizing, own factors, plots, sheet and import."""

import numpy as np
import pytest

from shipdesk.checks.common.answers import Verdict
from shipdesk.checks.common.progress import unwatched
from shipdesk.checks.common.rule import RuleAnswer
from shipdesk.checks.common.states import Random
from shipdesk.checks.common.verification import verify
from shipdesk.checks.kinds import check_items
from shipdesk.checks.members.iacs_panels import COLLAPSE
from shipdesk.checks.run import check_project
from shipdesk.checks.sizing.candidates import PanelCandidates
from shipdesk.checks.sizing.members import size_item
from shipdesk.checks.studies.pictures import OTHERS, densities, design_plane
from shipdesk.checks.studies.sweep import inputs_of, sweep
from shipdesk.project.editing.edits import edited
from shipdesk.project.errors import ProjectError
from shipdesk.project.values.units import Units
from shipdesk.report.text.words import tally
from tests.checks.test_adoption import adopted
from tests.importers.test_tables import read
from tests.report.sheets import assert_live_cells_repeat, enter, recalculated
from tests.report.test_workbook import export
from tests.support import AXIAL, MATERIALS, many_iacs_panels, panel, project

STEELS = MATERIALS | {"AH32": {"yield_mpa": 315, "strength_class": "high"}}
LOADS = {
    "axial_mpa": {"stillwater": 38.3, "wave": 86.2},
    "transverse_mpa": {"stillwater": 7.1, "wave": 17.8},
    "shear_mpa": {"stillwater": 13.0, "wave": 38.0},
    "pressure_kpa": {"stillwater": 21.5, "wave": 58.6},
}
BULB = {"shape": "bulb", "web_mm": [300, 12]}
SIDE = panel(model="iacs", material="AH32", span_mm=3000, spacing_mm=850, thickness_mm=15, profile=BULB, **LOADS)
SIDE["pressure_side"] = "stiffener"


def one(criterion="both", materials=STEELS, **changes):
    return project(criterion=criterion, materials=materials, panels=[SIDE | changes])


def checked(*args, **changes):
    return check_project(one(*args, **changes)).items[0]


def test_both_checks_agree_with_an_independent_calculation():
    """The figures are from a separate program, with FORM by OpenTURNS."""
    collapse, plating = checked().checks
    etas = [each.answer(RuleAnswer).utilisation for each in (collapse, plating)]
    assert etas == pytest.approx([0.621277, 0.589585], rel=1e-5)
    assert [collapse.reliability.beta, plating.reliability.beta] == pytest.approx([2.98285, 3.44004], abs=1e-3)
    assert (collapse.lrfd.utilisation, collapse.title) == (None, "Collapse: SI, stiffener fails")


@pytest.mark.parametrize("criterion", ["both", "lrfd", "reliability", "rules", "all"])
def test_a_panel_that_meets_the_rule_but_not_its_target_passes_by_the_rules_alone(criterion):
    assert checked(criterion).verdict is (Verdict.PASS if criterion == "rules" else Verdict.FAIL)


def test_the_rules_alone_do_not_excuse_a_tension_that_they_do_not_check():
    assert checked("rules", tension_mpa={"wave": 400}).verdict is Verdict.FAIL


@pytest.mark.parametrize("key", ["transverse_mpa", "shear_mpa"])
def test_another_model_refuses_the_loads_that_it_would_ignore(key):
    with pytest.raises(ProjectError, match=f"{key}.*Hughes model does not take this load; use the IACS model"):
        project(panels=[panel(**{key: AXIAL})])
    assert [each.path for each in check_project(project(panels=[panel(**{key: {}})])).items[0].checks] == ["collapse"]


def test_beta_falls_smoothly_as_the_pressure_alone_comes_to_yield_the_stiffener():
    heads = np.arange(100, 900, 25).tolist()
    pressed = [SIDE | {"name": str(head), "pressure_kpa": {"stillwater": head}} for head in heads]
    results = check_project(project(materials=STEELS, panels=pressed))
    checks = [results.of("panels", str(head)).check("collapse") for head in heads]
    steps = np.diff([each.reliability.beta for each in checks])
    assert (steps < 0).all()
    assert np.abs(np.diff(steps)).max() < 0.1
    rule = checks[-1].answer(RuleAnswer)
    assert (rule.verdict, rule.utilisation, rule.branch_name) == (Verdict.FAIL, None, "SI, stiffener fails")


def test_at_each_design_point_the_rules_eta_is_the_model_error():
    many = project(panels=many_iacs_panels(100))
    answers = [each.check("collapse").reliability for each in check_project(many).items if each.checks]
    assert Verdict.UNDETERMINED not in {each.verdict for each in answers}
    compressed = [
        each for each in answers if each.problem.subject.given["axial.wave"] > 10 and 0 < each.lowest_beta < 6
    ]
    assert len(compressed) > 15
    for answer in compressed:
        state, point = answer.limit_state(), answer.by_variable()[0]
        with np.errstate(all="ignore"):
            eta, *_, part = COLLAPSE.rule.requirement(Random(state.setting, state.constants | point))
        left_out = COLLAPSE.branches[part] is not answer.search.branch
        # FORM also counts a mode that the rule leaves out there, which can only lower β.
        assert eta <= 1.001 * point["model_iacs"] if left_out else eta == pytest.approx(point["model_iacs"], rel=1e-3)


def test_a_short_span_has_no_collapse_check_and_cannot_pass():
    result = checked("rules", span_mm=800)
    assert ([each.path for each in result.checks], result.verdict) == (["plating"], Verdict.UNDETERMINED)
    assert "no shorter than the spacing" in result.remarks[0]
    assert tally(check_project(one("rules", span_mm=800))).endswith("1 passes, 1 is undetermined")
    short = one("rules", span_mm=800)
    assert "no shorter than the spacing" in size_item(short, "panels", short.panels[0]).obstacle
    free = one("rules", span_mm=800, free_spacing_mm=[600, 1000])
    assert size_item(free, "panels", free.panels[0]).after.item.spacing_mm <= 800


@pytest.mark.parametrize("material", [{"yield_mpa": 240, "modulus_mpa": 70000}, {"yield_mpa": 690}])
def test_a_material_outside_the_rule_has_no_rule_answer_and_is_judged_by_beta(material):
    for check in checked("rules", {"AH32": material}).checks:
        assert (check.answer(RuleAnswer), check.deciding) == (None, [check.reliability])
        assert "no rule answer" in check.warnings[0]


@pytest.mark.parametrize("criterion", ["rules", "both", "lrfd", "all"])
def test_sizing_finds_what_checking_every_lighter_candidate_finds(criterion):
    start = edited(one(criterion), {("sizing", "shapes"): ["bulb"]})
    best, candidates = size_item(start, "panels", start.panels[0]).after, PanelCandidates(start.panels[0], start)
    items = [candidates.item(at) for at in range(len(candidates))]
    lighter = check_items("panels", items[: items.index(best.item)][-60:], start)
    assert (best.verdict, Verdict.PASS in {each.verdict for each in lighter}) == (Verdict.PASS, False)


@pytest.mark.parametrize(("kind", "path"), [("panel_iacs", "collapse"), ("plating_iacs", "plating")])
def test_a_panel_that_just_meets_its_fitted_factors_has_about_its_target(kind, path):
    own = adopted(one(pressure_kpa=None), kind)
    usage = check_project(own).items[0].check(path).lrfd.utilisation
    stresses = {key: load for key, load in LOADS.items() if key != "pressure_kpa"}
    scaled = {("panels", 0, key): {part: size / usage for part, size in load.items()} for key, load in stresses.items()}
    check = check_project(edited(own, scaled)).items[0].check(path)
    assert check.lrfd.utilisation == pytest.approx(1)
    assert check.reliability.beta == pytest.approx(check.reliability.target, abs=0.1)


def test_the_plots_and_the_other_methods_have_their_numbers():
    start = one()
    result = check_project(start).items[0]
    check, answer = result.checks[0], result.checks[0].reliability
    inputs = {each.key: each for each in inputs_of(start, result, check)}
    swept = sweep(start, result, check, inputs["shear_mpa", "wave"], Units.SI).checks
    assert (np.diff([each.answer(RuleAnswer).utilisation for each in swept]) > 0).all()
    assert (np.diff([each.reliability.beta for each in swept]) < 0).all()
    assert densities(answer).design_value == pytest.approx(answer.by_variable()[0]["model_iacs"], rel=1e-4)
    assert design_plane(answer, "wave", OTHERS).surface
    assert verify(answer, unwatched).sampled.beta == pytest.approx(answer.beta, abs=0.1)


@pytest.mark.parametrize("units", Units)
def test_the_sheet_repeats_every_answer_and_follows_a_change(tmp_path, units):
    flat = {"name": "Flat", "profile": {"shape": "flat", "web_mm": [280, 22]}, "axial_mpa": None, "tension_mpa": AXIAL}
    others = [flat, {"name": "Crushed", "pressure_kpa": {"stillwater": 900}}, {"name": "Short", "span_mm": 700}]
    own = {"applies_to": "panel_iacs", "target_beta": 3.5, "phi": 0.8, "wave": 1.5, "source": "Invented"}
    parts = {"criterion": "all", "materials": STEELS}
    sheets = recalculated(
        export(tmp_path, parts | {"panels": [SIDE | each for each in others], "factors": [own]}, units)
    )
    margins = [line.recalculated for line in assert_live_cells_repeat(sheets) if line.symbol == "g*"]
    assert margins == pytest.approx([0] * 6, abs=1e-3)

    path = export(tmp_path, parts | {"panels": [SIDE]}, units)
    enter(path, next(iter(recalculated(path))), {"t": units.shown(12, "mm")})
    (lines,) = recalculated(path).values()
    expected = [each.answer(RuleAnswer).utilisation for each in checked(thickness_mm=12).checks]
    assert [line.recalculated for line in lines if line.symbol == "uR"] == pytest.approx(expected)


def test_a_table_of_panels_brings_the_transverse_stress_and_the_shear():
    headings = (
        "Name,Material,Span (mm),Spacing (mm),Thickness (mm),Profile,Model,Transverse wave (MPa),Shear wave (ksi)"
    )
    (row,) = read("panels", f"{headings}\nSide,AH36,3000,800,14,HP 300x12,IACS,20,10")
    assert (row["model"], row["transverse_mpa"]["wave"]) == ("iacs", 20)
    assert row["shear_mpa"]["wave"] == pytest.approx(68.9476)
