"""A load effect in its parts. The field that holds it gives the unit."""

from collections.abc import Mapping
from typing import Annotated, Self

from pydantic import model_validator

from shipdesk.project.values.fields import FieldError, Quantity, Record

_LARGEST = 1e9
LUMPED_PARTS = ("stillwater", "combined")
SEPARATE_PARTS = ("stillwater", "wave", "dynamic")


def _part(label: str, help: str, symbol: str, low: float = 0) -> Quantity:
    return Quantity(label, help, symbol, blank="", low=low, high=_LARGEST)


class Load(Record):
    """A load effect in its parts: still water, with either wave and dynamic or the two combined."""

    stillwater: Annotated[float, _part("Still water", "Negative where it relieves.", "SW", -_LARGEST)] = 0.0
    wave: Annotated[float, _part("Wave", "The lifetime extreme of the wave part.", "W")] = 0.0
    dynamic: Annotated[float, _part("Dynamic", "The lifetime extreme of whipping or slamming.", "D")] = 0.0
    combined: Annotated[float | None, _part("Combined", "The lifetime extreme of wave and dynamic together.", "WD")] = (
        None
    )

    @model_validator(mode="after")
    def _has_one_form(self) -> Self:
        if self.lumped and self.separate:
            raise FieldError(("combined",), "give either wave and dynamic, or combined, not both")
        return self

    @property
    def lumped(self) -> bool:
        """Whether its wave and dynamic parts are given as one, which is limit state I."""
        return self.combined is not None

    @property
    def separate(self) -> bool:
        """Whether it has a wave or a dynamic part, which is limit state II. A still-water load alone fits either."""
        return bool(self.wave or self.dynamic)

    @property
    def acts(self) -> bool:
        """Whether any of its parts is other than zero."""
        return bool(self.stillwater or self.wave or self.dynamic or self.combined)

    def in_form(self, *, lumped: bool, k_d: float) -> "Load":
        """The same load in limit state I or II. A combined load cannot be split, so it all becomes wave."""
        if lumped == self.lumped:
            return self
        if lumped:
            return Load(stillwater=self.stillwater, combined=round(self.wave + k_d * self.dynamic, 9))
        return Load(stillwater=self.stillwater, wave=self.combined or 0.0)


def require_one_form(loads: Mapping[str, Load]) -> None:
    """Raises FieldError if some of an item's loads are combined and others have wave or dynamic parts."""
    lumped = next((key for key, load in loads.items() if load.lumped), None)
    separate = next((key for key, load in loads.items() if load.separate), None)
    if lumped and separate:
        cause = f"has wave or dynamic parts, but {lumped} is combined; all of an item's loads use one form"
        raise FieldError((separate,), cause)
