"""What a yard asks of a sized section: few profiles, small steps in thickness, and sound proportions."""

import math
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np

from shipdesk.checks.sections.analysis import SectionAnalysis
from shipdesk.checks.sections.points import BAY
from shipdesk.checks.sections.rules.faces import RuleFaces
from shipdesk.checks.sizing.sections.groups import Design, Group, rule_yield
from shipdesk.checks.sizing.sections.limits import AMPLE, BETWEEN_GROUPS, Limit, Options
from shipdesk.project.members.profile import Profile
from shipdesk.project.sections.hull import Hull
from shipdesk.project.sections.strakes import Strake
from shipdesk.rules.iacs.scantlings import stocky_plate
from shipdesk.strength.section.joints import neighbours
from shipdesk.strength.section.strips import JOIN, Curve, Point

_NEARLY_STRAIGHT = math.cos(math.radians(30)) - 1e-9
# Sets a step in thickness on the scale of the checks' reserves.
_RESERVE_FOR_EACH_MM = 0.05
_ROUNDING = 1e-6


def _ends(curve: Curve) -> list[tuple[Point, float]]:
    """Each end of a curve, with the direction in which it leaves there."""
    return [(curve.start, curve.heading(0) + math.pi), (curve.end, curve.heading(curve.length))]


def running_on(strakes: Sequence[Strake]) -> list[tuple[int, int]]:
    """The pairs of strakes whose ends meet within 30° of straight, by their positions."""
    curves = [each.curve for each in strakes]
    return [
        (first, second)
        for first, second in neighbours(curves, JOIN)
        if any(
            math.dist(here, there) <= JOIN and -math.cos(one - other) >= _NEARLY_STRAIGHT
            for (here, one), (there, other) in product(_ends(curves[first]), _ends(curves[second]))
        )
    ]


def profiles_in(hull: Hull) -> set[Profile]:
    """The different profiles of a section."""
    return {each.stiffeners.profile for each in hull.strakes if each.stiffeners and each.positions}


def greatest_step(hull: Hull) -> float:
    """The greatest step in thickness between strakes that run on into one another, in mm."""
    thickness = [each.thickness_mm for each in hull.strakes]
    return max((abs(thickness[first] - thickness[second]) for first, second in running_on(hull.strakes)), default=0.0)


def _proportions(section: SectionAnalysis, options: Options) -> Iterator[tuple[str, Limit]]:
    points, slenderness = section.whole.points, RuleFaces(section).plate_slenderness
    for at, (group, its) in options.items():
        if (strake := section.hull.strakes[at]).locked:
            continue
        reserve = np.where(its.has_sound_profile, AMPLE, 0.5)
        if (own := (points.owner == at) & (points.kind == BAY)).any():
            widths = np.outer(points.width[own], (its.count[0] + 1) / (its.count + 1))
            shorter = np.minimum(widths, strake.span_mm or section.hull.span_mm or 0.0)
            steel = rule_yield(its.plate_yield, section.basis.materials[strake.material])
            needed = stocky_plate(shorter, steel, slenderness[own, None])
            reserve = np.minimum(reserve, (its.built_thickness - strake.corrosion_addition_mm) / np.max(needed, axis=0))
        yield (
            f'"{strake.name}" is too slender',
            Limit(float(reserve[0]), 0, 0, {group: reserve - reserve[0]}, group, is_exact=True),
        )


def _greatest_steps(hull: Hull, most: float) -> Iterator[tuple[int, int, float]]:
    """Each strake, one that runs on from it, and how much thinner that may be. A keel may be no thinner."""
    lowest = min(each.curve.bounds[1] for each in hull.strakes)
    is_keel = [
        any(abs(y) <= JOIN and z <= lowest + JOIN for y, z in (each.curve.start, each.curve.end))
        for each in hull.strakes
    ]
    for pair in running_on(hull.strakes):
        for thick, thin in (pair, pair[::-1]):
            is_held = is_keel[thin] and not (hull.strakes[thin].locked or hull.strakes[thin].curve.on_centreline)
            yield thick, thin, 0.0 if is_held else most


def _steps(hull: Hull, options: Options, greatest: float) -> Iterator[tuple[str, Limit]]:
    for thick, thin, most in _greatest_steps(hull, greatest):
        (one, upper), (other, lower) = ((options[at][0], options[at][1].built_thickness) for at in (thick, thin))
        first, second = hull.strakes[thick], hull.strakes[thin]
        if one != other and not (first.locked and second.locked):
            gains = {one: _RESERVE_FOR_EACH_MM * (upper[0] - upper), other: _RESERVE_FOR_EACH_MM * (lower - lower[0])}
            reserve = 1 + _RESERVE_FOR_EACH_MM * (most + _ROUNDING - upper[0] + lower[0])
            owner = other if first.locked else one if second.locked else BETWEEN_GROUPS
            words = f'"{first.name}" is over {most:g} mm thicker than "{second.name}"'
            yield words, Limit(float(reserve), 0, 0, gains, owner, is_exact=True)


def evened(design: Design, groups: list[Group], hull: Hull, most: float | None) -> Design:
    """The design with strakes thickened, where they can be, until none is a greater step below one that runs on."""
    group_of = {at: number for number, group in enumerate(groups) for at in group.strakes}
    steps = [] if most is None else list(_greatest_steps(hull, most))
    choices, is_settled = list(design), False
    while not is_settled:
        is_settled = True
        for thick, thin, step in ((group_of[one], group_of[other], step) for one, other, step in steps):
            least, offered = groups[thick].thicknesses[choices[thick].thickness] - step, groups[thin].thicknesses
            wanted = min(bisect_left(offered, least - _ROUNDING), len(offered) - 1)
            if wanted > choices[thin].thickness:
                choices[thin], is_settled = choices[thin]._replace(thickness=wanted), False
    return tuple(choices)


def yard_limits(section: SectionAnalysis, options: Options) -> list[tuple[str, Limit]]:
    """The limits on steps and proportions, each after a clause that says how it is broken."""
    sizing = section.project.sizing
    found = list(_proportions(section, options)) if sizing.proportions else []
    return found + ([] if sizing.max_step_mm is None else list(_steps(section.hull, options, sizing.max_step_mm)))


def breaches(section: SectionAnalysis, options: Options) -> list[str]:
    """A clause for each of the yard's limits that a section breaks."""
    found = [words for words, limit in yard_limits(section, options) if limit.reserve < 1]
    count, most = len(profiles_in(section.hull)), section.project.sizing.max_profiles
    return found + ([f"it has {count} profiles, and the most is {most}"] if most and count > most else [])
