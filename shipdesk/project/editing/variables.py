"""Changes to the variables of a limit state or a calibration, which also update whatever names them."""

from collections.abc import Container
from itertools import combinations, count, islice
from typing import Any

from shipdesk.project.editing.edits import edited, value_at
from shipdesk.project.errors import ProjectError
from shipdesk.project.model import Project
from shipdesk.project.values.fields import Path
from shipdesk.project.workbench.records import Calibration, Formulated, OwnLimitState
from shipdesk.reliability.parser import with_names_changed


def with_more_variables(project: Project, where: Path, number: int = 1) -> Project:
    """Adds normal variables, named X1, X2 and so on, to the item at `where`."""
    taken = value_at(project, where).variables
    names = islice((name for at in count(1) if (name := f"X{at}") not in taken), number)
    return edited(
        project, {(*where, "variables", name): {"distribution": "normal", "mean": 1, "cov": 0.1} for name in names}
    )


def with_variables_renamed(project: Project, where: Path, names: dict[str, str]) -> Project:
    """Renames an item's variables, in its formulas, correlations and factors too. `names` maps old to new."""
    item: Formulated = value_at(project, where)

    order = [names.get(name, name) for name in item.variables]
    if len(set(order)) < len(order):
        raise ProjectError("two variables would have the same name")
    # A name that is still there keeps its meaning wherever it now stands, as when rows are pasted in a new order.
    kept = {old: new for old, new in names.items() if old not in order and new not in item.variables}
    variables = {new: item.variables.get(new, each) for new, each in zip(order, item.variables.values(), strict=True)}
    changes: dict[str, Any] = {"variables": variables}
    changes["g"] = with_names_changed(item.g, kept)
    if isinstance(item, OwnLimitState):
        changes["strength"] = with_names_changed(item.strength, kept)
        changes["correlation"] = [
            (kept.get(one, one), kept.get(other, other), rho) for one, other, rho in item.correlation
        ]
    if isinstance(item, Calibration):
        changes["solve_for"] = kept.get(item.solve_for, item.solve_for)
        changes["load_factors"] = {kept.get(name, name): factor for name, factor in item.load_factors.items()}
    return edited(project, {(*where, key): value for key, value in changes.items()})


def without_variables(project: Project, where: Path, names: Container[str]) -> Project:
    """Removes an item's variables with their correlations and factors. Raises ProjectError if g uses one."""
    item: Formulated = value_at(project, where)
    if in_use := [name for name in item.used() if name in names]:
        raise ProjectError(f"the formula uses {', '.join(in_use)}")
    changes: dict[str, Any] = {"variables": {name: each for name, each in item.variables.items() if name not in names}}
    if isinstance(item, OwnLimitState):
        changes["correlation"] = [pair for pair in item.correlation if pair[0] not in names and pair[1] not in names]
    if isinstance(item, Calibration):
        changes["load_factors"] = {name: factor for name, factor in item.load_factors.items() if name not in names}
    return edited(project, {(*where, key): value for key, value in changes.items()})


def with_more_pairs(project: Project, where: Path, number: int = 1) -> Project:
    """Adds pairs of variables with a correlation of zero, to be typed over."""
    item: OwnLimitState = value_at(project, where)
    taken = {frozenset(pair[:2]) for pair in item.correlation}
    free = list(
        islice(((*pair, 0.0) for pair in combinations(item.variables, 2) if frozenset(pair) not in taken), number)
    )
    if len(free) < number:
        raise ProjectError("the variables make no more pairs")
    return edited(project, {(*where, "correlation"): [*item.correlation, *free]})
