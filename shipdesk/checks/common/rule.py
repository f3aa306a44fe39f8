"""The class rule's answer of a check: what the rule requires, beside what is offered."""

import math
from dataclasses import dataclass
from itertools import takewhile
from typing import Any, Self

import numpy as np

from shipdesk.checks.common.answers import Recording, UtilisationAnswer, Verdict
from shipdesk.checks.common.inputs import nominal_values
from shipdesk.checks.common.modes import RULE_CRITERIA, Problem, Rule
from shipdesk.checks.common.states import State
from shipdesk.working import Number, step
from shipdesk.working.term import Role, as_term, value_of


@dataclass(eq=False)
class RuleAnswer(UtilisationAnswer):
    """A rule's utilisation under the unfactored loads. `required` and `offered` are in the rule's unit, if it has any.

    It `fails_outright` where no scantling of this kind could do, and then has no utilisation.
    `part` numbers the part of the rule that governs.
    """

    key, title, criteria = "rule", "Rule", RULE_CRITERIA
    stands_in = False

    required: float | None
    offered: float | None
    fails_outright: bool
    part: int

    @staticmethod
    def formulas(problem: Problem) -> dict[str, Number]:
        rule = problem.mode.rule
        assert rule
        with np.errstate(all="ignore"):
            found = rule.requirement(State(problem.subject.setting, nominal_values(problem.subject)))
        utilisation = step(found.utilisation, "uR", "Utilisation by the rule; passes at 1 or less", "", rule.clause)
        outright = np.logical_or(value_of(found.fails_outright), np.isposinf(value_of(utilisation)))
        return {
            "required": found.required,
            "offered": found.offered,
            "utilisation": utilisation,
            "fails_outright": outright,
            "part": found.part,
        }

    @classmethod
    def of(cls, problem: Problem, figures: dict[str, Any]) -> Self:
        answer = cls(problem, (), **figures)
        if answer.fails_outright:
            answer.utilisation, answer.required, answer.warnings = None, None, (answer.rule.outright,)
        return answer

    def record(self) -> Recording:
        """Its working. Where it fails outright, that is the steps up to the first that has no meaning."""
        if not self.fails_outright:
            return super().record()
        inputs = self.recorded_inputs()
        found = self.formulas(self.problem.with_given(inputs))
        steps = (each for each in as_term(found["utilisation"]).walk() if each.operation == Role.STEP)
        sound = takewhile(lambda each: each is not as_term(found["required"]) and np.isfinite(each.value), steps)
        results = {f"step {at}": each for at, each in enumerate(sound)}
        return Recording({name: as_term(each) for name, each in inputs.items()}, results)

    @property
    def rule(self) -> Rule:
        """The rule that it answers by."""
        assert self.problem.mode.rule
        return self.problem.mode.rule

    @property
    def counts(self) -> bool:
        return self.problem.rule_decides

    @property
    def verdict(self) -> Verdict | None:
        return Verdict.FAIL if self.fails_outright else super().verdict

    @property
    def margin(self) -> float:
        return math.inf if self.fails_outright else super().margin

    @property
    def branch_name(self) -> str:
        return self.rule.parts[int(self.part)] if self.rule.parts else ""
