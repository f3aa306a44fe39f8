"""The failure modes of a panel by the IACS buckling formulas. They read the loads that `Setting.acting` names."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache, reduce

import numpy as np

from shipdesk.checks.common.modes import Branch, Mode, Requirement, Rule
from shipdesk.checks.common.states import State
from shipdesk.checks.members.plates import plate_of
from shipdesk.checks.members.stiffened import panel_of
from shipdesk.loads import factors
from shipdesk.project.basis.records import Material
from shipdesk.project.members.records import Panel
from shipdesk.rules.iacs.plate_buckling import PLATE_CLAUSE, edge_factor, plate_eta
from shipdesk.rules.iacs.stiffener_buckling import LoadedPanel
from shipdesk.working import Number, step
from shipdesk.working.term import value_of

_MODEL_ERROR, _THEORY, _ANSWERS = "model_iacs", "members.md#iacs", ("rule", "lrfd", "beta")
_PARTS = "Overall buckling", "SI, stiffener fails", "PI, plate fails"
# The lower limit lets in 34 ksi, which is how 235 MPa is written in US units.
_LEAST_YIELD, _GREATEST_YIELD = 234.0, 460.0
# PI's η is never below the overall one, so no failure is missed. Far from buckling its own search is only slow.
_OVERALL_MATTERS = 0.25


def loads_together(panel: Panel) -> tuple[str, ...]:
    """The names of the loads that act on a panel at once. An absent stress counts as zero, so that more solve together.

    Tension and compression are separate load cases, and the compression is taken if there are both.
    """
    is_stretched = panel.carries("tension_mpa") and not panel.carries("axial_mpa")
    stresses = "tension" if is_stretched else "axial", "transverse", "shear"
    return (*stresses, "pressure") if panel.carries("pressure_kpa") else stresses


def _load(state: State, name: str) -> Number:
    return state.load(name) if name in state.setting.acting else 0.0


def _axial(state: State) -> Number:
    return -state.load("tension") if "tension" in state.setting.acting else _load(state, "axial")


def _loaded(state: State) -> LoadedPanel:
    pressure = -_load(state, "pressure") if state.setting.pressure_side == "stiffener" else _load(state, "pressure")
    return LoadedPanel(panel_of(state), _axial(state), _load(state, "shear"), pressure, _load(state, "transverse"))


def _allowed(state: State) -> Number:
    """The η at which the panel fails in this state: φ, the model error, or one."""
    factor = state.strength_factor(factors.PANEL_IACS, _MODEL_ERROR)
    return 1.0 if factor is None else factor


def _collapse_by_rule(state: State) -> Requirement:
    loaded = _loaded(state)
    etas = loaded.overall, loaded.profile_top().eta(), loaded.plate_face().eta()
    return Requirement(reduce(np.maximum, etas), part=np.argmax(np.broadcast_arrays(*map(value_of, etas)), axis=0))


def _plating_eta(state: State) -> Number:
    # The stiffeners hold the long edges only where the bay is longer than it is wide.
    held = edge_factor(state.setting.shape, state["web_thickness"], state["thickness"])
    held = step(np.where(state["aspect"] >= 1, held, 1.0), "Flong", "Restraint of the long edges", "", PLATE_CLAUSE)
    shear, transverse = _load(state, "shear"), _load(state, "transverse")
    return plate_eta(plate_of(state), _axial(state), shear, transverse=transverse, edge_factor=held)


def _way(name: str, usage: Callable[[State], Number], applies: Callable[[State], Number] | None = None) -> Branch:
    return Branch(name, lambda state: 1.0, applies, usage=usage)


def _mode(key: str, phi: factors.StrengthFactor, rule: Rule, *branches: Branch) -> Mode:
    def usage(state: State) -> Number:
        return reduce(np.maximum, (each.usage(state) for each in branches if each.usage))

    return Mode(key, key.title(), "", phi, _MODEL_ERROR, usage, branches, theory=_THEORY, answers=_ANSWERS, rule=rule)


COLLAPSE = _mode(
    "collapse",
    factors.PANEL_IACS,
    Rule(
        "UR S35 Sec 5 [2.1], [2.3.4]",
        _collapse_by_rule,
        parts=_PARTS,
        outright="The pressure alone bends the panel to yield, so it has no strength left for other loads.",
    ),
    _way(_PARTS[0], lambda state: _loaded(state).overall, lambda state: _loaded(state).overall > _OVERALL_MATTERS),
    _way(_PARTS[1], lambda state: _loaded(state).profile_top().usage_against(_allowed(state))),
    _way(_PARTS[2], lambda state: _loaded(state).plate_face().usage_against(_allowed(state))),
)
PLATING = _mode(
    "plating",
    factors.PLATING_IACS,
    Rule(PLATE_CLAUSE, lambda state: Requirement(_plating_eta(state))),
    _way("", _plating_eta),
)


@cache
def without_rule(mode: Mode) -> Mode:
    """The same mode with no rule answer."""
    return replace(mode, answers=_ANSWERS[1:], rule=None)


def outside_the_rule(*materials: Material) -> str:
    """A sentence that says why the rule gives no answer for these materials; empty if it covers them."""
    if not all(each.is_steel for each in materials):
        return "The IACS formulas are for steel, so there is no rule answer."
    if not all(_LEAST_YIELD <= each.yield_mpa <= _GREATEST_YIELD for each in materials):
        return (
            "The IACS formulas are for steels that yield at 235 to 460 MPa (34 to 66 ksi), so there is no rule answer."
        )
    return ""
