"""Weld details and cracks."""

from difflib import get_close_matches
from itertools import pairwise
from typing import Annotated, Any, Self

from pydantic import Field, PlainValidator, TypeAdapter, model_validator

from shipdesk.fatigue.curves import SnCurve
from shipdesk.project.basis.random_value import RandomValue
from shipdesk.project.fatigue.loading import LOADING, Loading
from shipdesk.project.fatigue.sn_library import sn_curves
from shipdesk.project.members.records import Item, TargetBeta, distance_spec
from shipdesk.project.values.fields import FieldError, NumberList, Quantity, Record, Shown, Spec, quoted

DEFAULT_YEARS = 25.0
MOST_ROWS = 2000

TEST_RANGE = Quantity("Stress range", "Of a constant-amplitude test.", unit="MPa", low=0.01, high=1e5)
TEST_CYCLES = Quantity("Cycles to failure", "Leave out the tests that ran out.", low=1, high=1e15)
CRACK_SIZE = Quantity("Crack size", "Its depth.", unit="mm", low=0, high=10_000)
GEOMETRY_FACTOR = Quantity("Geometry factor", "1.12 for a shallow edge crack.", "Y", low=0.01, high=100)


class OwnCurve(Record):
    """An S-N curve that the user gives, with any tests that it was fitted to."""

    slope: Annotated[float, Quantity("Slope", "m in N = A/S^m.", "m", low=1, high=25)]
    mean_a: Annotated[
        float,
        Quantity("Mean A, for MPa", "For a stress range in MPa, whatever the units on show.", "A", low=1, high=1e80),
    ]
    cov: Annotated[float, Quantity("COV of A", "The scatter of life.", low=0, high=5)]
    tests: Annotated[
        tuple[tuple[Annotated[float, TEST_RANGE], Annotated[float, TEST_CYCLES]], ...], Field(max_length=MOST_ROWS)
    ] = ()

    def __str__(self) -> str:
        return "Own curve"


def _curve(value: Any) -> "OwnCurve | str":
    if not isinstance(value, str):
        return OwnCurve.model_validate(value)
    if value not in sn_curves():
        close = get_close_matches(value, sn_curves(), 3, 0.4) or ["BS F2", "DNV D air", "Munse 7(P)"]
        raise ValueError(f"there is no curve {quoted(value)}; some like it are {', '.join(close)}")
    return value


Curve = Annotated[
    OwnCurve | str, PlainValidator(_curve), Shown("S-N curve", "The class of the weld detail.", typed=True)
]


def sn_curve_of(curve: OwnCurve | str) -> SnCurve:
    """An S-N curve, from the library or as the user gave it."""
    return sn_curves()[curve] if isinstance(curve, str) else SnCurve.from_mean(curve.slope, curve.mean_a, curve.cov)


class FatigueScreening(Record):
    """How the end connections of a section's stiffeners are screened for fatigue."""

    curve: Curve
    stress_factor: Annotated[
        float,
        Quantity(
            "Stress factor", "On every nominal range: any concentration that the curve lacks.", "K", low=0.001, high=100
        ),
    ] = 1.0
    years: Annotated[float, Quantity("Design life", "β is for this many years.", "TD", "years", low=0.01, high=500)] = (
        DEFAULT_YEARS
    )
    at_sea: Annotated[
        float, Quantity("Share at sea", "Half of it at full load, and half in ballast.", "fs", low=0.1, high=1)
    ] = 0.85


class Fatigued(Item):
    """An item that is loaded by the stress ranges of a life: a detail or a crack."""

    loading: Annotated[Loading, LOADING]
    stress_factor: Annotated[
        float,
        Quantity(
            "Stress factor",
            "On every range: the stress concentration, and any factor for location.",
            "K",
            low=0.001,
            high=100,
        ),
    ] = 1.0
    years: Annotated[
        float | None,
        Quantity(
            "Design life",
            "β is for this many years. The cycles follow it only if you say what they are counted in.",
            unit="years",
            blank="25",
            low=0.01,
            high=500,
        ),
    ] = None
    target_beta: TargetBeta = None

    def uses(self, key: str) -> bool:
        return key != "years" or self.loading.kind != "seaway"


