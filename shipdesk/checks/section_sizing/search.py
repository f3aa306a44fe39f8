"""The search: the model proposes designs, full checks judge them, and the best is then pared step by step."""

from typing import NamedTuple

import numpy as np

from shipdesk.checks.hull.analysis import HullAnalysis
from shipdesk.checks.hull.run import hull_problems
from shipdesk.checks.hull.section import tonnes_per_metre
from shipdesk.checks.progress import Progress, portion
from shipdesk.checks.results import ItemResult, Results
from shipdesk.checks.run import check_project
from shipdesk.checks.section_sizing.groups import Design, Group, NoChoiceError, groups_of
from shipdesk.checks.solve import solve
from shipdesk.project.corrosion import EatenThroughError, aged, with_strakes
from shipdesk.project.edits import edited
from shipdesk.project.fields import Path
from shipdesk.project.model import FATIGUED, LISTS, Project

_ROUGH_REACHES = 4, 3, 2, 1.6, 1.3, 1.2
_REACHES, _MOST_ROUNDS = (1.15, 1.15, 1.1, 1.07), 25
_GAIN, _ROUNDS_WITHOUT_GAIN = 0.001, 3


class SizedSection(NamedTuple):
    """`before` and `after` are the checks at the age sized for. With an `obstacle`, the project is as it was."""

    original: Project
    project: Project
    before: Results | None = None
    after: Results | None = None
    obstacle: str = ""

    @property
    def tonnes_per_metre(self) -> tuple[float, float]:
        return tonnes_per_metre(self.original), tonnes_per_metre(self.project)


def hull_alone(project: Project) -> Project:
    """With only the items whose checks follow the section."""
    linked = {
        kind: tuple(each for each in getattr(project, kind) if each.loading.height_m is not None) for kind in FATIGUED
    }
    return project.model_copy(update=dict.fromkeys(LISTS, ()) | linked)


class _Search:
    def __init__(self, project: Project, groups: list[Group]) -> None:
        self._project, self._groups, self._age = hull_alone(project), groups, project.sizing.age_years
        self._failing: dict[Design, list[ItemResult]] = {}
        self.last_failing: list[ItemResult] = []

    def built(self, design: Design) -> Project:
        strakes = dict(pair for group, choice in zip(self._groups, design, strict=True) for pair in group.built(choice))
        return with_strakes(self._project, tuple(strakes[at] for at in range(len(strakes))))

    def weight(self, design: Design) -> float:
        return tonnes_per_metre(self.built(design))

    def _hull(self, design: Design) -> HullAnalysis:
        return HullAnalysis(aged(self.built(design), self._age))

    def failing(self, design: Design) -> list[ItemResult]:
        """By a full check at the age sized for, and then as built."""
        if design not in self._failing:
            built, found = self.built(design), list[ItemResult]()
            corroded = aged(built, self._age)
            for project in (corroded, built) if corroded != built else (built,):
                found = found or [each for each in check_project(project).items if not each.verdict.passes]
            self._failing[design] = found
        return self._failing[design]

    def propose(self, progress: Progress) -> Design | None:
        from shipdesk.checks.section_sizing.model import Model

        def design_of(options: list[int]) -> Design:
            return tuple(group.option(each) for group, each in zip(self._groups, options, strict=True))

        options = [group.first_option for group in self._groups]
        model = Model(self._groups, self._hull(design_of(options)))

        def improved(reach: float, watched: Progress, *, whole: bool) -> list[int]:
            return model.propose(options, self._hull(design_of(options)), reach, watched, whole=whole)

        # The first step makes the tables, and takes longest.
        for at, reach in enumerate(_ROUGH_REACHES):
            options = improved(reach, portion(progress, 20 + at, 60) if at else portion(progress, 0, 3), whole=False)

        best, stale = None, 0
        for at in range(_MOST_ROUNDS):
            reach = _REACHES[min(at, len(_REACHES) - 1)]
            options = improved(reach, portion(progress, _MOST_ROUNDS + at, 2 * _MOST_ROUNDS), whole=True)
            design = design_of(options)
            is_repeat = design in self._failing
            if best is not None:
                stale += 1
            if failing := self.failing(design):
                self.last_failing = failing
                model.learn(options, failing)
            elif best is None or self.weight(design) < self.weight(best):
                if best is None or self.weight(design) < (1 - _GAIN) * self.weight(best):
                    stale = 0
                best = design
            if stale >= _ROUNDS_WITHOUT_GAIN or (is_repeat and not failing):
                break
        return best

    def _passes(self, design: Design, changed: Group) -> bool:
        """The checks that are likeliest to fail are tried first."""
        if design not in self._failing:
            hull = self._hull(design)
            for index in (*changed.strakes, None):
                if not all(check.verdict.passes for check in solve(hull_problems(hull, index))):
                    return False
        return not self.failing(design)

    def pare(self, design: Design, progress: Progress) -> Design:
        """Until no group can lose a step."""
        at = unchanged = 0
        while unchanged < len(self._groups):
            progress(unchanged / len(self._groups))
            group = self._groups[at]
            trials = ((*design[:at], step, *design[at + 1 :]) for step in group.steps_down(design[at]))
            if lighter := next((each for each in trials if self._passes(each, group)), None):
                design, unchanged = lighter, 0
            else:
                at, unchanged = (at + 1) % len(self._groups), unchanged + 1
        return design


