"""What each result rests on. While those inputs stay equal, the result can be kept."""

from collections.abc import Iterator

from shipdesk.project.fatigue.records import Fatigued
from shipdesk.project.members.records import Item, Panel, Plate
from shipdesk.project.model import FORMULATED, Project

_TARGETS = {
    "plates": ("plate",),
    "panels": ("panel", "plate"),
    "grillages": ("grillage",),
    "fatigue": ("fatigue",),
    "cracks": ("fatigue",),
}


def shared_inputs(project: Project, kind: str) -> object:
    """The part of the basis that all the items of a kind read."""
    if kind in FORMULATED:
        return None
    targets = [getattr(project.targets, name) for name in _TARGETS[kind]]
    length = project.combination.k_d == "from_length" and project.ship.length_m
    return project.criterion, project.statistics, project.factors, project.combination, length, targets


def item_inputs(project: Project, kind: str) -> Iterator[tuple[Item, object]]:
    """Each item, with what it reads beside the shared inputs."""
    materials, hull = dict(project.materials), project.hull
    section, sea = (hull.strakes, hull.span_mm, hull.symmetric, materials), (project.seaway, project.ship)

    def links(item: Item) -> object:
        if isinstance(item, Plate):
            return materials[item.material]
        if isinstance(item, Panel):
            return materials[item.material], materials[item.stiffener_material or item.material]
        if isinstance(item, Fatigued):
            return item.loading.height_m is not None and section, item.loading.kind == "seaway" and sea
        return None

    return ((item, (item, links(item))) for item in project.items_of(kind))


def hull_inputs(project: Project) -> object:
    return project.hull, project.stillwater, project.seaway, project.basis()
