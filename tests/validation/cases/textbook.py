"""Ayyub and Assakkaf's worked examples. The tolerances cover the book's rounding of intermediate values."""

from functools import cache

import shipdesk
from shipdesk.strength.profiles import PlatedStiffener, Stiffener, mean_yield
from tests.support import own_check, project, variable
from tests.validation.comparison import EXACT, Case, Group, within
from tests.validation.hard_problems import normal
from tests.validation.inputs import at, checked_example

SOURCE = "Ayyub and Assakkaf"


@cache
def tie():
    return own_check(variables={"T": normal(623, 53), "L": normal(400, 111)}, g="T - L")


@cache
def beam(strength, live):
    variables = {
        "R": variable(strength, 1137.8, 0.05),
        "D": variable("normal", 329.7, 0.14),
        "L": variable(live, 458.4, 0.36),
    }
    item = {"name": "Beam", "variables": variables, "g": "R - D - L", "solve_for": "R", "target_beta": 3}
    return shipdesk.check(project(calibrations=[item]))["calibrations"]["Beam"]


def beam_cases(symbol, name, by_form, on_mean, on_nominal, nominal_over_mean):
    closed = at(f"closed_form/{name}", beam, "normal", "normal")
    return [
        Case(
            f"19.3 Beam, {symbol} by FORM", by_form, within(0.005), at(f"factors/{name}", beam, "lognormal", "gumbel")
        ),
        Case(f"Normal beam, {symbol} on the mean", on_mean, within(0.01), closed),
        Case(f"Normal beam, {symbol} on the nominal", on_nominal, within(0.01), lambda: closed() / nominal_over_mean),
    ]


# The nominal values lie one deviation from the means.
BEAM = [
    beam_cases("φ", "R", "0.97", "0.88", "0.93", 0.95),
    beam_cases("γD", "D", "1.05", "1.27", "1.11", 1.14),
    beam_cases("γL", "L", "2.63", "1.69", "1.24", 1.36),
]
RELIABILITY = Group(
    "Examples 19.1 and 19.3, and the closed form",
    SOURCE,
    [
        Case("19.1 Tie, β", "1.81", within(0.005), at("beta", tie)),
        Case("19.1 Tie, pf", "0.035", within(0.0005), at("pf", tie)),
        *(case for method in zip(*BEAM, strict=True) for case in method),
    ],
)


def shipped(item, key):
    return at(f"{item}/{key}", checked_example, "Textbook")


def trial_panels_mean_yield():
    return mean_yield(PlatedStiffener(1950, 610, 5, Stiffener("tee", 115, 5.2, 45, 9.5), 235, 248, 200_000, 0.3))


THIN, THICK, TANK = "plates/19.5 First trial/axial", "plates/19.5 Chosen/axial", "plates/19.6 Tank plate/pressure"
TRIAL, CHOSEN = "panels/19.7 First trial/collapse", "panels/19.7 Chosen/collapse"
FIFTH_POWER, CUBE = "grillages/19.8 As printed/stiffness", "grillages/19.8 Corrected/stiffness"
MEMBERS = Group(
    "Examples 19.5 to 19.8",
    SOURCE,
    [
        Case("19.5 Plate of 6.5 mm, strength", "135.9", within(0.3), shipped(THIN, "strength"), "MPa"),
        Case("19.5 Plate of 6.5 mm, factored load", "142.7", within(0.1), shipped(THIN, "demand"), "MPa"),
        Case("19.5 Plate of 6.5 mm", "fails", EXACT, shipped(THIN, "passes")),
        Case("19.5 Plate of 10 mm, strength", "185.2", within(0.6), shipped(THICK, "strength"), "MPa"),
        Case("19.5 Plate of 10 mm", "passes", EXACT, shipped(THICK, "passes")),
        Case("19.6 Tank plate, strength", "247", within(5), shipped(TANK, "strength"), "kPa", printed="247 MPa"),
        Case("19.7 Panel, mean yield", "238", within(0.5), trial_panels_mean_yield, "MPa", printed="338"),
        Case("19.7 Panel, factored load", "65.5", within(0.1), shipped(TRIAL, "demand"), "MPa"),
        Case("19.7 Panel of 6.5 mm", "fails", EXACT, shipped(CHOSEN, "passes"), printed="passes"),
        Case("19.8 Grillage by the fifth power, Iy/Ix needed", "1.35", within(0.005), shipped(FIFTH_POWER, "demand")),
        Case("19.8 Grillage by the fifth power", "fails", EXACT, shipped(FIFTH_POWER, "passes")),
        Case("19.8 Grillage by the cube, Iy/Ix needed", "8.40", within(0.005), shipped(CUBE, "demand"), printed="1.35"),
    ],
)
