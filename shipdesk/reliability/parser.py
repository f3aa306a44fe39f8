"""A user's formula as a tree of arithmetic. The text is never handed to Python.

The grammar is small enough to read here, and that gives every refusal its position.
"""

from __future__ import annotations

import math
import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from typing import NamedTuple

LONGEST, DEEPEST_BRACKETS, LONGEST_CHAIN = 4000, 30, 250
FUNCTIONS = {name: name for name in ("sqrt", "exp", "log", "log10", "sin", "cos", "tan", "tanh")} | {
    "abs": "absolute",
    "min": "minimum",
    "max": "maximum",
}
"""The functions that a formula may call, each with the NumPy name that its node carries."""

NAME = re.compile(r"[^\W\d]\w*")
RESERVED = frozenset([*FUNCTIONS, "pi", "if", "else"])

_COMPARISONS = {
    "<": "less",
    "<=": "less_equal",
    ">": "greater",
    ">=": "greater_equal",
    "==": "equal",
    "!=": "not_equal",
}
_SUMS = {"+": "add", "-": "subtract", "−": "subtract"}
_PRODUCTS = {"*": "multiply", "·": "multiply", "×": "multiply", "/": "divide"}
_NUMBER = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?")
_TOKEN = re.compile(rf"{_NUMBER.pattern}|{NAME.pattern}|\*\*|[<>=!]=|\S")
_SHOWN_EACH_SIDE = 14


class FormulaError(ValueError):
    """A formula that cannot be read. Its message marks the place, and `position` counts from zero."""

    def __init__(self, text: str, position: int, cause: str) -> None:
        before, after = text[max(position - _SHOWN_EACH_SIDE, 0) : position], text[position:][:_SHOWN_EACH_SIDE]
        place = "".join(letter if letter.isprintable() else " " for letter in f"{before}►{after}")
        super().__init__(f"at character {position + 1}, “{place}”: {cause}")
        self.position = position


@dataclass(frozen=True, eq=False)
class Node:
    """An operation on other nodes; or with no operands, a number or a variable's name."""

    operation: str | float
    operands: tuple[Node, ...] = ()
    depth: int = 0
    size: int = 1


def apply(operation: str, *operands: Node) -> Node:
    """The node that applies a NumPy operation to these operands."""
    return Node(operation, operands, 1 + max(each.depth for each in operands), 1 + sum(each.size for each in operands))


class _Token(NamedTuple):
    text: str
    position: int


def _tokens(text: str) -> Iterator[_Token]:
    return (_Token(found[0], found.start()) for found in _TOKEN.finditer(text))


def with_names_changed(text: str, names: Mapping[str, str]) -> str:
    """The formula's text with its variables renamed, from each old name to its new one."""
    return _TOKEN.sub(lambda found: names.get(found[0], found[0]), text)


def parse(text: str, names: Collection[str]) -> Node:
    """Read a formula in the named variables into a tree. Raises FormulaError if it cannot be read."""
    if len(text) > LONGEST:
        raise FormulaError(text, LONGEST, f"a formula may have at most {LONGEST} characters")
    return _Parser(text, names).whole()


