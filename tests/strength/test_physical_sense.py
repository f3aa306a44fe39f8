"""What must hold of every strength model over ordinary sizes, whatever its formula says."""

from dataclasses import replace

import numpy as np
import pytest

from shipdesk.project.members.catalogue import built_in_profiles
from shipdesk.strength import adamchak, hughes, panels, plates
from shipdesk.strength.profiles import PlatedStiffener, Stiffener, full_area, full_section, mean_yield, plastic_moment
from shipdesk.strength.profiles import tripping_stress as tripping

COUNT, STEP = 1500, 1.02
PROFILE_SIZES = "web_height", "web_thickness", "flange_width", "flange_thickness"
PLATE_SIZES = "thickness", "plate_yield", "stiffener_yield"


def by_adamchak(panel, moment):
    bowing = adamchak.bowing_failure(panel, panel.span / 750, moment)
    return np.minimum.reduce([bowing, adamchak.buckling_failure(panel), adamchak.tripping_failure(panel)])


PANEL_MODELS = {
    "Herzog": lambda panel, moment: panels.herzog_strength(panel, 1, 1),
    "Hughes, plate side": lambda panel, moment: hughes.least_strength(panel, panel.span / 750, moment, 0 * moment),
    "Hughes, stiffener side": lambda panel, moment: hughes.least_strength(panel, panel.span / 750, 0 * moment, moment),
    "Adamchak": by_adamchak,
    "Tension": panels.tensile_strength,
}
PLATE_MODELS = {
    "axial": plates.axial_strength,
    "transverse": plates.transverse_strength,
    "shear": lambda plate: plates.shear_strength(plate, clamped=False),
    "pressure": lambda plate: plates.pressure_strength(plate, 0.006),
}
every_panel_model = pytest.mark.parametrize("model", PANEL_MODELS)


@pytest.fixture(params=["flat", "tee", "angle", "bulb"])
def loaded(request):
    """Random panels of one shape, each under a pressure's moment of up to its plastic moment."""
    random = np.random.default_rng(0)
    profiles = [each.stiffener for each in built_in_profiles() if each.shape == request.param and each.height_mm >= 120]
    sizes = np.array([[getattr(each, name) for name in PROFILE_SIZES] for each in profiles])
    stiffener = Stiffener(request.param, *random.choice(sizes, COUNT).T)
    plating = (random.uniform(*limits, COUNT) for limits in ((1500, 5000), (500, 900), (8, 28)))
    panel = PlatedStiffener(*plating, stiffener, *random.choice([235.0, 315.0, 355.0], (2, COUNT)), 206000, 0.3)
    return panel, random.random(COUNT) * plastic_moment(panel, panel.spacing)


def scaled(panel, name, factor):
    if name in PROFILE_SIZES:
        return replace(panel, stiffener=replace(panel.stiffener, **{name: getattr(panel.stiffener, name) * factor}))
    return replace(panel, **{name: getattr(panel, name) * factor})


def greatest_jump(function, low, high):
    """The change that is left after following the steeper half of each interval down to nothing."""
    at_low, at_high = function(low), function(high)
    for _ in range(20):
        middle = (low + high) / 2
        at_middle = function(middle)
        lower = np.abs(at_middle - at_low) > np.abs(at_high - at_middle)
        low, at_low = np.where(lower, low, middle), np.where(lower, at_low, at_middle)
        high, at_high = np.where(lower, middle, high), np.where(lower, at_middle, at_high)
    return np.abs(at_high - at_low)


@every_panel_model
def test_a_vanishing_pressure_changes_nothing(loaded, model):
    panel, moment = loaded
    trace = panels.pressure_moment(panel, 1e-4)
    assert PANEL_MODELS[model](panel, trace) == pytest.approx(PANEL_MODELS[model](panel, 0 * moment), abs=0.01)


@every_panel_model
def test_more_pressure_never_strengthens(loaded, model):
    panel, moment = loaded
    assert (PANEL_MODELS[model](panel, STEP * moment) <= PANEL_MODELS[model](panel, moment) + 1e-6).all()


@every_panel_model
def test_a_panels_strength_is_continuous(loaded, model):
    (panel, moment), strength, ones = loaded, PANEL_MODELS[model], np.ones(COUNT)
    assert greatest_jump(lambda factor: strength(panel, factor * moment), 0 * ones, 1.2 * ones).max() < 0.01
    for name in ("thickness", "web_height", "stiffener_yield"):
        jumps = greatest_jump(lambda factor, name=name: strength(scaled(panel, name, factor), moment), ones, 1.3 * ones)
        assert jumps.max() < 0.01, name


def is_excused(model, name, panel):
    """Where a model says that more steel, or stronger steel, carries less; and why."""
    if name == "web_height":
        # A deeper web of the same thickness trips sooner.
        return tripping(scaled(panel, name, STEP)) < tripping(panel)
    if model == "Herzog":
        # His column factor 1 − λ/2 falls faster than the squash load rises once λ passes 1.
        area, _, inertia = full_section(panel)
        return panel.span / np.pi * np.sqrt(area / inertia * mean_yield(panel) / panel.modulus) > 1
    if model == "Hughes, plate side" and name == "plate_yield":
        # A stronger plate is also more slender, which moves point G and with it the line of Mode III.
        line = hughes.hinge_line(panel, panel.span / 750, plastic_moment(panel, panel.spacing) / 2)
        return np.isfinite(line) & (panel.spacing / panel.thickness > 70)
    return np.zeros(COUNT, bool)


@every_panel_model
@pytest.mark.parametrize("name", [*PLATE_SIZES, *PROFILE_SIZES])
def test_more_steel_or_a_higher_yield_carries_no_less_force(loaded, model, name):
    # Force, not stress: a thicker plate adds more area than inertia, so the mean stress at collapse can fall.
    panel, moment = loaded
    before, after = (PANEL_MODELS[model](each, moment) * full_area(each) for each in (panel, scaled(panel, name, STEP)))
    assert not ((before > 0) & (after < before * (1 - 1e-9)) & ~is_excused(model, name, panel)).any()


@pytest.fixture
def plate():
    random = np.random.default_rng(0)
    length, breadth, thickness = (random.uniform(*limits, COUNT) for limits in ((500, 5000), (400, 2500), (5, 30)))
    return plates.PlateField(length, breadth, thickness, random.uniform(235, 390, COUNT), 206000, 0.3, length / breadth)


@pytest.mark.parametrize("model", PLATE_MODELS)
@pytest.mark.parametrize("name", ["thickness", "yield_stress"])
def test_a_thicker_or_stronger_plate_is_not_weaker_and_has_one_small_step(plate, model, name):
    def strength(factor):
        return PLATE_MODELS[model](replace(plate, **{name: getattr(plate, name) * factor}))

    # Valsgard's term for a wide plate goes as (B + 1/B)² when only the yield changes, and that falls until B = 1.
    excused = (plates.slenderness(plate) < 1) & (name == "yield_stress" and model in ("axial", "transverse"))
    assert ((strength(STEP) >= (1 - 1e-12) * strength(1.0)) | excused).all()
    # Frankland's formula hands over to Bleich's at B = 3.5, where they differ by 0.45 %.
    step = 0.005 if model in ("axial", "transverse") else 1e-5
    assert (greatest_jump(strength, np.ones(COUNT), np.full(COUNT, 1.5)) < step * strength(1.5)).all()
