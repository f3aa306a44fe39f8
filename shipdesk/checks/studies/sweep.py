"""One check, repeated over a range of one input."""

import math
from collections import defaultdict
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from pydantic import ValidationError

from shipdesk.checks.common.check import Check, ItemResult, governing_checks
from shipdesk.checks.common.modes import Problem
from shipdesk.checks.common.progress import Progress, unwatched
from shipdesk.checks.common.solve import solve
from shipdesk.checks.kinds import CHECKS
from shipdesk.checks.sections.analysis import SectionAnalysis
from shipdesk.checks.sections.run import section_problems
from shipdesk.checks.workbench.formulas import answer_formula
from shipdesk.project.editing.edits import changed_data, edited, value_at
from shipdesk.project.errors import ProjectError
from shipdesk.project.fatigue.records import Fatigued
from shipdesk.project.members.records import Item
from shipdesk.project.model import Project
from shipdesk.project.sections.hull import Hull
from shipdesk.project.values.fields import Path, Quantity, Record, field_paths, spec_at
from shipdesk.project.values.units import Units, round_step
from shipdesk.project.workbench.records import Formulated, OwnLimitState, OwnVariable

_POINTS = 36
_FIRST = (("stress_factor",), ("thickness_mm",), ("transverse_inertia_cm4",))
_LEFT_OUT = (
    "years",
    "detectable_mm",
    "target_beta",
    "free_spacing_mm",
    "from_m",
    "to_m",
    "radius_m",
)


class Input(NamedTuple):
    """A number of the project that bears on a check. `key` is the same for that field of any like item."""

    key: Path
    path: Path
    spec: Quantity


class Sweep(NamedTuple):
    """One check at each of several `values` of an input, which are in stored units."""

    input: Input
    current: float
    values: list[float]
    checks: list[Check]


def inputs_of(project: Project, result: ItemResult, check: Check) -> list[Input]:
    """The inputs that a check can be plotted against, starting with the one that sizes the item."""
    if isinstance(result.item, Formulated):
        return _variable_inputs(project, result.item) if isinstance(result.item, OwnLimitState) else []
    if result.kind == "hull":
        base, keys = project.section_path(result.section), _girder_keys(project.section(result.section), check)
    else:
        row = [item.name for item in project.items_of(result.kind, result.section)].index(result.item.name)
        base, keys = (*project.items_path(result.kind, result.section), row), _item_keys(result.item)
    holder = value_at(project, base)
    record: type[Record] = type(holder)
    specs = {
        key: spec_at(record, key) for key in keys if isinstance(value := value_at(holder, key), int | float) and value
    }
    return [Input(key, base + key, spec) for key, spec in specs.items() if isinstance(spec, Quantity)]


def _variable_inputs(project: Project, item: OwnLimitState) -> list[Input]:
    row, inputs = [each.name for each in project.limit_states].index(item.name), []
    for name, variable in item.used().items():
        for part in ("mean", "cov", "std"):
            key, spec = ("variables", name, part), spec_at(OwnVariable, (part,))
            if getattr(variable, part) and isinstance(spec, Quantity):
                inputs.append(Input(key, ("limit_states", row, *key), replace(spec, label=f"{spec.label} of {name}")))
    return inputs


def _item_keys(item: Item) -> list[Path]:
    keys = [key for key in field_paths(type(item)) if key[0] not in _LEFT_OUT and item.uses(str(key[0]))]
    for profile in [key for key in keys if key[-1] == "profile"]:
        keys += [(*profile, part, index) for part in ("web_mm", "flange_mm") for index in (0, 1)]
    if isinstance(item, Fatigued):
        keys += [
            ("loading", key) for key in item.loading.own_keys if key not in ("stress_mpa", item.loading.ranges_key)
        ]
    return sorted(keys, key=lambda key: (*_FIRST, key).index(key))


def _girder_keys(hull: Hull, check: Check) -> list[Path]:
    sense, linked = str(check.problem.sense), {part for part, source in hull.sources if source != "typed"}
    moments = [(f"{sense}_knm", part) for part in ("wave", "combined", "stillwater", "dynamic") if part not in linked]
    strengths = [("strength", key) for key in hull.strength.inputs if key.startswith(sense)]
    return [*strengths, *moments, ("span_mm",)]


def round_values(current: float, spec: Quantity, units: Units) -> list[float]:
    """The values to try: from half the current one to nearly twice it, in steps that are round in the units shown."""
    low, high = sorted(units.shown(current, spec.unit) * factor for factor in (0.5, 1.8))
    step = round_step((high - low) / _POINTS)
    step = math.ceil(step) if spec.whole else step
    counts = range(math.ceil(low / step), math.ceil(high / step) + 1)
    values = {units.stored(float(f"{count * step:.12g}"), spec.unit) for count in counts} | {current}
    return sorted(value for value in values if spec.low <= value <= spec.high)


def sweep(
    project: Project, result: ItemResult, check: Check, varied: Input, units: Units, progress: Progress = unwatched
) -> Sweep:
    """Repeats a check over a range of one input. Values that the project would refuse are left out."""
    if isinstance(result.item, OwnLimitState):
        return _sweep_formula(result.item, varied, progress)
    current, basis, found = value_at(project, varied.path), check.problem.subject.basis, list[tuple[float, Problem]]()
    for value in round_values(current, varied.spec, units):
        progress(0.0)
        with suppress(ValidationError, ProjectError):
            for problem in _posed(project, result, varied, value):
                if problem.key.path == check.path:
                    # On one basis, so that they are solved as one batch.
                    found.append((value, problem._replace(subject=problem.subject._replace(basis=basis))))
    at_each = defaultdict[float, list[Check]](list)
    for (value, _), solved in zip(found, solve([problem for _, problem in found], progress), strict=True):
        at_each[value].append(solved)
    return Sweep(varied, current, list(at_each), [governing_checks(each)[0] for each in at_each.values()])


def _sweep_formula(item: OwnLimitState, varied: Input, progress: Progress) -> Sweep:
    """Repeats a user's limit state over a range of one input, by FORM whatever its own method."""
    current, found = value_at(item, varied.key), dict[float, Check]()
    for value in round_values(current, varied.spec, Units.SI):
        with suppress(ValidationError):
            variant = OwnLimitState.model_validate(changed_data(item, {varied.key: value, ("method",): "form"}))
            answer = answer_formula(variant, progress)
            found[value] = Check(answer.problem, (answer,))
    return Sweep(varied, current, list(found), list(found.values()))


def _posed(project: Project, result: ItemResult, varied: Input, value: float) -> list[Problem]:
    """An item's problems with one input changed. A strake is posed in its section, since it moves the neutral axis."""
    if result.kind in CHECKS:
        item = type(result.item).model_validate(changed_data(result.item, {varied.key: value}))
        return CHECKS[result.kind].problems(item, project)
    project = edited(project, {varied.path: value})
    section = SectionAnalysis(project, project.section(result.section))
    strake = int(varied.path[-len(varied.key) - 1]) if result.kind == "strakes" else None
    return [] if section.missing else section_problems(section, strake)
