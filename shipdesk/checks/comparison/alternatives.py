"""The two sides of a comparison, each a section with its results."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from shipdesk.checks.aged_results import with_ageing
from shipdesk.checks.common.answers import Verdict
from shipdesk.checks.common.beta import BetaAnswer
from shipdesk.checks.common.check import Check, ItemResult
from shipdesk.checks.common.progress import Progress, portion, unwatched
from shipdesk.checks.common.rule import RuleAnswer
from shipdesk.checks.fatigue.run import linked_details
from shipdesk.checks.results import Results
from shipdesk.checks.run import check_project
from shipdesk.checks.sections.analysis import SectionAnalysis
from shipdesk.checks.sections.run import SECTION_KINDS
from shipdesk.project.model import LISTS, Project
from shipdesk.project.sections.hull import MIDSHIP, Hull
from shipdesk.project.sections.strakes import SIZING_KEYS, Strake

Finding = tuple[ItemResult, Check]
"""A check, with the result of its item."""


class Source(NamedTuple):
    """What one side of a comparison is: a project's section with this `key`, and the title that it is shown by."""

    title: str
    project: Project
    key: str = MIDSHIP

    def alone(self, *, with_members: bool) -> Project:
        """The project without its other sections.

        Unless `with_members`, it keeps of its lists only the details whose stress follows this section.
        """
        hull = self.project.section(self.key)
        linked = linked_details(self.project, hull)
        lists = {} if with_members else {kind: tuple(item for its, item in linked if its == kind) for kind in LISTS}
        sections = {"hull": Hull(), "sections": (hull,)} if self.key else {"sections": ()}
        return self.project.model_copy(update=lists | sections)


@dataclass(frozen=True)
class Alternative:
    """One side of a comparison, checked. Its `results` are of the section with this `key`, and of no other."""

    title: str
    key: str
    results: Results

    @classmethod
    def of(cls, source: Source, progress: Progress, *, with_members: bool = False) -> "Alternative":
        """Checks one side, with the project's plates, panels and other lists if `with_members`."""
        results = check_project(source.alone(with_members=with_members), portion(progress, 0, 2))
        return cls(source.title, source.key, with_ageing(results, portion(progress, 1, 2)))

    @property
    def hull(self) -> Hull:
        """Its section's record."""
        return self.results.project.section(self.key)

    @property
    def section(self) -> SectionAnalysis | None:
        """Its section's analysis, or None if the section is not begun."""
        return self.results.sections.get(self.key)

    @property
    def tonnes_per_metre(self) -> float:
        """The weight of its section, which is zero if that has no strakes."""
        return self.section.tonnes_per_metre if self.section else 0.0

    @property
    def members(self) -> list[ItemResult]:
        """The results of all that is not part of its section."""
        return [each for each in self.results.items if each.kind not in SECTION_KINDS]

    @cached_property
    def findings(self) -> list[Finding]:
        """Every check of its section."""
        return findings_of(self.results.in_section(self.key))

    @property
    def under_the_rule(self) -> list[ItemResult]:
        """The results of the items that have a rule answer."""
        return [each for each in self.results.items if any(check.answer(RuleAnswer) for check in each.checks)]

    @property
    def failing_the_rule(self) -> list[ItemResult]:
        """The results of the items that fail the rule, whether or not the criterion takes it."""
        return [
            each
            for each in self.results.items
            if any((rule := check.answer(RuleAnswer)) and rule.verdict is Verdict.FAIL for check in each.checks)
        ]


def findings_of(items: Iterable[ItemResult]) -> list[Finding]:
    """Every check of some items."""
    return [(each, check) for each in items for check in each.checks]


def target_kind(finding: Finding) -> str:
    """The key of the target β that a section's check is set against."""
    result, check = finding
    if result.kind == "hull":
        return "hull" if check.mode.key == "collapse" else "first_yield"
    if check.mode.key == "fatigue":
        return "fatigue"
    return "panel" if check.problem.place and check.problem.place.noun == "stiffener" else "plate"


def lowest_beta(findings: Iterable[Finding]) -> tuple[ItemResult, BetaAnswer] | None:
    """The lowest β of some checks with its item, or None if they have no β. A search that failed is the lowest."""
    answers = ((each, answer) for each, check in findings if (answer := check.reliability))
    return min(answers, key=lambda pair: pair[1].lowest_beta, default=None)


def worst_rule(findings: Iterable[Finding]) -> tuple[ItemResult, RuleAnswer] | None:
    """The greatest rule utilisation of some checks with its item, or None if they have no rule answer."""
    answers = ((each, answer) for each, check in findings if (answer := check.answer(RuleAnswer)))
    return max(answers, key=lambda pair: pair[1].margin, default=None)


class Study(NamedTuple):
    """How the targets of a study were set: the `lowest` β of the rule's section, and the `targets` taken from them.

    `remarks` are about those β. `obstacle` says why the study does not reach its targets, if it does not.
    `thinned_hard` names the curved and hard strakes that it made thinner, which saved `hard_tonnes_per_metre`.
    """

    lowest: dict[str, float]
    targets: dict[str, float]
    remarks: list[str]
    obstacle: str
    thinned_hard: list[str]
    hard_tonnes_per_metre: float


@dataclass(frozen=True)
class DesignComparison:
    """Two alternatives. With a `study`, the first is sized by the rules and the second to the first's lowest β.

    `left_out` has the titles of the further sections that a comparison of two whole projects passes over.
    """

    first: Alternative
    second: Alternative
    study: Study | None = None
    left_out: tuple[str, ...] = ()

    @property
    def sides(self) -> tuple[Alternative, Alternative]:
        """The first and the second."""
        return self.first, self.second

    @property
    def saving(self) -> float | None:
        """The share of the first's weight by which the second is lighter; None unless both have strakes."""
        first, second = (each.tonnes_per_metre for each in self.sides)
        return 1 - second / first if first and second else None

    @cached_property
    def differing_strakes(self) -> frozenset[str]:
        """The names of the strakes that only one side has, or that differ in more than their limits for sizing."""
        first, second = ({each.name: _as_built(each) for each in side.hull.strakes} for side in self.sides)
        return frozenset(name for name in first | second if first.get(name) != second.get(name))


def _as_built(strake: Strake) -> Strake:
    return strake.model_copy(update=dict.fromkeys(SIZING_KEYS))


def compare(first: Source, second: Source, progress: Progress = unwatched) -> DesignComparison:
    """Checks two sections. The midship sections of two projects are compared with those projects' members."""
    whole = first.key == second.key == MIDSHIP
    one, other = (
        Alternative.of(each, portion(progress, at, 2), with_members=whole) for at, each in enumerate((first, second))
    )
    further = (hull.title for each in (first, second) for hull in each.project.sections if whole)
    return DesignComparison(one, other, left_out=tuple(dict.fromkeys(further)))
