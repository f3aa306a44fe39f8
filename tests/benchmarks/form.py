"""FORM on a plate in axial compression, with nine random variables, beside OpenTURNS."""

import numpy as np
import openturns as ot

from shipdesk.checks.common.limit_states import LimitState
from shipdesk.checks.members.plates import plate_problems
from shipdesk.reliability.form import solve
from tests.benchmarks.timing import ms, seconds
from tests.oracle import form_beta, marginal
from tests.support import plate, project

BATCH = 10_000
THICKNESSES = np.linspace(7.5, 13, BATCH)
# Its symbolic function is OpenTURNS at its quickest. At these thicknesses, one branch of Cu holds.
SYMBOLIC = ot.SymbolicFunction(
    ["t", "a", "b", "fy", "e", "model", "sw", "w", "d"],
    ["model*fy*(2.25/(b/t*sqrt(fy/e)) - 1.25/(b/t*sqrt(fy/e))^2) - (82.7*sw + 33.1*w + 0.7*12.4*d)"],
)


def plate_state():
    load = {"stillwater": 82.7, "wave": 33.1, "dynamic": 12.4}
    textbook = project(plates=[plate(length_mm=1220, breadth_mm=610, axial_mpa=load)])
    (problem,) = plate_problems(textbook.plates[0], textbook)
    return lambda thickness: LimitState.of(problem.with_given({"thickness": thickness}), problem.mode.ways[0])


def figures():
    state, sample = plate_state(), THICKNESSES[:: BATCH // 40]
    moments = [[(each.distribution, each.mean, each.std) for each in state(t).variables.values()] for t in sample]

    def theirs():
        return [form_beta(SYMBOLIC, [marginal(*each) for each in one], ot.AbdoRackwitz) for one in moments]

    def ours(thickness):
        return solve(state(thickness).space()).beta

    peer = seconds(theirs, 3) / len(sample)
    single = seconds(lambda: [ours(thickness) for thickness in sample]) / len(sample)
    batched = seconds(lambda: ours(THICKNESSES)) / BATCH
    yield "Greatest difference from OpenTURNS in beta", f"{np.abs(ours(sample) - theirs()).max():.1e}", ""
    yield "OpenTURNS, one problem", ms(peer), ""
    yield f"One problem ({ms(single)}), times OpenTURNS's rate", f"{peer / single:.1f}", "8 or more"
    yield (
        f"Batch of {BATCH} ({1e6 * batched:.1f} us each), times OpenTURNS's rate",
        f"{peer / batched:.0f}",
        "500 or more",
    )
