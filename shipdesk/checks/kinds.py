"""How each kind of item is checked, and what its result rests on."""

import logging
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import islice
from operator import attrgetter
from typing import Any, Generic, TypeVar

from shipdesk.checks.common.answers import Verdict
from shipdesk.checks.common.check import Check, ItemResult
from shipdesk.checks.common.modes import Problem
from shipdesk.checks.common.omissions import Omissions
from shipdesk.checks.common.progress import Progress, portion, unwatched
from shipdesk.checks.common.solve import solve
from shipdesk.checks.fatigue.run import check_fatigued, fatigue_links, fatigue_problems
from shipdesk.checks.members.grillages import grillage_problems
from shipdesk.checks.members.omissions import grillage_omissions, panel_omissions, plate_omissions
from shipdesk.checks.members.panels import panel_problems, panel_remarks
from shipdesk.checks.members.plates import plate_problems
from shipdesk.checks.workbench.run import check_calibration, check_limit_state
from shipdesk.project.members.records import Item
from shipdesk.project.model import Basis, Project, material_fields

ItemT = TypeVar("ItemT", bound=Item)

_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class KindChecks(Generic[ItemT]):
    """How the items of one kind are checked.

    `check` gives the results of a lot of up to `lot` items. `problems` poses one item, for a plot against an input.
    A result is kept while the item, its `links` and the basis with these `targets` stay equal. With no `targets`, it
    does not rest on the basis at all.
    """

    check: Callable[[str, Sequence[ItemT], Project, Progress], list[ItemResult]]
    problems: Callable[[ItemT, Project], list[Problem]] = lambda item, project: []
    links: Callable[[ItemT, Project], Hashable] = lambda item, project: None
    targets: tuple[str, ...] = ()
    lot: int = 1

    def shared_inputs(self, project: Project) -> Hashable:
        """The part of the basis that all the items of this kind read."""
        if not self.targets:
            return None
        length = project.combination.k_d == "from_length" and project.ship.length_m
        targets = attrgetter(*self.targets)(project.targets)
        return project.criterion, project.statistics, project.factors, project.combination, length, targets


def _member(
    problems: Callable[[ItemT, Basis], list[Problem]],
    omissions: Callable[[ItemT], Omissions],
    *targets: str,
    obstacles: Callable[[ItemT], tuple[str, ...]] = lambda item: (),
) -> KindChecks[ItemT]:
    """A kind whose items pose their own problems, which are solved in large batches.

    `obstacles` say why an item lacks a check that it needs, which leaves it undetermined at best.
    """

    def result(kind: str, item: ItemT, checks: tuple[Check, ...]) -> ItemResult:
        remarks = obstacles(item)
        if remarks and not checks:
            return ItemResult(kind, item, error=" ".join(remarks))
        at_best = Verdict.UNDETERMINED if remarks else Verdict.UNCHECKED
        return ItemResult(kind, item, checks, remarks=remarks, at_best=at_best, left_out=omissions(item))

    def check(kind: str, items: Sequence[ItemT], project: Project, progress: Progress) -> list[ItemResult]:
        basis = project.basis()
        posed = [problems(item, basis) for item in items]
        checks = iter(solve([problem for each in posed for problem in each], progress))
        return [result(kind, item, tuple(islice(checks, len(each)))) for item, each in zip(items, posed, strict=True)]

    def materials(item: ItemT, project: Project) -> Hashable:
        names = [getattr(item, str(field[0])) for field in material_fields(type(item))]
        return tuple([project.materials[name] for name in names if name])

    # Lots of this size let a cancelled run lose little.
    return KindChecks(check, problems, materials, targets, lot=2000)


def _one_by_one(
    check: Callable[[str, ItemT, Project, Progress], ItemResult],
    kind: str,
    items: Sequence[ItemT],
    project: Project,
    progress: Progress,
) -> list[ItemResult]:
    return [check(kind, item, project, progress) for item in items]


_FATIGUED = KindChecks(check_fatigued, fatigue_problems, fatigue_links, ("fatigue",), lot=100)

CHECKS: dict[str, KindChecks[Any]] = {
    "plates": _member(plate_problems, plate_omissions, "plate"),
    "panels": _member(panel_problems, panel_omissions, "panel", "plate", obstacles=panel_remarks),
    "grillages": _member(grillage_problems, grillage_omissions, "grillage"),
    "fatigue": _FATIGUED,
    "cracks": _FATIGUED,
    "limit_states": KindChecks(partial(_one_by_one, check_limit_state)),
    "calibrations": KindChecks(partial(_one_by_one, check_calibration)),
}


def failed(kind: str, item: Item, error: Exception) -> ItemResult:
    """The result of an item whose checks raised an error."""
    _log.debug("Could not check %s", item.name, exc_info=error)
    return ItemResult(kind, item, error=f"Could not be checked: {str(error) or type(error).__name__}")


def check_items(kind: str, items: Sequence[Item], project: Project, progress: Progress = unwatched) -> list[ItemResult]:
    """The results of some items of a kind. One that cannot be computed carries the error, and the others stand."""
    try:
        progress(0.0)
        return CHECKS[kind].check(kind, items, project, progress)
    except Exception as error:
        if len(items) == 1:
            return [failed(kind, items[0], error)]
        halves = enumerate((items[: len(items) // 2], items[len(items) // 2 :]))
        return [each for at, half in halves for each in check_items(kind, half, project, portion(progress, at, 2))]
