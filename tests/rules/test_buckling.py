"""The buckling formulas against an independent calculation, in a spreadsheet, and against physical sense."""

import json
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from shipdesk.project.values.units import Units
from shipdesk.rules.iacs import plate_buckling as plates
from shipdesk.rules.iacs.plate_buckling import PlateStresses, curved_eta, plate_eta
from shipdesk.rules.iacs.stiffener_buckling import LoadedPanel, effective_section, stiffener_etas
from shipdesk.strength.plates import PlateField
from shipdesk.strength.profiles import PlatedStiffener, Stiffener, tripping
from shipdesk.working import step
from shipdesk.working.notation import PRINTED, write
from shipdesk.working.term import Label, Role, given
from tests.rules.test_working import lines_of, recalculated
from tests.strength.test_physical_sense import COUNT, greatest_jump, loaded, scaled  # noqa: F401

VALUES = json.loads(Path(__file__).with_name("independent_buckling.json").read_text())
UNITS = dict.fromkeys(("fy", "sx", "sy", "tau", "s_ax", "E0"), "MPa") | {"p": "kPa", "psi_x": "", "aspect": ""}


def recorded(row):
    numbers = {name: float(value) for name, value in row.items() if name != "kind"} | {"E0": 206000.0}
    return row | {name: given(value, Label(f"in.{name}", "", UNITS.get(name, "mm"))) for name, value in numbers.items()}


def plate_of(row):
    return PlateField(row["a"], row["b"], row["t"], row["fy"], row.get("E0", 206000), 0.3, row.get("aspect", 1.0))


def panel_of(row):
    stiffener = Stiffener(row["kind"], row["hw"], row["tw"], row["bf"], row["tf"])
    return PlatedStiffener(row["span"], row["s"], row["t"], stiffener, row["fy"], row["fy"], row.get("E0", 206000), 0.3)


def of_plate(row):
    return [plate_eta(plate_of(row), row["sx"], row["tau"], transverse=row["sy"], psi=row["psi_x"])]


def of_curved_plate(row):
    return [curved_eta(*(row[name] for name in ("d", "R", "arc", "t", "fy", "s_ax", "tau")))]


def of_stiffener(row):
    return list(stiffener_etas(panel_of(row), row["sx"], row["tau"], row["p"], transverse=row["sy"]))


@pytest.mark.parametrize("row", VALUES["plate"])
def test_a_flat_plate_agrees_with_the_independent_calculation(row):
    plate, stresses = plate_of(row), PlateStresses(*(row[name] for name in ("sx", "sy", "tau", "psi_x", "psi_y")))
    found = {"eta": plates.interaction_eta(plate, stresses), "Ctau": plates.shear_reduction(plate)}
    if row["sx"] > 0:
        found["Cx"] = plates.lengthwise_reduction(plate, row["psi_x"], 1.0)
    if row["sy"] > 0:
        found["Cy"] = plates.crosswise_reduction(plate, row["psi_y"])
    if row["psi_x"] == 1 or row["sx"] <= 0:
        wide = replace(plate, length=row["b"], breadth=row["a"], nominal_aspect=0.5)
        turned = plate_eta(wide, row["sy"], row["tau"], transverse=row["sx"], psi=row["psi_y"])
        assert turned == pytest.approx(row["eta"], rel=1e-4)
    assert found == pytest.approx({name: row[name] for name in found}, rel=1e-4)


@pytest.mark.parametrize("row", VALUES["curved_plate"])
def test_a_curved_plate_agrees_with_the_independent_calculation(row):
    assert of_curved_plate(row) == pytest.approx([row["eta"]], rel=1e-4)


@pytest.mark.parametrize("row", VALUES["stiffener"])
def test_a_stiffener_agrees_with_the_independent_calculation(row):
    section = effective_section(panel_of(row))
    found = [section.width, section.inertia, tripping(panel_of(row)).stress, *of_stiffener(row)]
    assert found == pytest.approx(
        [row[name] for name in ("beff", "I", "sigma_ET", "eta_overall", "SI", "PI")], rel=1e-4
    )


@pytest.mark.parametrize(
    ("formulas", "rows"),
    [
        (of_plate, [row | {"aspect": 2} for row in VALUES["plate"][::3]]),
        (of_plate, [row | {"a": row["b"], "b": row["a"], "aspect": 0.5} for row in VALUES["plate"]]),
        (of_curved_plate, VALUES["curved_plate"]),
        (of_stiffener, VALUES["stiffener"]),
    ],
)
def test_the_working_repeats_the_arrays_in_short_lines_and_both_systems_of_units(formulas, rows):
    for row in rows:
        expected, terms = np.array(formulas(row)), formulas(recorded(row))
        assert [term.value for term in terms] == pytest.approx(expected, rel=1e-12)
        for units in Units:
            assert recalculated(terms, units) == pytest.approx(expected, rel=1e-9)
        for line in lines_of(terms).values():
            if line.operation == Role.STEP:
                assert len(write(line.operands[0], PRINTED, lambda term: term.label.symbol.removeprefix("in."))) < 120


