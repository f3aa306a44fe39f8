"""One design of the section, fully checked."""

from typing import NamedTuple

from shipdesk.checks.common.check import Check, ItemResult
from shipdesk.checks.fatigue.run import linked_details
from shipdesk.checks.kinds import check_items
from shipdesk.checks.sections.analysis import SectionAnalysis
from shipdesk.checks.sections.run import deciding_checks, section_results
from shipdesk.checks.sizing.sections.groups import Design, Group
from shipdesk.project.model import Project
from shipdesk.project.sections.corrosion import aged, with_strakes
from shipdesk.project.sections.hull import Hull

Waived = frozenset[tuple[str, str]]
"""The checks that cannot be met and are passed over, each as a strake's name and a check's path."""


class Condition(NamedTuple):
    """A design's checks at one age. `solved` has the girder's, then each strake's at every place."""

    section: SectionAnalysis
    corroded: bool
    solved: list[list[Check]]
    results: list[ItemResult]

    @classmethod
    def of(cls, project: Project, hull: Hull, *, corroded: bool) -> "Condition":
        """Checks a section, and with the midship one the details that follow its modulus."""
        project = project.with_section(hull)
        section = SectionAnalysis(project, hull)
        solved, linked = deciding_checks(section, "size"), linked_details(project, hull)
        details = [result for kind, item in linked for result in check_items(kind, [item], project)]
        return cls(section, corroded, solved, section_results(section, solved, {}) + details)

    def failing(self, waived: Waived) -> list[ItemResult]:
        """The items that do not pass, leaving their waived checks aside."""
        return [
            each
            for each in self.results
            if not each.verdict.passes
            if each.kind != "strakes"
            or any(not check.verdict.passes and (each.item.name, check.path) not in waived for check in each.checks)
        ]


def built(hull: Hull, groups: list[Group], design: Design) -> Hull:
    """The section with a design's scantlings."""
    strakes = dict(pair for group, choice in zip(groups, design, strict=True) for pair in group.built(choice))
    return with_strakes(hull, tuple(strakes[at] for at in range(len(strakes))))


class Trial:
    """A design, checked at the age sized for. It is checked as built too if it passes then, or for fatigue."""

    def __init__(self, as_built: SectionAnalysis, design: Design, waived: Waived) -> None:
        self.design, self.waived, self.as_built = design, waived, as_built
        project, hull = as_built.project, as_built.hull
        corroded = aged(hull, project.sizing.age_years)
        self.conditions = [Condition.of(project, corroded, corroded=True)]
        self.failing = self.conditions[0].failing(waived)
        if (hull.fatigue or not self.failing) and corroded != hull:
            self.conditions.append(Condition.of(project, hull, corroded=False))
            self.failing = self.failing or self.conditions[1].failing(waived)
