"""Solves different limit states in one search, where they have the same variables.

On a few problems the search's own overhead outweighs g, and this pays it once.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence

import numpy as np

from shipdesk.reliability.distributions import Variable
from shipdesk.reliability.form import FormResult, solve
from shipdesk.reliability.space import Space
from shipdesk.working import Array, Number

_PLACE = "place in the joined batch"


def solve_together(spaces: Sequence[Space]) -> Iterator[tuple[int, FormResult, int]]:
    """Solve several batches, yielding each one's index, the result that holds it, and its first column there."""
    for numbers in joinable(spaces):
        parts = [spaces[number] for number in numbers]
        starts, result = _starts(parts), solve(joined(parts))
        for number, start in zip(numbers, starts.tolist(), strict=False):
            yield number, result, start


def joinable(spaces: Sequence[Space]) -> list[list[int]]:
    """The indices of some batches, gathered into groups that have the same variables."""
    alike: dict[Hashable, list[int]] = defaultdict(list)
    for number, space in enumerate(spaces):
        alike[tuple((name, each.distribution, each.positive) for name, each in space.variables.items())].append(number)
    return list(alike.values())


def _starts(parts: Sequence[Space]) -> Array:
    return np.cumsum([0, *(part.size for part in parts)])


def joined(parts: Sequence[Space]) -> Space:
    """Batches with the same variables, end to end as one."""
    if len(parts) == 1:
        return parts[0]
    starts = _starts(parts)

    def in_a_row(arrays: Iterator[Array]) -> Array:
        row = np.empty(starts[-1])
        for array, start, end in zip(arrays, starts, starts[1:], strict=False):
            row[start:end] = array
        return row

    def variable(name: str) -> Variable:
        own = [part.variables[name] for part in parts]
        first, second = (in_a_row(each.parameters[at] for each in own) for at in (0, 1))
        mean, std = in_a_row(each.mean for each in own), in_a_row(each.std for each in own)
        return Variable(own[0].distribution, mean, std, (first, second), own[0].positive)

    varying = [{name: value for name, value in part.constants.items() if value.ndim} for part in parts]

    def g(values: Mapping[str, Number]) -> Number:
        # The search only ever drops problems, so each part's stay together and in order.
        arrays = {name: np.asarray(value) for name, value in values.items()}
        places = arrays.pop(_PLACE)
        margins = np.empty(next(iter(arrays.values()), places).shape)
        cuts = places.searchsorted(starts).tolist()
        for part, own, start, first, last in zip(parts, varying, starts, cuts, cuts[1:], strict=False):
            if first < last:
                members = places[first:last] - start
                constants = {name: value[members] for name, value in own.items()}
                points = {name: each[..., first:last] for name, each in arrays.items()}
                margins[..., first:last] = part.g({**part.constants, **constants, **points})
        return margins

    return Space.of(g, {name: variable(name) for name in parts[0].variables}, {_PLACE: np.arange(starts[-1])})
