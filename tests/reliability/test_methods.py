"""The methods beyond FORM, against OpenTURNS and closed forms."""

import math

import numpy as np
import openturns as ot
import pytest
from scipy import stats

from shipdesk.checks.common.progress import Cancelled
from shipdesk.reliability import moments
from shipdesk.reliability.distributions import Variable
from shipdesk.reliability.form import solve
from shipdesk.reliability.methods import sample
from shipdesk.reliability.nataf import mixing_matrix
from shipdesk.reliability.sampling import Effort
from shipdesk.reliability.sorm import second_order
from shipdesk.reliability.space import Space
from shipdesk.reliability.systems import DesignPoint, System, both_fail, series_bounds
from tests.oracle import marginal

FAMILIES = ["normal", "lognormal", "gumbel", "weibull", "uniform", "exponential"]


def random_problem(seed):
    """Ours, and the same as an event of OpenTURNS. Odd seeds are correlated."""
    generator = np.random.default_rng(seed)
    about = {
        name: (generator.choice(FAMILIES[:4]), mean, mean * generator.uniform(0.08, 0.2))
        for name, mean in zip("abcd", (2, 1.5, 0.8, 0.5), strict=True)
    }
    variables = {name: Variable.of(*each) for name, each in about.items()}
    mixing = mixing_matrix(variables, [("a", "c", 0.3), ("c", "d", 0.5)] * (seed % 2))
    copula = (
        ot.IndependentCopula(4)
        if mixing is None
        else ot.NormalCopula(ot.CorrelationMatrix((mixing @ mixing).round(12)))
    )
    joint = ot.JointDistribution([marginal(*each) for each in about.values()], copula)
    function = ot.SymbolicFunction(list("abcd"), ["a*b - c^2 - 1.5*d"])
    event = ot.ThresholdEvent(ot.CompositeRandomVector(function, ot.RandomVector(joint)), ot.Less(), 0.0)
    return (
        System.of(Space.of(lambda x: x["a"] * x["b"] - x["c"] ** 2 - 1.5 * x["d"], variables, None, mixing)),
        event,
        joint,
    )


def their_sorm(event, joint):
    search = ot.SQP()
    search.setStartingPoint(joint.getMean())
    analysis = ot.SORM(search, event)
    analysis.run()
    return analysis.getResult()


@pytest.mark.parametrize("seed", range(12))
def test_form_and_sorm_agree_with_openturns(seed):
    system, event, joint = random_problem(seed)
    theirs, point = their_sorm(event, joint), system.design_points[0]
    expected = [
        getattr(theirs, f"getGeneralisedReliabilityIndex{name}")() for name in ("Breitung", "Hohenbichler", "Tvedt")
    ]
    assert point.beta == pytest.approx(theirs.getHasoferReliabilityIndex(), abs=1e-3)
    assert list(second_order(system.whole, point)) == pytest.approx(expected, abs=5e-3)


@pytest.mark.parametrize("seed", range(6))
def test_sampling_agrees_with_openturns(seed):
    system, event, joint = random_problem(seed)
    ot.RandomGenerator.SetSeed(seed)
    algorithm = ot.PostAnalyticalImportanceSampling(their_sorm(event, joint))
    algorithm.setBlockSize(5000)
    algorithm.setMaximumOuterSampling(10)
    algorithm.setMaximumCoefficientOfVariation(0.01)
    algorithm.run()
    theirs = algorithm.getResult()
    for method in ("monte_carlo", "importance", "subset", "auto"):
        ours = sample(system, method, Effort(seed, cov=0.05))
        assert abs(ours.pf / theirs.getProbabilityEstimate() - 1) < 3.5 * math.hypot(
            ours.cov, theirs.getCoefficientOfVariation()
        )


@pytest.mark.parametrize("method", ["monte_carlo", "importance", "subset"])
def test_the_interval_holds_the_truth_about_as_often_as_it_claims(method):
    system = System.of(Space.of(lambda x: 2.5 - x["a"], {"a": Variable.of("normal", 0, 1)}))
    intervals = [sample(system, method, Effort(seed, cov=0.1, samples=100_000)).interval for seed in range(60)]
    assert sum(low < stats.norm.sf(2.5) < high for low, high in intervals) >= 51


