"""A ship's particulars, with the station at which its loads are wanted, and the range of the rule."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from shipdesk.loads.rules import RULE_LENGTHS_M, wave_coefficient
from shipdesk.rules.iacs.recording import recorded_fields
from shipdesk.working import Number, step
from shipdesk.working.term import Label

LEAST_BLOCK, LEAST_LENGTH_TO_BREADTH, MOST_BREADTH_TO_DEPTH = 0.6, 5, 2.5

_LABELS = {
    "length": Label("L", "Rule length", "m"),
    "breadth": Label("B", "Moulded breadth", "m"),
    "depth": Label("D", "Moulded depth", "m"),
    "draught": Label("Tsc", "Scantling draught", "m"),
    "block": Label("Cb", "Block coefficient"),
    "x": Label("x", "Section's distance from the aft end of L", "m"),
}


@dataclass(frozen=True)
class RuleShip:
    """A ship's particulars in m, with its scantling draught, and the section's distance x from the aft end of L."""

    length: Number
    breadth: Number
    depth: Number
    draught: Number
    block: Number
    x: Number
    bilge_keels: bool = True

    def recorded(self) -> RuleShip:
        """The same ship with its numbers as inputs of the working, so that all that follows from it is recorded."""
        return RuleShip(**recorded_fields(self, _LABELS), bilge_keels=self.bilge_keels)

    @cached_property
    def wave_coefficient(self) -> Number:
        """The wave coefficient C of IACS UR S11."""
        return wave_coefficient(self.length)

    @cached_property
    def station(self) -> Number:
        """The section's place as a fraction of L from aft. A section beyond an end of L is taken at that end."""
        return step(np.clip(self.x / self.length, 0, 1), "fxL", "Section's place along the length", "", "CSR 4/5")


def covers_length(length: float) -> bool:
    """Whether the rule's formulas hold for a ship of this length in m."""
    return RULE_LENGTHS_M[0] <= length <= RULE_LENGTHS_M[1]


def range_warnings(ship: RuleShip) -> list[str]:
    """A sentence for each proportion of a ship, not a recorded one, that lies outside the rule's range."""
    slenderness, flatness = ship.length / ship.breadth, ship.breadth / ship.depth
    found = (
        (ship.block < LEAST_BLOCK, "Cb", ship.block, f"at least {LEAST_BLOCK}"),
        (slenderness < LEAST_LENGTH_TO_BREADTH, "L/B", slenderness, f"at least {LEAST_LENGTH_TO_BREADTH}"),
        (flatness > MOST_BREADTH_TO_DEPTH, "B/D", flatness, f"at most {MOST_BREADTH_TO_DEPTH}"),
    )
    return [
        f"{name} is {value:.4g}, but the rule's loads were written for ships with {name} of {limit}."
        for outside, name, value, limit in found
        if outside
    ]
