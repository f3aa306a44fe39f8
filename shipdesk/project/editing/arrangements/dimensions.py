"""A ship's five main dimensions, and the range of them that an arrangement can be drawn for."""

from collections.abc import Iterator
from typing import NamedTuple

from shipdesk.project.basis.records import Ship
from shipdesk.project.errors import ProjectError

DIMENSION_KEYS = "length_m", "breadth_m", "depth_m", "draught_m", "block_coefficient"


class Dimensions(NamedTuple):
    """A ship's main dimensions in m, and its block coefficient."""

    length: float
    breadth: float
    depth: float
    draught: float
    block: float

    @classmethod
    def of(cls, ship: Ship) -> "Dimensions":
        """The ship's dimensions. Raises ProjectError if one is missing, or the draught is not less than the depth."""
        if absent := ship.lacks(*DIMENSION_KEYS):
            raise ProjectError(f"it needs the ship's {absent}")
        sizes = cls(*(getattr(ship, key) for key in DIMENSION_KEYS))
        if sizes.draught >= sizes.depth:
            raise ProjectError("the draught must be less than the depth")
        return sizes

    @property
    def particulars(self) -> dict[str, float]:
        """The dimensions under the keys of a ship's record."""
        return dict(zip(DIMENSION_KEYS, self, strict=True))


class Bound(NamedTuple):
    """The least and the greatest value of a dimension or a ratio. `of_rule` says which of them the class rule sets."""

    low: float
    high: float
    of_rule: tuple[float, ...] = ()


class Limits(NamedTuple):
    """The dimensions and proportions that an arrangement can be drawn for."""

    length: Bound
    breadth: Bound
    depth: Bound
    block: Bound
    length_to_breadth: Bound
    breadth_to_depth: Bound
    length_to_depth: Bound = Bound(6, 20)
    draught_to_depth: Bound = Bound(0.3, 0.9)

    def faults(self, ship: Dimensions) -> Iterator[str]:
        """A sentence for each dimension that lies outside its limits or, if none does, for each such proportion."""
        sizes = [
            ("the length", ship.length, " m", self.length),
            ("the breadth", ship.breadth, " m", self.breadth),
            ("the depth", ship.depth, " m", self.depth),
            ("the block coefficient", ship.block, "", self.block),
        ]
        ratios = [
            ("length / breadth", ship.length / ship.breadth, "", self.length_to_breadth),
            ("breadth / depth", ship.breadth / ship.depth, "", self.breadth_to_depth),
            ("length / depth", ship.length / ship.depth, "", self.length_to_depth),
            ("draught / depth", ship.draught / ship.depth, "", self.draught_to_depth),
        ]
        outside = ([row for row in rows if not row[3].low <= row[1] <= row[3].high] for rows in (sizes, ratios))
        for name, value, unit, limit in next(filter(None, outside), []):
            bound, words = (limit.low, "at least") if value < limit.low else (limit.high, "at most")
            who = "the class rule" if bound in limit.of_rule else "this kind of ship"
            yield f"{name} is {value:.5g}{unit}, but {who} needs {words} {bound:g}{unit}"
