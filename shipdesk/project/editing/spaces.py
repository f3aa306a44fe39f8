"""Changes to a section's spaces and openings. Points are in m. Each change may raise ProjectError."""

import math
from collections.abc import Sequence
from typing import Literal

import numpy as np

from shipdesk.project.editing.edits import edited, unused_name
from shipdesk.project.model import Project
from shipdesk.project.sections.fillings import DRY, spaces_of
from shipdesk.project.sections.hull import Hull
from shipdesk.project.sections.spaces import SPACE_KINDS, Compartment, SpaceKind
from shipdesk.rules.iacs.ship import covers_length
from shipdesk.strength.section.cells import OUTSIDE, Cells
from shipdesk.strength.section.strips import JOIN, Point
from shipdesk.working import Array

# A cargo hold or tank is commonly about an eighth of the ship.
_SHARE_OF_LENGTH = 0.12
_SHARES_ALONG = np.linspace(0.02, 0.98, 25)


def _cell_at(cells: Cells, point: Point) -> int | None:
    return cells.at((1000 * point[0], 1000 * point[1]))


def _point_in(cells: Cells, cell: int) -> Point:
    """A point well inside a cell, or inside its mirror image if that is the one to starboard."""
    y, z = cells.region([cell]).inside
    return round((abs(y) if cells.symmetric else y) / 1000, 3) + 0.0, round(z / 1000, 3)


def _with_points(project: Project, hull: Hull, points: dict[str, Sequence[Point]]) -> Project:
    """Gives the named spaces these points. A space that is left with none is deleted."""
    spaces = [dict(each) | {"inside_m": points[each.name]} if each.name in points else each for each in hull.spaces]
    kept = [new for new, old in zip(spaces, hull.spaces, strict=True) if points.get(old.name, old.inside_m)]
    return edited(project, {(*project.section_path(hull.key), "spaces"): kept})


def space_in(hull: Hull, cell: int) -> Compartment | None:
    """The space that fills a cell, if one does."""
    spaces = spaces_of(hull)
    return None if spaces.filling_of[cell] == DRY else spaces.fillings[spaces.filling_of[cell]].space


def stray_points(hull: Hull) -> list[tuple[Compartment, Point]]:
    """Each point that keeps its space from fitting, since it lies in no cell or in another space's."""
    if not (hull.spaces and hull.strakes):
        return []
    spaces = spaces_of(hull)
    return [
        (space, point)
        for space in hull.spaces
        for point in (() if space.name in spaces.regions else space.inside_m)
        if (cell := _cell_at(spaces.cells, point)) is None or spaces.filling_of[cell] != DRY
    ]


def pressures_for(project: Project, hull: Hull) -> Literal["rule", "static"]:
    """Where a section with spaces takes its pressures from: the rule, unless that does not cover it."""
    is_lumped = any(load and load.lumped for load in (hull.sagging_knm, hull.hogging_knm, hull.shear_kn))
    return "rule" if covers_length(project.ship.length_m or 0) and not is_lumped else "static"


def missing_particulars(project: Project, hull: Hull) -> list[str]:
    """The fields of the ship that must be given before the section can have its first space."""
    if hull.spaces or hull.pressures != "typed":
        return []
    keys = ["length_m", "depth_m", "draught_m"]
    if project.ship.length_m is None or pressures_for(project, hull) == "rule":
        keys += ["breadth_m", "block_coefficient"]
    return [key for key in keys if getattr(project.ship, key) is None]


def _usual_length(project: Project, hull: Hull) -> float:
    """That of the section's latest space, or else a whole number of frames near an eighth of the ship."""
    frame = (hull.span_mm or max(each.span_mm or 0 for each in hull.strakes)) / 1000
    frames = round(_SHARE_OF_LENGTH * project.ship.length_m / frame) if project.ship.length_m else 8
    return next((each.length_m for each in hull.spaces[::-1] if each.length_m), round(max(frames, 1) * frame, 3))


def with_new_space(project: Project, hull: Hull, cell: int, kind: SpaceKind) -> Project:
    """Makes a cell a new space, the last of its section. The first space also takes over from typed pressures."""
    path, is_first = project.section_path(hull.key), not hull.spaces and hull.pressures == "typed"
    space = {
        "name": unused_name(f"{SPACE_KINDS[kind]} 1", {each.name for each in hull.spaces}),
        "kind": kind,
        "inside_m": [_point_in(spaces_of(hull).cells, cell)],
        "length_m": _usual_length(project, hull),
    }
    others = without_cell(project, hull, cell).section(hull.key).spaces
    pressures = pressures_for(project, hull) if is_first else hull.pressures
    return edited(project, {(*path, "spaces"): [*others, space], (*path, "pressures"): pressures})


def _points_without(hull: Hull, cell: int) -> dict[str, Sequence[Point]]:
    cells, space = spaces_of(hull).cells, space_in(hull, cell)
    gone = cell, cells.mirror[cell]
    return {space.name: [each for each in space.inside_m if _cell_at(cells, each) not in gone]} if space else {}


def without_cell(project: Project, hull: Hull, cell: int) -> Project:
    """Takes a cell out of its space. A space that has no other cell is deleted."""
    return _with_points(project, hull, _points_without(hull, cell))


