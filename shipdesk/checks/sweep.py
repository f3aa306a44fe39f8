"""One check, repeated over a range of one input."""

import math
from typing import NamedTuple

from pydantic import ValidationError

from shipdesk.checks.progress import Progress, unwatched
from shipdesk.checks.results import Check, ItemResult
from shipdesk.checks.run import PROBLEMS
from shipdesk.checks.solve import solve
from shipdesk.project.edits import changed_data, value_at
from shipdesk.project.fields import Path, Quantity, field_paths, spec_at
from shipdesk.project.members import Item
from shipdesk.project.units import Units

_POINTS = 36
_FIRST = (("thickness_mm",), ("transverse_inertia_cm4",))
_NO_BEARING_ON_BETA = ("target_beta", "free_spacing_mm")


class Sweep(NamedTuple):
    """The values are in stored units."""

    path: Path
    spec: Quantity
    current: float
    values: list[float]
    checks: list[Check]


def sweepable(item: Item) -> dict[Path, Quantity]:
    """The numbers of an item that can be varied, starting with the one that sizes it."""
    record = type(item)
    paths = [path for path in field_paths(record) if path[0] not in _NO_BEARING_ON_BETA]
    if "profile" in record.model_fields:
        paths += [("profile", part, index) for part in ("web_mm", "flange_mm") for index in (0, 1)]
    specs = {path: spec_at(record, path) for path in sorted(paths, key=lambda path: path not in _FIRST)}
    return {
        path: spec
        for path, spec in specs.items()
        if isinstance(spec, Quantity) and value_at(item, path) and item.uses(str(path[0]))
    }


def round_values(current: float, spec: Quantity, units: Units) -> list[float]:
    """From half the current value to nearly twice it, in steps that are round in the units shown."""
    low, high = sorted(units.shown(current, spec.unit) * factor for factor in (0.5, 1.8))
    rough = (high - low) / _POINTS
    decade = 10.0 ** math.floor(math.log10(rough))
    step = next(each * decade for each in (1, 2, 2.5, 5, 10) if each * decade >= rough)
    step = math.ceil(step) if spec.whole else step
    counts = range(math.ceil(low / step), math.ceil(high / step) + 1)
    values = {units.stored(float(f"{count * step:.12g}"), spec.unit) for count in counts} | {current}
    return sorted(value for value in values if spec.low <= value <= spec.high)


def sweep(result: ItemResult, check: Check, path: Path, units: Units, progress: Progress = unwatched) -> Sweep:
    """Values that the item would refuse are left out."""
    item, basis = result.item, check.problem.subject.basis
    spec, current = sweepable(item)[path], value_at(item, path)
    values, problems = [], []
    for value in round_values(current, spec, units):
        try:
            variant = type(item).model_validate(changed_data(item, {path: value}))
        except ValidationError:
            continue
        for problem in PROBLEMS[result.kind](variant, basis):
            if problem.mode.key == check.mode.key:
                values.append(value)
                problems.append(problem)
    return Sweep(path, spec, current, values, solve(problems, progress))
