"""The built-in S-N curves, each with a description to choose it by."""

import math
from functools import cache

from shipdesk.fatigue.curves import SnCurve
from shipdesk.project.values.resources import table_rows
from shipdesk.project.values.units import Units

_MUNSE_COV = 0.4
_BS_CLASSES = {
    "B": "Plain steel, or longitudinal butt welds ground flush.",
    "C": "Automatic longitudinal welds, or transverse butt welds ground flush.",
    "D": "Transverse butt welds made flat, in the shop.",
    "E": "Other transverse butt welds.",
    "F": "Load-carrying joints with full penetration.",
    "F2": "Load-carrying joints with partial penetration or fillet welds.",
    "G": "Parent metal at the ends of longitudinal fillet welds.",
    "W": "Weld metal, with the stress on the throat.",
}
_DNV_EXAMPLES = {
    "B1": "plain rolled steel",
    "B2": "machine-cut plate edges",
    "C": "automatic longitudinal welds",
    "C1": "transverse butts ground flush",
    "C2": "manual longitudinal welds",
    "D": "shop transverse butts, or any hot-spot stress",
    "E": "attachments up to 50 mm long",
    "F": "attachments of 50 to 120 mm",
    "F1": "attachments of 120 to 300 mm",
    "F3": "attachments over 300 mm long",
    "G": "attachments at a plate's edge",
    "W1": "severe fillet-welded joints",
    "W2": "severe fillet-welded joints",
    "W3": "the root of a load-carrying fillet",
}
_DNV_SURROUNDINGS = {
    "air": "in air",
    "protected": "in sea water with cathodic protection",
    "corroding": "freely corroding",
}


@cache
def sn_curves() -> dict[str, SnCurve]:
    """The built-in S-N curves, by name."""
    curves = {}
    for row in table_rows("sn_curves"):
        second = (float(row["m2"]), 10 ** float(row["log_a2"])) if row["m2"] else None
        deviation = math.log(10) * float(row["sd_log_n"])
        curves[row["curve"]] = SnCurve(float(row["m1"]), 10 ** float(row["log_a1"]), deviation, second)
    for row in table_rows("munse_details"):
        slope, stress = float(row["m"]), Units.US.stored(float(row["range_at_1e6_ksi"]), "MPa")
        curves[f"Munse {row['detail']}"] = SnCurve.from_mean(slope, 1e6 * stress**slope, _MUNSE_COV)
    return curves


def family_of(name: str) -> str:
    """A curve's family: its source, and its surroundings if the source has several, such as "DNV air"."""
    source, _, *surroundings = name.split()
    return " ".join([source, *surroundings])


def description(name: str) -> str:
    """A sentence on the details that a built-in curve is for."""
    family, grade, *rest = name.split()
    if family == "BS":
        return _BS_CLASSES[grade]
    if family == "DNV":
        return f"Such as {_DNV_EXAMPLES[grade]}, {_DNV_SURROUNDINGS[rest[0]]}. See DNV-RP-C203, appendix A."
    return f"Ship detail {grade} of Munse's report SSC-318, which draws it."
