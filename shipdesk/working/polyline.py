"""Linear interpolation between points that are themselves worked out."""

from itertools import chain, pairwise
from typing import cast

import numpy as np

from shipdesk.working.term import Number, Term, as_term, value_of


def polyline(x: Number, *points: tuple[Number, Number]) -> Number:
    """The value at x of the straight lines through points, each a place and a value. It is NaN outside them.

    x and the places, which rise, are single numbers; the values may be arrays. Unlike `np.interp`, it records
    places and values that are terms.
    """
    numbers = x, *chain.from_iterable(points)
    if any(isinstance(each, Term) for each in numbers):
        found = polyline(value_of(x), *((value_of(at), value_of(value)) for at, value in points))
        return cast(Number, Term("polyline", found, tuple(map(as_term, numbers))))
    for (start, first), (end, last) in pairwise(points):
        if start <= x <= end:
            return first + (last - first) * ((x - start) / (end - start))
    return np.nan
