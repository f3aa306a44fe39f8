"""The tanks and holds of a section, and the lines that close its hatches."""

import math
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from shipdesk.project.sections.strakes import NARROWEST_MM, Coordinates
from shipdesk.project.values.fields import Choice, FieldError, Quantity, Record, Text
from shipdesk.strength.section.strips import Curve

SpaceKind = Literal["ballast", "oil", "fuel", "fresh_water", "bulk", "void"]
SPACE_KINDS: dict[SpaceKind, str] = {
    "ballast": "Ballast",
    "oil": "Cargo oil",
    "fuel": "Fuel",
    "fresh_water": "Fresh water",
    "bulk": "Bulk hold",
    "void": "Void",
}
MOST_SPACES = 200

_SEA_WATER_T_M3, _BULK_T_M3 = 1.025, 1.0


class Compartment(Record):
    """A tank, a hold or a void: one or more cells of the section, each named by a point inside it."""

    name: Annotated[str, Text("Name", "Names the space on the drawing and in the load cases.")]
    kind: Annotated[SpaceKind, Choice("Holds", "Chooses the load cases of its plating.", options=SPACE_KINDS)]
    inside_m: Annotated[tuple[Coordinates, ...], Field(min_length=1, max_length=MOST_SPACES)]
    length_m: Annotated[
        float | None,
        Quantity("Length", "Between its bulkheads. A void needs none.", "lt", "m", "", low=0.1, high=600),
    ] = None
    density_t_m3: Annotated[
        float | None,
        Quantity(
            "Density",
            "Of what it holds. A liquid is taken as at least 1.025.",
            "ρ",
            "t/m³",
            "1.025; bulk 1",
            low=0.05,
            high=5,
        ),
    ] = None
    air_pipe_m: Annotated[
        float | None,
        Quantity(
            "Air pipe",
            "The height of its outlet above the baseline.",
            "z_air",
            "m",
            "0.76 m above deck",
            low=0,
            high=200,
        ),
    ] = None
    valve_kpa: Annotated[
        float, Quantity("Relief valve", "Its setting, in a cargo oil tank.", "Ppv", "kPa", low=0, high=500)
    ] = 25.0
    both_sides: Annotated[
        bool,
        Choice(
            "Port and starboard",
            "Whether the two sides of a symmetric section are filled as one space.",
            options={False: "Separate", True: "Joined"},
        ),
    ] = False

    @property
    def density(self) -> float:
        """The density of what it holds, in t/m³."""
        return self.density_t_m3 or (_BULK_T_M3 if self.kind == "bulk" else _SEA_WATER_T_M3)

    @model_validator(mode="after")
    def _has_a_length(self) -> Self:
        if self.length_m is None and self.kind != "void":
            raise FieldError(("length_m",), "is missing; only a void needs no length")
        return self


class Opening(Record):
    """A line across a hatch. It closes a cell, but is not plating and carries nothing."""

    from_m: Coordinates
    to_m: Coordinates

    @property
    def curve(self) -> Curve:
        """The line, in mm."""
        return Curve((1000 * self.from_m[0], 1000 * self.from_m[1]), (1000 * self.to_m[0], 1000 * self.to_m[1]))

    @model_validator(mode="after")
    def _has_a_width(self) -> Self:
        if 1000 * math.dist(self.from_m, self.to_m) < NARROWEST_MM:
            raise FieldError(("to_m",), f"the opening is less than {NARROWEST_MM:g} mm wide; move one of its ends")
        return self
