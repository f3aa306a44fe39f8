"""A batch of limit states, seen from standard normal space."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from shipdesk.reliability.distributions import Variable, pick
from shipdesk.working import Array, Number

LimitState = Callable[[Mapping[str, Number]], Number]
"""g of the named values, negative in failure. It must work elementwise on arrays."""

_DIFFERENCE_STEP = 1e-6


@dataclass(frozen=True)
class Space:
    """Points are arrays with the variables on the first axis, and the problems on the last."""

    g: LimitState
    variables: Mapping[str, Variable]
    constants: Mapping[str, Array]
    size: int

    @classmethod
    def of(
        cls, g: LimitState, variables: Mapping[str, Variable], constants: Mapping[str, Number] | None = None
    ) -> Space:
        """Means, deviations and constants are scalars, or have one value for each problem."""
        fixed = {name: np.asarray(value) for name, value in (constants or {}).items()}
        arrays = [*fixed.values(), *(x for each in variables.values() for x in (each.mean, each.std))]
        (size,) = np.broadcast_shapes((1,), *{array.shape for array in arrays})
        random = {name: each for name, each in variables.items() if each.std.any()}
        fixed |= {name: each.mean for name, each in variables.items() if name not in random}
        return cls(g, random, fixed, size)

    def take(self, index: Array) -> Space:
        variables = {name: each.take(index) for name, each in self.variables.items()}
        constants = {name: pick(value, index) for name, value in self.constants.items()}
        return Space(self.g, variables, constants, len(index))

    def physical(self, u: Array) -> dict[str, Array]:
        return {name: each.at(row) for (name, each), row in zip(self.variables.items(), u, strict=True)}

    def margin(self, u: Array) -> Array:
        """g at the points u."""
        return self._evaluate(self.physical(u), u.shape[1:])

    def margins_along_axes(self, u: Array) -> Array:
        """g at the point u[:, 0], then with one variable at a time moved to u[:, 1], then to u[:, 2]...

        Each variable is transformed once for all these points.
        """
        count, levels, size = u.shape
        shape = (1 + count * (levels - 1), size)
        points = {}
        for axis, (name, values) in enumerate(self.physical(u).items()):
            points[name] = column = np.empty(shape)
            column[:] = values[0]
            column[1 + axis :: count] = values[1:]
        return self._evaluate(points, shape)

    def linearise(self, u: Array) -> tuple[Array, Array]:
        """g and its gradient. Differences are taken in standard space, so units cannot matter."""
        margins = self.margins_along_axes(u[:, None] + np.array([[0.0], [_DIFFERENCE_STEP]]))
        return margins[0], (margins[1:] - margins[0]) / _DIFFERENCE_STEP

    def _evaluate(self, points: Mapping[str, Array], shape: tuple[int, ...]) -> Array:
        margins = np.asarray(self.g({**self.constants, **points}), dtype=float)
        return margins if margins.shape == shape else np.broadcast_to(margins, shape)
