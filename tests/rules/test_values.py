"""Expected values are those of an independent calculation, or are worked by hand from the rule as shown."""

import json
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from shipdesk.rules.iacs import bulk, girder, sea, tanks
from shipdesk.rules.iacs.load_sets import LOAD_SETS
from shipdesk.rules.iacs.motions import LoadingCondition, Roll, roll_fault
from shipdesk.rules.iacs.ship import covers_length, range_warnings
from shipdesk.rules.iacs.waves import WAVES
from tests.rules.ships import BALLAST, HOLD, OIL, TANKER, case_of

INDEPENDENT = json.loads(Path(__file__).with_name("independent_pressures.json").read_text())
FIVE_DIGITS = 5e-5
RHO_G = 1.025 * 9.81
C = 10.75 - 0.36**1.5


@pytest.mark.parametrize("row", INDEPENDENT["sea"], ids=lambda row: row["case"])
def test_sea_pressure(row):
    case = case_of(row["case"], row["draught"], row["loading"], x=row["x"])
    assert sea.total_sea_pressure(case, -row["y"], row["z"]) == pytest.approx(row["kpa"], rel=FIVE_DIGITS)


@pytest.mark.parametrize("row", INDEPENDENT["tank"], ids=lambda row: row["case"])
def test_tank_accelerations_and_pressure(row):
    case = case_of(row["case"])
    found = (
        *case.accelerations(OIL.centroid_y, OIL.centroid_z),
        tanks.total_tank_pressure(case, OIL, -row["y"], row["z"]),
    )
    assert found == pytest.approx([row[key] for key in ("aX", "aY", "aZ", "kpa")], rel=FIVE_DIGITS)


def test_the_waves_have_the_names_of_the_independent_calculation():
    assert list(WAVES) == [row["case"] for row in INDEPENDENT["tank"]]


def test_static_pressures():
    assert sea.static_sea_pressure(17, np.array([0, 17, 20])) == pytest.approx([17 * RHO_G, 0, 0])
    found = [tanks.static_tank_pressure(BALLAST, 3, [head]) for head in ("normal", "overflow", "test")]
    assert found == pytest.approx([20.5 * RHO_G, 21 * RHO_G + 25, 224])
    assert tanks.static_tank_pressure(BALLAST, 3, ["overflow", "test"]) == found[1]
    assert tanks.static_tank_pressure(replace(OIL, density=0.85), 4.2) == pytest.approx(20 * RHO_G + 25)
    assert tanks.static_tank_pressure(replace(OIL, valve=70), 4.2, ["test"]) == pytest.approx(270)
    with pytest.raises(ValueError, match="no overflow pressure"):
        tanks.static_tank_pressure(OIL, 3, ["overflow"])


def test_green_sea_has_its_minimum_end_on_and_is_linear_between_the_edges_otherwise():
    y = np.array([-24.0, 0, 24])
    assert sea.green_sea_pressure(case_of("HSM-1"), y) == pytest.approx([34.3] * 3)
    assert sea.green_sea_pressure(case_of("FSM-1", length=95, x=47), 0.0) == pytest.approx(14.9 + 0.195 * 95)
    assert sea.green_sea_pressure(case_of("FSM-2", x=231), 0.0) == pytest.approx(34.3 + (14.8 + 0.356 * 164) / 2)
    for wave in WAVES.values():
        case = case_of(wave.name, depth=18)
        port, starboard = sea.total_sea_pressure(case, y[::2], 18)
        expected = [port, (port + starboard) / 2, starboard] if wave.side else [max(port, 34.3)] * 3
        assert sea.green_sea_pressure(case, y) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("wave", "ratio"),
    [("HSM-2", 0.95 / 0.9 / 1.05), ("FSM-2", 0.95 / 0.9 / 1.05), ("BSP-1P", 1 / 0.8), ("OST-2P", 0.9 / 0.8)],
)
def test_ballast_exchange_changes_the_severity_heading_factor_and_nonlinearity(wave, ratio):
    at_sea, exchanging = (sea.total_sea_pressure(case_of(wave, exchange=each), -24, 17) for each in (False, True))
    assert exchanging / at_sea == pytest.approx(0.8 * ratio)


def test_a_ship_without_bilge_keels_rolls_a_fifth_further():
    rolls = [case_of("BSR-1P", bilge_keels=each).condition.roll_angle for each in (True, False)]
    assert rolls[1] / rolls[0] == pytest.approx(1.2)


