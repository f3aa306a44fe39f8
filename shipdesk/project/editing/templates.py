"""A first section, from the main dimensions.

The scantlings are ordinary proportions and not a design: they are there to be checked and changed.
"""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

from shipdesk.loads.combinations import Sense
from shipdesk.loads.rules import rule_wave_moment, sea_pressure
from shipdesk.project.basis.records import Ship
from shipdesk.project.editing.edits import edited
from shipdesk.project.editing.library import MATERIALS
from shipdesk.project.errors import ProjectError
from shipdesk.project.members.catalogue import built_in_profiles
from shipdesk.project.members.load import Load
from shipdesk.project.model import Project
from shipdesk.project.sections.hull import SENSES, Hull, Sources
from shipdesk.project.values.fields import Path
from shipdesk.strength.section.strips import Point

DIMENSION_KEYS = "length_m", "breadth_m", "depth_m", "draught_m", "block_coefficient"


class Dimensions(NamedTuple):
    """A ship's main dimensions in m, and its block coefficient."""

    length: float
    breadth: float
    depth: float
    draught: float
    block: float

    @classmethod
    def of(cls, ship: Ship) -> "Dimensions":
        """The ship's dimensions. Raises ProjectError if one is missing, or the draught is not less than the depth."""
        if absent := ship.lacks(*DIMENSION_KEYS):
            raise ProjectError(f"it needs the ship's {absent}")
        sizes = cls(*(getattr(ship, key) for key in DIMENSION_KEYS))
        if sizes.draught >= sizes.depth:
            raise ProjectError("the draught must be less than the depth")
        return sizes

    @property
    def span_mm(self) -> float:
        """An ordinary frame spacing for a ship of this length."""
        return round(min(max(17 * self.length, 1000), 5000), -2)


class _Line(NamedTuple):
    """A strake in outline. `size` scales its plate and its stiffeners, which stand on the side given."""

    name: str
    start: Point
    end: Point
    size: float
    side: str = "left"
    wetted: bool = False
    radius: float | None = None


def _sides(name: str, y: float, levels: list[float], sizes: list[float], side: str = "left") -> list[_Line]:
    bands = zip(("lower", "middle", "upper"), levels, levels[1:], sizes, strict=False)
    return [
        _Line(f"{name}, {band}", (y, low), (y, high), size, side, side == "left") for band, low, high, size in bands
    ]


def _box(half: float, depth: float) -> list[_Line]:
    return [
        _Line("Bottom", (0, 0), (half, 0), 1.15, wetted=True),
        *_sides("Side", half, [0, depth / 3, 2 * depth / 3, depth], [1.05, 0.9, 1.05]),
        _Line("Deck", (0, depth), (half, depth), 1.15, "right"),
    ]


def _warship(half: float, depth: float) -> list[_Line]:
    floor, tank, turn, second = (0.6 * half, 0.055 * depth), 0.14 * depth, (0.96 * half, 0.39 * depth), 0.7 * depth
    return [
        _Line("Centre girder", (0, 0), (0, tank), 0.95),
        _Line("Bottom", (0, 0), floor, 1.1, wetted=True),
        _Line("Tank top", (0, tank), (floor[0], tank), 0.85, "right"),
        _Line("Side girder", floor, (floor[0], tank), 0.85),
        _Line("Bilge", floor, turn, 1.0, wetted=True),
        _Line("Lower side", turn, (half, second), 0.8, wetted=True),
        _Line("Upper side", (half, second), (half, depth), 1.0, wetted=True),
        _Line("Second deck", (0, second), (half, second), 0.6, "right"),
        _Line("Main deck", (0, depth), (half, depth), 1.1, "right"),
    ]


def _tanker(half: float, depth: float) -> list[_Line]:
    wing = min(0.11 * depth, 0.2 * half)
    inner, girder, camber = half - wing, 0.7 * (half - wing), 0.04 * half
    levels = [0.33 * depth, 0.55 * depth, 0.77 * depth, depth]
    return [
        _Line("Bottom", (0, 0), (inner, 0), 1.1, wetted=True),
        _Line("Bilge", (inner, 0), (half, wing), 1.1, radius=wing),
        _Line("Side, hopper", (half, wing), (half, levels[0]), 1.0, wetted=True),
        *_sides("Side", half, levels, [0.95, 0.9, 1.1]),
        _Line("Deck, wing", (inner, depth), (half, depth), 1.25, "right"),
        _Line("Deck", (0, depth + camber), (inner, depth), 1.25, "right"),
        _Line("Inner bottom", (0, wing), (girder, wing), 1.0, "right"),
        _Line("Hopper", (girder, wing), (inner, levels[0]), 0.95, "right"),
        *_sides("Inner side", inner, levels, [0.85, 0.8, 1.05], "right"),
        _Line("Centre girder", (0, 0), (0, wing), 0.95),
        _Line("Side girder", (girder, 0), (girder, wing), 0.95),
        _Line("Bulkhead, lower", (0, wing), (0, levels[1]), 0.9),
        _Line("Bulkhead, upper", (0, levels[1]), (0, depth + camber), 1.05),
        *(_Line(f"Stringer {at}", (inner, z), (half, z), 0.7, "right") for at, z in enumerate(levels[:3], 1)),
    ]


