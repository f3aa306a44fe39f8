import numpy as np
import pytest

from shipdesk.checks.run import check_project
from shipdesk.checks.studies.pictures import OTHERS, densities, design_plane
from shipdesk.checks.studies.sweep import inputs_of, sweep
from shipdesk.project.values.units import Units
from tests.support import panel, plate, plate_checks, project

PROJECT = project(plates=[plate()])
RESULT = check_project(PROJECT).items[0]


@pytest.mark.parametrize("second", ["yield", OTHERS])
def test_the_curve_comes_nearest_to_the_origin_at_the_design_point(second):
    plane = design_plane(RESULT.worst.reliability, "wave", second)
    nearest = min(np.hypot(*line.T).min() for line in plane.surface)
    assert nearest == pytest.approx(np.hypot(*plane.design_point), abs=0.01)
    assert (nearest == pytest.approx(plane.beta, abs=0.01)) == (second == OTHERS)


def test_the_load_density_has_unit_area_and_the_mean_load():
    x, density = densities(RESULT.worst.reliability).demand
    assert np.trapezoid(density, x) == pytest.approx(1, abs=0.01)
    assert np.trapezoid(x * density, x) == pytest.approx(20 + 50 + 0.7 * 15, rel=0.01)


def test_each_point_of_a_sweep_is_the_check_of_that_value():
    wave = next(each for each in inputs_of(PROJECT, RESULT, RESULT.worst) if each.key == ("axial_mpa", "wave"))
    curve = sweep(PROJECT, RESULT, RESULT.worst, wave, Units.SI)
    assert 50 in curve.values
    expected = plate_checks(axial_mpa={"stillwater": 20, "wave": curve.values[0], "dynamic": 15})["axial"]["beta"]
    assert curve.checks[0].reliability.beta == pytest.approx(expected)


def test_only_inputs_that_have_an_effect_are_offered():
    results = check_project(project(panels=[panel()]))
    paths = [each.key for each in inputs_of(results.project, *results.worst_first[0])]
    assert paths[0] == ("thickness_mm",)
    assert ("profile", "flange_mm", 0) in paths
    assert ("end_factor",) not in paths
