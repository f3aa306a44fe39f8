"""A failure mode as the reliability engine sees it: g, its random variables and its constants."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, reduce
from typing import NamedTuple

import numpy as np

from shipdesk.checks.common.inputs import nominal_values
from shipdesk.checks.common.modes import Branch, Comparison, Mode, Problem
from shipdesk.checks.common.states import Random, Setting
from shipdesk.project.basis.statistics import DEFAULTS, Scatter
from shipdesk.project.model import Basis
from shipdesk.reliability.distributions import Variable
from shipdesk.reliability.space import Space
from shipdesk.reliability.systems import System
from shipdesk.working import Array, Number
from shipdesk.working.term import Label, Role, Term, as_term, given


class Uncertain(NamedTuple):
    """A random variable: a property of the item, or a factor whose nominal value is one.

    Only a load's factor may turn negative.
    """

    label: Label
    statistic: str
    is_factor: bool = False
    any_sign: bool = False

    def statistic_in(self, setting: Setting) -> str:
        """The name of its statistic for an item with this setting, such as "yield_high"."""
        return self.statistic.format(**setting._asdict()) if "{" in self.statistic else self.statistic

    def scatter(self, basis: Basis, setting: Setting) -> Scatter:
        """Its scatter: the item's own if it gives one, or else the project's."""
        return dict(setting.own).get(self.statistic) or basis.scatter(self.statistic_in(setting))

    def variable(self, nominal: Number, basis: Basis, settings: Sequence[Setting]) -> Variable:
        """The random variable about a nominal value, for a batch of items with these settings."""
        scatter = self.scatter(basis, settings[0])
        can_differ = len(settings) > 1 and "{" in self.statistic
        scatters = {setting: self.scatter(basis, setting) for setting in set(settings)} if can_differ else {}
        if set(scatters.values()) <= {scatter}:
            return scatter.variable(nominal, self.any_sign)
        bias, cov = np.array([scatters[setting][1:3] for setting in settings]).T
        return Variable.of(scatter.distribution, bias * nominal, cov * bias * nominal, positive=not self.any_sign)


def _property(symbol: str, description: str, unit: str, statistic: str) -> Uncertain:
    return Uncertain(Label(symbol, description, unit), statistic)


def _factors(symbols: Mapping[str, str], *, any_sign: bool = False) -> dict[str, Uncertain]:
    return {
        name: Uncertain(Label(symbol, DEFAULTS[name].label), name, True, any_sign) for name, symbol in symbols.items()
    }


VARIABLES = {
    "thickness": _property("t", "Plate thickness", "mm", "thickness"),
    "length": _property("a", "Length", "mm", "length"),
    "breadth": _property("b", "Breadth", "mm", "breadth"),
    "span": _property("a", "Span", "mm", "length"),
    "spacing": _property("b", "Spacing", "mm", "breadth"),
    "web_height": _property("hw", "Web height", "mm", "web_height"),
    "web_thickness": _property("tw", "Web thickness", "mm", "web_thickness"),
    "flange_width": _property("bf", "Flange width", "mm", "flange_width"),
    "flange_thickness": _property("tf", "Flange thickness", "mm", "flange_thickness"),
    "yield": _property("Fy", "Yield stress", "MPa", "yield_{plate_class}"),
    "stiffener_yield": _property("Fys", "Stiffener yield stress", "MPa", "yield_{stiffener_class}"),
    "modulus": _property("E", "Young's modulus", "MPa", "modulus"),
    "section_modulus": _property("Z", "Section modulus", "m³", "section_modulus"),
    "knockdown": _property("c", "Knock-down factor", "", "knockdown_{sense}"),
    **_factors({"hull_strength": "Xu"}),
    **_factors({"model_compression": "Xc", "model_shear": "Xτ", "model_pressure": "Xp"}),
    **_factors(dict.fromkeys(("model_herzog", "model_hughes", "model_adamchak", "model_iacs"), "Xm")),
    **_factors({"model_grillage": "Xm"}),
    **_factors(
        {"stillwater": "XSW", "stillwater_pressure": "XSWp", "wave": "XW", "dynamic": "XD", "combined": "XWD"},
        any_sign=True,
    ),
    **_factors({"miner": "XΔ", "stress_model": "Xk", "stress_range": "XS"}),
    "curve": Uncertain(Label("XA", "S-N curve scatter"), "curve", is_factor=True),
    "initial": _property("a0", "Initial crack size", "mm", "initial"),
    "paris_c": _property("C", "Paris constant", "", "paris_c"),
}
_FACTORS = {name: 1.0 for name, about in VARIABLES.items() if about.is_factor}


def statistics_in_use() -> list[str]:
    """The statistics that some check draws on."""
    stems = {about.statistic.partition("{")[0] for about in VARIABLES.values()}
    return [name for name in DEFAULTS if name in stems or name.rpartition("_")[0] + "_" in stems]


@dataclass(frozen=True)
class LimitState:
    """The function g of one branch of a problem or a batch, with its random variables and constants."""

    mode: Mode
    branch: Branch
    setting: Setting
    nominal: Mapping[str, Number]
    variables: Mapping[str, Variable]
    mixing: Array | None = None

    @classmethod
    def of(cls, problem: Problem, branch: Branch, settings: Sequence[Setting] = ()) -> "LimitState":
        """The limit state of a branch. Where a batch mixes strength classes, `settings` has each problem's own."""
        subject = problem.subject
        nominal = nominal_values(subject) | _FACTORS
        # The strength classes choose statistics, and make no difference to the formula.
        unclassed = subject.setting._replace(plate_class="", stiffener_class="")
        used = _values_used(problem.mode, branch, unclassed, tuple(nominal))
        variables = {
            name: about.variable(nominal[name], subject.basis, settings or [subject.setting])
            for name, about in VARIABLES.items()
            if name in used
        }
        return cls(problem.mode, branch, subject.setting, nominal, variables)

    def compare(self, values: Mapping[str, Number]) -> Comparison:
        """The capacity and the demand at these values of the variables and constants."""
        return _compare(self.mode, self.branch, Random(self.setting, values))

    def g(self, values: Mapping[str, Number]) -> Number:
        """The capacity less the demand, which is negative in failure."""
        capacity, demand = self.compare(values)
        return capacity - demand

    def relative_strength(self, values: Mapping[str, Number]) -> Number:
        """The capacity over the demand at these values but at nominal loads, as a share of its nominal value."""
        loads = {name: 1.0 for name, about in VARIABLES.items() if about.any_sign}
        with np.errstate(all="ignore"):
            found, nominal = (np.divide(*self.compare(each)) for each in ({**values, **loads}, self.nominal))
            return np.divide(found, nominal)

    @property
    def constants(self) -> dict[str, Number]:
        """The nominal values that are not random."""
        return {name: value for name, value in self.nominal.items() if name not in self.variables}

    def space(self) -> Space:
        """The limit state in standard normal space, as the reliability methods take it."""
        return Space.of(self.g, self.variables, self.constants, self.mixing)


