"""A first still-water case, from the main dimensions."""

import numpy as np

from shipdesk.loads.rules import SEA_WATER_T_M3
from shipdesk.project.editing.arrangements.dimensions import Dimensions
from shipdesk.project.editing.edits import edited
from shipdesk.project.model import Project

_BLOCKS = 5
_SPREAD_EVENLY = 0.25


def with_estimated_stillwater(project: Project) -> Project:
    """The project with estimated areas and weights, for a wall-sided, tapered hull of the ship's block coefficient."""
    ship = Dimensions.of(project.ship)
    along = np.linspace(0, 1, 11)
    fullness = 1 - np.abs(2 * along - 1) ** (1 / max(1 / ship.block - 1, 0.02))
    breadths = ship.breadth * fullness * ship.block / np.trapezoid(fullness, along)
    draughts = np.linspace(0, ship.depth, 5).round(2)
    displacement = SEA_WATER_T_M3 * ship.block * ship.length * ship.breadth * ship.draught
    # Most of a ship's weight lies where its buoyancy does. The rest is spread evenly, and hogs it.
    ends = np.linspace(0, 1, _BLOCKS + 1).tolist()
    floated = (fullness[1:] + fullness[:-1]).reshape(_BLOCKS, -1).sum(1)
    shares = ((1 - _SPREAD_EVENLY) * floated / floated.sum() + _SPREAD_EVENLY / _BLOCKS).tolist()
    weights = [
        {
            "from_m": round(ship.length * start, 2),
            "to_m": round(ship.length * end, 2),
            "tonnes": round(share * displacement, 1),
        }
        for start, end, share in zip(ends, ends[1:], shares, strict=False)
    ]
    stillwater = {
        "stations_m": (ship.length * along).round(2).tolist(),
        "draughts_m": draughts.tolist(),
        "areas_m2": np.outer(breadths, draughts).round(1).tolist(),
        "weights": weights,
    }
    return edited(project, {("stillwater",): stillwater})
