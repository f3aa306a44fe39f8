"""A check's working, recorded by running its own formulas on terms."""

from typing import NamedTuple

import numpy as np

from shipdesk.checks.common.check import Check, DesignValue
from shipdesk.checks.common.inputs import nominal_values
from shipdesk.checks.common.lrfd import adopted_values, lrfd
from shipdesk.project.basis.factor_sets import FactorSet
from shipdesk.project.values.fields import spec_at
from shipdesk.working import Number, step
from shipdesk.working.term import Label, Role, Term, as_term, given


class Recording(NamedTuple):
    """What is undefined for the check is None."""

    inputs: dict[str, Term]
    strength: Term | None
    demand: Term | None
    utilisation: Term | None
    safety_factor: Term | None
    design_point: list[tuple[DesignValue, Term]]
    margin: Term | None

    @property
    def answers(self) -> list[Term]:
        terms = self.strength, self.demand, self.utilisation, self.safety_factor, self.margin
        return [term for term in terms if term is not None]


def record(check: Check) -> Recording:
    subject = check.problem.subject
    inputs = {name: given(float(value), subject.family.labels[name]) for name, value in subject.given.items()}
    for name, value in adopted_values(check.problem).items():
        spec = spec_at(FactorSet, (name.partition(".")[2],))
        about = "the bias that γSW holds for" if name.endswith("_bias") else spec.help[:-1].lower()
        inputs[name] = given(
            value,
            Label(f"{spec.symbol}a", f"Adopted factor: {about}", "", "Adopted set"),
        )
    problem = check.problem.with_given(inputs)
    answer = lrfd(problem)

    design = {value.name: (value, given(value.design, value.label, Role.ITERATED)) for value in check.design_values()}
    margin = None
    if design:
        state = check.limit_state()
        values = nominal_values(problem.subject)
        for name, variable in state.variables.items():
            # A variable with no scatter stays at its mean.
            fixed = values.get(name, 1.0) * float(variable.mean / state.nominal[name])
            values[name] = design[name][1] if name in design else fixed
        with np.errstate(all="ignore"):
            margin = step(state.g(values), "g", "Strength less load: zero at the design point", check.mode.unit, "FORM")

    def if_defined(number: Number | None, issued: object) -> Term | None:
        return None if issued is None else as_term(number)

    return Recording(
        inputs={name: as_term(term) for name, term in inputs.items()},
        strength=if_defined(answer.strength, check.strength),
        demand=if_defined(answer.demand, check.demand),
        utilisation=if_defined(answer.utilisation, check.utilisation),
        safety_factor=if_defined(answer.safety_factor, check.safety_factor),
        design_point=[(value, as_term(term)) for value, term in design.values()],
        margin=if_defined(margin, margin),
    )
