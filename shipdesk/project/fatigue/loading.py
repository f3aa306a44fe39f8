"""The stress ranges that a detail or a crack meets in its life, in any of the forms that they come in."""

from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from shipdesk.project.fatigue.series import Series
from shipdesk.project.values.fields import Choice, FieldError, Quantity, Record, Shown

LoadingKind = Literal[
    "histogram", "exceedance", "series", "seaway", "weibull", "rayleigh", "exponential", "lognormal", "beta"
]
MOST_BLOCKS = 100_000

KIND_NAMES: dict[LoadingKind, str] = {
    "histogram": "Histogram",
    "exceedance": "Exceedance curve",
    "series": "Stress record",
    "seaway": "The seaway",
    "weibull": "Weibull",
    "rayleigh": "Rayleigh",
    "exponential": "Exponential",
    "lognormal": "Lognormal",
    "beta": "Beta",
}
TABLES = ("histogram", "exceedance")

# For each kind, the keys that it needs; of those in a tuple, one. Then those that it may have.
_RANGES, _MODULUS = ("ranges_mpa", "ranges_knm"), ("modulus_m3", "height_m")
_NEEDS: dict[str, tuple[str | tuple[str, ...], ...]] = {
    "histogram": ("cycles", _RANGES),
    "exceedance": ("cycles", _RANGES),
    "series": ("stress_mpa",),
    "seaway": (_MODULUS,),
    "weibull": ("cycles", "shape", ("scale_mpa", "largest_mpa")),
    "rayleigh": ("cycles", "rms_mpa"),
    "exponential": ("cycles", "scale_mpa"),
    "lognormal": ("cycles", "mean_mpa", "cov"),
    "beta": ("cycles", "q", "r", "largest_mpa"),
}
_MAY_HAVE = {
    "series": ("repeats",),
    "seaway": ("whipping_factor",),
    "weibull": ("other_half_mpa",),
    "exponential": ("shift_mpa",),
}

CYCLES = Quantity("Cycles", "In the whole life, unless they are counted in fewer years.", "N", low=0, high=1e15)
STRESS_RANGE = Quantity("Stress range", "Peak to trough, not an amplitude.", unit="MPa", low=0, high=1e5)
MOMENT_RANGE = Quantity("Moment range", "Hogging to sagging, not an amplitude.", unit="kNm", low=0, high=1e9)


class _OneOrEach(Quantity):
    """A number for a distribution, or one for each row of a table."""

    def checked(self, value: Any, *args: Any) -> Any:
        if not isinstance(value, list | tuple):
            return super().checked(value, *args)
        values = []
        for at, each in enumerate(value[: MOST_BLOCKS + 1]):
            try:
                values.append(super().checked(each))
            except ValueError as error:
                raise FieldError((at,), str(error)) from error
        return tuple(values)


def _range(label: str, help: str, symbol: str = "", blank: str = "") -> Quantity:
    return Quantity(label, help, symbol, "MPa", blank, low=0, high=1e5)


def _shape(label: str, help: str, symbol: str, low: float = 0.2, high: float = 100) -> Quantity:
    return Quantity(label, help, symbol, blank="", low=low, high=high)


