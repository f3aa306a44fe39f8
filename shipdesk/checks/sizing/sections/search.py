"""The search for the lightest section: a linear model proposes designs, and full checks judge them."""

from collections.abc import Callable
from itertools import count
from typing import NamedTuple

import numpy as np

from shipdesk.checks.common.check import ItemResult, Results
from shipdesk.checks.common.progress import Progress, portion, unwatched
from shipdesk.checks.run import check_project
from shipdesk.checks.sections.analysis import SectionAnalysis
from shipdesk.checks.sections.structure import tonnes_per_metre
from shipdesk.checks.sizing.sections.groups import Design, Group, NoChoiceError, Scantling, groups_of
from shipdesk.checks.sizing.sections.model import Model
from shipdesk.checks.sizing.sections.steel import StrakeSteel
from shipdesk.checks.sizing.sections.trial import Trial, Waived, built
from shipdesk.project.editing.edits import edited
from shipdesk.project.model import FATIGUED, LISTS, Project
from shipdesk.project.sections.corrosion import EatenThroughError, aged
from shipdesk.project.sections.strakes import Strake
from shipdesk.project.values.fields import Path
from shipdesk.working import Array

# In each round, a group's weight may change by this factor at most.
_ROUGH_REACHES, _FINE_REACHES = (4, 2.5, 1.7, 1.3), (1.2, 1.15, 1.1, 1.1)
_MENDING_REACHES = (1.15, 1.15, 1.3, 1.6, 2, 4, *[1000] * 6)
_USUAL_TRIALS = 14
_MOST_NAMED = 4


class SizedSection(NamedTuple):
    """The outcome of sizing. `before` and `after` are the checks at the age sized for.

    Where no section passes, `obstacle` says why, and `project` has the best that was found, if there is one.
    """

    original: Project
    project: Project
    before: Results | None = None
    after: Results | None = None
    obstacle: str = ""

    @property
    def tonnes_per_metre(self) -> tuple[float, float]:
        """The weight before and after."""
        return tonnes_per_metre(self.original), tonnes_per_metre(self.project)


def hull_alone(project: Project) -> Project:
    """The project with only the items whose checks follow the section."""
    linked = {
        kind: tuple(each for each in getattr(project, kind) if each.loading.height_m is not None) for kind in FATIGUED
    }
    return project.model_copy(update=dict.fromkeys(LISTS, ()) | linked)


class _Search:
    """Tries designs of one project. The `waived` checks are passed over, and the `held` groups never change."""

    def __init__(
        self,
        project: Project,
        groups: list[Group],
        tick: Callable[[], None],
        waived: Waived = frozenset(),
        held: frozenset[int] = frozenset(),
    ) -> None:
        self._project, self._groups, self._tick, self._waived, self._held = project, groups, tick, waived, held
        self._steel = [[StrakeSteel(group, index) for index in group.strakes] for group in groups]
        self._trials: dict[Design, Trial] = {}
        self._shortfalls: dict[Design, float] = {}

    def trial(self, design: Design) -> Trial:
        if design not in self._trials:
            self._tick()
            project = built(self._project, self._groups, design)
            self._trials[design] = Trial(project, design, self._waived, unwatched)
        return self._trials[design]

    @property
    def lightest(self) -> Trial | None:
        """The lightest design that has passed so far."""
        return min((each for each in self._trials.values() if not each.failing), key=_weight, default=None)

    @property
    def nearest(self) -> Trial:
        """The design that has come nearest to passing."""
        return self._trials[min(self._shortfalls, key=self._shortfalls.__getitem__)]

    def _model(self, design: Design, reach: float, offered: Callable[[Group, Scantling], Array]) -> Model:
        choices = [
            np.empty((3, 0)) if at in self._held else offered(group, choice)
            for at, (group, choice) in enumerate(zip(self._groups, design, strict=True))
        ]
        model = Model(self._steel, self.trial(design), choices, reach)
        self._shortfalls[design] = model.shortfall(model.present)
        return model

    def _model_within(self, design: Design, reach: float) -> Model:
        return self._model(design, reach, lambda group, choice: group.near(choice, reach**2))

    def improve(self, design: Design, reaches: tuple[float, ...]) -> Design:
        """The design after a round of the linear programme at each reach."""
        for reach in reaches:
            model, before = self._model_within(design, reach), design
            design = model.design(model.lightened(model.mended(model.lightest())))
            if design == before:
                break
        return design

    def mend(self, design: Design) -> None:
        """Adds steel where it helps most, reaching further each time, until the design passes or nothing helps."""
        for reach in _MENDING_REACHES:
            if not self.trial(design).failing:
                return
            model = self._model_within(design, reach)
            design, before = model.design(model.mended(model.present)), design
            if design == before and reach == _MENDING_REACHES[-1]:
                return
        self.trial(design)

    def pare(self, design: Design) -> Design:
        """Lightens a passing design until no group can lose a step."""
        while True:
            model = self._model(design, np.inf, lambda group, choice: np.reshape(group.steps_down(choice), (-1, 3)).T)
            hopes = model.design(model.lightened(model.present)), *model.plausible_changes()
            lighter = next((each for each in hopes if each != design and not self.trial(each).failing), None)
            if lighter is None:
                return design
            design = lighter

    def lighten(self, start: Design, reaches: tuple[float, ...]) -> Design | None:
        """The lightest passing design found from a start, or None if there is none."""
        self.mend(self.improve(start, reaches))
        return self.lightest.design if self.lightest else None