def test_bulk_pressure():
    z, slope = np.array([2, 4, 10, 10, 21]), np.array([0, 45, 90, 120, 90])
    weight = 1.2 * np.array([18, 0.75 * 16, 0.5 * 10, 0, 0])
    assert bulk.static_bulk_pressure(HOLD, z, slope) == pytest.approx(9.81 * weight)
    case = case_of("BSR-1P")
    _, to_port, up = case.accelerations(0, 12)
    # The point is 20 m to starboard, so that the rule's yG − y is 20.
    expected = (9.81 + 0.8 * up) * weight + 0.8 * 1.2 * 0.25 * to_port * 20 * (weight > 0)
    assert bulk.total_bulk_pressure(case, HOLD, 20, z, slope) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("station", "wave", "still", "positive", "negative"),
    [
        (0, 0, 0, 0, 0),
        (0.2, 0.5, 0.575, 0.92 * 157.7 / 168.3, 0.92),
        (0.5, 1, 1, 0.7, 0.7),
        (0.825, 0.5, 0.46875, 1, 157.7 / 168.3),
        (1.02, 0, 0, 0, 0),
    ],
)
def test_girder_loads_along_the_length(station, wave, still, positive, negative):
    ship, size = replace(TANKER, x=264 * station), C * 264**2 * 48
    hogging, sagging, total = 0.19 * 0.83 * size, 0.11 * 1.53 * size, 0.171 * 1.53 * size
    senses, shear = ("hogging", "sagging"), 0.3 * C * 264 * 48 * 1.53
    assert [girder.wave_moment(ship, each) for each in senses] == pytest.approx([wave * hogging, wave * sagging])
    least = [girder.least_stillwater_moment(ship, each) for each in senses]
    assert least == pytest.approx([still * (total - hogging), still * 0.85 * (total - sagging)])
    shears = [girder.wave_shear(ship, sign) for sign in ("positive", "negative")]
    assert shears == pytest.approx([positive * shear, negative * shear])


def test_girder_loads_in_one_wave():
    assert [girder.case_moment(case_of(wave), 100, 200) for wave in ("HSM-1", "HSM-2")] == pytest.approx([-210, 105])
    assert girder.case_moment(case_of("OST-2S", 8.5, exchange=True), 100, 200) == pytest.approx(0.8 * 0.4 * 100)
    shear = 1.05 * 0.3 * C * 264 * 48 * 1.53
    assert [girder.case_shear(case_of("HSM-1", x=x)) for x in (66, 132, 198)] == pytest.approx(
        [-0.92 * shear, -0.7 * shear, shear]
    )
    horizontal = 0.9 * (0.31 + 264 / 2800) * C * 264**2 * 17 * 0.5
    found = [girder.case_horizontal_moment(case_of(wave, block=0.5)) for wave in ("OST-1P", "BSR-1P", "HSM-1")]
    assert found == pytest.approx([-0.9 * horizontal, 0.8 * 0.1 * horizontal, 0])


def test_the_range_of_the_rule():
    assert [covers_length(length) for length in (89, 90, 500, 501)] == [False, True, True, False]
    assert range_warnings(TANKER) == []
    warnings = range_warnings(replace(TANKER, breadth=66, block=0.5))
    assert [each.split(",")[0] for each in warnings] == ["Cb is 0.5", "L/B is 4", "B/D is 2.845"]
    assert roll_fault(case_of("BSR-1P").condition) == ""
    assert "roll period is 56 s" in roll_fault(LoadingCondition(TANKER, 17, Roll(0.35, 0.01)))


def test_load_sets_give_their_draughts_and_conditions():
    draughts = {name: LOAD_SETS[name].draught(TANKER) for name in ("SEA-2", "OT-2", "OT-3", "WB-1")}
    assert draughts == pytest.approx({"SEA-2": 17, "OT-2": 10.2, "OT-3": 4.25, "WB-1": 7.28})
    assert LOAD_SETS["WB-2"].condition(TANKER, 8) == LoadingCondition(TANKER, 8, Roll(0.45, 0.33), exchange=True)
    assert [name for name, each in LOAD_SETS.items() if not each.dynamic] == ["SEA-2", "OT-3", "WB-3", "BC-2"]
    with pytest.raises(ValueError, match="OT-3 is a static load set"):
        LOAD_SETS["OT-3"].condition(TANKER)