def test_a_seed_repeats_and_sampling_can_be_cancelled():
    system = random_problem(1)[0]
    first, again, other = (sample(system, "subset", Effort(seed, cov=0.1)).beta for seed in (5, 5, 6))
    assert first == again != other

    def cancel(fraction):
        raise Cancelled

    with pytest.raises(Cancelled):
        sample(system, "monte_carlo", Effort(progress=cancel))


@pytest.mark.parametrize("family", FAMILIES)
def test_direct_draws_and_densities_have_the_distribution(family):
    variable, theirs = Variable.of(family, 5, 1.5), marginal(family, 5, 1.5)
    drawn, u = variable.draw(np.random.default_rng(2), 5000), np.linspace(-2, 2, 5)
    assert stats.kstest(drawn, np.vectorize(theirs.computeCDF)).pvalue > 0.01
    assert variable.density(u) == pytest.approx([theirs.computePDF(each) for each in variable.at(u)], rel=1e-5)


@pytest.mark.parametrize("family", FAMILIES)
def test_nataf_gives_the_correlation_asked_for(family):
    variables = {"a": Variable.of(family, 5, 2), "b": Variable.of("gumbel", 1, 0.5)}
    space = Space.of(sum, variables, None, mixing_matrix(variables, [("a", "b", -0.6)]))
    values = space.physical(np.random.default_rng(0).standard_normal((2, 400_000)))
    assert np.corrcoef(*values.values())[0, 1] == pytest.approx(-0.6, abs=0.003)


def test_correlated_normals_have_their_closed_form_beta_and_sensitivity():
    variables, pairs = {"r": Variable.of("normal", 9, 1), "s": Variable.of("normal", 4, 2)}, [("r", "s", 0.5)]
    space = Space.of(lambda x: x["r"] - x["s"], variables, None, mixing_matrix(variables, pairs))
    result = solve(space)
    assert (result.beta[0], moments.fosm(space, pairs).beta) == pytest.approx((5 / 3**0.5, 5 / 3**0.5))
    assert result.sensitivities()["r"][0] == pytest.approx(3**-0.5, rel=1e-4)


@pytest.mark.parametrize("rho", [-0.8, 0, 0.5, 0.99])
def test_joint_failure_agrees_with_openturns(rho):
    expected = ot.Normal([0, 0], ot.CovarianceMatrix([[1, rho], [rho, 1]])).computeCDF([-1.5, -2])
    assert both_fail(*map(np.array, (1.5, 2.0, rho))) == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(("beta", "pf"), [(1.0, 0.3173105), (-1.0, 1.0)])
def test_the_simple_bounds_hold_modes_that_oppose_each_other(beta, pf):
    # The system fails where |u| > 1, which normal tables give; with β = −1 it fails everywhere.
    bounds = series_bounds([DesignPoint("", beta, np.array([sign])) for sign in (1.0, -1.0)])
    assert bounds.simple[1] == pytest.approx(pf)
    assert bounds.ditlevsen == pytest.approx((pf, pf))


def test_the_bounds_hold_a_sampled_system():
    generator = np.random.default_rng(3)
    alphas = np.abs(generator.normal(size=(4, 3)))
    points = [DesignPoint("", 2 + 0.1 * at, each / np.linalg.norm(each)) for at, each in enumerate(alphas)]
    u = generator.standard_normal((3, 2_000_000))
    pf, bounds = np.any([each.alpha @ u > each.beta for each in points], axis=0).mean(), series_bounds(points)
    assert bounds.simple[0] < bounds.ditlevsen[0] < pf < bounds.ditlevsen[1] < bounds.simple[1]


def test_a_product_of_lognormals_propagates_as_its_closed_form():
    space = Space.of(
        lambda x: x["a"] * x["b"], {"a": Variable.of("lognormal", 2, 0.6), "b": Variable.of("lognormal", 5, 2)}
    )
    assert moments.first_order(space) == pytest.approx((10, 5))
    assert moments.sampled(space, 0) == pytest.approx((10, 10 * math.sqrt(1.09 * 1.16 - 1)), rel=0.01)


@pytest.mark.parametrize(
    ("shape", "peak", "expected"),
    [
        ("uniform", None, stats.uniform(8, 6)),
        ("triangular", None, stats.triang(0.5, 8, 6)),
        ("triangular", 9.2, stats.triang(0.2, 8, 6)),
        ("normal", None, stats.norm(11, 1.5)),
    ],
)
def test_a_judged_range(shape, peak, expected):
    assert moments.from_judged_range(8, 14, shape, peak) == pytest.approx((expected.mean(), expected.std()))
