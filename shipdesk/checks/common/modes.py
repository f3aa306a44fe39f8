"""What a failure mode is, and the problem that it poses for one item."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from shipdesk.checks.common.states import Setting, State
from shipdesk.loads.combinations import Sense
from shipdesk.loads.factors import StrengthFactor
from shipdesk.project.basis.factor_sets import FactorSet
from shipdesk.project.basis.records import Criterion
from shipdesk.project.model import Basis
from shipdesk.working import Number
from shipdesk.working.term import Label, value_of

RULE_CRITERIA: tuple[Criterion, ...] = "rules", "all"
RULES = "rules"
"""What stands for the sense in the key of a check that has the rule's answer alone."""


class Branch(NamedTuple):
    """One way for a mode to fail. The least strength governs, and FORM searches each branch.

    Some branches have a formula of their own in part of the range only, and elsewhere equal the branch before them.
    FORM stalls at that corner, so it searches `smooth`, which is their own formula carried on through the whole range.

    A branch of an interaction has a `usage` of its own, which fails at the mode's φ or model error.
    """

    name: str
    strength: Callable[[State], Number]
    applies: Callable[[State], Number] | None = None
    smooth: Callable[[State], Number] | None = None
    usage: Callable[[State], Number] | None = None


class Comparison(NamedTuple):
    """A capacity and the demand on it. A demand above the capacity is failure."""

    capacity: Number
    demand: Number


class Requirement(NamedTuple):
    """What a rule's formulas give. NaN is undefined, and `part` numbers the part of the rule that governs."""

    utilisation: Number
    required: Number = np.nan
    offered: Number = np.nan
    fails_outright: Number = False
    part: Number = 0


class Rule(NamedTuple):
    """A class rule's check: its clause, its formulas, and the unit of what it requires.

    `parts` name the things that it checks, if there are several. `outright` says why it can fail with no utilisation.
    """

    clause: str
    requirement: Callable[[State], Requirement]
    unit: str = ""
    parts: tuple[str, ...] = ()
    outright: str = "The other loads leave no strength for this one."


@dataclass(frozen=True, eq=False)
class Mode:
    """A strength against a demand. Each mode is read in all three states, so it is written once.

    An interaction has no strength of its own: its demand is the usage U, against a capacity of one.
    A mode whose partial factors are found for each item has no φ, and gives its LRFD form as `calibrated`.
    `names` are what its strength and its demand are called. `theory` is its section of the manual.
    `answers` are the keys of the answers that its checks have.
    """

    key: str
    title: str
    unit: str
    phi: StrengthFactor | None
    model_error: str | None
    demand: Callable[[State], Number]
    branches: tuple[Branch, ...] = ()
    calibrated: Callable[[State], Comparison] | None = None
    names: tuple[str, str] = "Nominal strength", "factored load"
    theory: str = field(kw_only=True)
    answers: tuple[str, ...] = field(default=("lrfd", "beta"), kw_only=True)
    rule: Rule | None = field(default=None, kw_only=True)

    @classmethod
    def of_rule(cls, key: str, title: str, rule: Rule, theory: str) -> Mode:
        """A mode that has the rule's answer alone."""
        return cls(key, title, rule.unit, None, None, lambda state: 0.0, theory=theory, answers=("rule",), rule=rule)

    @property
    def is_rule_alone(self) -> bool:
        """Whether the rule's is its only answer."""
        return self.answers == ("rule",)

    @property
    def is_interaction(self) -> bool:
        """Whether it combines several loads into one usage, and so has no strength of its own."""
        return not self.branches or self.has_usages

    @property
    def has_usages(self) -> bool:
        """Whether it is an interaction whose branches each have a usage."""
        return any(each.usage for each in self.branches)

    @property
    def ways(self) -> tuple[Branch, ...]:
        """Its branches. An interaction is given one, with a strength of one."""
        return self.branches or (Branch("", lambda state: 1.0),)

    def compare(self, state: State, strength: Number) -> Comparison:
        """The capacity that a nominal strength gives in this state, beside the demand."""
        capacity = strength if self.is_interaction else state.reduced(strength, self.phi, self.model_error)
        return Comparison(capacity, self.demand(state))


@dataclass(frozen=True, eq=False)
class Family:
    """What the items of one kind have in common.

    `derive` gives the nominal values that follow from the given ones, such as a default bow.
    """

    labels: Mapping[str, Label]
    derive: Callable[[Setting, Mapping[str, Number]], dict[str, Number]] = lambda setting, given: {}


class Subject(NamedTuple):
    """One item as numbers. With arrays among the given values, it is a batch of like items."""

    family: Family
    setting: Setting
    given: Mapping[str, Number]
    basis: Basis


