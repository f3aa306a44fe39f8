"""A batch of limit states, seen from standard normal space."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache

import numpy as np

from shipdesk.reliability.distributions import Variable, pick
from shipdesk.reliability.marginals import Marginals
from shipdesk.working import Array, Number

Margin = Callable[[Mapping[str, Number]], Number]
"""g of the named values, negative in failure. It must work elementwise on arrays."""

_DIFFERENCE_STEP = 1e-6
_HERE_AND_NEXT = np.array([[0.0], [_DIFFERENCE_STEP]])


@cache
def _places_along_axes(count: int, levels: int) -> Array:
    """For `margins_along_axes`, which value each variable takes at each point, as an index into all their values."""
    moved = [level * np.eye(count, dtype=int) for level in range(1, levels)]
    return levels * np.arange(count)[:, None] + np.hstack([np.zeros((count, 1), int), *moved])


@dataclass(frozen=True)
class Space:
    """A batch of limit states, as functions of independent standard normals u.

    Points are arrays with the variables on the first axis, and the problems on the last.
    `mixing` is the matrix that turns independent standard normals into correlated ones.
    """

    g: Margin
    variables: Marginals
    constants: Mapping[str, Array]
    size: int
    mixing: Array | None = None

    @classmethod
    def of(
        cls,
        g: Margin,
        variables: Mapping[str, Variable],
        constants: Mapping[str, Number] | None = None,
        mixing: Array | None = None,
    ) -> Space:
        """The space of g. Each value is a scalar or has one for each problem; a variable with no scatter is fixed."""
        fixed = {name: np.asarray(value)[()] for name, value in (constants or {}).items()}
        arrays = [*fixed.values(), *(x for each in variables.values() for x in (each.mean, each.std))]
        (size,) = np.broadcast_shapes((1,), *{array.shape for array in arrays})
        random = {name: each for name, each in variables.items() if np.count_nonzero(each.std)}
        fixed |= {name: each.mean for name, each in variables.items() if name not in random}
        return cls(g, Marginals(random), fixed, size, mixing)

    def take(self, index: Array) -> Space:
        """The same space, for some problems of the batch."""
        constants = {name: pick(value, index) for name, value in self.constants.items()}
        return Space(self.g, self.variables.take(index), constants, len(index), self.mixing)

    def physical(self, u: Array) -> dict[str, Array]:
        """Each variable's values, in its own units, at the points u."""
        return {name: each.at(row) for (name, each), row in zip(self.variables.items(), self.mixed(u), strict=True)}

    def mixed(self, u: Array) -> Array:
        """The correlated standard normals at the points u."""
        return u if self.mixing is None else np.tensordot(self.mixing, u, 1)

    def random_margins(self, generator: np.random.Generator, count: int) -> Array:
        """g at points drawn at random, for a single problem."""
        if self.mixing is not None:
            return self.margin(generator.standard_normal((len(self.variables), count)))
        return self.evaluate({name: each.draw(generator, count) for name, each in self.variables.items()}, (count,))

    def margin(self, u: Array) -> Array:
        """g at the points u."""
        return self.evaluate(self.physical(u), u.shape[1:])

    def margins_along_axes(self, u: Array) -> Array:
        """g at the point u[:, 0], then with one variable at a time moved to u[:, 1], then to u[:, 2]...

        Unless they are correlated, the variables are transformed once for all these points.
        """
        count, levels, *others = u.shape
        chosen, in_a_row = _places_along_axes(count, levels), (count * levels, *others)
        if self.mixing is not None:
            return self.margin(u.reshape(in_a_row).take(chosen, 0))
        values = self.variables.at(u.reshape(count, math.prod(u.shape[1:-1]), others[-1]))
        points = values.reshape(in_a_row).take(chosen, 0)
        return self.evaluate(dict(zip(self.variables, points, strict=True)), points.shape[1:])

    def linearise(self, u: Array) -> tuple[Array, Array]:
        """g and its gradient. Differences are taken in standard space, so units cannot matter."""
        margins = self.margins_along_axes(u[:, None] + _HERE_AND_NEXT)
        return margins[0], (margins[1:] - margins[0]) / _DIFFERENCE_STEP

    def evaluate(self, points: Mapping[str, Array], shape: tuple[int, ...]) -> Array:
        """g at values given in the variables' own units, as an array of this shape."""
        margins = np.asarray(self.g({**self.constants, **points}), dtype=float)
        return margins if margins.shape == shape else np.broadcast_to(margins, shape)