class _Parser:
    """A parser with one method for each level of Python's precedence, the loosest first. ^ also means **."""

    def __init__(self, text: str, names: Collection[str]) -> None:
        self._text, self._names = text, names
        self._left = [_Token("", len(text)), *reversed(list(_tokens(text)))]
        self._nesting = -1

    @property
    def _next(self) -> _Token:
        return self._left[-1]

    def _refusal(self, cause: str, token: _Token | None = None) -> FormulaError:
        return FormulaError(self._text, (token or self._next).position, cause)

    def _took(self, *texts: str) -> str:
        return self._left.pop().text if self._next.text in texts else ""

    def _expect(self, text: str) -> None:
        if not self._took(text):
            raise self._refusal(f"an operator or “{text}” is needed here")

    def _apply(self, operation: str, *operands: Node) -> Node:
        if (node := apply(operation, *operands)).depth > LONGEST_CHAIN:
            raise self._refusal(f"more than {LONGEST_CHAIN} operations follow one another; group them in brackets")
        # The middle of a < b < c is worked out twice, which nesting would double again and again.
        if node.size > 2 * LONGEST:
            raise self._refusal("too many chained comparisons are nested here")
        return node

    def _nest(self, change: int) -> None:
        self._nesting += change
        if self._nesting > DEEPEST_BRACKETS:
            raise self._refusal(f"a formula may be nested at most {DEEPEST_BRACKETS} deep")

    def whole(self) -> Node:
        node = self._choice()
        if self._next.text:
            hint = "; write decimals with a point" if self._next.text == "," else ""
            raise self._refusal(f"an operator is needed here, one of + - * / ^{hint}")
        return node

    def _choice(self) -> Node:
        self._nest(1)
        node = self._comparison()
        if self._took("if"):
            test = self._comparison()
            self._expect("else")
            node = self._apply("where", test, node, self._choice())
        self._nest(-1)
        return node

    def _comparison(self) -> Node:
        node = self._sum()
        if sign := self._took(*_COMPARISONS):
            right = self._sum()
            node = self._apply(_COMPARISONS[sign], node, right)
            while sign := self._took(*_COMPARISONS):
                left, right = right, self._sum()
                node = self._apply("bitwise_and", node, self._apply(_COMPARISONS[sign], left, right))
        return node

    def _sum(self) -> Node:
        node = self._product()
        while sign := self._took(*_SUMS):
            node = self._apply(_SUMS[sign], node, self._product())
        return node

    def _product(self) -> Node:
        node = self._signed_power()
        while sign := self._took(*_PRODUCTS):
            node = self._apply(_PRODUCTS[sign], node, self._signed_power())
        return node

    def _signed_power(self) -> Node:
        negative = False
        while sign := self._took(*_SUMS):
            negative ^= sign != "+"
        node = self._operand()
        if self._took("**", "^"):
            self._nest(1)
            node = self._apply("power", node, self._signed_power())
            self._nest(-1)
        return self._apply("negative", node) if negative else node

    def _operand(self) -> Node:
        if self._took("("):
            node = self._choice()
            self._expect(")")
            return node
        token = self._next
        if not (_NUMBER.fullmatch(token.text) or NAME.fullmatch(token.text)) or token.text in ("if", "else"):
            raise self._refusal("a number, a variable or a bracket is needed here")
        self._left.pop()
        if _NUMBER.fullmatch(token.text):
            if math.isinf(float(token.text)):
                raise self._refusal("the number is too large", token)
            return Node(float(token.text))
        if token.text in FUNCTIONS:
            return self._call(token)
        if token.text == "pi" or token.text in self._names:
            return Node(math.pi if token.text == "pi" else token.text)
        raise self._refusal(self._unknown(token.text), token)

    def _unknown(self, name: str) -> str:
        if self._next.text == "(":
            return f"there is no function “{name[:40]}”; they are {', '.join(FUNCTIONS)}"
        close = [each for each in self._names if each.lower() == name.lower()] or get_close_matches(name, self._names)
        return f"there is no variable “{name[:40]}”" + (f"; did you mean {close[0]}?" if close else "")

    def _call(self, function: _Token) -> Node:
        if not self._took("("):
            raise self._refusal(f"{function.text} needs its values in brackets")
        values = [self._choice()]
        while self._took(","):
            values.append(self._choice())
        self._expect(")")
        takes_many = function.text in ("min", "max")
        if (len(values) > 1) != takes_many:
            wanted = "two values or more" if takes_many else "one value"
            raise self._refusal(f"{function.text} takes {wanted}", function)
        operation = FUNCTIONS[function.text]
        return self._paired(operation, values) if takes_many else self._apply(operation, *values)

    def _paired(self, operation: str, values: list[Node]) -> Node:
        if len(values) == 1:
            return values[0]
        half = len(values) // 2
        return self._apply(operation, self._paired(operation, values[:half]), self._paired(operation, values[half:]))
