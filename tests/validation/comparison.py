"""What a comparison is. The tests and the page read the same cases, and each is computed once."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

VERDICTS = {True: "passes", False: "fails"}


class Tolerance(NamedTuple):
    size: float
    relative: bool = False

    def about(self, reference: float) -> float:
        return self.size * abs(reference) if self.relative else self.size


def within(size):
    return Tolerance(size)


def percent(size):
    return Tolerance(size / 100, relative=True)


EXACT = within(0)


@dataclass(frozen=True)
class Case:
    what: str
    reference: str
    """A number or a verdict. It is text so that it keeps the digits it was published with."""
    tolerance: Tolerance | None
    """None for a value that is shown but cannot be expected to agree, such as a measurement."""
    compute: Callable[[], float | bool | None]
    unit: str = ""
    printed: str = ""
    """What the source has, where the reference corrects it."""
    column: str = ""
    """In a table of two dimensions, whose row is `what`."""
    sampled: bool = False

    @property
    def name(self):
        return f"{self.what}, {self.column}" if self.column else self.what

    @property
    def is_verdict(self):
        return self.reference in VERDICTS.values()

    @cached_property
    def found(self):
        value = self.compute()
        if self.is_verdict:
            return VERDICTS.get(value, "none")
        return math.nan if value is None else float(value)

    @property
    def difference(self):
        return self.found - float(self.reference)

    @property
    def relative_difference(self):
        return self.difference / abs(float(self.reference))

    @property
    def disagrees(self):
        if self.is_verdict:
            return self.found != self.reference
        if self.tolerance is None:
            return not math.isfinite(self.found)
        return not abs(self.difference) <= self.tolerance.about(float(self.reference))

    @property
    def drift(self):
        """How far another platform may move the result. A last bit can send sampling down another path."""
        allowed = self.tolerance.about(float(self.reference)) if self.tolerance else 0
        return allowed * (2 if self.sampled else 0.05)


class Group(NamedTuple):
    title: str
    source: str
    cases: list[Case]

    def faults(self):
        return [f"{self.title}: {c.name} is {c.found}, not {c.reference}" for c in self.cases if c.disagrees]
