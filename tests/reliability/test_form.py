"""Expected values are closed forms, derived beside each test, or come from OpenTURNS."""

from typing import get_args

import numpy as np
import pytest

from shipdesk.reliability.distributions import Distribution, Variable
from shipdesk.reliability.form import Status, form, solve
from shipdesk.reliability.joining import solve_together
from shipdesk.reliability.space import Space
from tests.oracle import form_beta, marginal

STANDARD = {"x": Variable.of("normal", 0, 1), "y": Variable.of("normal", 0, 1)}


def margin(values):
    return values["r"] - values["s"]


def normals(strength, scale=1.0):
    return {"r": Variable.of("normal", strength * scale, 3 * scale), "s": Variable.of("normal", 20 * scale, 4 * scale)}


@pytest.mark.parametrize("beta", [3.0, 0.0, -2.0, 15.0, 35.0, -30.0])
def test_two_normals_give_the_signed_closed_form(beta):
    # β = (μR - μS)/√(3² + 4²), and α = (-3, 4)/5.
    result = form(margin, normals(20 + 5 * beta))
    assert result.status() is Status.CONVERGED
    assert result.beta[0] == pytest.approx(beta, abs=1e-6)
    assert result.alpha[:, 0] == pytest.approx([-0.6, 0.8], abs=1e-5)
    assert result.design_point["r"] == pytest.approx(result.design_point["s"])


@pytest.mark.parametrize("scale", [1e-9, 1e6])
def test_units_change_nothing(scale):
    assert form(margin, normals(35, scale)).beta[0] == pytest.approx(3, abs=1e-6)


def test_two_lognormals_far_in_the_tail():
    # ln R - ln S is normal, with mean ln 9 and variance 2 ln(1 + 0.1²).
    result = form(margin, {"r": Variable.of("lognormal", 9, 0.9), "s": Variable.of("lognormal", 1, 0.1)})
    assert result.beta[0] == pytest.approx(np.log(9) / np.sqrt(2 * np.log(1.01)), abs=1e-5)
    assert 0 < result.pf[0] < 1e-50


def test_sensitivities_match_the_closed_form():
    # dβ/dμR = 1/5, and dβ/dσR = -β σR/5².
    found = form(margin, normals(35)).sensitivities()
    assert np.ravel([found["r"], found["s"]]) == pytest.approx([0.2, -0.36, -0.2, -0.48], rel=1e-3)


def test_the_history_runs_from_the_origin_to_the_surface():
    history = form(margin, normals(35)).history()
    assert history[0] == (0, 15)
    assert history[-1] == pytest.approx((3, 0), abs=1e-5)


@pytest.mark.parametrize("seed", range(25))
def test_agrees_with_openturns_on_random_problems(seed):
    random = np.random.default_rng(seed)
    kinds = ["lognormal", "normal", *random.choice(get_args(Distribution), 2)]
    means = random.uniform([2, 0.9, 0.6, 0.3], [4, 1.1, 1, 0.6])
    stds = means * random.uniform(0.08, 0.2, 4)
    variables = {name: Variable.of(*each) for name, *each in zip("abcd", kinds, means, stds, strict=True)}
    expected = form_beta(lambda x: x[0] * x[1] - x[2] - x[3], list(map(marginal, kinds, means, stds)))
    assert form(lambda x: x["a"] * x["b"] - x["c"] - x["d"], variables).beta[0] == pytest.approx(expected, abs=1e-3)


def test_a_batch_gives_what_its_problems_give_alone():
    def solved(load):
        variables = {"r": Variable.of("lognormal", 3, 0.3), "s": Variable.of("gumbel", 1, 0.2)}
        return form(lambda x: x["r"] - x["load"] * x["s"], variables, {"load": load})

    loads = np.geomspace(0.01, 8, 2500)
    batch = solved(loads)
    for at in range(0, len(loads), 249):
        alone = solved(loads[at])
        assert (batch.status(at), batch.beta[at]) == (alone.status(), pytest.approx(alone.beta[0], nan_ok=True))
        assert len(batch.history(at)) == len(alone.history())