def system_of(states: Sequence[LimitState]) -> System:
    """The series system of a problem's branches, with one set of variables for all."""
    variables = {name: each for state in states for name, each in state.variables.items()}
    constants = {name: value for name, value in states[0].nominal.items() if name not in variables}
    whole = Space.of(lambda values: reduce(np.minimum, (state.g(values) for state in states)), variables, constants)
    return System(whole, {state.branch.name: replace(whole, g=state.g) for state in states})


def _compare(mode: Mode, branch: Branch, state: Random) -> Comparison:
    if branch.usage and mode.model_error:
        return Comparison(state[mode.model_error], branch.usage(state))
    return mode.compare(state, branch.strength(state))


@lru_cache(maxsize=256)
def _values_used(mode: Mode, branch: Branch, setting: Setting, names: tuple[str, ...]) -> frozenset[str]:
    """Found by recording the formula once, so that a mode need not list its variables."""
    state = Random(setting, {name: given(1.0, Label(name, "")) for name in names})
    # The order does not matter here, and `Term.walk` takes as long as the recording to keep it.
    waiting, terms = list(map(as_term, _compare(mode, branch, state))), dict[int, Term]()
    while waiting:
        if id(term := waiting.pop()) not in terms:
            terms[id(term)] = term
            waiting += term.operands
    return frozenset(term.label.symbol for term in terms.values() if term.label and term.operation == Role.GIVEN)