def test_a_stiffeners_sheet_follows_a_change_of_loads():
    row = VALUES["stiffener"][0]
    for changes in ({"sx": 90, "sy": 70, "p": -150}, {"sx": -50, "tau": 100}, {"sx": 0, "sy": 0, "tau": 0}):
        typed = {f"in.{name}": value for name, value in changes.items()}
        assert recalculated(of_stiffener(recorded(row)), **typed) == pytest.approx(
            np.array(of_stiffener(row | changes))
        )


def test_a_sheet_gives_no_number_once_the_pressure_alone_reaches_yield():
    _, si, pi = of_stiffener(recorded(VALUES["stiffener"][0]))
    # The cell holds an error's text, which cannot be multiplied by the size of its unit.
    with pytest.raises(TypeError, match="sequence"):
        recalculated([step(np.maximum(si, pi), "worst", "")], **{"in.p": -5000})


@pytest.fixture
def stressed():
    """Random plates, long and wide, with their axial, shear and transverse stresses and an edge ratio."""
    random = np.random.default_rng(1)
    length, breadth, thickness = (random.uniform(*limits, COUNT) for limits in ((500, 5000), (500, 3000), (8, 22)))
    plate = PlateField(length, breadth, thickness, 315.0, 206000, 0.3, length / breadth)
    return plate, *(random.uniform(*limits, COUNT) for limits in ((-100, 200), (-80, 80), (-50, 80), (-3, 1)))


def test_a_plates_eta_is_in_proportion_to_its_stresses_and_falls_with_thickness(stressed):
    plate, axial, shear, transverse, psi = stressed
    eta = plate_eta(plate, axial, shear, transverse=transverse, psi=psi)
    assert plate_eta(plate, 2 * axial, -2 * shear, transverse=2 * transverse, psi=psi) == pytest.approx(2 * eta)
    thicker = replace(plate, thickness=1.02 * plate.thickness)
    assert (plate_eta(thicker, axial, shear, transverse=transverse, psi=psi) <= eta + 1e-12).all()


def test_a_plates_eta_has_no_large_jump_with_the_edge_ratio(stressed):
    plate, axial, shear, _, psi = stressed
    jumps = greatest_jump(lambda ratio: np.log(plate_eta(plate, axial, shear, psi=ratio)), psi - 0.5, psi)
    # The rule's fitted pieces of K meet to within a percent.
    assert jumps.max() < 0.01


def test_a_curved_plate_solves_its_interaction_and_is_no_weaker_than_a_flat_one(stressed):
    plate, axial, shear, _, _ = stressed
    eta = curved_eta(plate.length, 2000.0, plate.breadth, plate.thickness, 315.0, axial, shear)
    assert (eta <= plate_eta(plate, axial, shear)).all()
    x, s = np.random.default_rng(2).lognormal(0, 3, (2, COUNT))
    root = plates._curved_root(x, s)
    assert (x / root) ** 1.25 + (s / root) ** 2 == pytest.approx(1, abs=1e-13)
    assert curved_eta(4000.0, 2000.0, 3000.0, 15.0, 315.0, 0.0, 0.0) == 0


@pytest.fixture
def pressed(loaded):  # noqa: F811
    """Random panels of one shape, with their axial stress, shear, pressure and transverse stress."""
    random = np.random.default_rng(3)
    return loaded[0], *(random.uniform(*limits, COUNT) for limits in ((-60, 250), (-80, 80), (-200, 200), (-40, 60)))


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
def test_at_its_eta_a_fibre_is_at_yield_and_its_smooth_usage_agrees(pressed):
    state = LoadedPanel(*pressed)
    for fibre in (state.profile_top(), state.plate_face()):
        eta = fibre.eta()
        parts = (each.stress * each.usage / (eta - each.usage) for each in (fibre.bow, fibre.twist) if each)
        total = fibre.axial / eta + fibre.bending + sum(parts)
        found = np.isfinite(eta) & (eta > 0)
        assert total[found] == pytest.approx(fibre.yield_stress[found], rel=1e-6)
        assert (eta[found] > state.overall[found]).all()
        assert (np.isposinf(eta) == (fibre.bending >= fibre.yield_stress)).all()
        assert ((fibre.usage_against(0.9) > 0.9) == (eta > 0.9))[eta > 0].all()


def test_more_load_never_helps_a_compressed_stiffener(pressed):
    panel, axial, shear, pressure, _ = pressed

    def eta(axial, pressure):
        return np.max(stiffener_etas(panel, axial, shear, pressure), axis=0)

    axial = np.abs(axial)
    assert (eta(1.02 * axial, pressure) >= eta(axial, pressure)).all()
    # A pressure on the plate side relieves the profile's top, so it can help; one on the other side adds to it.
    _, before, _ = stiffener_etas(panel, axial, shear, -np.abs(pressure))
    assert (stiffener_etas(panel, axial, shear, -1.02 * np.abs(pressure))[1] >= before).all()


def test_overall_buckling_is_continuous_across_its_numbers_of_half_waves(pressed):
    panel, axial, shear, _, transverse = pressed

    def overall(factor):
        return np.log(stiffener_etas(scaled(panel, "span", factor), axial, shear, 0.0, transverse=transverse)[0])

    assert greatest_jump(overall, np.ones(COUNT), np.full(COUNT, 1.5)).max() < 1e-4
