"""The search for the lightest section: a linear model proposes designs, and full checks judge them."""

from collections.abc import Callable
from itertools import count

import numpy as np

from shipdesk.checks.common.check import ItemResult
from shipdesk.checks.common.progress import Progress
from shipdesk.checks.sizing.sections.groups import Design, Group, Scantling
from shipdesk.checks.sizing.sections.model import Model
from shipdesk.checks.sizing.sections.steel import StrakeSteel
from shipdesk.checks.sizing.sections.trial import Trial, Waived, built
from shipdesk.project.model import Project
from shipdesk.project.sections.hull import Hull
from shipdesk.working import Array

# In each round, a group's weight may change by this factor at most.
_ROUGH_REACHES, _FINE_REACHES = (4, 2.5, 1.7, 1.3), (1.2, 1.15, 1.1, 1.1)
_MENDING_REACHES = (1.15, 1.15, 1.3, 1.6, 2, 4, *[1000] * 6)
_USUAL_TRIALS = 14


class _Search:
    """Tries designs of one project. The `waived` checks are passed over, and the `held` groups never change."""

    def __init__(
        self,
        project: Project,
        hull: Hull,
        groups: list[Group],
        tick: Callable[[], None],
        waived: Waived = frozenset(),
        held: frozenset[int] = frozenset(),
    ) -> None:
        self._project, self._hull, self._groups = project, hull, groups
        self._tick, self._waived, self._held = tick, waived, held
        self._steel = [[StrakeSteel(group, index) for index in group.strakes] for group in groups]
        self._trials: dict[Design, Trial] = {}
        self._shortfalls: dict[Design, float] = {}

    def trial(self, design: Design) -> Trial:
        if design not in self._trials:
            self._tick()
            self._trials[design] = Trial(self._project, built(self._hull, self._groups, design), design, self._waived)
        return self._trials[design]

    @property
    def lightest(self) -> Trial | None:
        """The lightest design that has passed so far."""
        return min(
            (each for each in self._trials.values() if not each.failing), key=lambda each: each.weight, default=None
        )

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


def best_design(
    project: Project, hull: Hull, groups: list[Group], progress: Progress
) -> tuple[Design, list[ItemResult]]:
    """The lightest design that passes. If none does, it is the best found, with the items that block it."""
    trials = count()

    def tick() -> None:
        progress(1 - 0.2 ** (next(trials) / _USUAL_TRIALS))

    search = _Search(project, hull, groups, tick)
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
        (each.item.name, check.path) for each in nearest.failing for check in each.checks if not check.verdict.passes
    )
    names = {name for name, _ in waived}
    held = frozenset(at for at, group in enumerate(groups) if names & {each.name for each in group.strakes.values()})
    rest = _Search(project, hull, groups, tick, waived, held)
    design = rest.lighten(nearest.design, _ROUGH_REACHES + _FINE_REACHES)
    return rest.pare(design) if design else nearest.design, nearest.failing
