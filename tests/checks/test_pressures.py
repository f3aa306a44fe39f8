"""The pressures and girder loads of a small tanker's cases, against the manual's formulas worked out here."""

from math import pi, radians, sin, sqrt

import numpy as np
import pytest

from shipdesk.checks.common.progress import unwatched
from shipdesk.checks.sections.combinations import combinations_of
from shipdesk.checks.sections.derivation import derived_loads
from shipdesk.checks.sections.points import STIFFENER
from shipdesk.checks.sections.run import solved_section
from tests.spaced import BALLAST, CARGO, coaster, framed, hatched, strakes
from tests.support import midship

# L 120, B 16, D 10, Tsc 7, Cb 0.8, amidships. The ballast draught is 2 + 0.02 L.
G, WATER, BALLAST_DRAUGHT = 9.81, 1.025 * 9.81, 4.4
C = 10.75 - 1.8**1.5
HEAVE = G * (1.58 - 0.47 * 0.8) * (2.4 / sqrt(120) + 34 / 120 - 600 / 120**2)


def head_sea(draught, centroid_z, fps=1.0):
    """The accelerations forward and up in HSM-1."""
    f = draught / 7
    pitch = radians(fps * 1350 * 120**-0.94 * (1 + (2.57 / sqrt(G * 120)) ** 1.2))
    pitching = (1 + 3.1 / sqrt(G * 120)) * pitch * 2 * pi * G / (0.6 * (1 + f) * 120)
    lever = centroid_z - min(2.5 + draught / 2, 5)
    forward = -0.6 * G * sin(pitch) + (0.3 - 0.2 * f) * 0.2 * fps * HEAVE - 0.7 * pitching * lever
    return forward, (0.5 * f - 0.15) * fps * HEAVE + 0.7 * pitching * 6


def trough(draught, y, z, fps=1.0):
    """How far HSM-1 lowers the sea's pressure, and HSM-2 raises it."""
    f, heading_and_nonlinear = draught / 7, 1.05 * 0.9 if fps == 1 else 0.95
    height = fps * C * sqrt((120 + 0.6 * (1 + f) * 120 - 125) / 120)
    return heading_and_nonlinear * 3 * (1.21 - 0.66 * f) * (z / draught + y / 8 + 1) * height


def oil(draught, z):
    forward, up = head_sea(draught, 6)
    return WATER * (10 - z) + 25 + 1.05 * 1.025 * (up * (10 - z) + 0.62 * abs(forward) * 10)


def ballast(z, fps=1.0):
    # Its section is 24 m² with its centroid at 1 m, and 40 m² at 5 m.
    forward, up = head_sea(BALLAST_DRAUGHT, 3.5, fps)
    return WATER * (10 - z + 0.38) + (1.05 if fps == 1 else 1) * 1.025 * (up * (10 - z) + abs(forward) * 10)


def rows_at(project, strake, y, z):
    """The table, and its sagging rows at a stiffener by the name of their case."""
    table = combinations_of(midship(project))
    points, columns = table.points, table.columns
    is_own = (points.kind == STIFFENER) & (points.owner == [each.name for each in project.hull.strakes].index(strake))
    (point,) = np.flatnonzero(is_own & (np.hypot(points.at[0] - y, points.at[1] - z) < 1e-6))
    rows = np.flatnonzero((columns.point == point) & (columns.sense == 0))
    return table, {table.case_names[columns.case[row]]: row for row in rows}


def pressure(project, case, *place):
    """The static part and the whole, positive on the plate side."""
    table, rows = rows_at(project, *place)
    static, dynamic, _ = table.columns.side[rows[case]] * table.columns.pressure[:, rows[case]]
    return static, static + dynamic


BOTTOM, SIDE, DECK, FLOOR = ("Bottom", 4, 0), ("Side", 8, 3), ("Deck", 3, 10), ("Inner bottom", 3, 2)
BALLAST_LESS_SEA = WATER * (10.38 - BALLAST_DRAUGHT)


@pytest.mark.parametrize(
    ("case", "place", "static", "total"),
    [
        ("HG-1 HSM-1", BOTTOM, 0, 0),
        ("HG-2 BSR-1P", SIDE, 0, 0),
        ("SEA-1 HSM-2", BOTTOM, WATER * 7, WATER * 7 + trough(7, 4, 0)),
        ("SEA-1 HSM-1", SIDE, WATER * 4, WATER * 4 - trough(7, 8, 3)),
        ("SEA-1 HSM-2", ("Side", 8, 8), 0, trough(7, 8, 7) - WATER),
        ("SEA-1 HSM-1", DECK, 0, 34.3),
        ("SEA-2", SIDE, WATER * 4, WATER * 4),
        ("OT-1 HSM-1", FLOOR, WATER * 8 + 25, oil(7, 2)),
        ("OT-1 HSM-1", DECK, -25, -oil(7, 10)),
        ("OT-2 HSM-1", FLOOR, WATER * 8 + 25, oil(4.2, 2)),
        ("OT-3", FLOOR, WATER * 8 + 25, WATER * 8 + 25),
        ("WB-1 HSM-1", FLOOR, -WATER * 8.38, -ballast(2)),
        ("WB-1 HSM-1", BOTTOM, -BALLAST_LESS_SEA, WATER * 4.4 - trough(4.4, 4, 0) - ballast(0)),
        ("WB-2 HSM-1", BOTTOM, -BALLAST_LESS_SEA, WATER * 4.4 - trough(4.4, 4, 0, 0.8) - ballast(0, 0.8)),
        ("WB-3", BOTTOM, -WATER * (10.76 - 1.75) - 25, -WATER * (10.76 - 1.75) - 25),
    ],
)
def test_each_load_set_of_a_tanker(case, place, static, total):
    assert pressure(coaster(), case, *place) == pytest.approx((static, total), rel=1e-9, abs=1e-9)


