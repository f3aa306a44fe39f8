"""The midship section of a frigate, whose pressures are typed. Lengths are in m."""

import math
from itertools import pairwise

from shipdesk.loads.rules import sea_pressure
from shipdesk.project.editing.arrangements.dimensions import Dimensions
from shipdesk.project.editing.arrangements.plating import (
    WIDEST_PLATE,
    Arrangement,
    PlannedSpace,
    Run,
    bays_in,
    divided,
)
from shipdesk.project.editing.library import DECK_LOADS_KPA
from shipdesk.strength.section.strips import Point

_DEADRISE, _FLARE, _CAMBER = math.radians(10), math.radians(4), 0.03
_DECK_HEIGHT = 2.6


def _bilge(ship: Dimensions, spacing: float) -> list[Point]:
    """The longitudinals' feet on an arc that is tangent to the rising bottom and the flared side."""
    radius = min(0.25 * ship.breadth, 0.38 * ship.depth)
    rise, flare = math.tan(_DEADRISE), math.tan(_FLARE)
    lift = radius / math.cos(_DEADRISE)
    y = (ship.breadth / 2 - flare * (ship.depth - lift) - radius / math.cos(_FLARE)) / (1 - flare * rise)
    z, last = y * rise + lift, math.pi / 2 - _FLARE
    angles = divided(_DEADRISE, last, bays_in(radius * (last - _DEADRISE), spacing))
    return [(y + radius * math.sin(each), z - radius * math.cos(each)) for each in angles]


def _lines(start: Point, end: Point, spacing: float) -> list[Point]:
    """The points that divide a straight line into equal bays, without its ends."""
    bays = bays_in(math.dist(start, end), spacing)
    return list(zip(divided(start[0], end[0], bays), divided(start[1], end[1], bays), strict=True))[1:-1]


def _deck(name: str, edge: Point, camber: float, plate: float, web: float, load: str) -> Run:
    extra = {"pressure_kpa": {"stillwater": DECK_LOADS_KPA[load]}, "permanent_set": 0}
    start = 0, edge[1] + camber * edge[0]
    return Run(
        name, start, edge, "right", plate=plate, web=web, shape="tee", stiffened_start=True, grouped=True, extra=extra
    )


def frigate(ship: Dimensions) -> Arrangement:
    """A single hull with a rise of floor, a round bilge and flare, a double bottom, and as many decks as fit."""
    spacing, span = round(0.4 + 0.0013 * ship.length, 2), round(0.6 + 0.011 * ship.length, 1)
    bilge, sheer = _bilge(ship, spacing), (ship.breadth / 2, ship.depth)
    # A margin plate square to the shell ends the double bottom, which would otherwise close to a wedge.
    margin, floor = bilge[1], bilge[1][1] + spacing
    knuckle = margin[0] - spacing * math.tan(2 * _DEADRISE), floor
    girder = min(_lines((0, 0), bilge[0], spacing), key=lambda each: abs(each[0] - knuckle[0] / 2))
    apart = round(_DECK_HEIGHT / spacing)
    edges = [each for each in _lines(bilge[-1], sheer, spacing)[-apart::-apart] if each[1] > floor + _DECK_HEIGHT]
    tank = {"pressure_kpa": {"stillwater": round(sea_pressure(ship.depth, floor), 1)}, "pressure_side": "stiffener"}
    # Curved plating takes no pressure check, so the bilge is drawn flat from each longitudinal to the next.
    plates = math.ceil(sum(math.dist(*each) for each in pairwise(bilge)) / WIDEST_PLATE * 1.1)
    flats = [
        Run(
            f"Bilge {at + 1}",
            start,
            end,
            plate=0.85,
            wetted=True,
            web=0.9,
            shape="tee",
            stiffened_start=start != margin,
            extra={"group": f"Bilge {'ABCD'[at * plates // (len(bilge) - 1)]}"},
        )
        for at, (start, end) in enumerate(pairwise(bilge))
    ]
    runs = [
        Run("Bottom", (0, 0), bilge[0], via=[girder], web=0.9, shape="tee", first="Keel", grouped=True, wetted=True),
        *flats,
        Run(
            "Side",
            bilge[-1],
            sheer,
            via=edges,
            plate=0.8,
            web=0.7,
            shape="tee",
            stiffened_start=True,
            last="Sheer strake",
            wetted=True,
        ),
        _deck("Main deck", sheer, _CAMBER, 1.05, 0.8, "Weather decks"),
        *(
            _deck(f"No. {at} deck", edge, 0, 0.5, 0.5, "Offices and control spaces below the main deck")
            for at, edge in enumerate(edges, 2)
        ),
        Run(
            "Inner bottom",
            (0, floor),
            knuckle,
            "right",
            [(girder[0], floor)],
            0.7,
            0.9,
            "tee",
            grouped=True,
            extra=tank,
        ),
        Run("Margin plate", knuckle, margin, "right", plate=0.7, extra=tank),
        Run("Centre girder", (0, 0), (0, floor), plate=0.85, web=0.5, shape="tee"),
        Run("Side girder", girder, (girder[0], floor), plate=0.7, web=0.5, shape="tee"),
    ]
    heights = [ship.depth, *(z for _, z in edges), floor]
    names = [*(f"On No. {at + 2} deck" for at in range(len(edges))), "Machinery space"]
    spaces = [
        *(
            PlannedSpace(name, "void", [(girder[0], sum(ends) / 2)])
            for name, ends in zip(names, pairwise(heights), strict=True)
        ),
        PlannedSpace("Double bottom", "void", [(girder[0] * share, (girder[1] + floor) / 2) for share in (0.5, 1.2)]),
    ]
    return Arrangement(runs, spacing, span, ("AH36", "AH36"), spaces)
