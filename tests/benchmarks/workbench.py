"""Crude Monte Carlo beside OpenTURNS, a calibration grid, and automatic sampling."""

import time

import numpy as np
import openturns as ot

from shipdesk.checks.common.progress import unwatched
from shipdesk.checks.workbench.calibrations import CalibrationAnalysis
from shipdesk.checks.workbench.formulas import space_of
from shipdesk.reliability.sampling import Effort, monte_carlo
from tests.benchmarks.timing import ms, peak_memory, seconds
from tests.oracle import marginal
from tests.support import calibration, girder, own_check, project
from tests.validation.hard_problems import PROBLEMS

SAMPLES, THEIR_BLOCK = 4_000_000, 50_000


def their_monte_carlo(item):
    joint = ot.JointDistribution(
        [marginal(each.distribution, each.mean, each.deviation) for each in item.variables.values()]
    )
    margin = ot.CompositeRandomVector(ot.SymbolicFunction(list(item.variables), [item.g]), ot.RandomVector(joint))
    algorithm = ot.ProbabilitySimulationAlgorithm(ot.ThresholdEvent(margin, ot.Less(), 0.0), ot.MonteCarloExperiment())
    algorithm.setBlockSize(THEIR_BLOCK)
    algorithm.setMaximumOuterSampling(SAMPLES // THEIR_BLOCK)
    algorithm.setMaximumCoefficientOfVariation(0)
    algorithm.run()


def figures():
    (item,) = project(limit_states=[girder()]).limit_states

    def ours(samples=SAMPLES):
        return monte_carlo(space_of(item), Effort(cov=0.001, samples=samples))

    duration, peer = seconds(ours, 3), seconds(lambda: their_monte_carlo(item), 3)
    yield (
        f"Monte Carlo ({SAMPLES / duration / 1e6:.0f} million/s), times OpenTURNS's rate",
        f"{peer / duration:.1f}",
        "2 or more",
    )
    yield (
        "Its memory with ten times the samples",
        f"{peak_memory(lambda: ours(10 * SAMPLES)) / peak_memory(ours):.2f}",
        "1",
    )

    variables = calibration()["variables"]
    variables["R"] |= {"other_covs": np.linspace(0.05, 0.14, 9).tolist()}
    for name in ("SW", "D"):
        variables[name] |= {"other_means": np.linspace(0.3, 0.7, 9).tolist()}
    (grid,) = project(calibrations=[calibration(variables=variables)]).calibrations
    yield (
        "A calibration grid of 1,000 cases",
        ms(seconds(lambda: CalibrationAnalysis(grid, unwatched), 3)),
        "1 s or less",
    )

    for name, (variables, g, pf) in PROBLEMS.items():
        start = time.perf_counter()
        found = own_check(variables=variables, g=g, method="auto")
        yield f"{name}: {found['method']}, {found['pf'] / pf - 1:+.1%}", ms(time.perf_counter() - start), "10 s or less"