class Place(NamedTuple):
    """Where in a strake a check is made: a bay or a stiffener, numbered from the strake's first end.

    A curved or hard strake has no bays, and its number is zero. `pressed_by` names the space or the sea that brings
    the load case, and `row` is the problem's place in the section's table of combinations.
    """

    noun: str
    number: int
    y_m: float
    z_m: float
    pressed_by: str = ""
    row: int = 0

    @property
    def name(self) -> str:
        """Such as "stiffener 4"; empty for a strake that is checked as a whole."""
        return f"{self.noun} {self.number}" if self.number else ""

    @property
    def address(self) -> str:
        """Its name with its point and what presses there, which tells it from every other place of its strake."""
        return f"{self.name} at ({self.y_m:.4f}, {self.z_m:.4f}) {self.pressed_by}".strip()


class CheckKey(NamedTuple):
    """What tells a check from every other of its item. A part that does not apply is empty."""

    sense: str
    mode: str
    place: str
    case: str

    @property
    def path(self) -> str:
        """Where the results keep the check that governs its sense and mode, such as "sagging/collapse"."""
        return f"{self.sense}/{self.mode}" if self.sense else self.mode

    def __str__(self) -> str:
        return ", ".join(filter(None, (self.path, self.place, self.case)))


class Problem(NamedTuple):
    """One check, ready to be solved. `warnings` are those known before solving.

    A problem in a section has a `sense`, and perhaps a `place` in its strake and the name of a load `case`.
    It is `under_rules` if its item has rule answers, which then judge that item alone under the criterion "rules".
    """

    mode: Mode
    subject: Subject
    warnings: tuple[str, ...] = ()
    sense: Sense | None = None
    needs_beta: bool = False
    place: Place | None = None
    case: str = ""
    under_rules: bool = False

    @property
    def criterion(self) -> Criterion:
        """The criterion that judges it.

        It is the project's, except that "rules" means "both" where the item has no rule answers, and that with
        `needs_beta` LRFD may not decide alone.
        """
        criterion = self.subject.basis.criterion
        is_inapt = (criterion == "rules" and not self.under_rules) or (criterion == "lrfd" and self.needs_beta)
        return "both" if is_inapt else criterion

    @property
    def rule_decides(self) -> bool:
        """Whether its rule answer counts. In a strake under the rules, only those on the net scantlings do."""
        is_gross = self.under_rules and self.place is not None and not self.mode.is_rule_alone
        return self.mode.rule is not None and self.criterion in RULE_CRITERIA and not is_gross

    @property
    def key(self) -> CheckKey:
        """The sense, mode, place and load case that tell it from its item's other problems."""
        heading = RULES if self.mode.is_rule_alone else self.sense or ""
        return CheckKey(heading, self.mode.key, self.place.address if self.place else "", self.case)

    @property
    def title(self) -> str:
        """Its mode after its sense, such as "Sagging, collapse"."""
        return f"{self.sense.capitalize()}, {self.mode.title.lower()}" if self.sense else self.mode.title

    @property
    def full_title(self) -> str:
        """Its title with its place and load case, such as "Sagging, collapse at stiffener 4 in OT-1 BSP-1P"."""
        place = f" at {self.place.name}" if self.place and self.place.name else ""
        return f"{self.title}{place}{f' in {self.case}' if self.case else ''}"

    @property
    def target(self) -> float:
        """The target β of a single problem; NaN if it has none."""
        return float(self.subject.given.get("target", np.nan))

    @property
    def any_target(self) -> float:
        """The target β. In a batch it is the first problem's, since all share one set of factors."""
        target = self.subject.given.get("target", np.nan)
        return target if isinstance(target, float) else float(np.ravel(value_of(target))[0])

    @property
    def adopted(self) -> FactorSet | None:
        """The project's own factors for this check, if it has any."""
        sets = self.subject.basis.factors
        if not sets:
            return None
        scope = self.mode.phi, self.any_target, self.subject.setting.lumped
        return next((each for each in sets if each.scope == scope), None)

    def with_given(self, changes: Mapping[str, Number]) -> Problem:
        """The same problem with some of its inputs replaced."""
        return self._replace(subject=self.subject._replace(given={**self.subject.given, **changes}))


def only(strength: Callable[[State], Number]) -> tuple[Branch, ...]:
    """The branches of a mode that has one way to fail."""
    return (Branch("", strength),)


def load_of(name: str) -> Callable[[State], Number]:
    """A mode's demand that is simply the load with this name."""
    return lambda state: state.load(name)


def true_of(warnings: Iterable[tuple[bool, str]]) -> tuple[str, ...]:
    """The text of each warning whose condition holds."""
    return tuple(text for holds, text in warnings if holds)
