"""Sizing within a yard's limits, and by grade and cost."""

from itertools import product

import numpy as np
import pytest

from shipdesk.checks.common.progress import Cancelled, Stopped
from shipdesk.checks.run import check_project
from shipdesk.checks.sizing.sections.buildable import greatest_step, profiles_in, running_on
from shipdesk.checks.sizing.sections.palette import cheapest_palette
from shipdesk.checks.sizing.sections.run import size_section, with_limit_costs
from shipdesk.cli import main
from shipdesk.project.editing.edits import edited
from shipdesk.project.members.catalogue import built_in_profiles
from shipdesk.project.storage.file import write_project
from tests.checks.test_section_sizing import STRAKES, changed, passes, sized, tonnes_per_metre
from tests.support import MATERIALS, PRESSURE, TEE, box, project, strake

BULBS = {"shapes": ["bulb"]}


def only(*designations):
    return {"excluded": [each.designation for each in built_in_profiles() if each.designation not in designations]}


def two_sides(**sizing):
    """A light box whose side is two strakes, of which the lower is under pressure."""
    plating = [
        strake("Bottom", [0, 0], [4, 0], 7, locked=True),
        strake("Lower", [4, 0], [4, 3], 4, pressure_kpa=PRESSURE),
        strake("Stringer", [4, 3], [3.7, 3], locked=True),
        strake("Upper", [4, 3], [4, 6], 4),
        strake("Deck", [4, 6], [0, 6], 7, locked=True),
    ]
    moments = {"sagging_knm": {"wave": 3e4}, "hogging_knm": {"stillwater": 1e4, "wave": 2e4}}
    return project(hull=box(strakes=plating, **moments), sizing=sizing)


def test_strakes_run_on_where_their_ends_meet_nearly_straight():
    plating = [
        strake("Keel", [0, 0], [2, 0]),
        strake("Bottom", [5, 0], [2, 0]),
        strake("Girder", [2, 0], [2, 1]),
        strake("Bilge", [5, 0], [6, 1], radius_m=1),
        strake("Side", [6, 1], [6, 4]),
        strake("Flare", [6, 4], [6.5, 5]),
        strake("Knuckle", [6.5, 5], [6.3, 6]),
    ]
    assert running_on(project(hull=box(strakes=plating)).hull.strakes) == [(0, 1), (1, 3), (3, 4), (4, 5)]


@pytest.mark.parametrize("seed", range(5))
def test_the_palette_cannot_be_bettered_by_one_exchange(seed):
    costs = np.random.default_rng(seed).random((12, 9))
    chosen = cheapest_palette(costs, 2, [0])
    assert (chosen[0], len(chosen)) == (0, 3)
    for kept, other in product(chosen[1:], range(9)):
        assert costs[:, [0, kept, other]].min(axis=1).sum() >= costs[:, chosen].min(axis=1).sum() - 1e-12


def test_within_the_limits_it_is_within_one_per_cent_of_every_section_enumerated():
    limits = {"max_profiles": 2, "max_step_mm": 2, "thickness_step_mm": 1, "max_thickness_mm": 14}
    start = two_sides(**limits, **only("HP 120x6", "HP 160x7", "HP 200x10"))
    found = sized(start)
    assert (len(profiles_in(found.hull)), greatest_step(found.hull)) == (2, 2)

    lighter = []
    for lower, upper, profile in product(*[start.sizing.thicknesses()] * 2, start.sizing.allowed_profiles()):
        changes = {(*STRAKES, at, "stiffeners", "profile"): profile for at in (1, 3)}
        candidate = edited(
            start, changes | {(*STRAKES, 1, "thickness_mm"): lower, (*STRAKES, 3, "thickness_mm"): upper}
        )
        if abs(lower - upper) <= 2 and tonnes_per_metre(candidate) < tonnes_per_metre(found) / 1.01:
            lighter.append(candidate)
    assert len(lighter) > 30
    assert not any(map(passes, lighter))


def test_each_limit_costs_weight_and_all_cost_the_most(tmp_path, capsys):
    start = two_sides(max_profiles=2, max_step_mm=1, **BULBS)
    found = with_limit_costs(size_section(start, start.hull))
    weights = dict(found.limit_costs)
    assert found.tonnes_per_metre[1] > max(weights.values())
    assert weights["All"] < min(weights["Most profiles"], weights["Greatest step"])

    write_project(two_sides(max_step_mm=1, **BULBS), path := tmp_path / "box.shipdesk")
    main(["size", str(path), "--out", str(tmp_path / "sized.shipdesk"), "--costs"])
    assert "Greatest step" in capsys.readouterr().out


def test_proportions_hold_under_a_criterion_without_the_rule():
    start = changed(two_sides(proportions=True, shapes=["flat"]), Upper={"corrosion_addition_mm": 2})
    upper, factor = sized(start).hull.strakes[3], (355 / 235) ** 0.5
    height, web = upper.stiffeners.profile.web_mm
    # 600 mm bays of shell need 7.4 mm net.
    assert (upper.thickness_mm, web - 2 >= factor * height / 22) == (9.5, True)


def test_limits_that_cannot_be_kept_are_named():
    start = two_sides(max_profiles=1, **BULBS)
    assert "the limit of 1 profiles leaves" in size_section(start, start.hull).obstacle
    start = changed(two_sides(max_step_mm=1, **BULBS), Upper={"locked": True, "thickness_mm": 6})
    assert "Lower" in size_section(start, start.hull).obstacle


def test_a_locked_strakes_profile_may_be_the_one_that_all_take():
    found = sized(two_sides(max_profiles=1, profiles=[TEE]))
    assert len(profiles_in(found.hull)) == 1


def test_the_grade_chosen_follows_the_prices():
    def grade(price):
        prices = {
            "MS": MATERIALS["MS"] | {"price_per_tonne": 800},
            "AH36": MATERIALS["AH36"] | {"price_per_tonne": price},
        }
        start = edited(two_sides(choose_grade=True, objective="cost", **BULBS), {("materials",): prices})
        return sized(start).hull.strakes[1].material

    assert (grade(820), grade(2400)) == ("AH36", "MS")


def test_dear_welds_give_fewer_stiffeners():
    def count(weld_price):
        start = changed(
            two_sides(objective="cost", weld_price_per_m=weld_price, **BULBS), Lower={"free_spacing_mm": [300, 1000]}
        )
        return len(sized(edited(start, {("materials", "AH36", "price_per_tonne"): 900})).hull.strakes[1].positions)

    assert count(0) > count(40)


def test_the_least_cost_needs_prices():
    start = two_sides(objective="cost")
    assert 'the material "AH36" has no price' in size_section(start, start.hull).obstacle


def test_a_stopped_search_keeps_the_best_so_far_if_it_has_one():
    start, weights = project(hull=box(), sizing=BULBS), []

    def stop(fraction):
        raise Stopped

    def stop_once_one_passes(fraction):
        if weights:
            stop(fraction)

    found = size_section(start, start.hull, stop_once_one_passes, weights.append)
    assert (found.was_stopped, found.tonnes_per_metre[1]) == (True, pytest.approx(weights[-1]))
    assert check_project(found.project).verdict.passes
    with pytest.raises(Cancelled):
        size_section(start, start.hull, stop)
