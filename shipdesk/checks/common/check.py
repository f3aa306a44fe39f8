"""What every kind of check gives, and how its verdict is reached."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from enum import IntEnum
from functools import cached_property
from operator import attrgetter
from typing import TYPE_CHECKING, NamedTuple

from shipdesk.checks.common.limit_states import VARIABLES, LimitState, system_of
from shipdesk.checks.common.modes import Branch, Mode, Problem
from shipdesk.checks.common.omissions import AGEING_AWAITED, NO_LOAD, NOT_YET_CHECKED, Omissions, omissions_of
from shipdesk.checks.common.seaway import SeawayAnalysis
from shipdesk.checks.sections.analysis import SectionAnalysis
from shipdesk.project.basis.records import Criterion
from shipdesk.project.members.records import Item
from shipdesk.project.model import KINDS, Project
from shipdesk.reliability.distributions import Distribution
from shipdesk.reliability.estimate import Estimate
from shipdesk.reliability.form import CLEARED, FormResult, Status
from shipdesk.reliability.nataf import Pairs
from shipdesk.reliability.sampling import Effort
from shipdesk.reliability.space import Space
from shipdesk.reliability.systems import System
from shipdesk.working.term import Label

if TYPE_CHECKING:
    from shipdesk.checks.ageing.years import Ageing
    from shipdesk.checks.common.verification import Verification

_MOST_SAMPLES = 2_000_000


class Verdict(IntEnum):
    """In order of how much it should worry the user."""

    UNCHECKED = 0
    PASS = 1
    UNDETERMINED = 2
    FAIL = 3

    @property
    def word(self) -> str:
        return ("NO VERDICT", "PASS", "UNDETERMINED", "FAIL")[self]

    @property
    def passes(self) -> bool:
        return self <= Verdict.PASS


def _lowest(beta: float | None, status: Status) -> float:
    """β, or if none was found the least that it could be."""
    if beta is None:
        return CLEARED if status is Status.NO_FAILURE_FOUND else -math.inf
    return beta


class Search(NamedTuple):
    """One branch of a check: its nominal strength, and its place in a batch that FORM solved."""

    branch: Branch
    strength: float
    batch: FormResult
    position: int
    status: Status
    beta: float | None

    @classmethod
    def of(cls, branch: Branch, strength: float, batch: FormResult, position: int = 0) -> Search:
        return cls(branch, strength, batch, position, batch.statuses[position], defined(batch.beta.item(position)))

    @property
    def lowest_beta(self) -> float:
        return _lowest(self.beta, self.status)

    def verdict(self, target: float) -> Verdict:
        if self.status is Status.NOT_CONVERGED:
            return Verdict.FAIL if self.batch.origin_fails[self.position] else Verdict.UNDETERMINED
        return Verdict.PASS if self.lowest_beta >= target else Verdict.FAIL


class DesignValue(NamedTuple):
    """One random variable at the design point."""

    name: str
    label: Label
    distribution: Distribution
    nominal: float
    mean: float
    std: float
    design: float
    alpha: float

    @property
    def factor(self) -> float:
        """The partial factor that the design point implies."""
        return self.design / self.nominal if self.nominal else math.nan


@dataclass(frozen=True, eq=False)
class Check:
    """One mode of one item. What is undefined is None. `search` is the branch with the lowest β."""

    problem: Problem
    strength: float | None
    demand: float | None
    phi: float | None
    utilisation: float | None
    safety_factor: float | None
    searches: tuple[Search, ...]
    search: Search
    warnings: tuple[str, ...]
    estimate: Estimate | None = None

    @property
    def mode(self) -> Mode:
        return self.problem.mode

    @property
    def target(self) -> float | None:
        return defined(self.problem.target)

    @property
    def criterion(self) -> Criterion:
        """What decides this check: with no utilisation it is β, whatever the project says."""
        return "reliability" if self.utilisation is None else self.problem.criterion

    @property
    def beta(self) -> float | None:
        return self.search.beta

    @property
    def pf(self) -> float | None:
        return None if self.beta is None else math.erfc(self.beta / math.sqrt(2)) / 2

    @property
    def status(self) -> Status:
        return self.search.status

    @property
    def lowest_beta(self) -> float:
        return _lowest(self.beta, self.status)

    @property
    def weakest(self) -> Branch:
        """The branch with the least nominal strength."""
        return min(self.searches, key=attrgetter("strength")).branch

    @property
    def governing(self) -> Branch:
        """The branch behind whichever answer is nearer to failing."""
        by_beta = len(self.searches) == 1 or self._beta_severity >= self._lrfd_severity
        return self.search.branch if by_beta else self.weakest

    @property
    def title(self) -> str:
        branch, place = self.governing.name, self.problem.place
        title = f"{self.problem.title} at {place.name}" if place and place.name else self.problem.title
        return f"{title}: {branch}" if branch else title

    @property
    def has_no_strength(self) -> bool:
        return self.strength is not None and self.strength <= 0

    @property
    def usage(self) -> float:
        """The utilisation, for ranking: infinite with no strength, and negative where there is none."""
        return math.inf if self.has_no_strength else -1.0 if self.utilisation is None else self.utilisation

    @property
    def lrfd_verdict(self) -> Verdict | None:
        if self.utilisation is None:
            return Verdict.FAIL if self.has_no_strength else None
        return Verdict.PASS if self.utilisation <= 1 else Verdict.FAIL

    @property
    def beta_verdict(self) -> Verdict:
        target = self.problem.target
        return max([search.verdict(target) for search in self.searches])

    @cached_property
    def verdict(self) -> Verdict:
        if self.has_no_strength:
            return Verdict.FAIL
        criterion = self.criterion
        by_lrfd = criterion != "reliability" and self.lrfd_verdict
        return max(by_lrfd or Verdict.UNCHECKED, Verdict.UNCHECKED if criterion == "lrfd" else self.beta_verdict)

    @cached_property
    def severity(self) -> tuple[Verdict, float]:
        """Sorts the worst last."""
        return self.verdict, max(self._lrfd_severity, self._beta_severity)

    @property
    def _lrfd_severity(self) -> float:
        if self.has_no_strength:
            return math.inf
        return -math.inf if self.utilisation is None or self.criterion == "reliability" else self.utilisation

    @property
    def _beta_severity(self) -> float:
        """On the scale of a utilisation: one at the target, and about 15 % more for each unit of β below."""
        if self.criterion == "lrfd":
            return -math.inf
        if self.status is Status.NO_FAILURE_FOUND:
            return 0.0
        return math.exp(0.15 * min((self.target or 0) - self.lowest_beta, 50))

    def limit_state(self) -> LimitState:
        return LimitState.of(self.problem, self.search.branch)

    def system(self) -> System:
        return system_of([LimitState.of(self.problem, search.branch) for search in self.searches])

    def strength_space(self) -> Space | None:
        """With the random strength, model error and all, in place of g."""
        state = self.limit_state()
        return (
            None
            if self.mode.is_interaction
            else replace(state.space(), g=lambda values: state.balance(values).capacity)
        )

    @property
    def correlation(self) -> Pairs:
        return ()

    @property
    def effort(self) -> Effort:
        """For its verification."""
        return Effort(samples=_MOST_SAMPLES)

    def label_of(self, name: str) -> Label:
        return VARIABLES[name].label

    def by_variable(self) -> tuple[dict[str, float], dict[str, float]]:
        """The design point and the direction cosines; empty if FORM found none."""
        if self.search.beta is None:
            return {}, {}
        batch, at = self.search.batch, self.search.position
        point = dict(zip(batch.names, batch.design_rows[:, at].tolist(), strict=True))
        return point, dict(zip(batch.names, batch.alpha[:, at].tolist(), strict=True))

    def design_values(self) -> list[DesignValue]:
        """Each random variable, the most important first."""
        state = self.limit_state()
        point, alpha = self.by_variable()
        values = [
            DesignValue(
                name,
                self.label_of(name),
                state.variables[name].distribution,
                float(state.nominal[name]),
                float(state.variables[name].mean),
                float(state.variables[name].std),
                design,
                alpha[name],
            )
            for name, design in point.items()
        ]
        return sorted(values, key=lambda value: -abs(value.alpha))


@dataclass(frozen=True)
class ItemResult:
    """`error` says why an item has no checks although it should; with `bad_input`, the user can mend it.

    `remarks` belong to no one check, and `at_best` is the verdict that they impose.
    `analysis` is whatever else its kind has worked out.
    `left_out` holds those of its omissions that depend on more than the item itself.
    """

    kind: str
    item: Item
    checks: tuple[Check, ...] = ()
    error: str | None = None
    bad_input: bool = False
    remarks: tuple[str, ...] = ()
    at_best: Verdict = Verdict.UNCHECKED
    analysis: object = None
    left_out: Omissions = ()

    @property
    def noun(self) -> str:
        """What it is one of, unless it is the only one of its kind."""
        return KINDS[self.kind].singular if self.kind in KINDS else ""

    @cached_property
    def worst(self) -> Check | None:
        return max(self.checks, key=lambda check: check.severity, default=None)

    @property
    def severity(self) -> tuple[Verdict, float]:
        return (self.verdict, 0.0) if self.worst is None else max(self.worst.severity, (self.at_best, 0.0))

    @cached_property
    def verdict(self) -> Verdict:
        if not self.checks:
            return Verdict.UNDETERMINED if self.error else Verdict.UNCHECKED
        return max(self.at_best, *[check.verdict for check in self.checks])

    @cached_property
    def omissions(self) -> Omissions:
        """What its verdict leaves out. An item with an error has none, since the error says it all."""
        if self.checks:
            return omissions_of(self.kind, self.item) + self.left_out
        if self.error or self.kind == "stillwater":
            return ()
        return (NOT_YET_CHECKED if self.remarks else NO_LOAD,)

    @cached_property
    def has_serious_omission(self) -> bool:
        """Whether its verdict leaves out something that counts as a warning."""
        return any(each.serious for each in self.omissions)

    @property
    def is_qualified(self) -> bool:
        """Whether it passes, but with a serious omission."""
        return self.verdict is Verdict.PASS and self.has_serious_omission

    @property
    def awaits_ageing(self) -> bool:
        """Whether its verdict cannot yet say what corrosion does to it."""
        return AGEING_AWAITED in self.left_out

    def check(self, key: str | None) -> Check | None:
        return next((check for check in self.checks if check.problem.key == key), None)


@dataclass(frozen=True)
class Results:
    """All that checking a project gives. `ageing` is there once `with_ageing` has aged a corroding section."""

    project: Project
    items: tuple[ItemResult, ...]
    hull: SectionAnalysis | None = None
    seaway: SeawayAnalysis | None = None
    verified: Mapping[Check, Verification] = field(default_factory=dict)
    ageing: Ageing | None = None

    @cached_property
    def _by_name(self) -> dict[tuple[str, str], ItemResult]:
        return {(each.kind, each.item.name): each for each in self.items}

    def of(self, kind: str, name: str) -> ItemResult | None:
        return self._by_name.get((kind, name))

    def checks(self) -> Iterator[tuple[ItemResult, Check]]:
        return ((each, check) for each in self.items for check in each.checks)

    @cached_property
    def worst_first(self) -> list[tuple[ItemResult, Check]]:
        return sorted(self.checks(), key=lambda pair: pair[1].severity, reverse=True)

    @cached_property
    def verdicts(self) -> dict[str, Verdict]:
        """The worst of each kind of item."""
        worst: dict[str, Verdict] = {}
        for each in self.items:
            worst[each.kind] = max(each.verdict, worst.get(each.kind, Verdict.UNCHECKED))
        return worst

    @property
    def verdict(self) -> Verdict:
        return max(self.verdicts.values(), default=Verdict.UNCHECKED)

    @cached_property
    def kinds_with_omissions(self) -> frozenset[str]:
        """The kinds of item in which some verdict has a serious omission."""
        return frozenset(each.kind for each in self.items if each.has_serious_omission)

    @property
    def is_qualified(self) -> bool:
        """Whether the project passes, but some item has a serious omission."""
        return self.verdict is Verdict.PASS and bool(self.kinds_with_omissions)

    @cached_property
    def awaits_ageing(self) -> bool:
        """Whether some verdict cannot yet say what corrosion does to it."""
        return any(each.awaits_ageing for each in self.items)


def defined(value: float) -> float | None:
    return float(value) if math.isfinite(value) else None