def why_unsizable(project: Project) -> str:
    hull = HullAnalysis(project)
    if not project.hull.strakes:
        return "there is no midship section yet"
    if hull.missing or not hull.known_moments:
        return hull.missing.rstrip(".") or "the hull has no bending moments to be sized for"
    if project.hull.strength.method == "given":
        return "its ultimate moments are given, and would not follow the steel; choose another strength method"
    return ""


def _name_obstacle(failing: list[ItemResult]) -> str:
    worst = max(failing, key=lambda each: each.severity)
    whose = f'{worst.noun} "{worst.item.name}"' if worst.noun else "the hull girder"
    what = f'"{worst.worst.title}"' if worst.worst and not worst.worst.verdict.passes else worst.error or "shakedown"
    locked = ", which is locked" * bool(getattr(worst.item, "locked", False))
    return f"no section was found that passes: {what} cannot be met for {whose}{locked}"


def size_section(project: Project, progress: Progress) -> SizedSection:
    if reason := why_unsizable(project):
        return SizedSection(project, project, obstacle=reason)
    try:
        groups = groups_of(project)
        search = _Search(project, groups)
        found = [search.propose(portion(progress, 0, 2))]
    except (NoChoiceError, EatenThroughError) as error:
        return SizedSection(project, project, obstacle=str(error))
    drawn = tuple(filter(None, (group.as_drawn() for group in groups)))
    found += [drawn] if len(drawn) == len(groups) and not search.failing(drawn) else []
    if not any(found):
        return SizedSection(project, project, obstacle=_name_obstacle(search.last_failing))
    design = search.pare(min(filter(None, found), key=search.weight), portion(progress, 1, 2))
    sized = edited(project, {("hull", "strakes"): [dict(each) for each in search.built(design).hull.strakes]})
    return SizedSection(project, sized, _checked_at_age(project), _checked_at_age(sized))


def _checked_at_age(project: Project) -> Results | None:
    try:
        return check_project(aged(hull_alone(project), project.sizing.age_years))
    except EatenThroughError:
        return None


class WeightPoint(NamedTuple):
    """The weight is None where nothing passes."""

    hull_target: float
    tonnes_per_metre: float | None


def _with_targets_shifted(project: Project, shift: float) -> Project:
    """It goes by β alone, since the published factors cover few targets."""
    targets: dict[Path, float] = {("targets", key): value for key, value in project.targets}
    for kind in FATIGUED:
        for row, item in enumerate(getattr(project, kind)):
            if item.target_beta:
                targets[kind, row, "target_beta"] = item.target_beta
    shifted = {path: min(max(target + shift, 0.1), 10.0) for path, target in targets.items()}
    return edited(project, {**shifted, ("criterion",): "reliability"})


def weight_curve(project: Project, progress: Progress) -> list[WeightPoint]:
    """With every target moved alike."""
    points, shifts = [], np.linspace(-1, 1, 5).tolist()
    for at, shift in enumerate(shifts):
        shifted = _with_targets_shifted(project, shift)
        sized = size_section(shifted, portion(progress, at, len(shifts)))
        points.append(WeightPoint(shifted.targets.hull, None if sized.obstacle else sized.tonnes_per_metre[1]))
    return points
