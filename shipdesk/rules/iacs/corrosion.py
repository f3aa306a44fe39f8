"""The corrosion addition of plating, from what its two faces look into, after CSR 3/3 [1.2.1]. Sizes are in mm."""

import math
from typing import NamedTuple

CLAUSE = "CSR 3/3 [1.2.1]"

_ONE_FACE = {"ballast": 1.2, "oil": 1.0, "sea": 1.0, "weather_deck": 1.7, "bulk": 2.0, "dry": 0.5}
_ONE_FACE |= dict.fromkeys(("fuel", "fresh_water", "void"), 0.7)
_UNDER_CARGO = {"oil": 2.1, "bulk": 3.7}
_RESERVE = 0.5


class Face(NamedTuple):
    """One face of plating. `kind` is a kind of space, or "sea", "weather_deck" or "dry".

    It is `near_top` within 3 m of a tank top that is the weather deck, `is_floor` where cargo stands on it, and
    `is_splashed` between the ballast and the scantling draughts.
    """

    kind: str
    near_top: bool = False
    is_floor: bool = False
    is_splashed: bool = False

    @property
    def loss(self) -> float:
        """The part of the addition that this face brings."""
        if self.is_floor and self.kind in _UNDER_CARGO:
            return _UNDER_CARGO[self.kind]
        if self.near_top and self.kind in ("ballast", "oil"):
            return 1.7
        return 1.5 if self.is_splashed and self.kind == "sea" else _ONE_FACE[self.kind]


def corrosion_addition(first: Face, second: Face) -> float:
    """The sum for both faces, rounded up to half a millimetre, with the rule's reserve."""
    return math.ceil(2 * (first.loss + second.loss) - 1e-9) / 2 + _RESERVE
