import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from shipdesk.reliability.formula import evaluate, modes_of
from shipdesk.reliability.parser import FormulaError, parse, with_names_changed

VALUES = {"x": 1.5, "y": -0.7, "σ_2": 3.0}
POINTS = dict(zip(VALUES, np.random.default_rng(0).normal(size=(3, 50)), strict=True))
POINTS["σ_2"] = np.abs(POINTS["σ_2"])


def joined(parts):
    operators = st.sampled_from(["+", "-", "*", "/", "**"])
    return st.one_of(
        st.builds("{} {} {}".format, parts, operators, parts),
        st.builds("(1.0*({} {} {}))".format, parts, st.sampled_from(["<", ">=", "==", "!="]), parts),
        st.builds("({} if {} else {})".format, parts, parts, parts),
        st.builds("{}({})".format, st.sampled_from(["", "-", "abs", "sin", "tanh"]), parts),
        st.builds("{}({}, {}, {})".format, st.sampled_from(["min", "max"]), parts, parts, parts),
    )


FORMULAS = st.recursive(st.sampled_from([*VALUES, "2.0", ".5", "1e-1", "pi", "-x"]), joined, max_leaves=12)


def value(text):
    return float(evaluate(parse(text, VALUES), VALUES))


@given(FORMULAS)
def test_a_formula_is_worth_what_python_says(text):
    known = {"pi": np.pi, "sin": np.sin, "tanh": np.tanh} | {name: np.float64(each) for name, each in VALUES.items()}
    try:
        with np.errstate(all="raise"):
            expected = float(np.float64(eval(text, known)))
    except (ArithmeticError, TypeError, Warning):
        return
    assert value(text) == pytest.approx(expected, rel=1e-9, abs=1e-12)
    assert value(text.replace("**", "^")) == value(text)


@given(st.text(max_size=40) | st.text("xy()+-*/^<=,.1e if_'[]:", max_size=30))
def test_any_text_is_arithmetic_or_is_refused_with_its_place(text):
    try:
        outcome = value(text)
    except FormulaError as refusal:
        outcome = refusal
    assert isinstance(outcome, float) or 0 <= outcome.position <= len(text)


@given(FORMULAS)
def test_the_least_of_its_modes_is_the_formula(text):
    node = parse(text, VALUES)
    whole = np.broadcast_to(evaluate(node, POINTS), 50)
    modes = np.array([np.broadcast_to(evaluate(each, POINTS), 50) for each in modes_of(node, ["σ_2"])])
    known = np.isfinite(modes).all(axis=0)
    np.testing.assert_allclose(modes.min(axis=0)[known], whole[known], rtol=1e-12)


@pytest.mark.parametrize(
    ("text", "count"),
    [("σ_2*min(x, y, 2) - y", 3), ("x*min(x, y)", 1), ("3 - abs(x)", 2), ("1 - max(x, y)/2", 2), ("max(x, y)", 1)],
)
def test_modes_are_found_wherever_a_minimum_governs(text, count):
    assert len(modes_of(parse(text, VALUES), ["σ_2"])) == count


@pytest.mark.parametrize(
    ("text", "position", "cause"),
    [
        ("x.real", 1, "operator"),
        ("__import__('os')", 0, "no function"),
        ("x - X", 4, "did you mean x"),
        ("x[0]", 1, "operator"),
        ("2 x", 2, "operator"),
        ("x - 0,7*y", 5, "point"),
        ("(x + ", 5, "is needed"),
        ("x if y", 6, "else"),
        ("sqrt(x, y)", 0, "one value"),
        ("1e999", 0, "too large"),
        ("(" * 500 + "x" + ")" * 500, 31, "nested"),
        ("x^" * 500 + "x", 62, "nested"),
        ("x+" * 1000 + "x", 503, "group them"),
        ("x" + " " * 5000, 4000, "4000 characters"),
    ],
)
def test_refusals_give_their_position(text, position, cause):
    with pytest.raises(FormulaError, match=cause) as refusal:
        parse(text, VALUES)
    assert refusal.value.position == position


def test_nothing_can_take_long():
    assert value("9^9^9^9") == math.inf
    assert value("-" * 3001 + "x") == -1.5
    with pytest.raises(FormulaError, match="chained"):
        parse("0<(" * 29 + "x" + ")<9" * 29, VALUES)


def test_comparisons_chain_and_count():
    assert (value("y < x < 2"), value("y < x < 1"), value("(x > 0) + (y < 0) - (x == y)")) == (1, 0, 2)


def test_only_whole_names_are_changed():
    assert with_names_changed("e*1e3 + exp(e1)", {"e": "E", "e3": "Q"}) == "E*1e3 + exp(e1)"
