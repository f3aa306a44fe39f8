"""The expected answer is found by running the full check on every candidate."""

from itertools import product

import pytest

import shipdesk
from shipdesk.checks.kinds import check_items
from shipdesk.checks.sizing.candidates import CANDIDATES
from shipdesk.checks.sizing.members import size_item
from shipdesk.project.members.catalogue import built_in_profiles
from tests.support import PRESSURE, grillage, panel, plate, project

each_criterion = pytest.mark.parametrize("criterion", ["both", "lrfd", "reliability"])


def passing(kind, items, basis):
    return [each.item for each in check_items(kind, items, basis) if each.verdict.passes]


@each_criterion
@pytest.mark.parametrize("changes", [{}, {"target_beta": 5}, {"shear_mpa": {"wave": 30}, "pressure_kpa": PRESSURE}])
def test_a_plate_gets_the_least_thickness_that_passes(criterion, changes):
    start = project(criterion=criterion, plates=[plate(**changes)])
    every = [start.plates[0].model_copy(update={"thickness_mm": each}) for each in start.sizing.thicknesses()]
    assert shipdesk.size(start).plates[0] == passing("plates", every, start)[0]


@each_criterion
@pytest.mark.parametrize(
    "changes",
    [
        {"model": "herzog"},
        {"pressure_kpa": PRESSURE, "free_spacing_mm": [550, 700], "check_plating": True},
        {"model": "adamchak", "pressure_kpa": PRESSURE, "tension_mpa": {"wave": 90}},
    ],
)
def test_a_panel_gets_the_lightest_of_each_profile_in_order(criterion, changes):
    excluded = [each.designation for at, each in enumerate(built_in_profiles()) if at % 12]
    sizing = {"excluded": excluded, "thickness_step_mm": 1, "max_thickness_mm": 18}
    start = project(criterion=criterion, panels=[panel(**changes)], sizing=sizing)
    spacings = [550, 600, 650, 700] if "free_spacing_mm" in changes else [700]
    every = [
        start.panels[0].model_copy(update={"profile": profile, "thickness_mm": thickness, "spacing_mm": spacing})
        for profile, thickness, spacing in product(start.sizing.allowed_profiles(), range(5, 19), spacings)
    ]
    lightest = {}
    for item in sorted(passing("panels", every, start), key=lambda item: CANDIDATES["panels"].weight(item, start)):
        lightest.setdefault(item.profile, item)
    options = size_item(start, "panels", start.panels[0], count=4).options
    assert [option.result.item for option in options] == list(lightest.values())[:4]


def test_the_catalogue_can_be_restricted_and_added_to():
    own = {"shape": "flat", "web_mm": [171, 13]}
    excluded = [each.designation for each in built_in_profiles() if each.shape == "flat"]
    sized = shipdesk.size(
        project(panels=[panel()], sizing={"shapes": ["flat"], "profiles": [own], "excluded": excluded})
    )
    assert sized.panels[0].profile.designation == "FB 171x13"


def test_weight_is_plate_and_smeared_stiffener():
    start = project(panels=[panel()])
    assert CANDIDATES["panels"].weight(start.panels[0], start) == pytest.approx(7.85 * (12 + (200 * 8 + 90 * 12) / 700))


@pytest.mark.parametrize(
    ("parts", "words"),
    [
        ({"plates": [plate(axial_mpa={"wave": 400})]}, "Axial compression governs"),
        ({"plates": [plate(axial_mpa=None)]}, "no load"),
        ({"panels": [panel()], "sizing": {"shapes": []}}, "no profile"),
        ({"grillages": [grillage()]}, "grillage"),
    ],
)
def test_what_cannot_be_sized_is_left_as_it_was_with_the_reason(parts, words):
    start = project(**parts)
    assert shipdesk.size(start) == start
    assert words in size_item(start, *next(start.members())).obstacle
