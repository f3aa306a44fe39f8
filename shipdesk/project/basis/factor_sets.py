"""Partial factors that a project uses in place of the published ones."""

from typing import Annotated, Self

from pydantic import model_validator

from shipdesk.loads import factors
from shipdesk.project.basis.records import target_spec
from shipdesk.project.values.fields import Choice, FieldError, Quantity, Record, Text

REPLACEABLE = {
    "plate_uniaxial": factors.PLATE_UNIAXIAL,
    "plate_shear": factors.PLATE_SHEAR,
    "plate_pressure": factors.PLATE_PRESSURE,
    "panel": factors.PANEL,
    "panel_pressure": factors.PANEL_PRESSURE,
    "panel_iacs": factors.PANEL_IACS,
    "plating_iacs": factors.PLATING_IACS,
    "hull": factors.HULL,
}
APPLIES_TO = Choice(
    "For",
    "The checks that take these factors.",
    options={key: each.name[0].upper() + each.name[1:] for key, each in REPLACEABLE.items()},
)


def _factor(label: str, of: str, blank: str | None) -> Quantity:
    return Quantity(label, f"On the nominal {of}.", label, blank=blank, low=0.01, high=20)


class FactorSet(Record):
    """A project's own partial factors for one kind of check and one target. With γWD it is for limit state I."""

    applies_to: Annotated[str, APPLIES_TO]
    target_beta: Annotated[float, target_spec("Target β", "Checks with another target keep the published factors.")]
    phi: Annotated[float, _factor("φ", "strength", None)]
    stillwater: Annotated[float | None, _factor("γSW", "still-water load, where it adds", "published")] = None
    wave: Annotated[float | None, _factor("γW", "wave load", "")] = None
    dynamic: Annotated[float | None, _factor("γD", "dynamic load", "published")] = None
    combined: Annotated[float | None, _factor("γWD", "wave and dynamic load", "")] = None
    stillwater_bias: Annotated[
        float | None,
        Quantity(
            "Still-water bias",
            "That for which γSW holds. A load with another bias has it scaled.",
            "bSW",
            blank="any",
            low=0.01,
            high=100,
        ),
    ] = None
    stillwater_cov: Annotated[
        float | None,
        Quantity("Still-water COV", "The greatest that the set was calibrated for.", blank="unknown", low=0, high=10),
    ] = None
    source: Annotated[str, Text("Source", "Where the factors came from. The calculation sheet prints it.")]

    @property
    def scope(self) -> tuple[factors.StrengthFactor, float, bool]:
        """The checks that it is for: the φ that it replaces, their target β, and whether their loads are combined."""
        return REPLACEABLE[self.applies_to], self.target_beta, self.combined is not None

    @model_validator(mode="after")
    def _has_one_limit_state(self) -> Self:
        if (self.wave is None) == (self.combined is None) or (self.combined and self.dynamic):
            raise FieldError(("wave",), "give a factor on the wave load, or else one on the combined load alone")
        return self
