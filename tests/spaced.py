"""Small invented ships with spaces, simple enough for their pressures to be worked by hand."""

from tests.sections import tee
from tests.support import project, strake

SHIP = {"length_m": 120, "breadth_m": 16, "depth_m": 10, "draught_m": 7, "block_coefficient": 0.8, "bow": "flared"}
MOMENTS = {"sagging_knm": {"stillwater": 8e4, "wave": 3e5}, "hogging_knm": {"stillwater": 1.2e5, "wave": 2.8e5}}
CARGO = {"name": "Cargo", "kind": "oil", "inside_m": [[2, 5]], "length_m": 20}
BALLAST = {"name": "Ballast", "kind": "ballast", "inside_m": [[2, 1], [7, 5]], "length_m": 20}
HOLD = {"name": "Hold", "kind": "bulk", "inside_m": [[2, 5]], "length_m": 20, "density_t_m3": 1.2}


def framed(name, start, end, count, side="left", **changes):
    stiffeners = {"profile": tee(300, 12, 120, 16), "count": count, "side": side} if count else None
    return strake(name, start, end, **{"thickness_mm": 18, "permanent_set": 0.006, "stiffeners": stiffeners} | changes)


def strakes(**changes):
    """A box with a double bottom 2 m deep and wing tanks 2 m wide. The inner side stands on the bottom."""
    return [
        framed("Bottom", [0, 0], [8, 0], 7, **changes),
        framed("Side", [8, 0], [8, 10], 9, **changes),
        framed("Deck", [8, 10], [0, 10], 7, **changes),
        framed("Inner bottom", [0, 2], [6, 2], 5, "right", **changes),
        framed("Inner side", [6, 0], [6, 10], 9, "right", **changes),
    ]


def coaster(basis=None, **changes):
    """A tanker of 120 m, with one cargo tank, and one ballast tank round it from side to side."""
    hull = {"span_mm": 2400, "pressures": "rule", "shear_kn": {"stillwater": 4000}, **MOMENTS}
    hull |= {"strakes": strakes(), "spaces": [CARGO, BALLAST]}
    return project(**{"ship": SHIP, "hull": hull | changes} | (basis or {}))


def hatched(**changes):
    """The same hull as a bulk carrier, with a hatch 8 m wide."""
    bottom, side, _, *inner = strakes()
    plating = [bottom, side, framed("Deck", [8, 10], [4, 10], 3), *inner]
    hatch = {"from_m": [0, 10], "to_m": [4, 10]}
    return coaster(**{"strakes": plating, "spaces": [HOLD, BALLAST], "openings": [hatch]} | changes)


def small_study():
    """The tanker with few scantlings to choose from, so that it is quick to size."""
    return coaster({"sizing": {"shapes": ["tee"], "thickness_step_mm": 2}})