def test_different_limit_states_solved_together_give_what_they_give_apart():
    spaces = [
        Space.of(lambda x: x["k"] - x["x"] * x["y"], STANDARD, {"k": np.array([3.0, 5.0])}),
        Space.of(margin, normals(35)),
        Space.of(lambda x: 1 + x["x"] ** 2, STANDARD),
        Space.of(lambda x: np.minimum(5 - x["x"], x["k"] * (3 - x["y"])), STANDARD, {"k": 10.0}),
    ]
    together = sorted(solve_together(spaces), key=lambda each: each[0])
    assert together[0][1] is together[3][1]
    for space, (_, result, start) in zip(spaces, together, strict=True):
        assert result.beta[start : start + space.size] == pytest.approx(solve(space).beta, nan_ok=True)


def test_a_hidden_mode_is_found():
    # At the origin the first branch is the lower, but the second fails nearer.
    result = form(lambda x: np.minimum(5 - x["x"], 10 * (3 - x["y"])), STANDARD)
    assert result.beta[0] == pytest.approx(3, abs=1e-5)


def test_restarts_where_the_gradient_vanishes():
    # x y = 3 is nearest at x = y = √3.
    assert form(lambda x: 3 - x["x"] * x["y"], STANDARD).beta[0] == pytest.approx(np.sqrt(6), abs=1e-4)


def test_settles_on_a_corner():
    # Both x > 3 and y > 2 must hold.
    result = form(lambda x: np.maximum(3 - x["x"], 2 - x["y"]), STANDARD)
    assert result.beta[0] == pytest.approx(np.sqrt(13), abs=5e-3)


def test_a_step_out_of_the_domain_is_shortened():
    # The first full step lands at x = -5.3, where the root has no value; g = 0 at x = -2.84.
    result = form(lambda x: np.sqrt(3 + x["x"]) - 0.4 + 0 * x["y"], STANDARD)
    assert result.beta[0] == pytest.approx(2.84, abs=1e-5)


@pytest.mark.parametrize(
    ("g", "status"),
    [
        (lambda x: 1 + x["x"] ** 2, Status.NO_FAILURE_FOUND),
        (lambda x: np.exp(x["x"]), Status.NO_FAILURE_FOUND),
        (lambda x: -1 - x["x"] ** 2, Status.NOT_CONVERGED),
        (lambda x: np.where(x["x"] < 2, 1.0, -1.0), Status.NOT_CONVERGED),
        (lambda x: x["x"] * np.nan, Status.NOT_CONVERGED),
    ],
)
def test_off_the_surface_there_is_no_beta(g, status):
    result = form(g, STANDARD)
    assert result.status() is status
    assert np.isnan([result.beta[0], result.pf[0], result.design_point["x"][0]]).all()


def test_with_nothing_random_it_only_says_which_side():
    result = form(margin, {"r": Variable.of("normal", np.array([2, 0.5]), 0)}, {"s": 1.0})
    assert [result.status(0), result.status(1)] == [Status.NO_FAILURE_FOUND, Status.NOT_CONVERGED]
    assert result.origin_fails.tolist() == [False, True]


def test_stacked_families_give_what_each_variable_gives_alone():
    means = np.linspace(2, 6, 5)
    variables = {
        f"{kind} {number}": Variable.of(kind, mean, 0.4 * mean, positive=number == 1)
        for number, mean in enumerate([3.0, means, means[::-1]])
        for kind in get_args(Distribution)
    }
    chosen = Space.of(margin, variables).take(np.array([4, 0, 2, 3])).take(np.array([0, 2]))
    u = np.random.default_rng(0).uniform(-35, 35, (len(variables), 20, 2))
    alone = [each.take(np.array([4, 2])).at(row) for each, row in zip(variables.values(), u, strict=True)]
    assert chosen.variables.at(u) == pytest.approx(np.array(alone), rel=1e-12, abs=0)
    assert chosen.variables["normal 1"].mean.tolist() == [6, 4]


@pytest.mark.parametrize("size", [3, 300])
def test_hidden_modes_are_found_in_small_and_large_batches(size):
    # The second branch is a plane at a distance k, and the first at 5.
    k = np.linspace(2, 6, size)
    result = form(lambda x: np.minimum(5 - x["x"], 10 * (x["k"] - x["y"])), STANDARD, {"k": k})
    clearly_apart = np.abs(k - 5) > 0.2
    assert result.beta[clearly_apart] == pytest.approx(np.minimum(k, 5)[clearly_apart], abs=1e-5)
