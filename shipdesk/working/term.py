"""A number that remembers how it was calculated."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from enum import StrEnum
from functools import wraps
from typing import Any, ParamSpec, TypeAlias, cast

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
Number: TypeAlias = float | Array
"""A float, an array of floats, or a Term standing in for a float."""

P = ParamSpec("P")


class Role(StrEnum):
    """The kinds of term that are not arithmetic operations."""

    CONSTANT = "constant"
    GIVEN = "given"
    STEP = "step"
    ITERATED = "iterated"


@dataclass(frozen=True)
class Label:
    """How a line of working is printed.

    `si_only` marks a formula whose constants carry units, so that it holds in the stored units alone.
    `iterated` marks an input that was itself found by iteration.
    """

    symbol: str
    description: str
    unit: str = ""
    source: str = ""
    si_only: bool = False
    iterated: bool = False


class Term(NDArrayOperatorsMixin):
    """A value, with the NumPy operation and the operands that gave it."""

    def __init__(self, operation: str, value: Any, operands: tuple[Term, ...] = (), label: Label | None = None) -> None:
        self.operation = operation
        self.value = value
        self.operands = operands
        self.label = label

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Term:
        if method != "__call__" or options:
            raise TypeError(f"{ufunc.__name__} cannot be recorded in place or with options")
        return _record(ufunc, inputs)

    def __array_function__(self, function: Callable[..., Any], types: Any, args: Any, options: Any) -> Term:
        if function not in (np.where, np.clip, np.interp) or options:
            raise TypeError(f"{function.__name__} cannot be recorded")
        return _record(function, args)

    def __bool__(self) -> bool:
        raise TypeError("A formula chooses with np.where, so that the sheet records the choice")

    def walk(self, seen: set[int] | None = None) -> Iterator[Term]:
        """Yield each term that this one depends on, once and before any term that uses it, and lastly this one."""
        seen = set() if seen is None else seen
        if id(self) not in seen:
            seen.add(id(self))
            for operand in self.operands:
                yield from operand.walk(seen)
            yield self


def _record(function: Callable[..., Any], inputs: tuple[Any, ...]) -> Term:
    operands = tuple(as_term(each) for each in inputs)
    with np.errstate(all="ignore"):
        value = function(*(operand.value for operand in operands))
    return Term(function.__name__, np.asarray(value)[()], operands)


def as_term(value: object) -> Term:
    """The value itself if it is a term, or else a constant term that holds it."""
    return value if isinstance(value, Term) else Term(Role.CONSTANT, value)


def value_of(number: Number) -> Number:
    """The plain value of a number that may be a term."""
    return as_term(number).value


def given(value: float, label: Label, role: Role = Role.GIVEN) -> Number:
    """A labelled input, as a term that records the calculations made with it."""
    return cast(Number, Term(role, value, label=label))


def step(
    value: Number, symbol: str, description: str, unit: str = "", source: str = "", *, si_only: bool = False
) -> Number:
    """Make a value a line of the printed working. Plain numbers pass through untouched."""
    if not isinstance(value, Term):
        return value
    label = Label(symbol, description, unit, source, si_only)
    return cast(Number, Term(Role.STEP, value.value, (value,), label))


def equation(
    symbol: str, description: str, unit: str = "", *, source: str, si_only: bool = False
) -> Callable[[Callable[P, Number]], Callable[P, Number]]:
    """Make a function's result a line of the printed working."""

    def decorate(formula: Callable[P, Number]) -> Callable[P, Number]:
        @wraps(formula)
        def recorded(*args: P.args, **kwargs: P.kwargs) -> Number:
            return step(formula(*args, **kwargs), symbol, description, unit, source, si_only=si_only)

        return recorded

    return decorate
