from dataclasses import replace

import numpy as np
import pytest

from shipdesk.rules.iacs import bulk, girder, sea, tanks
from shipdesk.rules.iacs.load_sets import LOAD_SETS
from shipdesk.rules.iacs.waves import WAVES, WaveCase, wave_cases
from tests.rules.ships import BALLAST, HOLD, OIL, random_ship


@pytest.fixture(params=range(8))
def condition(request):
    name = ("SEA-1", "OT-2", "WB-1", "WB-2")[request.param % 4]
    return LOAD_SETS[name].condition(random_ship(np.random.default_rng(request.param)))


def points(condition):
    random, ship = np.random.default_rng(0), condition.ship
    return random.uniform(-0.5, 0.5, 50) * ship.breadth, random.uniform(0, 1, 50) * ship.depth


def other(case, **changes):
    return WaveCase(case.condition, case.wave._replace(**changes))


def test_port_and_starboard_cases_mirror_each_other(condition):
    y, z = points(condition)
    mirrored = replace(OIL, corners=OIL.corners * (-1, 1), centroid_y=-OIL.centroid_y)
    for case in wave_cases(condition):
        twin = other(case, side={"P": "S", "S": "P", "": ""}[case.wave.side])
        assert sea.total_sea_pressure(case, y, z) == pytest.approx(sea.total_sea_pressure(twin, -y, z))
        assert sea.green_sea_pressure(case, y) == pytest.approx(sea.green_sea_pressure(twin, -y))
        in_tank = tanks.total_tank_pressure(case, OIL, y, z)
        assert in_tank == pytest.approx(tanks.total_tank_pressure(twin, mirrored, -y, z))
        in_hold = bulk.total_bulk_pressure(case, HOLD, y, z, 45)
        assert in_hold == pytest.approx(bulk.total_bulk_pressure(twin, HOLD, -y, z, 45))
        assert girder.case_horizontal_moment(case) == -girder.case_horizontal_moment(twin)
        assert girder.case_shear(case) == girder.case_shear(twin)


def test_case_two_reverses_case_one(condition):
    y, z = points(condition)
    for one in wave_cases(condition)[::2]:
        two = other(one, number=2)
        assert np.array(one.accelerations(5, 9)) == pytest.approx(-np.array(two.accelerations(5, 9)))
        assert girder.case_moment(one, 1, 1) == pytest.approx(-girder.case_moment(two, 1, 1))
        first, second = sea.total_sea_pressure(one, y, z), sea.total_sea_pressure(two, y, z)
        wet = (first > 0) & (second > 0)
        assert (first + second)[wet] / 2 == pytest.approx(sea.static_sea_pressure(condition.draught, z[wet]))


def test_the_sea_pressure_on_a_wall_side_is_continuous_at_the_waterline(condition):
    sides = np.array([-0.5, 0.5]) * condition.ship.breadth
    for case in wave_cases(condition):
        below, above = (sea.total_sea_pressure(case, sides, condition.draught + gap) for gap in (-1e-9, 1e-9))
        assert below == pytest.approx(above, abs=1e-6)


def test_loads_are_continuous_along_the_length(condition):
    y, z = points(condition)

    def loads(wave, station):
        ship = replace(condition.ship, x=station * condition.ship.length)
        case = WaveCase(replace(condition, ship=ship), wave)
        on_girder = abs(girder.case_shear(case)), girder.case_horizontal_moment(case)
        return np.hstack([sea.total_sea_pressure(case, y, z), sea.green_sea_pressure(case, 0.0), on_girder])

    # These are the fixed stations at which one formula gives way to another.
    for station in (0, 0.15, 0.2, 0.3, 0.4, 0.5, 0.7, 0.75, 0.8, 0.9, 1):
        for wave in WAVES.values():
            assert np.allclose(loads(wave, station - 1e-12), loads(wave, station + 1e-12), rtol=0, atol=1e-3)


def test_no_pressure_is_negative(condition):
    y, z = points(condition)
    for case in wave_cases(condition):
        found = (
            sea.total_sea_pressure(case, y, z),
            sea.green_sea_pressure(case, y),
            tanks.total_tank_pressure(case, OIL, y, z),
            bulk.total_bulk_pressure(case, HOLD, y, z, np.linspace(0, 180, 50)),
        )
        assert np.min(found) >= 0


def test_a_ballast_tank_is_pressed_most_on_the_side_that_it_accelerates_away_from(condition):
    for case in wave_cases(condition):
        inboard, outboard = tanks.total_tank_pressure(case, BALLAST, np.array([21.5, 24]), 0)
        to_port = case.accelerations(BALLAST.centroid_y, BALLAST.centroid_z).to_port
        assert outboard - inboard == pytest.approx(case.heading_factor * 1.025 * to_port * 2.5)
