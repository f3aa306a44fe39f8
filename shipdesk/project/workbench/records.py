"""A user's own limit states, and calibrations of partial factors."""

import math
from dataclasses import replace
from functools import lru_cache
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from shipdesk.project.basis.factor_sets import APPLIES_TO
from shipdesk.project.basis.random_value import LARGEST, RandomValue
from shipdesk.project.basis.records import target_spec
from shipdesk.project.members.records import Item
from shipdesk.project.values.fields import Choice, FieldError, Frozen, NumberList, Quantity, Shown, Text, quoted
from shipdesk.reliability import parser
from shipdesk.reliability.distributions import POSITIVE, Variable
from shipdesk.reliability.estimate import Method
from shipdesk.reliability.formula import names_in
from shipdesk.reliability.nataf import CorrelationError, mixing_matrix
from shipdesk.working import Array

LoadPart = Literal["stillwater", "wave", "dynamic", "combined"]

MOST_VARIABLES, MOST_CASES = 200, 10_000
METHODS: dict[Method, str] = {
    "form": "FORM",
    "fosm": "FOSM",
    "sorm": "SORM",
    "monte_carlo": "Monte Carlo",
    "importance": "Importance sampling",
    "subset": "Subset simulation",
    "auto": "Automatic sampling",
}
LOAD_PARTS: dict[LoadPart, str] = {
    "stillwater": "Still water",
    "wave": "Wave",
    "dynamic": "Dynamic",
    "combined": "Combined",
}
RHO = Quantity("Correlation", "Of the variables themselves, by Nataf's model.", "ρ", low=-1, high=1)
LOAD_FACTOR = Quantity(
    "Given factor", "On this load's mean, to find the φ that goes with it.", blank="", low=0, high=100
)

_VARIABLES = Shown("Variables", "Select the item to change them.")
_ARITHMETIC = f"Use + - * / ^, comparisons, a if c else b, pi, and {', '.join(parser.FUNCTIONS)}."


class FormulaSpec(Text):
    """A field that holds a formula. The item parses it, since only the item knows the variables."""

    def checked(self, value: Any) -> str:
        if isinstance(value, str) and len(value) > parser.LONGEST:
            parser.parse(value, ())
        super().checked(" ".join(value.split())[:100] if isinstance(value, str) else value)
        return str(value)


class OwnVariable(RandomValue):
    """A random variable of a user's formula."""

    @property
    def deviation(self) -> float:
        """Its standard deviation, as given or from its COV."""
        return abs(self.mean) * (self.cov or 0.0) if self.std is None else self.std

    def variable(self) -> Variable:
        """The variable as the reliability methods take it."""
        return Variable.of(self.distribution, self.mean, self.deviation)

    @model_validator(mode="after")
    def _suits_its_distribution(self) -> Self:
        if self.distribution in POSITIVE and self.deviation:
            if self.mean <= 0:
                raise FieldError(("mean",), f"must be above zero for a {self.distribution} variable")
            if self.deviation > 10 * self.mean:
                raise FieldError(("std",), f"must be at most ten times the mean of a {self.distribution} variable")
        return self


class CalibratedVariable(OwnVariable):
    """A variable of a calibration, with its bias and the other means and COVs of its grid."""

    bias: Annotated[float, Quantity("Bias", "Mean over nominal. It gives the nominal factor.", low=0.01, high=100)] = (
        1.0
    )
    part: Annotated[
        LoadPart | None,
        Choice("Stands for", "The part of the project's loads, for adoption.", blank="", options=LOAD_PARTS),
    ] = None
    other_means: Annotated[
        Annotated[tuple[Annotated[float, Quantity("Mean", low=-LARGEST, high=LARGEST)], ...], Field(max_length=100)],
        NumberList("Other means", "For the grid, parted by semicolons. The COV is held.", blank=""),
    ] = ()
    other_covs: Annotated[
        Annotated[tuple[Annotated[float, Quantity("COV", low=0, high=10)], ...], Field(max_length=100)],
        NumberList("Other COVs", "For the grid, parted by semicolons.", blank=""),
    ] = ()

    @property
    def means(self) -> list[float]:
        """Its means in the grid, rising."""
        return sorted({self.mean, *self.other_means})

    @property
    def own_cov(self) -> float:
        """Its COV, as given or from its standard deviation."""
        return self.deviation / abs(self.mean) if self.cov is None and self.mean else self.cov or 0.0

    @property
    def covs(self) -> list[float]:
        """Its COVs in the grid, rising."""
        return sorted({self.own_cov, *self.other_covs})

    @model_validator(mode="after")
    def _grid_has_covs(self) -> Self:
        if not self.mean and (self.other_means or self.other_covs):
            raise FieldError(("mean",), "must not be zero in a grid, which goes by the COV")
        if self.distribution in POSITIVE and len(self.means + self.covs) > 2 and self.means[0] <= 0:
            raise FieldError(("other_means",), f"must be above zero for a {self.distribution} variable")
        return self


@lru_cache(maxsize=1024)
def _parsed(text: str, names: tuple[str, ...]) -> parser.Node:
    return parser.parse(text, names)


