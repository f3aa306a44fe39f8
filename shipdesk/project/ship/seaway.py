"""The seas that the ship meets, how it is operated in them, and its response."""

from functools import cache
from typing import Annotated, Any, Literal, Self

from pydantic import Field, PlainValidator, model_validator

from shipdesk.loads.spectra import Period
from shipdesk.project.values.fields import Choice, FieldError, Quantity, Record, quoted, require_grid
from shipdesk.project.values.resources import table_rows

HEIGHT = Quantity("Wave height", "Significant.", "Hs", "m", low=0, high=40)
PERIOD = Quantity("Period", "In seconds.", unit="s", low=0.1, high=60)
OCCURRENCES = Quantity("Occurrences", "In any unit: they are divided by their sum.", low=0, high=1e12)
SPEED = Quantity("Speed", "Through the water.", unit="kn", low=0, high=80)
HEADING = Quantity("Heading", "180 is head seas, and 0 following seas.", unit="°", low=0, high=360)
PROBABILITY = Quantity("Probability", "They must sum to 1.", low=0, high=1)
FREQUENCY = Quantity("Frequency", "Of the waves, not of encounter.", unit="rad/s", low=0, high=100)
RESPONSE = Quantity("Moment", "Amplitude, for a unit wave amplitude.", unit="kNm/m", low=0, high=1e9)

_SUM_TOLERANCE = 0.002
_Probability = Annotated[float, PROBABILITY]


class ScatterDiagram(Record):
    """How often each sea state occurs, with a row for each wave height and a column for each period."""

    hs_m: Annotated[tuple[Annotated[float, HEIGHT], ...], Field(min_length=1, max_length=100)]
    tz_s: Annotated[tuple[Annotated[float, PERIOD], ...], Field(min_length=1, max_length=100)]
    occurrences: tuple[tuple[Annotated[float, OCCURRENCES], ...], ...]
    period: Annotated[
        Period,
        Choice(
            "Its periods are",
            "Tables are published in all three, and the choice changes the answer.",
            options={"tz": "Tz, zero-crossing", "tp": "Tp, of the peak", "t0m1": "T0m1, energy mean"},
        ),
    ] = "tz"

    @model_validator(mode="after")
    def _is_a_table(self) -> Self:
        require_grid(self, "hs_m", "tz_s", "occurrences", "wave heights", "periods")
        if not any(map(any, self.occurrences)):
            raise FieldError(("occurrences",), "are all zero")
        return self


@cache
def north_atlantic() -> ScatterDiagram:
    """The built-in scatter diagram of the North Atlantic."""
    rows = table_rows("north_atlantic")
    heights, *counts = zip(*([float(cell) for cell in row.values()] for row in rows), strict=True)
    periods = tuple(map(float, list(rows[0])[1:]))
    return ScatterDiagram(hs_m=heights, tz_s=periods, occurrences=tuple(zip(*counts, strict=True)))


def _scatter(value: Any) -> ScatterDiagram | str:
    if isinstance(value, str) and value != "north_atlantic":
        raise ValueError(f'must be "north_atlantic" or a table, not {quoted(value)}')
    return value if isinstance(value, str) else ScatterDiagram.model_validate(value)


class Rao(Record):
    """The bending moment for a unit wave at one speed, with a row for each frequency and a column for each heading."""

    speed_kn: Annotated[float, SPEED]
    frequencies_rad_s: Annotated[tuple[Annotated[float, FREQUENCY], ...], Field(min_length=2, max_length=2000)]
    headings_deg: Annotated[tuple[Annotated[float, HEADING], ...], Field(min_length=1, max_length=73)]
    knm_per_m: tuple[tuple[Annotated[float, RESPONSE], ...], ...]
    placeholder: Annotated[
        bool, Choice("Placeholder", "Made by ShipDesk, to be pasted over.", options={False: "No", True: "Yes"})
    ] = False

    @model_validator(mode="after")
    def _is_a_table(self) -> Self:
        require_grid(self, "frequencies_rad_s", "headings_deg", "knm_per_m", "frequencies", "headings")
        return self


class Seaway(Record):
    """The seas that the ship meets in its life, its speeds and headings in them, and its response."""

    years: Annotated[float, Quantity("Service life", "In the water.", unit="years", low=0.01, high=500)] = 25.0
    at_sea: Annotated[float, Quantity("Share at sea", "Of that life.", low=0.001, high=1)] = 0.85
    speeds_kn: Annotated[tuple[tuple[Annotated[float, SPEED], _Probability], ...], Field(max_length=20)] = (
        (10.0, 1.0),
    )
    headings_deg: Annotated[tuple[tuple[Annotated[float, HEADING], _Probability], ...], Field(max_length=73)] = (
        (0.0, 0.125),
        (45.0, 0.25),
        (90.0, 0.25),
        (135.0, 0.25),
        (180.0, 0.125),
    )
    speed_limits: Annotated[
        tuple[tuple[Annotated[float, HEIGHT], Annotated[float, SPEED]], ...], Field(max_length=20)
    ] = ()
    spectrum: Annotated[
        Literal["bretschneider", "jonswap", "ochi"],
        Choice(
            "Spectrum",
            "JONSWAP has a peak factor of 3.3. Ochi's family of eleven uses the wave height alone.",
            options={"bretschneider": "Bretschneider", "jonswap": "JONSWAP", "ochi": "Ochi's family"},
        ),
    ] = "bretschneider"
    spreading: Annotated[
        bool, Choice("Crests", "Short crests spread the energy as cos².", options={False: "Long", True: "Short, cos²"})
    ] = False
    scatter: Annotated[ScatterDiagram | str, PlainValidator(_scatter)] = "north_atlantic"
    raos: Annotated[tuple[Rao, ...], Field(max_length=20)] = ()

    @property
    def diagram(self) -> ScatterDiagram:
        """Its scatter diagram, which is its own or the North Atlantic's."""
        return north_atlantic() if isinstance(self.scatter, str) else self.scatter

    @model_validator(mode="after")
    def _adds_up(self) -> Self:
        for key in ("speeds_kn", "headings_deg"):
            if abs((total := sum(chance for _, chance in getattr(self, key))) - 1) > _SUM_TOLERANCE:
                raise FieldError((key,), f"the probabilities sum to {total:.4g}, not to 1")
        speeds = [each.speed_kn for each in self.raos]
        for at, speed in enumerate(speeds):
            if speed in speeds[:at]:
                raise FieldError(("raos", at, "speed_kn"), "another table is for this speed")
        return self
