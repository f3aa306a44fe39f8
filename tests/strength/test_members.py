"""Expected values are hand calculations, or limits that the mechanics must reach."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given

from shipdesk.strength import adamchak, hughes, panels, plates
from shipdesk.strength.profiles import (
    PlatedStiffener,
    Stiffener,
    full_section,
    plastic_moment,
    tripping_stress,
)
from tests.support import between

PANEL = PlatedStiffener(2400, 700, 12, Stiffener("tee", 200, 8, 90, 12), 315, 315, 206000, 0.3)


def plate(length, breadth, thickness):
    return plates.PlateField(length, breadth, thickness, 235, 206000, 0.3, length / breadth)


@given(between(300, 4000), between(300, 1000), between(4, 30))
def test_a_thicker_plate_is_not_weaker(length, breadth, thickness):
    # By a whole 2 %, since Cu steps down by 0.5 % where B falls through 3.5.
    for strength in (
        plates.axial_strength,
        plates.transverse_strength,
        lambda each: plates.shear_strength(each, clamped=False),
        lambda each: plates.pressure_strength(each, 0.009),
    ):
        assert strength(plate(length, breadth, 1.02 * thickness)) >= strength(plate(length, breadth, thickness))


@given(between(300, 4000), between(300, 1000), between(4, 60))
def test_no_plate_exceeds_yield_and_turning_it_swaps_its_strengths(length, breadth, thickness):
    axial = plates.axial_strength(plate(length, breadth, thickness))
    assert 0 < axial <= 235
    assert plates.transverse_strength(plate(breadth, length, thickness)) == pytest.approx(axial)


def test_the_wide_plate_meets_the_long_one_at_a_square():
    assert plates.axial_strength(plate(699.999, 700, 9)) == pytest.approx(
        plates.axial_strength(plate(700, 700, 9)), 1e-5
    )


def test_with_no_set_the_pressure_is_that_of_a_clamped_strip_at_first_yield():
    assert plates.pressure_strength(plate(2400, 600, 10), 0) / 1000 == pytest.approx(2.25 * 235 / 60**2, rel=0.015)


def test_section_properties_of_a_symmetric_i_beam():
    beam = replace(PANEL, spacing=90)
    assert full_section(beam) == pytest.approx((3760, 106, (90 * 224**3 - 82 * 200**3) / 12))
    assert plastic_moment(beam, 90) == pytest.approx(315 * (90 * 12 * 212 + 8 * 200**2 / 4))


@given(between(800, 9000), between(80, 400))
def test_tripping_takes_the_least_of_all_half_wave_numbers(span, height):
    waves = np.arange(1, 200) * np.pi / span
    warping, torsion = (height * 12) ** 3 / 36, height * 12**3 / 3 * (1 - 0.63 * 12 / height)
    each = 206000 / (height**3 * 4) * (waves**2 * warping + torsion / 2.6 + 12**3 / 2100 / waves**2)
    assert tripping_stress(replace(PANEL, span=span, stiffener=Stiffener("flat", height, 12))) == pytest.approx(
        each.min()
    )


def test_a_straight_slender_column_fails_at_the_euler_stress():
    column = replace(PANEL, span=12000, stiffener=Stiffener("tee", 100, 10, 60, 10))
    area, _, inertia = full_section(column)
    assert hughes.stiffener_failure(column, 0, None) == pytest.approx(np.pi**2 * 206000 * inertia / (area * 12000**2))


def test_strengths_go_on_below_zero():
    hinge = plastic_moment(PANEL, 700)
    assert hughes.combined_failure(PANEL, 3, hinge) == pytest.approx(0)
    assert hughes.stiffener_failure(PANEL, 3, hinge) < 0
    assert adamchak.bowing_failure(PANEL, 3, 3 * hinge) == pytest.approx(-315 / 2)
    assert panels.tensile_strength(PANEL, 3 * hinge) == pytest.approx(-315 / 2)


def test_herzog_has_no_strength_when_both_brackets_are_negative():
    assert panels.herzog_strength(replace(PANEL, span=40000, thickness=2), 1, 1) < 0


def test_adamchak_type_one_satisfies_its_equation():
    stocky, moment, bow = replace(PANEL, thickness=30), 4e7, 3.2
    stress = adamchak.bowing_failure(stocky, bow, moment)
    area, _, inertia = full_section(stocky)
    euler = np.pi**2 * 206000 * inertia / (area * 2400**2)
    left = (2 * plastic_moment(stocky, 700) * (1 - stress / 315) - moment) * (1 - stress / (4 * euler))
    assert left == pytest.approx(stress * area * bow)