class Loading(Record):
    """The stress ranges of a life, as a table, a record, a distribution or the seaway. `kind` says which."""

    kind: Annotated[
        LoadingKind,
        Choice("Given as", "Changing it starts that form afresh; Undo brings this back.", options=KIND_NAMES),
    ]
    cycles: Annotated[float | tuple[float, ...] | None, _OneOrEach(**vars(CYCLES))] = None
    period_years: Annotated[
        float | None,
        Quantity(
            "Cycles counted in",
            "The years in which the cycles given occur. They are scaled from that to the design life.",
            unit="years",
            blank="the whole life",
            low=1e-6,
            high=500,
        ),
    ] = None
    ranges_mpa: Annotated[tuple[Annotated[float, STRESS_RANGE], ...] | None, Field(max_length=MOST_BLOCKS)] = None
    ranges_knm: Annotated[tuple[Annotated[float, MOMENT_RANGE], ...] | None, Field(max_length=MOST_BLOCKS)] = None
    modulus_m3: Annotated[
        float | None, Quantity("Section modulus", "At the detail.", "Z", "m³", "from the hull", low=1e-6, high=1e4)
    ] = None
    height_m: Annotated[
        float | None,
        Quantity(
            "or its height",
            "Above the baseline. The modulus then follows the midship section.",
            "z",
            "m",
            "",
            low=-200,
            high=200,
        ),
    ] = None
    whipping_factor: Annotated[
        float | None,
        Quantity(
            "Whipping factor",
            "On the once-in-life range. It falls evenly to 1 at no range.",
            blank="none",
            low=1,
            high=5,
        ),
    ] = None
    stress_mpa: Series | None = None
    repeats: Annotated[
        float | None,
        Quantity(
            "Repeats",
            "How many times the record occurs, end to end, in the life or in the years counted.",
            blank="1",
            low=0,
            high=1e15,
        ),
    ] = None
    shape: Annotated[float | None, _shape("Shape", "About 1 for a ship's long-term ranges.", "h")] = None
    scale_mpa: Annotated[float | None, _range("Scale of the ranges", "The distribution's scale parameter.")] = None
    largest_mpa: Annotated[
        float | None, _range("Largest range", "Weibull: exceeded once in the cycles. Beta: the upper bound.")
    ] = None
    other_half_mpa: Annotated[
        float | None,
        _range(
            "In half of the cycles",
            "The scale or largest range of a second condition, such as ballast.",
            blank="the same",
        ),
    ] = None
    rms_mpa: Annotated[
        float | None, _range("RMS of the ranges", "Of the ranges: 2√2 times that of the stress signal.")
    ] = None
    shift_mpa: Annotated[float | None, _range("Least range", "The distribution starts here.", blank="0")] = None
    mean_mpa: Annotated[float | None, _range("Mean range", "Of all the cycles.")] = None
    cov: Annotated[float | None, _shape("COV of the ranges", "Their deviation over their mean.", "", 0, 3)] = None
    q: Annotated[float | None, _shape("First shape", "The mean is q/(q + r) of the largest range.", "q", 0.05)] = None
    r: Annotated[
        float | None, _shape("Second shape", "The mean is q/(q + r) of the largest range.", "r", 0.05, 1000)
    ] = None

    @property
    def ranges_key(self) -> str:
        """The key of the field that holds a table's ranges, which are stresses or moments."""
        return "ranges_mpa" if self.ranges_knm is None else "ranges_knm"

    @property
    def rows(self) -> list[tuple[float, float]]:
        """A table's ranges, each with its cycles."""
        cycles = self.cycles if isinstance(self.cycles, tuple) else ()
        return list(zip(getattr(self, self.ranges_key) or (), cycles, strict=False))

    @property
    def _needs(self) -> list[tuple[str, ...]]:
        needs = _NEEDS[self.kind] + ((_MODULUS,) if self.kind in TABLES and self.ranges_knm is not None else ())
        return [(each,) if isinstance(each, str) else each for each in needs]

    @property
    def own_keys(self) -> list[str]:
        """The keys that a loading of this kind can have."""
        period = () if self.kind == "seaway" else ("period_years",)
        return [*(key for keys in self._needs for key in keys), *_MAY_HAVE.get(self.kind, ()), *period]

    def alternatives_to(self, key: str) -> list[str]:
        """The keys that can be given instead of this one, and never with it."""
        return [other for keys in self._needs if key in keys for other in keys if other != key]

    def __str__(self) -> str:
        return KIND_NAMES[self.kind]

    @model_validator(mode="after")
    def _suits_its_kind(self) -> Self:
        for keys in self._needs:
            given = [key for key in keys if getattr(self, key) is not None]
            if len(given) != 1:
                cause = f"a {self.kind} loading needs {' or '.join(keys)}"
                raise FieldError(keys[:1], f"{cause}, not both" if given else cause)
        for key, value in self:
            if value is not None and key not in ("kind", *self.own_keys):
                raise FieldError((key,), f"is no part of this {self.kind} loading")
        if self.cycles is not None and isinstance(self.cycles, tuple) != (self.kind in TABLES):
            raise FieldError(("cycles",), "must be a list" if self.kind in TABLES else "must be one number")
        if isinstance(self.cycles, tuple) and len(self.cycles) != (count := len(getattr(self, self.ranges_key))):
            raise FieldError(("cycles",), f"has {len(self.cycles)} entries, but {self.ranges_key} has {count}")
        is_by_largest = self.kind == "weibull" and self.largest_mpa is not None
        if is_by_largest and isinstance(self.cycles, float) and self.cycles <= 1:
            raise FieldError(("cycles",), "must be more than 1 for there to be a largest range")
        if self.kind == "exceedance":
            self._require_falling()
        return self

    def _require_falling(self) -> None:
        rows = sorted(enumerate(self.rows), key=lambda each: (each[1][0], -each[1][1]))
        for at, (_, cycles) in rows:
            if not cycles:
                raise FieldError(("cycles", at), "must be above zero on an exceedance curve")
        for (_, (_, below)), (at, (level, cycles)) in pairwise(rows):
            if cycles > below:
                cause = (
                    f"the exceedance curve rises: more cycles exceed {level:g} than a lower range, as in a histogram"
                )
                raise FieldError(("cycles", at), cause)


LOADING = Shown("Loading", "Select the item to change it.")