class Template(NamedTuple):
    """A type of section to start from. `stillwater` is a guess at that moment, as a share of the wave moment."""

    title: str
    lines: Callable[[float, float], list[_Line]]
    typical: Dimensions
    stillwater: float


TEMPLATES = {
    "box": Template("Box", _box, Dimensions(100, 18, 8, 5, 0.9), 0.3),
    "warship": Template("Single-hull warship", _warship, Dimensions(125, 14, 9, 4.5, 0.5), 0.2),
    "tanker": Template("Double-hull tanker", _tanker, Dimensions(180, 32, 18, 11.5, 0.8), 0.5),
}
_MATERIAL = "AH36"
_SHELL_SET = 0.006


def _strake(line: _Line, ship: Dimensions) -> dict[str, Any]:
    start, end = ((round(y, 2), round(z, 2)) for y, z in (line.start, line.end))
    thickness = max(round(2 * line.size * (6.5 + 0.05 * ship.length)) / 2, 5)
    # Sizing knows only the checks, and would thin what is near the neutral axis to a sheet.
    least = 5.5 + 0.03 * ship.length if line.wetted or line.radius else 4.5 + 0.02 * ship.length
    strake: dict[str, Any] = {
        "name": line.name,
        "from_m": start,
        "to_m": end,
        "thickness_mm": thickness,
        "material": _MATERIAL,
        "min_thickness_mm": min(round(2 * least) / 2, thickness),
    }
    if line.radius:
        return strake | {"radius_m": round(line.radius, 2)}
    if (count := round(1000 * math.dist(start, end) / (380 + 1.6 * ship.length)) - 1) > 0:
        height = line.size * ship.span_mm / 10
        profile = min(
            (each for each in built_in_profiles() if each.shape == "tee"), key=lambda each: abs(each.web_mm[0] - height)
        )
        strake["stiffeners"] = {"profile": profile, "count": count, "side": line.side}
    if line.wetted and (head := sea_pressure(ship.draught, min(start[1], end[1]))):
        strake |= {"pressure_kpa": {"stillwater": round(head, 1)}, "permanent_set": _SHELL_SET}
    return strake


def _guessed_moments(template: Template, ship: Dimensions) -> dict[Sense, float]:
    guesses = {sense: rule_wave_moment(ship.length, ship.breadth, ship.block, sense) for sense in SENSES}
    return {sense: float(f"{template.stillwater * wave:.2g}") for sense, wave in guesses.items()}


def has_own_moments(project: Project, hull: Hull) -> bool:
    """Whether a section has moments other than those that a template gives."""
    if project.ship.lacks(*DIMENSION_KEYS) or hull.sources != Sources(wave="rule"):
        return hull.has_moments
    ship = Dimensions(*(getattr(project.ship, key) for key in DIMENSION_KEYS))
    return not any(
        all(hull.typed_moment(sense) == Load(stillwater=guess) for sense, guess in _guessed_moments(each, ship).items())
        for each in TEMPLATES.values()
    )


def with_template(project: Project, hull: Hull, name: str, *, keep_moments: bool | None = None) -> Project:
    """Redraws a section from a template. Unless it keeps its moments, it gets the rule's and a still-water guess."""
    template, ship, path = TEMPLATES[name], Dimensions.of(project.ship), project.section_path(hull.key)
    changes: dict[Path, Any] = {
        ("materials", _MATERIAL): project.materials.get(_MATERIAL, MATERIALS[_MATERIAL]),
        (*path, "symmetric"): True,
        (*path, "span_mm"): ship.span_mm,
        (*path, "strakes"): [_strake(line, ship) for line in template.lines(ship.breadth / 2, ship.depth)],
    }
    if not (has_own_moments(project, hull) if keep_moments is None else keep_moments):
        changes[*path, "sources"] = Sources(wave="rule")
        for sense, guess in _guessed_moments(template, ship).items():
            changes[*path, f"{sense}_knm"] = {"stillwater": guess}
    return edited(project, changes)
