"""The random variables of a batch, held so that a search can transform them and drop problems cheaply."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import cached_property

import numpy as np

from shipdesk.reliability.distributions import Distribution, Stack, Variable
from shipdesk.working import Array


class Marginals(Mapping[str, Variable]):
    """The random variables of a batch, by name."""

    def __init__(self, variables: Mapping[str, Variable]) -> None:
        self._names, self._variables = tuple(variables), dict(variables)

    def __getitem__(self, name: str) -> Variable:
        return self._variables[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)

    def take(self, index: Array) -> Marginals:
        """The same variables, for some problems of the batch."""
        return _Chosen(self, index)

    def at(self, u: Array) -> Array:
        """The values at the standard normals u, whose axes are the variables, the points and the problems."""
        values = np.empty(u.shape)
        for rows, stack in self._stacks:
            values[rows] = stack.at(u[rows] if isinstance(rows, slice) else u.take(rows, 0))
        return values

    @cached_property
    def _stacks(self) -> list[tuple[Array | slice, Stack]]:
        """Each family's rows, and its variables stacked."""
        families: dict[Distribution, dict[int, Variable]] = {}
        for row, each in enumerate(self._variables.values()):
            families.setdefault(each.distribution, {})[row] = each
        return [(_index_of(list(family)), Stack.of(list(family.values()))) for family in families.values()]


def _index_of(rows: list[int]) -> Array | slice:
    """Evenly spaced rows are a slice, which copies nothing."""
    stride = rows[1] - rows[0] if len(rows) > 1 else 1
    return (
        slice(rows[0], rows[-1] + 1, stride) if rows == list(range(rows[0], rows[-1] + 1, stride)) else np.array(rows)
    )


class _Chosen(Marginals):
    """Some problems of a batch. A search needs only their stacks, so nothing is picked out until it is asked for."""

    def __init__(self, whole: Marginals, problems: Array) -> None:
        self._names, self._variables = whole._names, {}
        self._whole, self._problems = whole, problems

    def __getitem__(self, name: str) -> Variable:
        if name not in self._variables:
            self._variables[name] = self._whole[name].take(self._problems)
        return self._variables[name]

    def take(self, index: Array) -> Marginals:
        return _Chosen(self._whole, self._problems[index])

    @cached_property
    def _stacks(self) -> list[tuple[Array | slice, Stack]]:
        return [(rows, stack.take(self._problems)) for rows, stack in self._whole._stacks]
