"""Correlation by Nataf's model (Liu and Der Kiureghian, 1986): each variable transforms a correlated normal."""

from collections.abc import Mapping, Sequence
from functools import lru_cache

import numpy as np

from shipdesk.reliability.distributions import POSITIVE, Distribution, Variable
from shipdesk.working import Array
from shipdesk.working.roots import bracketed_root

Pairs = Sequence[tuple[str, str, float]]
_Shape = tuple[Distribution, float]

_NODES, _WEIGHTS = np.polynomial.hermite_e.hermegauss(48)
_WEIGHTS /= _WEIGHTS.sum()
_LEAST_EIGENVALUE = 1e-8


class CorrelationError(ValueError):
    """Correlations that cannot hold. `pair` is the index of the pair at fault, or None if no one pair is."""

    def __init__(self, pair: int | None, cause: str) -> None:
        super().__init__(cause)
        self.pair = pair


def correlation_matrix(names: Sequence[str], pairs: Pairs) -> Array:
    """The correlation matrix of the named variables. Pairs that name any other variable are ignored."""
    matrix, place = np.eye(len(names)), {name: at for at, name in enumerate(names)}
    for first, second, rho in pairs:
        if first in place and second in place:
            matrix[place[first], place[second]] = matrix[place[second], place[first]] = rho
    return matrix


def mixing_matrix(variables: Mapping[str, Variable], pairs: Pairs) -> Array | None:
    """The matrix that turns independent normals into correlated ones, or None if nothing is correlated.

    It is the symmetric root of their correlation matrix, which keeps each axis nearest to its own variable.
    """
    normal_pairs = []
    for at, (first, second, rho) in enumerate(pairs):
        if rho and first in variables and second in variables:
            try:
                normal_pairs.append(
                    (first, second, _of_normals(_shape(variables[first]), _shape(variables[second]), rho))
                )
            except ValueError as error:
                raise CorrelationError(
                    at, f"{first} and {second} cannot have a correlation of {rho:g}: {error}"
                ) from None
    if not normal_pairs:
        return None
    sizes, axes = np.linalg.eigh(correlation_matrix(list(variables), normal_pairs))
    if sizes[0] < _LEAST_EIGENVALUE:
        raise CorrelationError(
            None, "these correlations cannot all hold at once: their matrix is not positive definite"
        )
    return axes * np.sqrt(sizes) @ axes.T


def _shape(variable: Variable) -> _Shape:
    """The family and COV of a variable, which are all that the normals' correlation depends on."""
    return variable.distribution, float(variable.std / variable.mean) if variable.distribution in POSITIVE else 1.0


@lru_cache(maxsize=4096)
def _of_normals(first: _Shape, second: _Shape, rho: float) -> float:
    def standardised(shape: _Shape, u: Array) -> Array:
        return (Variable.of(shape[0], 1.0, shape[1]).at(u) - 1) / shape[1]

    across = _WEIGHTS * standardised(first, _NODES)

    def reached(normal: Array | float) -> float:
        return float(
            across @ standardised(second, normal * _NODES[:, None] + np.sqrt(1 - normal**2) * _NODES) @ _WEIGHTS
        )

    least, most = reached(-1.0), reached(1.0)
    if abs(rho) >= 1:
        raise ValueError("one would be a function of the other, so write it as that in the formula")
    if not least < rho < most:
        raise ValueError(f"with their distributions it must lie between {least:.3f} and {most:.3f}")
    if first[0] == second[0] == "normal":
        return rho
    return float(bracketed_root(lambda each: reached(each) - rho, -1.0, 1.0, 1e-10))
