"""Changes to a project. Each gives a new, valid project, or raises ProjectError."""

from collections import defaultdict
from collections.abc import Container, Iterable, Mapping
from typing import Any

from shipdesk.project.errors import Fault, ProjectError, validated
from shipdesk.project.members.load import Load
from shipdesk.project.members.records import Item
from shipdesk.project.model import Project
from shipdesk.project.values.fields import LONGEST_NAME, Path, Record

DEFAULT: Any = object()
"""As a new value: return the field to its default, or take the entry out of its mapping."""


def value_at(node: Any, path: Path) -> Any:
    """The value at a path, or None if something on the way to it is absent."""
    for key in path:
        if node is None:
            break
        if isinstance(node, Record):
            node = getattr(node, str(key))
        elif isinstance(node, str):
            return None
        else:
            node = node.get(key) if isinstance(node, Mapping) else node[key]
    return node


def found_at(project: Project, path: Path) -> Any:
    """The value at a path, or None if its item has been deleted, as it may be before its page is told."""
    try:
        return value_at(project, path)
    except (IndexError, TypeError):
        return None


def edited(project: Project, changes: Mapping[Path, Any]) -> Project:
    """The project with all the changes made at once. Parts that they do not touch stay the same objects."""
    return validated(changed_data(project, changes))


def changed_data(node: Any, changes: Mapping[Path, Any]) -> Any:
    """A part of a project with changes made to it, not yet validated."""
    if () in changes:
        node = changes[()]
    below: dict[Any, dict[Path, Any]] = defaultdict(dict)
    for path, value in changes.items():
        if path:
            below[path[0]][path[1:]] = value
    if not below:
        return node
    if all(isinstance(key, int) for key in below):
        entries = list(node or [DEFAULT] * (max(below) + 1))
        for index, inner in below.items():
            entries[index] = changed_data(entries[index], inner)
        given = [each for each in entries if each is not DEFAULT]
        return [None if each is DEFAULT else each for each in entries] if given else DEFAULT
    data = dict(node or {})
    for key, inner in below.items():
        data[key] = changed_data(data.get(key), inner)
    data = {key: value for key, value in data.items() if value is not DEFAULT}
    # A load whose last part was cleared is no load, and leaves no check behind.
    is_load = isinstance(node, Load) or (node is None and below.keys() <= Load.model_fields.keys())
    return None if is_load and not any(data.values()) else data


def with_rivals_cleared(changes: Mapping[Path, Any], *rivals: str) -> dict[Path, Any]:
    """The changes, with the other `rivals` cleared wherever one is entered, as a COV clears a deviation."""
    cleared = {
        (*path[:-1], other): DEFAULT
        for path, value in changes.items()
        if path[-1] in rivals and value is not DEFAULT
        for other in rivals
    }
    return cleared | dict(changes)


def unused_name(wanted: str, taken: Container[str]) -> str:
    """The wanted name, or that name with the next free number."""
    stem, _, last = wanted.rpartition(" ")
    stem, number = (stem, int(last)) if stem and last.isdecimal() and len(last) < 9 else (wanted, 1)
    while wanted in taken:
        number += 1
        wanted = f"{stem[: LONGEST_NAME - 10]} {number}"
    return wanted


def with_items(project: Project, where: Path, new: Iterable[Item], position: int | None = None) -> Project:
    """Adds items to a list, numbering any whose name is taken."""
    items = list(value_at(project, where))
    taken = {item.name for item in items}
    named, latest = [], dict[str, str]()
    for item in new:
        # Numbering goes on from the last one given, so that adding many takes no longer for each.
        latest[item.name] = name = unused_name(latest.get(item.name, item.name), taken)
        named.append(item.model_copy(update={"name": name}))
        taken.add(name)
    position = len(items) if position is None else position
    return edited(project, {where: [*items[:position], *named, *items[position:]]})


def without_items(project: Project, where: Path, positions: Container[int]) -> Project:
    """The project with the items at these positions taken out of a list."""
    kept = [item for index, item in enumerate(value_at(project, where)) if index not in positions]
    return edited(project, {where: kept})


def with_material_renamed(project: Project, old: str, new: str) -> Project:
    """The project with a material renamed, in its list and wherever it is used."""
    if new != old and new in project.materials:
        raise ProjectError(Fault(("materials", old), f'material "{old}"', f'another material is named "{new}"'))
    materials = {new if name == old else name: material for name, material in project.materials.items()}
    uses = {path: new for path, _ in project.material_uses(lambda name: name == old)}
    return edited(project, {("materials",): materials, **uses})


def without_materials(project: Project, names: Container[str]) -> Project:
    """The project without these materials. Raises ProjectError if one is in use."""
    for path, name in project.material_uses(lambda name: name in names):
        holders = (value_at(project, path[:depth]) for depth in range(len(path)))
        user = next(each for each in holders if isinstance(each, Item))
        where = f' in section "{value_at(project, path[:2]).name}"' if path[0] == "sections" else ""
        raise ProjectError(Fault(path, f'material "{name}"', f'is in use by "{user.name}"{where}'))
    kept = {name: material for name, material in project.materials.items() if name not in names}
    return edited(project, {("materials",): kept})
