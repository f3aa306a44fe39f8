"""The S-N check of a weld detail.

Its limit state is Miner's rule, put as the range that the detail can take against the range that it meets.
That has the same β as the damage ratio, and is far closer to linear.
"""

import math
from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property

import numpy as np

from shipdesk.checks.common.answers import defined
from shipdesk.checks.common.inputs import COMMON_LABELS, labels_of, nominal_values
from shipdesk.checks.common.limit_states import LimitState
from shipdesk.checks.common.modes import Comparison, Family, Mode, Problem, Subject, only
from shipdesk.checks.common.progress import Progress
from shipdesk.checks.common.states import Setting, State
from shipdesk.checks.fatigue.loadings import Life
from shipdesk.fatigue.curves import SnCurve, life_cov
from shipdesk.project.basis.statistics import Scatter
from shipdesk.project.fatigue.records import Detail, OwnCurve
from shipdesk.project.fatigue.sn_library import sn_curves
from shipdesk.project.model import Basis
from shipdesk.reliability.form import CLEARED, solve
from shipdesk.reliability.inverse import solve_for_beta
from shipdesk.reliability.joining import solve_together
from shipdesk.reliability.space import Space
from shipdesk.working import Array, Number, step, tabulated
from shipdesk.working.term import Label

FACTORS = {
    "miner": ("φΔ", "Miner's sum"),
    "curve": ("φA", "the curve's A"),
    "stress_model": ("γk", "the stress model"),
    "stress_range": ("γS", "the stress range"),
}

_SOURCE = "Ayyub, Assakkaf, Kihl, Sieve"
_THICKNESS_FIELDS = {"plate": "thickness_mm", "reference": "reference_thickness_mm", "exponent": "thickness_exponent"}
_RELIEF = Label("ρ", "Relief by the second slope, from Miner's sum", "", "Miner")

LIFE_LABELS = {
    "cycles": Label("N", "Cycles in the life", "", "Miner's table"),
    "range": Label("S0", "Equivalent range, (Σ n·S^m / N)^(1/m)", "MPa", "Miner's table"),
    **labels_of(Detail, {"stress_factor": "stress_factor"}),
    "target": COMMON_LABELS["target"],
}


def derive_range(setting: Setting, given: Mapping[str, Number]) -> dict[str, Number]:
    """The stress factor with any thickness correction, and the equivalent range in MPa that it gives."""
    factor = given["stress_factor"]
    if "plate" in given:
        correction = np.maximum(given["plate"] / given["reference"], 1) ** given["exponent"]
        factor = step(factor * correction, "Kt", "Stress factor, with the thickness correction", "", "DNV-RP-C203")
    return {
        "factor": factor,
        "equivalent": step(factor * given["range"], "Se", "Equivalent stress range", "MPa", _SOURCE),
    }


_FAMILY = Family(
    labels={
        **LIFE_LABELS,
        **labels_of(Detail, _THICKNESS_FIELDS),
        "slope": labels_of(OwnCurve, {"slope": "slope"})["slope"],
        "mean_a": Label("A", "Mean A of the S-N curve, for MPa", "", "S-N curve"),
        **{
            f"{name}.factor": Label(symbol, f"Partial factor on {of}", "", "FORM at the target", iterated=True)
            for name, (symbol, of) in FACTORS.items()
        },
        "miner.bias": Label("Δ", "Mean of Miner's sum at failure", "", "Statistics"),
        "stress_model.bias": Label("ks", "Mean of the stress model", "", "Statistics"),
        "stress_range.bias": Label("bS", "Bias of the stress range", "", "Statistics"),
        "relief": replace(
            _RELIEF, symbol="ρd", description="Relief by the second slope, at the design range", iterated=True
        ),
    },
    derive=derive_range,
)


def _endurable(state: State) -> Number:
    allowed = state.randomised(state["mean_a"], "miner", "curve") / state["cycles"]
    return step(allowed ** (1 / state["slope"]), "SN", "Range that fails it in N cycles", "MPa", _SOURCE, si_only=True)


def _met(state: State) -> Number:
    curve, ranges = state.setting.curve, state.setting.ranges
    met = state.randomised(state["equivalent"], "stress_model", "stress_range")
    if curve and ranges and curve.second:
        factor = state.randomised(state["factor"], "stress_model", "stress_range")
        met = met * tabulated(lambda each: ranges.relief(curve, each), factor, _RELIEF)
    return state.line(met, "S", "Equivalent range", "MPa", _SOURCE)


def _with_partial_factors(state: State) -> Comparison:
    def design(name: str) -> Number:
        return state[f"{name}.factor"] * state[f"{name}.bias"]

    slope = state["slope"]
    allowed = (
        design("miner") * state["curve.factor"] * state["mean_a"] / (design("stress_model") ** slope * state["cycles"])
    )
    allowed = step(allowed ** (1 / slope), "Sa", "Allowed value of γS·Se", "MPa", f"{_SOURCE}; errata", si_only=True)
    on_range = design("stress_range") * state["relief"] if "relief" in state.values else design("stress_range")
    return Comparison(
        step(allowed / on_range, "Sd", "Design range, at which β is the target", "MPa", _SOURCE), state["equivalent"]
    )