def _weight(trial: Trial) -> float:
    return trial.weight


def _best_design(project: Project, groups: list[Group], progress: Progress) -> tuple[Design, list[ItemResult]]:
    """The lightest design that passes. If none does, it is the best found, with the items that block it."""
    trials = count()

    def tick() -> None:
        progress(1 - 0.2 ** (next(trials) / _USUAL_TRIALS))

    search = _Search(project, groups, tick)
    drawn = tuple(filter(None, (group.as_drawn() for group in groups)))
    others = [drawn] if len(drawn) == len(groups) else []
    search.lighten(tuple(group.middling for group in groups), _ROUGH_REACHES + _FINE_REACHES)
    for start in (*others, tuple(group.heaviest for group in groups)):
        if search.lightest is None:
            search.mend(start)
            if search.lightest:
                search.lighten(search.lightest.design, _ROUGH_REACHES + _FINE_REACHES)
    for design in others:
        search.trial(design)
    if search.lightest:
        return search.pare(search.lightest.design), []

    nearest = search.nearest
    if any(each.kind != "strakes" for each in nearest.failing):
        return nearest.design, nearest.failing
    # The strakes that block it stay as strong as they were made, and the rest are sized for their own checks.
    waived = frozenset(
        (each.item.name, check.problem.key)
        for each in nearest.failing
        for check in each.checks
        if not check.verdict.passes
    )
    names = {name for name, _ in waived}
    held = frozenset(at for at, group in enumerate(groups) if names & {each.name for each in group.strakes.values()})
    rest = _Search(project, groups, tick, waived, held)
    design = rest.lighten(nearest.design, _ROUGH_REACHES + _FINE_REACHES)
    return rest.pare(design) if design else nearest.design, nearest.failing


def why_unsizable(project: Project) -> str:
    hull = SectionAnalysis(project)
    if not project.hull.strakes:
        return "there is no midship section yet"
    if hull.missing or not hull.known_moments:
        return hull.missing.rstrip(".") or "the hull has no bending moments to be sized for"
    if project.hull.strength.method == "given":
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


def size_section(project: Project, progress: Progress) -> SizedSection:
    """The lightest section that passes every check; or the best that was found, with what blocks it."""
    if reason := why_unsizable(project):
        return SizedSection(project, project, obstacle=reason)
    try:
        groups = groups_of(project)
        design, failing = _best_design(hull_alone(project), groups, progress)
    except (NoChoiceError, EatenThroughError) as error:
        return SizedSection(project, project, obstacle=str(error))
    strakes = built(project, groups, design).hull.strakes
    sized = edited(project, {("hull", "strakes"): [dict(each) for each in strakes]})
    obstacle = _name_obstacle(failing) if failing else ""
    return SizedSection(project, sized, _checked_at_age(project), _checked_at_age(sized), obstacle)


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
