"""A result is kept for as long as what it rests on stays the same, and no longer."""

import pytest

from shipdesk.checks.run import Checker, check_project
from shipdesk.project.editing.edits import edited
from shipdesk.project.sections.hull import MIDSHIP
from tests.support import FRIGATE, box, crack, detail, girder, grillage, panel, plate, project

LINKED = {"kind": "histogram", "ranges_knm": [6e4], "cycles": [1e6], "height_m": 6}
START = project(
    ship=FRIGATE,
    combination={"k_d": "from_length"},
    seaway={},
    plates=[plate(), plate(name="Side", material="AH36")],
    panels=[panel(check_plating=True), panel(name="Mixed", stiffener_material="MS")],
    grillages=[grillage()],
    hull=box(),
    fatigue=[
        detail(),
        detail(name="Linked", loading=LINKED),
        detail(name="At sea", loading={"kind": "seaway", "modulus_m3": 3}),
    ],
    cracks=[crack()],
    limit_states=[girder()],
)
MEMBERS, FATIGUED = {"Keel", "Side", "Deck", "Mixed", "Frames"}, {"Butt", "Linked", "At sea", "Toe"}
EDITS = [
    (("plates", 1, "thickness_mm"), 9, {"Side"}),
    (("name",), "Renamed", set()),
    (("materials", "MS", "yield_mpa"), 250, {"Keel", "Mixed", "Linked"}),
    (("targets", "plate"), 3.5, MEMBERS - {"Frames"}),
    (("targets", "panel"), 4.5, {"Deck", "Mixed"}),
    (("targets", "grillage"), 3, {"Frames"}),
    (("targets", "fatigue"), 3.3, FATIGUED),
    (("ship", "length_m"), 140, MEMBERS | FATIGUED),
    (("ship", "breadth_m"), 15, {"At sea"}),
    (("seaway", "years"), 30, {"At sea"}),
    (("hull", "strakes", 2, "thickness_mm"), 15, {"Linked"}),
    (("statistics", "wave", "cov"), 0.3, MEMBERS | FATIGUED),
    (("criterion",), "lrfd", MEMBERS | FATIGUED),
    (("limit_states", 0, "variables", "R", "mean"), 4, {"Own"}),
]


def figures(results):
    found = {}
    for each, check in results.checks():
        answer = check.reliability
        own = answer.beta, check.lrfd and check.lrfd.utilisation, answer.target, check.verdict
        found |= {(each.key, check.path, at): value for at, value in enumerate(own)}
    return found


@pytest.mark.parametrize(("path", "value", "touched"), EDITS)
def test_an_edit_redoes_what_it_touches_and_agrees_with_a_fresh_check(path, value, touched):
    checker, changed = Checker(), edited(START, {path: value})
    before, after = checker.check(START), checker.check(changed)
    listed = (each for each in after.items if each.kind not in ("hull", "strakes"))
    assert {each.item.name for each in listed if each is not before.of(each.kind, each.item.name)} == touched
    assert figures(after) == pytest.approx(figures(check_project(changed)))


def test_an_edit_to_a_member_keeps_the_hull():
    checker = Checker()
    before, after = checker.check(START), checker.check(edited(START, {("plates", 0, "thickness_mm"): 9}))
    assert before.sections[MIDSHIP] is after.sections[MIDSHIP]
