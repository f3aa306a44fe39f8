"""Sizes one section of a project, and finds what reliability costs in weight."""

from typing import NamedTuple

import numpy as np

from shipdesk.checks.common.check import ItemResult
from shipdesk.checks.common.progress import Progress, portion, unwatched
from shipdesk.checks.fatigue.run import linked_details
from shipdesk.checks.results import Results
from shipdesk.checks.run import check_project
from shipdesk.checks.sections.analysis import SectionAnalysis
from shipdesk.checks.sizing.sections.groups import NoChoiceError, groups_of
from shipdesk.checks.sizing.sections.search import best_design
from shipdesk.checks.sizing.sections.trial import built
from shipdesk.project.editing.edits import edited
from shipdesk.project.model import FATIGUED, LISTS, Project
from shipdesk.project.sections.corrosion import EatenThroughError, aged
from shipdesk.project.sections.hull import Hull
from shipdesk.project.sections.strakes import Strake
from shipdesk.project.values.fields import Path

_MOST_NAMED = 4


class SizedSection(NamedTuple):
    """The outcome of sizing the section with this `key`. `before` and `after` are its checks at the age sized for.

    Where no section passes, `obstacle` says why, and `project` has the best that was found, if there is one.
    """

    key: str
    original: Project
    project: Project
    before: Results | None = None
    after: Results | None = None
    obstacle: str = ""

    @property
    def was(self) -> Hull:
        """The section before it was sized."""
        return self.original.section(self.key)

    @property
    def hull(self) -> Hull:
        """The section as sized."""
        return self.project.section(self.key)

    @property
    def tonnes_per_metre(self) -> tuple[float, float]:
        """The weight before and after."""
        before, after = (SectionAnalysis(self.project, each).tonnes_per_metre for each in (self.was, self.hull))
        return before, after


def why_unsizable(project: Project, hull: Hull) -> str:
    """A clause that says why a section cannot be sized; empty if it can."""
    section = SectionAnalysis(project, hull)
    if not hull.strakes:
        return "the section has no strakes yet"
    if section.missing or not section.known_moments:
        return section.missing.rstrip(".") or "the hull has no bending moments to be sized for"
    if hull.strength.method == "given":
        return "its ultimate moments are given, and would not follow the steel; choose another strength method"
    return ""


def _name_obstacle(failing: list[ItemResult]) -> str:
    def blocker(result: ItemResult) -> str:
        whose = f'{result.noun} "{result.item.name}"' if result.noun else "the hull girder"
        worst = result.worst
        what = f'"{worst.title}"' if worst and not worst.verdict.passes else result.error or "shakedown"
        locked = ", which is locked" if isinstance(result.item, Strake) and result.item.locked else ""
        return f"{what} cannot be met for {whose}{locked}"

    named = [blocker(each) for each in sorted(failing, key=lambda each: each.severity, reverse=True)[:_MOST_NAMED]]
    others = [f"and {len(failing) - _MOST_NAMED} more items fail"] if len(failing) > _MOST_NAMED else []
    return f"nothing within the limits was found to pass: {'; '.join(named + others)}"


def size_section(project: Project, hull: Hull, progress: Progress = unwatched) -> SizedSection:
    """The lightest section that passes every check; or the best that was found, with what blocks it."""
    if reason := why_unsizable(project, hull):
        return SizedSection(hull.key, project, project, obstacle=reason)
    try:
        groups = groups_of(hull, project.sizing)
        design, failing = best_design(project, hull, groups, progress)
    except (NoChoiceError, EatenThroughError) as error:
        return SizedSection(hull.key, project, project, obstacle=str(error))
    strakes = [dict(each) for each in built(hull, groups, design).strakes]
    sized = edited(project, {project.items_path("strakes", hull.key): strakes})
    before, after = (_checked_at_age(each, each.section(hull.key)) for each in (project, sized))
    return SizedSection(hull.key, project, sized, before, after, _name_obstacle(failing) if failing else "")


def _checked_at_age(project: Project, hull: Hull) -> Results | None:
    """The results of one section alone, with the details that follow it."""
    linked = linked_details(project, hull)
    lists = {kind: tuple(item for its, item in linked if its == kind) for kind in LISTS}
    others = {"hull": Hull(), "sections": tuple(each for each in project.sections if each.key == hull.key)}
    try:
        return check_project(
            project.model_copy(update=lists | others).with_section(aged(hull, project.sizing.age_years))
        )
    except EatenThroughError:
        return None


class WeightPoint(NamedTuple):
    """The least weight at one target β for hull collapse; None where nothing passes."""

    hull_target: float
    tonnes_per_metre: float | None


def _with_targets_shifted(project: Project, shift: float) -> Project:
    """The project with every target moved alike, judged by β alone since the published factors cover few targets."""
    targets: dict[Path, float] = {("targets", key): value for key, value in project.targets}
    for kind in FATIGUED:
        for row, item in enumerate(getattr(project, kind)):
            if item.target_beta:
                targets[kind, row, "target_beta"] = item.target_beta
    shifted = {path: min(max(target + shift, 0.1), 10.0) for path, target in targets.items()}
    return edited(project, {**shifted, ("criterion",): "reliability"})


def weight_curve(project: Project, hull: Hull, progress: Progress) -> list[WeightPoint]:
    """The least weight of a section, with every target moved alike by −1 to +1."""
    points, shifts = [], np.linspace(-1, 1, 5).tolist()
    for at, shift in enumerate(shifts):
        shifted = _with_targets_shifted(project, shift)
        sized = size_section(shifted, hull, portion(progress, at, len(shifts)))
        points.append(WeightPoint(shifted.targets.hull, None if sized.obstacle else sized.tonnes_per_metre[1]))
    return points