def with_cell_added(project: Project, hull: Hull, cell: int, space: Compartment) -> Project:
    """Moves a cell into a space. If that space has stray points, the cell takes their place."""
    strays = [point for owner, point in stray_points(hull) if owner == space]
    points = [*(each for each in space.inside_m if each not in strays), _point_in(spaces_of(hull).cells, cell)]
    return _with_points(project, hull, _points_without(hull, cell) | {space.name: list(dict.fromkeys(points))})


def without_point(project: Project, hull: Hull, space: Compartment, point: Point) -> Project:
    """Takes one point from a space. A space that has no other point is deleted."""
    return _with_points(project, hull, {space.name: [each for each in space.inside_m if each != point]})


def without_typed_pressures(project: Project, hull: Hull) -> Project:
    """Clears the typed pressure of every strake of a section."""
    path = project.items_path("strakes", hull.key)
    return edited(project, {(*path, at, "pressure_kpa"): None for at in range(len(hull.strakes))})


def with_opening(project: Project, hull: Hull, start: Point, end: Point) -> Project:
    """Adds an opening. A symmetric section keeps its starboard half, on whichever side it was drawn."""
    if hull.symmetric and start[0] * end[0] < 0:
        crossing = start[1] + (end[1] - start[1]) * start[0] / (start[0] - end[0])
        start, end = max(start, end, key=lambda point: abs(point[0])), (0.0, round(crossing, 6))
    if hull.symmetric:
        start, end = (abs(start[0]), start[1]), (abs(end[0]), end[1])
    path = *project.section_path(hull.key), "openings"
    return edited(project, {path: [*hull.openings, {"from_m": start, "to_m": end}]})


def _beside(hull: Hull, cells: Cells, count: int) -> Array:
    """The cells on both faces of the first `count` strakes, at fixed shares of their widths."""
    stations = np.outer([each.curve.length for each in hull.strakes[:count]], _SHARES_ALONG)
    return cells.faces(np.repeat(np.arange(count), len(_SHARES_ALONG)), stations.ravel()).cell.ravel()


def _with_openings_following(project: Project, before: Hull) -> Project:
    """An opening's end moves with the strakes' ends that it meets, if they have all moved to one point."""
    pairs = zip(before.strakes, project.section(before.key).strakes, strict=False)
    moves = [(getattr(old, end), getattr(new, end)) for old, new in pairs for end in ("from_m", "to_m")]
    changes = {}
    for at, opening in enumerate(before.openings):
        for end, point in opening:
            met = [(old, new) for old, new in moves if 1000 * math.dist(old, point) <= 1.001 * JOIN]
            if met and all(old != new and new == met[0][1] for old, new in met):
                changes[*project.section_path(before.key), "openings", at, end] = met[0][1]
    return edited(project, changes) if changes else project


def with_spaces_following(project: Project, before: Hull) -> Project:
    """Keeps each space in its cells after strakes of the section `before` have been moved, or others appended.

    A point that its cell has left is moved back inside, and a cell that a new strake divides stays whole in its space.
    """
    after, count = project.section(before.key), len(before.strakes)
    is_same_steel = [each.name for each in after.strakes[:count]] == [each.name for each in before.strakes]
    if not (count and is_same_steel and _lines_differ(before, after)):
        return project
    project = _with_openings_following(project, before)
    if not before.spaces:
        return project
    after = project.section(before.key)
    old, new = spaces_of(before).cells, spaces_of(after).cells
    was, now = _beside(before, old, count), _beside(after, new, count)

    def followed(point: Point) -> list[Point]:
        cell = _cell_at(old, point)
        if cell is None:
            return [point]
        if len(after.strakes) > count:
            insides = (each.point_on_surface() for each in new.polygons)
            parts = [at for at, each in enumerate(insides) if old.at((each.x, each.y)) == cell]
        else:
            votes = np.bincount(now[np.isin(was, (cell, old.mirror[cell]))] - OUTSIDE, minlength=1)
            parts = [int(votes.argmax()) + OUTSIDE]
        here = _cell_at(new, point)
        found = [point if here in (at, new.mirror[at]) else _point_in(new, at) for at in parts if at != OUTSIDE]
        return found or [point]

    points: dict[str, Sequence[Point]] = {
        space.name: list(dict.fromkeys(each for point in space.inside_m for each in followed(point)))
        for space in before.spaces
    }
    return _with_points(project, after, points)


def _lines_differ(before: Hull, after: Hull) -> bool:
    return [each.curve for each in before.strakes] != [each.curve for each in after.strakes]


def reshaped_spaces(before: Hull, after: Hull) -> list[str]:
    """The names of the spaces whose area or place has changed with the strakes, and that still fit their cells."""
    if not (before.spaces and before.strakes and after.spaces and after.strakes and _lines_differ(before, after)):
        return []
    old, new = spaces_of(before).regions, spaces_of(after).regions
    return [
        name
        for name, region in new.items()
        if name in old
        and (abs(region.area / old[name].area - 1) > 1e-3 or math.dist(region.centroid, old[name].centroid) > JOIN)
    ]