def test_a_high_air_pipe_makes_the_test_head_govern():
    ship = coaster(spaces=[CARGO | {"air_pipe_m": 15}, BALLAST])
    assert pressure(ship, "OT-3", *FLOOR) == pytest.approx((130, 130))


@pytest.mark.parametrize(("place", "slope_factor"), [(FLOOR, 1), (("Inner side", 6, 6), 0.5)])
def test_a_hold(place, slope_factor):
    head = 1.2 * slope_factor * (10 - place[2])
    assert pressure(hatched(), "BC-2", *place) == pytest.approx((G * head, G * head))
    assert pressure(hatched(), "BC-1 HSM-1", *place) == pytest.approx((G * head, (G + 1.05 * head_sea(7, 6)[1]) * head))


def test_cargo_does_not_press_on_the_deck_above_it():
    assert pressure(hatched(), "BC-1 HSM-1", "Deck", 5, 10) == (0, 0)


@pytest.mark.parametrize(
    ("changes", "place", "sets"),
    [
        ({}, BOTTOM, "HG-1 HG-2 SEA-1 SEA-2 WB-1 WB-2 WB-3"),
        ({}, DECK, "HG-1 HG-2 SEA-1 SEA-2 OT-1 OT-2 OT-3"),
        ({}, FLOOR, "HG-1 HG-2 OT-1 OT-2 OT-3 WB-1 WB-2 WB-3"),
        ({}, ("Inner side", 6, 1), "HG-1 HG-2"),
        ({"spaces": [CARGO | {"kind": "void"}, BALLAST | {"kind": "fuel"}]}, FLOOR, "HG-1 HG-2 WB-1 WB-3"),
        ({"spaces": [CARGO | {"kind": "bulk"}]}, FLOOR, "HG-1 HG-2 BC-1 BC-2"),
        ({"pressures": "static"}, BOTTOM, "SEA-2 WB-3 Girder"),
        ({"strakes": strakes(pressure_kpa={"stillwater": 5})}, ("Inner side", 6, 1), "HG-1 HG-2 Typed"),
    ],
)
def test_each_face_brings_its_own_sets(changes, place, sets):
    assert {name.split()[0] for name in rows_at(coaster(**changes), *place)[1]} == set(sets.split())


def test_a_centreline_bulkhead_is_pressed_from_each_side_in_turn():
    ship = coaster(strakes=[*strakes(), framed("Bulkhead", [0, 2], [0, 10], 1)])
    table = combinations_of(midship(ship))
    columns, points = table.columns, table.points
    on_it = (points.owner == 5) & (points.kind == STIFFENER)
    rows = on_it[columns.point] & (columns.case == table.case_names.index("OT-3")) & (columns.sense == 0)
    assert sorted((columns.side * columns.pressure[0])[rows]) == pytest.approx([-WATER * 4 - 25, WATER * 4 + 25])


def test_the_stress_of_an_oblique_wave_has_both_moments():
    table, rows = rows_at(coaster(), *SIDE)
    its, (vertical, horizontal) = table.section.whole.properties, table.inertias_m4
    # OST-1P has half the sagging wave moment, and its horizontal moment compresses the starboard side.
    sideways = 0.9 * 0.9 * (0.31 + 120 / 2800) * C * 120**2 * 7 * 0.8 * 8 / horizontal / 1000
    upright = (8e4 + 0.5 * 3e5) * (3 - its.neutral_axis / 1000) / vertical / 1000
    assert table.stress[rows["HG-1 OST-1P"]] == pytest.approx(upright + sideways)
    assert table.stress[rows["HG-1 OST-1S"]] == pytest.approx(upright - sideways)


def test_a_case_takes_its_share_of_the_wave_moment_of_its_own_sense():
    table, rows = rows_at(coaster(sagging_knm={"stillwater": 8e4, "wave": 3e5, "dynamic": 6e4}), *DECK)
    moments = [table.columns.moment[:, rows[case]].tolist() for case in ("HG-1 HSM-1", "HG-1 HSM-2", "OT-3")]
    assert moments == [pytest.approx(each) for each in ([8e4, 3.15e5, 6.3e4], [8e4, -2.94e5, 0], [8e4, 0, 0])]


@pytest.mark.parametrize(("x_m", "share"), [(None, 0.7), (30, 0.92), (90, 1.0)])
def test_the_shear_of_a_case_is_the_still_water_shear_and_the_size_of_its_wave_shear(x_m, share):
    table, rows = rows_at(coaster(x_m=x_m, shear_kn={"stillwater": -4000}), *SIDE)
    wave = 1.05 * share * 0.3 * C * 120 * 16 * 1.5
    assert table.columns.shear[:, rows["HG-1 HSM-1"]] == pytest.approx([4000, wave, 0])


WHIPPED = {"sources": {"wave": "rule", "dynamic": "whipping"}, "x_m": 35}


@pytest.mark.parametrize("ship", [coaster(), hatched(), coaster(pressures="static"), coaster(**WHIPPED)], ids=range(4))
def test_the_recorded_working_gives_the_loads_that_were_checked(ship):
    section, derived = midship(ship), set()
    for check in (each for checks in solved_section(section, unwatched)[1:] for each in checks):
        for name, term in derived_loads(section, check.problem).items():
            assert term.value == pytest.approx(check.problem.subject.given[name], abs=1e-7), check.problem.full_title
            derived.add(name)
    by_wave = {"pressure.wave", "moment.wave", "horizontal_moment", "shear_force.wave"}
    assert derived >= {"pressure.stillwater"} | (by_wave if ship.hull.pressures == "rule" else set())
