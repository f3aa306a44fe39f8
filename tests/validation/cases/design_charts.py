"""DNV-RP-C203's design charts: the largest of 1e8 Weibull ranges that does unit damage."""

import math
from functools import partial

from scipy.optimize import brentq

from shipdesk.fatigue import ranges
from shipdesk.project.fatigue.sn_library import sn_curves
from tests.support import detail_check
from tests.validation.comparison import Case, Group, percent, within
from tests.validation.inputs import csv_rows

SOURCE, CYCLES = "DNV-RP-C203", 1e8
ALLOWED = {row.pop("curve"): row for row in csv_rows("dnv_design_charts.csv")}


def allowed_range(name, shape):
    def log_damage(log_largest):
        scale = math.exp(log_largest) / math.log(CYCLES) ** (1 / shape)
        return math.log(ranges.weibull(shape, scale, CYCLES).damage(sn_curves()[f"DNV {name}"], 1.0))

    return math.exp(brentq(log_damage, math.log(10), math.log(5000), xtol=1e-8))


def checked_damage(name):
    loading = {"kind": "weibull", "shape": 1, "largest_mpa": float(ALLOWED[name]["1.0"]), "cycles": CYCLES}
    return detail_check(curve=f"DNV {name}", loading=loading)["damage"]


# On a slope of 5, 0.2 % of the range is 1 % of the damage.
CHARTS = Group(
    "Fatigue design charts",
    SOURCE,
    [
        Case(name, value, percent(0.2), partial(allowed_range, name, float(shape)), "MPa", column=shape)
        for name, row in ALLOWED.items()
        for shape, value in row.items()
    ],
)
DAMAGE = Group(
    "Damage at the charts' range",
    SOURCE,
    [
        Case(f"Damage of {name} at {ALLOWED[name]['1.0']} MPa", "1.00", within(0.01), partial(checked_damage, name))
        for name in ("D air", "D protected")
    ],
)
