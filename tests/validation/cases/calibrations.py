"""Ayyub and Assakkaf's calibrations of the plate and hull factors."""

from functools import cache

import shipdesk
from tests.support import calibration, project, variable
from tests.validation.cases.textbook import SOURCE
from tests.validation.comparison import Case, Group, percent, within
from tests.validation.inputs import at, checked_example

FACTORS = {"φ": "factors/R", "γSW": "factors/SW", "γW": "factors/W", "γD": "factors/D"}


def girder_variables(strength, stillwater, dynamic):
    return {
        "R": strength,
        "SW": variable("normal", stillwater, 0.15),
        "W": variable("gumbel", 1, 0.15),
        "D": variable("gumbel", dynamic, 0.25),
    }


@cache
def calibrated(distribution, cov, stillwater, dynamic, target):
    variables = girder_variables(variable(distribution, 4, cov), stillwater, dynamic)
    item = calibration(variables=variables, target_beta=target)
    return shipdesk.check(project(calibrations=[item]))["calibrations"]["Own"]


def shipped(path):
    return at(f"calibrations/{path}", checked_example, "Calibration")


PLATE_COLUMNS = {"mean strength": "mean", **FACTORS, "φ for γ of 1.05, 1.2 and 1.05": "strength_factor"}
PLATE_GRID = {
    "least": "2.11200 0.893886 1.034425 1.554748 1.039628 0.72524",
    "greatest": "2.51402 0.9740 1.069720 1.667869 1.08549 0.78058",
}
FIRST, LAST = (calibrated, "lognormal", 0.04, 0.2, 0.25, 3), (calibrated, "lognormal", 0.08, 0.4, 0.35, 3)
PLATES = Group(
    "Plate calibration",
    SOURCE,
    [
        *(
            Case(f"{end.capitalize()} {what}", value, within(2e-4), shipped(f"Plates/grid/{path}/{end}"))
            for end, values in PLATE_GRID.items()
            for (what, path), value in zip(PLATE_COLUMNS.items(), values.split(), strict=True)
        ),
        Case("COV 0.04, SW 0.2, D 0.25: mean strength", "2.11200", within(5e-4), at("mean", *FIRST)),
        Case("COV 0.04, SW 0.2, D 0.25: γW", "1.667869", within(5e-4), at("factors/W", *FIRST)),
        Case("COV 0.08, SW 0.4, D 0.35: mean strength", "2.51402", within(5e-4), at("mean", *LAST)),
        Case("COV 0.08, SW 0.4, D 0.35: γSW", "1.0687", within(0.002), at("factors/SW", *LAST)),
    ],
)

HULL_GRID = {
    (0.2, 0.25): "0.4498 1.0298 1.2613 1.0329",
    (0.3, 0.3): "0.4404 1.0419 1.2168 1.0442",
    (0.4, 0.35): "0.4331 1.0524 1.1784 1.0541",
}


def hull_result(path, loads):
    # The shipped example is the first case.
    return shipped(f"Hulls/{path}") if loads == (0.2, 0.25) else at(path, calibrated, "normal", 0.15, *loads, 4)


HULLS = Group(
    "Hull calibration",
    SOURCE,
    [
        *(
            Case(f"SW {loads[0]}, D {loads[1]}: {what}", value, percent(1.5), hull_result(path, loads))
            for loads, values in HULL_GRID.items()
            for (what, path), value in zip(FACTORS.items(), values.split(), strict=True)
        ),
        Case("SW 0.2, D 0.25: mean strength", "3.66", within(0.005), shipped("Hulls/mean"), printed="4.1"),
    ],
)