FATIGUE = Mode(
    "fatigue",
    "Fatigue",
    "MPa",
    None,
    None,
    _met,
    only(_endurable),
    calibrated=_with_partial_factors,
    names=("Allowed (design) range", "equivalent range"),
    theory="fatigue.md#the-s-n-check",
)


def space_with(problem: Problem, **changes: Number) -> Space:
    """A fatigue problem's limit state in standard normal space, with some inputs replaced."""
    return LimitState.of(problem.with_given(changes), problem.mode.ways[0]).space()


class DetailAnalysis:
    """A weld detail's damage under its loading, with its problem, its partial factors and its life."""

    def __init__(self, detail: Detail, life: Life, basis: Basis) -> None:
        self.detail, self.life, self.curve, self._basis = detail, life, detail.sn_curve, basis
        self.target = detail.target_beta or basis.targets.fatigue
        self._bare = self._posed(self.curve)
        values = nominal_values(self._bare.subject)
        self.factor, self.equivalent_range = float(values["factor"]), float(values["equivalent"])
        self.damage = float(life.ranges.damage(self.curve, self.factor))

    def _posed(self, curve: SnCurve) -> Problem:
        """The problem on a curve, without its partial factors. No cycles are posed as one cycle of no stress."""
        detail, ranges = self.detail, self.life.ranges
        given: dict[str, Number] = {"stress_factor": detail.stress_factor}
        if detail.thickness_mm is not None:
            given |= {name: getattr(detail, field) for name, field in _THICKNESS_FIELDS.items()}
        given |= {"slope": curve.slope, "mean_a": curve.mean_a, "target": self.target}
        given |= {"cycles": ranges.total or 1.0, "range": ranges.equivalent(curve.slope)}
        setting = Setting(own=(("curve", Scatter("lognormal", 1.0, curve.cov)),), curve=curve, ranges=ranges)
        return Problem(FATIGUE, Subject(_FAMILY, setting, given, self._basis), self.life.warnings)

    @cached_property
    def partial_factors(self) -> dict[str, float]:
        """Each variable's design value over its mean, at the stress that just meets the target β.

        A curve with two slopes adds "relief", which is the second slope's relief at that stress.
        """
        if not self.damage:
            return dict.fromkeys(FACTORS, 1.0)
        start = math.log(self.detail.stress_factor) - math.log(self.damage) / self.curve.slope
        log_factor, result = solve_for_beta(
            lambda each: space_with(self._bare, stress_factor=np.exp(each)), self.target, start, -0.4
        )
        if np.isnan(log_factor[0]):
            raise ArithmeticError("no stress gives the target β with these statistics")
        variables = LimitState.of(self._bare, FATIGUE.ways[0]).variables
        design = {name: float(result.design_point.get(name, variables[name].mean[None])[0]) for name in FACTORS}
        factors = {name: design[name] / float(variables[name].mean) for name in FACTORS}
        if self.curve.second:
            at_target = self.factor * math.exp(log_factor[0]) / self.detail.stress_factor
            on_ranges = at_target * design["stress_model"] * design["stress_range"]
            factors["relief"] = float(self.life.ranges.relief(self.curve, on_ranges))
        return factors

    @property
    def problem(self) -> Problem:
        """The detail's problem, with its partial factors."""
        factors = {f"{name}.factor" if name in FACTORS else name: each for name, each in self.partial_factors.items()}
        biases = {f"{name}.bias": self._basis.scatter(name).bias for name in FACTORS if name != "curve"}
        return self._bare.with_given(biases | factors)

    @cached_property
    def life_years(self) -> float | None:
        """The years after which β falls to the target; None if there is no damage."""
        if not self.damage:
            return None
        cycles = self.life.ranges.total
        start = math.log(cycles / self.damage)
        log_cycles, _ = solve_for_beta(
            lambda each: space_with(self._bare, cycles=np.exp(each)), self.target, start, -1.5
        )
        return defined(self.life.years * math.exp(log_cycles[0]) / cycles)

    def beta_at(self, years: Array) -> Array:
        """β after each of these years."""
        return solve(space_with(self._bare, cycles=self.life.ranges.total * years / self.life.years)).beta

    def harm(self, ranges: Array) -> Array:
        """A value in proportion to the damage of one cycle of each range, given before the item's factors."""
        with np.errstate(divide="ignore"):
            return 1 / np.asarray(self.curve.endurance(self.factor * ranges))

    @property
    def life_cov(self) -> float:
        """The COV of the fatigue life, from the scatter of the curve and of the stress range."""
        return life_cov(self.curve.slope, self.curve.cov, self._basis.scatter("stress_range").cov or 0.0)

    def other_curves(self, progress: Progress) -> dict[str, float]:
        """β on each curve of the library: CLEARED where no failure was found, and NaN where it did not converge."""
        names, spaces = list(sn_curves()), list[Space]()
        for curve in sn_curves().values():
            progress(len(spaces) / len(names))
            spaces.append(space_with(self._posed(curve)))
        betas = {
            names[at]: CLEARED if result.no_failure[start] else float(result.beta[start])
            for at, result, start in solve_together(spaces)
        }
        return {name: betas[name] for name in names}
