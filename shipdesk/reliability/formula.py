"""Evaluates a parsed formula, and splits it into its modes of failure."""

from collections.abc import Collection, Mapping
from itertools import product
from typing import Any

import numpy as np

from shipdesk.reliability.parser import Node, apply
from shipdesk.working import Number

_TESTS = ("less", "less_equal", "greater", "greater_equal", "equal", "not_equal", "bitwise_and")
_MOST_MODES = 32


def evaluate(node: Node, values: Mapping[str, Number]) -> Number:
    """The formula's value. It is worked in floats, so that no power can take long, and a comparison is 1 or 0."""
    with np.errstate(all="ignore"):
        return _number(node, values)


def _number(node: Node, values: Mapping[str, Number]) -> Any:
    operation, operands = node.operation, node.operands
    if isinstance(operation, float):
        return operation
    if not operands:
        return values[operation]
    if operation in _TESTS:
        return np.where(_truth(node, values), 1.0, 0.0)
    if operation == "where":
        return np.where(_truth(operands[0], values), _number(operands[1], values), _number(operands[2], values))
    return getattr(np, operation)(*[_number(each, values) for each in operands])


def _truth(node: Node, values: Mapping[str, Number]) -> Any:
    if not node.operands or node.operation not in _TESTS:
        return np.not_equal(_number(node, values), 0.0)
    read = _truth if node.operation == "bitwise_and" else _number
    return getattr(np, str(node.operation))(*[read(each, values) for each in node.operands])


def names_in(node: Node) -> set[str]:
    """The names of the variables that a formula uses."""
    if not node.operands:
        return {node.operation} if isinstance(node.operation, str) else set()
    return set().union(*map(names_in, node.operands))


def modes_of(node: Node, positive: Collection[str] = ()) -> list[Node]:
    """Split a formula into the modes whose minimum it is. `positive` names the variables that cannot be negative."""
    return _alternatives(node, "minimum", positive)


def _alternatives(node: Node, extreme: str, positive: Collection[str]) -> list[Node]:
    """Formulas whose minimum, or whose maximum, is this one."""
    operation, operands = str(node.operation), node.operands
    opposite = "maximum" if extreme == "minimum" else "minimum"
    if not operands:
        return [node]
    if operation == extreme:
        found = [*_alternatives(operands[0], extreme, positive), *_alternatives(operands[1], extreme, positive)]
    elif operation == "absolute" and extreme == "maximum":
        found = [operands[0], apply("negative", operands[0])]
    else:
        # How each operand moves the result: with it, against it, or in no way that is known.
        senses = {"add": (extreme, extreme), "subtract": (extreme, opposite), "negative": (opposite,)}
        if operation in ("multiply", "divide") and _is_positive(operands[1], positive):
            senses[operation] = extreme, ""
        if operation == "multiply" and _is_positive(operands[0], positive):
            senses[operation] = (extreme if _is_positive(operands[1], positive) else ""), extreme
        choices = [
            _alternatives(each, sense, positive) if sense else [each]
            for each, sense in zip(operands, senses.get(operation, [""] * len(operands)), strict=True)
        ]
        found = [apply(operation, *chosen) for chosen in product(*choices)]
    return found if 1 < len(found) <= _MOST_MODES else [node]


def _is_positive(node: Node, positive: Collection[str]) -> bool:
    if not node.operands:
        return node.operation > 0 if isinstance(node.operation, float) else node.operation in positive
    keeps_sign = node.operation in ("add", "multiply", "divide", "minimum", "maximum", "sqrt", "power")
    return node.operation == "exp" or (keeps_sign and all(_is_positive(each, positive) for each in node.operands))