class Formulated(Item):
    """An item that is a formula of its own variables. They have no units: the user keeps them consistent."""

    variables: Annotated[Frozen[OwnVariable], _VARIABLES]
    g: Annotated[str, FormulaSpec("Limit state", f"Negative in failure. {_ARITHMETIC}", "g")]

    def parsed(self, key: str = "g") -> parser.Node:
        """One of its formulas, parsed. Raises FieldError if it is not valid."""
        try:
            return _parsed(getattr(self, key), tuple(self.variables))
        except parser.FormulaError as error:
            raise FieldError((key,), str(error)) from None

    def used(self, key: str = "g") -> dict[str, OwnVariable]:
        """The variables that one of its formulas names."""
        names = names_in(self.parsed(key))
        return {name: each for name, each in self.variables.items() if name in names}

    def _require_variable(self, name: str, *path: str | int) -> None:
        if name not in self.variables:
            raise FieldError(path, f"there is no variable {quoted(name)}")

    @model_validator(mode="after")
    def _is_arithmetic(self) -> Self:
        if len(self.variables) > MOST_VARIABLES:
            raise FieldError(("variables",), f"must have at most {MOST_VARIABLES} entries")
        for name in self.variables:
            if name in parser.RESERVED:
                raise FieldError(("variables", name), f"the name {quoted(name)} is a word of the formulas")
            if not parser.NAME.fullmatch(name):
                cause = f"the name {quoted(name)} must be a letter, then letters, digits or _"
                raise FieldError(("variables", name), cause)
        self.parsed()
        return self


Pair = tuple[Annotated[str, Text("First")], Annotated[str, Text("Second")], Annotated[float, RHO]]


@lru_cache(maxsize=64)
def mixing_of(variables: tuple[tuple[str, OwnVariable], ...], pairs: tuple[Pair, ...]) -> Array | None:
    """The matrix that correlates the variables which have scatter, by Nataf's model; None if they are independent."""
    return mixing_matrix({name: each.variable() for name, each in variables if each.deviation}, pairs)


class OwnLimitState(Formulated):
    """A limit state that the user writes, with the method that finds its β."""

    method: Annotated[Method, Choice("Method", "Whichever gives β, the design point is FORM's.", options=METHODS)] = (
        "form"
    )
    target_beta: Annotated[float | None, target_spec("Target β", "With none, there is no verdict.", "none")] = None
    correlation: Annotated[
        Annotated[tuple[Pair, ...], Field(max_length=2000)], Shown("Correlations", "Select the item to change them.")
    ] = ()
    seed: Annotated[int, Quantity("Seed", "The same seed gives the same samples.", low=0, high=1e18, whole=True)] = 0
    aim_cov: Annotated[float, Quantity("COV to reach", "Of the sampled pf.", low=0.001, high=0.1)] = 0.02
    most_samples: Annotated[
        int | None,
        Quantity(
            "Most samples",
            "Sampling stops with the block that passes this.",
            blank="automatic",
            low=20_000,
            high=1e10,
            whole=True,
        ),
    ] = None
    strength: Annotated[
        str, FormulaSpec("Strength", f"A second formula, whose mean and COV are wanted. {_ARITHMETIC}", blank="none")
    ] = ""

    def uses(self, key: str) -> bool:
        return key not in ("seed", "aim_cov", "most_samples") or self.method not in ("form", "fosm", "sorm")

    @model_validator(mode="after")
    def _correlations_can_hold(self) -> Self:
        if self.strength:
            self.parsed("strength")
        seen = set()
        for at, (first, second, _) in enumerate(self.correlation):
            self._require_variable(first, "correlation", at, 0)
            self._require_variable(second, "correlation", at, 1)
            if first == second or frozenset((first, second)) in seen:
                cause = "a variable is paired with itself" if first == second else "this pair is given twice"
                raise FieldError(("correlation", at, 1), cause)
            seen.add(frozenset((first, second)))
        try:
            mixing_of(tuple(self.variables.items()) if self.correlation else (), self.correlation)
        except CorrelationError as error:
            raise FieldError(("correlation", *(() if error.pair is None else (error.pair, 2))), str(error)) from None
        return self


_TARGET = target_spec("Target β", "The factors are to achieve it.")


class VariableName(Text):
    """The name of one of the item's variables."""


class Calibration(Formulated):
    """A limit state whose mean strength is solved for a target β, which gives partial factors."""

    variables: Annotated[Frozen[CalibratedVariable], _VARIABLES]
    solve_for: Annotated[str, VariableName("Strength", "The variable whose mean is found. Its COV is held.")]
    target_beta: Annotated[float, _TARGET]
    applies_to: Annotated[str | None, replace(APPLIES_TO, blank="")] = None
    other_targets: Annotated[
        Annotated[tuple[Annotated[float, _TARGET], ...], Field(max_length=100)],
        NumberList("Other targets", "For the grid, parted by semicolons.", blank="none"),
    ] = ()
    load_factors: Annotated[Frozen[Annotated[float, LOAD_FACTOR]], Shown("Given factors", _VARIABLES.help)] = Frozen()
    strength_factor: Annotated[
        float | None,
        Quantity(
            "Given φ", "On the mean strength, for the β that the set achieves.", blank="the least", low=0.001, high=100
        ),
    ] = None

    @property
    def targets(self) -> list[float]:
        """The target β values of its grid, rising."""
        return sorted({self.target_beta, *self.other_targets})

    @model_validator(mode="after")
    def _can_be_solved(self) -> Self:
        self._require_variable(self.solve_for, "solve_for")
        strength = self.variables[self.solve_for]
        if self.solve_for not in self.used():
            raise FieldError(("solve_for",), f"g does not depend on {self.solve_for}, whose mean is to be found")
        if not strength.mean:
            raise FieldError(("variables", self.solve_for, "mean"), "must not be zero, since its COV is held")
        if strength.other_means:
            raise FieldError(("variables", self.solve_for, "other_means"), "the strength's mean is found, not given")
        for name in self.load_factors:
            self._require_variable(name, "load_factors", name)
            if name == self.solve_for:
                raise FieldError(("load_factors", name), "the strength's factor is φ, which is not a load factor")
        cases = len(self.targets) * math.prod(len(each.means) * len(each.covs) for each in self.variables.values())
        if cases > MOST_CASES:
            raise FieldError(("variables",), f"the grid has {cases} cases, and may have {MOST_CASES}")
        return self
