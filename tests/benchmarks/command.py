"""`shipdesk check --json` on many plates, as a whole process, beside a loop of OpenTURNS over the same plates."""

import json
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import openturns as ot
import psutil

from shipdesk.checks.common.limit_states import LimitState
from shipdesk.checks.members.plates import plate_problems
from tests.benchmarks.timing import ms
from tests.oracle import form_beta, marginal
from tests.support import data, many_plates, project

COUNT, SAMPLE = 10_000, 400
# A symbolic function with no choices in it is OpenTURNS at its quickest, so each plate gets its own branch of Cu.
B = "(b/t*sqrt(fy/e))"
STOCKY, INTERMEDIATE, SLENDER = (
    ot.SymbolicFunction(
        ["t", "a", "b", "fy", "e", "model", "sw", "w", "d", "fsw", "fw", "fd"],
        [f"model*fy*{cu} - (fsw*sw + fw*w + 0.7*fd*d)"],
    )
    for cu in ("1", f"(2.25/{B} - 1.25/{B}^2)", f"1.901379/{B}")
)


def run(plates, folder):
    """The command's time, its peak resident memory in MB, and what it printed."""
    source, printed = folder / "plates.shipdesk", folder / "results.json"
    source.write_text(json.dumps(data(plates=plates)), encoding="utf-8")
    with printed.open("wb") as out:
        start, peak = time.perf_counter(), 0
        process = psutil.Popen([sys.executable, "-m", "shipdesk", "check", str(source), "--json"], stdout=out)
        while True:
            peak = max(peak, process.memory_info().rss)
            try:
                process.wait(0.01)
                return time.perf_counter() - start, peak / 1e6, printed
            except (psutil.TimeoutExpired, subprocess.TimeoutExpired):
                pass


def peer_loop(plates):
    """Its time for each plate, with no start-up, reading or writing; and each β."""
    basis, posed = project(plates=plates), []
    for plate in basis.plates:
        (problem,) = plate_problems(plate, basis)
        variables = LimitState.of(problem, problem.mode.ways[0]).variables
        mean = {name: each.mean for name, each in variables.items()}
        slenderness = mean["breadth"] / mean["thickness"] * (mean["yield"] / mean["modulus"]) ** 0.5
        formula = STOCKY if slenderness <= 1.25 else INTERMEDIATE if slenderness < 3.5 else SLENDER
        loads = [plate.axial_mpa.stillwater, plate.axial_mpa.wave, plate.axial_mpa.dynamic]
        posed.append((formula, loads, [(each.distribution, each.mean, each.std) for each in variables.values()]))

    start, betas = time.perf_counter(), []
    for formula, loads, moments in posed:
        function = ot.Function(ot.ParametricFunction(formula, [9, 10, 11], loads))
        betas.append(form_beta(function, [marginal(*each) for each in moments], ot.AbdoRackwitz))
    return (time.perf_counter() - start) / len(plates), betas


def figures():
    plates = many_plates(COUNT)
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        times, peaks, printed = zip(*(run(plates, folder) for _ in range(5)), strict=True)
        ours = json.loads(printed[0].read_bytes())["plates"]
        (peer, betas), duration = peer_loop(plates[:SAMPLE]), statistics.median(times)
        gaps = [abs(beta - ours[each["name"]]["axial"]["beta"]) for each, beta in zip(plates, betas, strict=False)]
        yield f"OpenTURNS on {SAMPLE} of the plates, each", ms(peer), ""
        yield "Median difference from it in beta", f"{statistics.median(gaps):.0e}", ""
        yield f"{COUNT} plates ({ms(duration)}), times its loop's rate", f"{peer * COUNT / duration:.0f}", "20 or more"
        yield "Peak memory", f"{max(peaks):.0f} MB", "under 500 MB"
        more, peak, _ = run(many_plates(10 * COUNT), folder)
        yield (
            f"Ten times the plates ({ms(more)}, {peak:.0f} MB): time, memory",
            f"{more / duration:.1f}, {peak / max(peaks):.1f}",
            "about 10 or less",
        )
