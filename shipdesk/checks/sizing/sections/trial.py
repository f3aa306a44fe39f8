"""One design of the section, fully checked."""

from functools import cached_property
from typing import NamedTuple

from shipdesk.checks.common.check import Check, ItemResult
from shipdesk.checks.common.progress import Progress
from shipdesk.checks.run import check_alone
from shipdesk.checks.sections.analysis import SectionAnalysis
from shipdesk.checks.sections.run import hull_results, solved_hull
from shipdesk.checks.sections.structure import tonnes_per_metre
from shipdesk.checks.sizing.sections.groups import Design, Group
from shipdesk.project.model import FATIGUED, Project
from shipdesk.project.sections.corrosion import aged, with_strakes

Waived = frozenset[tuple[str, str]]
"""The checks that cannot be met and are passed over, each as a strake's name and a check's key."""


class Condition(NamedTuple):
    """A design's checks at one age. `solved` has the girder's, then each strake's at every place."""

    hull: SectionAnalysis
    corroded: bool
    solved: list[list[Check]]
    results: list[ItemResult]

    @classmethod
    def of(cls, project: Project, progress: Progress, *, corroded: bool) -> "Condition":
        hull = SectionAnalysis(project)
        solved = solved_hull(hull, progress)
        details = [check_alone(kind, item, project, progress) for kind in FATIGUED for item in project.items_of(kind)]
        return cls(hull, corroded, solved, hull_results(hull, solved, {}) + details)

    def failing(self, waived: Waived) -> list[ItemResult]:
        """The items that do not pass, but for their waived checks."""
        return [
            each
            for each in self.results
            if not each.verdict.passes
            if each.kind != "strakes"
            or any(
                not check.verdict.passes and (each.item.name, check.problem.key) not in waived for check in each.checks
            )
        ]


def built(project: Project, groups: list[Group], design: Design) -> Project:
    """The project with a design's scantlings."""
    strakes = dict(pair for group, choice in zip(groups, design, strict=True) for pair in group.built(choice))
    return with_strakes(project, tuple(strakes[at] for at in range(len(strakes))))


class Trial:
    """A design, checked at the age sized for. If it passes then, it is checked as built too."""

    def __init__(self, project: Project, design: Design, waived: Waived, progress: Progress) -> None:
        self.project, self.design, self.waived = project, design, waived
        corroded = aged(project, project.sizing.age_years)
        self.conditions = [Condition.of(corroded, progress, corroded=True)]
        self.failing = self.conditions[0].failing(waived)
        if not self.failing and corroded != project:
            self.conditions.append(Condition.of(project, progress, corroded=False))
            self.failing = self.conditions[1].failing(waived)

    @cached_property
    def weight(self) -> float:
        """In tonnes for each metre of the ship."""
        return tonnes_per_metre(self.project)
