"""The results of checking a whole project."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from shipdesk.checks.ageing import Ageing
from shipdesk.checks.common.answers import Answer, Verdict
from shipdesk.checks.common.beta import BetaAnswer
from shipdesk.checks.common.check import Check, ItemResult
from shipdesk.checks.common.seaway import SeawayAnalysis
from shipdesk.checks.common.solve import answer_kinds
from shipdesk.checks.common.verification import Verification
from shipdesk.checks.sections.analysis import SectionAnalysis
from shipdesk.checks.sections.moments import balance_of
from shipdesk.checks.sections.run import BALANCE, GIRDER, SECTION_KINDS
from shipdesk.loads.stillwater import Balance
from shipdesk.project.model import Project
from shipdesk.project.sections.hull import MIDSHIP


@dataclass(frozen=True)
class Results:
    """Every item's result.

    `sections` has the analysis of each section that is begun, by its key. `ageing` has an entry for each one that
    corrodes, once `with_ageing` has aged it.
    """

    project: Project
    items: tuple[ItemResult, ...]
    sections: Mapping[str, SectionAnalysis] = field(default_factory=dict)
    seaway: SeawayAnalysis | None = None
    verified: Mapping[BetaAnswer, Verification] = field(default_factory=dict)
    ageing: Mapping[str, Ageing | None] = field(default_factory=dict)

    @cached_property
    def _by_key(self) -> dict[tuple[str, str, str], ItemResult]:
        return {each.key: each for each in self.items}

    def of(self, kind: str, name: str, section: str = MIDSHIP) -> ItemResult | None:
        """The result of one item, if it has one."""
        return self._by_key.get((kind, name, section))

    def girder(self, section: str) -> ItemResult | None:
        """The result of a section's hull girder, if that section is begun."""
        return self.of("hull", GIRDER.name, section)

    def in_section(self, section: str) -> list[ItemResult]:
        """The results of a section's girder, and then of its strakes."""
        return [each for each in self.items if each.kind in SECTION_KINDS and each.section == section]

    @property
    def balance(self) -> Balance | None:
        """The still-water balance, if it is all entered and the hull floats."""
        return None if self.of("stillwater", BALANCE.name) else balance_of(self.project.stillwater)

    def verification(self, check: Check) -> Verification | None:
        """What the other methods found for a check's β, if it has been verified."""
        return self.verified.get(check.reliability) if check.reliability else None

    def checks(self) -> Iterator[tuple[ItemResult, Check]]:
        """Every check, with the result of its item."""
        return ((each, check) for each in self.items for check in each.checks)

    @cached_property
    def worst_first(self) -> list[tuple[ItemResult, Check]]:
        """Every check with the result of its item, the most severe first."""
        return sorted(self.checks(), key=lambda pair: pair[1].severity, reverse=True)

    @cached_property
    def answer_kinds(self) -> list[type[Answer]]:
        """The kinds of answer that any check has, in the order in which they are shown."""
        return answer_kinds(check for _, check in self.checks())

    @cached_property
    def verdicts(self) -> dict[tuple[str, str], Verdict]:
        """The worst verdict of each kind of item in each section."""
        worst: dict[tuple[str, str], Verdict] = {}
        for each in self.items:
            key = each.kind, each.section
            worst[key] = max(each.verdict, worst.get(key, Verdict.UNCHECKED))
        return worst

    @property
    def verdict(self) -> Verdict:
        """The worst verdict in the project."""
        return max(self.verdicts.values(), default=Verdict.UNCHECKED)

    @cached_property
    def kinds_with_omissions(self) -> frozenset[tuple[str, str]]:
        """The kinds of item, each with its section, in which some verdict has a serious omission."""
        return frozenset((each.kind, each.section) for each in self.items if each.has_serious_omission)

    @property
    def is_qualified(self) -> bool:
        """Whether the project passes, but some item has a serious omission."""
        return self.verdict is Verdict.PASS and bool(self.kinds_with_omissions)

    @cached_property
    def awaits_ageing(self) -> bool:
        """Whether the effect of corrosion on some item has still to be worked out."""
        return any(each.awaits_ageing for each in self.items)