class Detail(Fatigued):
    """A weld detail, which is checked by its S-N curve and Miner's rule."""

    curve: Curve
    thickness_mm: Annotated[
        float | None,
        Quantity(
            "Thickness",
            "Above the reference, ranges are multiplied by (t/tref)^k.",
            "t",
            "mm",
            "no correction",
            low=0.5,
            high=500,
        ),
    ] = None
    reference_thickness_mm: Annotated[float, distance_spec("Reference thickness", "25 mm in DNV-RP-C203.", "tref")] = (
        25.0
    )
    thickness_exponent: Annotated[
        float, Quantity("Thickness exponent", "It depends on the class; 0.25 is the most usual.", "k", low=0, high=1)
    ] = 0.25

    @property
    def sn_curve(self) -> SnCurve:
        """Its S-N curve, from the library or as the user gave it."""
        return sn_curve_of(self.curve)

    def uses(self, key: str) -> bool:
        return super().uses(key) and (
            self.thickness_mm is not None or key not in ("reference_thickness_mm", "thickness_exponent")
        )


GeometryTable = tuple[tuple[Annotated[float, CRACK_SIZE], Annotated[float, GEOMETRY_FACTOR]], ...]
_GEOMETRY_TABLE: TypeAdapter[GeometryTable] = TypeAdapter(
    Annotated[GeometryTable, Field(min_length=1, max_length=MOST_ROWS)]
)


class _NumberOrTable(Quantity):
    def checked(self, value: Any, *args: Any) -> Any:
        return (
            _GEOMETRY_TABLE.validate_python(value) if isinstance(value, list | tuple) else super().checked(value, *args)
        )


_DATE = Quantity("Inspection", low=0.001, high=500)


class Crack(Fatigued):
    """A flaw that grows by Paris's law, with its inspections."""

    initial_mm: Annotated[RandomValue, Spec("Initial size", "The depth of the flaw as built.", "a0", "mm")]
    critical_mm: Annotated[
        float, Quantity("Critical size", "Often the plate's thickness.", "ac", "mm", low=0.01, high=10_000)
    ]
    geometry_factor: Annotated[float | GeometryTable, _NumberOrTable(**vars(GEOMETRY_FACTOR))]
    paris_m: Annotated[float, Quantity("Paris exponent", "3 for steel.", "m", low=1, high=10)]
    paris_c: Annotated[RandomValue, Spec("Paris constant", "For mm and MPa, whatever the units on show.", "C")]
    detectable_mm: Annotated[
        float,
        Quantity(
            "Detectable size",
            "An inspection finds a crack a with the chance 1 − exp(−a/ad).",
            "ad",
            "mm",
            low=0.01,
            high=1000,
        ),
    ] = 2.0
    inspections_years: Annotated[
        Annotated[tuple[Annotated[float, _DATE], ...], Field(max_length=100)],
        NumberList("Inspected in years", "Inspections that found nothing, parted by semicolons.", blank="none yet"),
    ] = ()

    @model_validator(mode="after")
    def _can_grow(self) -> Self:
        for key in ("initial_mm", "paris_c"):
            if getattr(self, key).mean <= 0:
                raise FieldError((key, "mean"), "must be above zero")
        if self.initial_mm.mean >= self.critical_mm:
            raise FieldError(("critical_mm",), "must be more than the mean initial size")
        if isinstance(self.geometry_factor, tuple):
            for at, (before, row) in enumerate(pairwise(self.geometry_factor), 1):
                if row[0] <= before[0]:
                    raise FieldError(("geometry_factor", at, 0), "must be greater than the size before it")
        return self
