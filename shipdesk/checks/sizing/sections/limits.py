"""Every check of a trial section as a limit, with what each of a group's options would add to its reserve."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from shipdesk.checks.common.check import Check
from shipdesk.checks.common.modes import Problem
from shipdesk.checks.fatigue.run import fatigue_results
from shipdesk.checks.members.panels import PROFILE_INPUTS
from shipdesk.checks.sections.girder import FIRST_YIELD
from shipdesk.checks.sections.rules.girder import INERTIA, MODULI
from shipdesk.checks.sections.structure import NMM_PER_KNM
from shipdesk.checks.sizing.sections.reserves import Reposed, reserves
from shipdesk.checks.sizing.sections.steel import StrakeOptions, Ultimate
from shipdesk.checks.sizing.sections.trial import Condition, Waived
from shipdesk.loads.combinations import Sense
from shipdesk.rules.iacs.girder_strength import material_factor
from shipdesk.working import Array, Number

AMPLE = 3.0
"""A reserve is counted up to this much."""

BETWEEN_GROUPS = -1
"""The `group` of a limit that ties two groups together."""

_SHORT = 0.998
_EXACT = "thickness", "minimum", "proportions", "modulus", "web"
_NUDGE = np.array([1.0, 1.02])
# Nearer to the neutral axis than this share of the depth, a stress is too small for its relative change to matter.
_LEAST_ARM = 0.05

Options = dict[int, tuple[int, StrakeOptions]]
"""For each strake, its group and its scantlings under that group's options. The first option is the present one."""


class Limit(NamedTuple):
    """One check, which passes while its reserve is at least its stress over the present stress.

    That stress falls by `by_inertia` times the relative gain in inertia, and by `by_axis` for each mm that the
    neutral axis rises. `gains` has, for each group that bears on the reserve, the change under each of its options.
    `group` is the group whose own check it is, if there is one. The gains are estimates unless it `is_exact`.
    """

    reserve: float
    by_inertia: float
    by_axis: float
    gains: dict[int, Array]
    group: int | None = None
    is_exact: bool = False


class _Varied(NamedTuple):
    """A batch of problems for some of a group's options. `members` has each option's place in the batch."""

    group: int
    options: Array
    members: Array
    problem: Problem


def limits_of(condition: Condition, options: Options, waived: Waived) -> list[Limit]:
    """The limits that a section's checks set, linear about that section."""
    girder, *of_strakes = condition.solved
    details = [each for each in fatigue_results(condition.results) if each.checks]
    checks = [*girder, *(each.checks[0] for each in details)]
    estimates = reserves([Reposed(each, each.problem, 1) for each in checks])
    spare = {check: _agreeing(check, float(each[0])) for check, each in zip(checks, estimates, strict=True)}

    limits = list(_girder_limits(condition, options, {check: spare[check] for check in girder}))
    for each in details:
        if (height := each.item.loading.height_m) is not None:
            limits.append(_at_fibre(condition, 1000 * height, spare[each.checks[0]]))
    names = [strake.name for strake in condition.section.whole.strakes]
    wanted = [
        (at, check) for at, own in enumerate(of_strakes) for check in own if (names[at], check.path) not in waived
    ]
    return limits + _strake_limits(condition, options, wanted)


def _agreeing(check: Check, reserve: float) -> float:
    """An estimated reserve, moved to the side of one that the full check found."""
    return min(max(reserve, 1.0), 1e3) if check.verdict.passes else max(min(reserve, _SHORT), 1e-3)


def _at_fibre(condition: Condition, z: float, reserve: float) -> Limit:
    """A limit on the hull girder's stress at a height in mm."""
    its = condition.section.whole.properties
    arm = z - its.neutral_axis
    by_axis = np.sign(arm) / max(abs(arm), _LEAST_ARM * (its.deck.z - its.keel.z))
    return Limit(min(reserve, AMPLE), 1.0, float(by_axis), {})


def _by_grade(condition: Condition, z: float, group: int, reserves: Array) -> Limit:
    """The same for a reserve that has a value for each of a group's options."""
    capped = np.minimum(reserves, AMPLE)
    return _at_fibre(condition, z, float(capped[0]))._replace(gains={group: capped - capped[0]}, group=group)


def _girder_limits(condition: Condition, options: Options, spare: dict[Check, float]) -> Iterator[Limit]:
    section, its = condition.section, condition.section.whole.properties
    elastic_range, *plastic = section.shakedown
    needed = [elastic_range.demand / 2 * NMM_PER_KNM]
    needed += [its.first_yield_moment / each for check, each in spare.items() if check.mode is FIRST_YIELD]
    for at, (group, strake) in options.items():
        for z in set(section.hull.strakes[at].curve.heights):
            stress = max(*needed, 1.0) * abs(z - its.neutral_axis) / its.inertia
            yield _by_grade(condition, z, group, strake.plate_yield / max(stress, 1e-3))
    yield from (Limit(min(each.strength / max(each.demand, 1e-3), AMPLE), 1.0, 0.0, {}) for each in plastic)

    by_sense: dict[Sense, float] = {}
    for check, reserve in spare.items():
        mode, sense = check.mode, check.problem.sense
        if mode is INERTIA:
            yield Limit(min(reserve, AMPLE), 1.0, 0.0, {})
        elif sense is None:
            fibre = its.deck if mode is MODULI["deck"] else its.keel
            group, strake = options[fibre.owner]
            factors = np.nan_to_num(material_factor(strake.plate_yield), nan=1.0)
            yield _by_grade(condition, fibre.z, group, reserve * factors[0] / factors)
        elif mode.key == "collapse" and section.hull.strength.method == "knockdown":
            yield _at_fibre(condition, section.compressed_flange(sense).z, reserve)
        elif mode is not FIRST_YIELD and reserve < by_sense.get(sense, 10 * AMPLE):
            by_sense[sense] = reserve
    ultimates, shares = (
        [Ultimate.of(section, sense) for sense in by_sense],
        defaultdict[int, Array](lambda: np.zeros(1)),
    )
    for group, strake in options.values():
        shares[group] = shares[group] + strake.shares_of(ultimates)
    for row, reserve in enumerate(by_sense.values()):
        scale = reserve / sum(each[row, 0] for each in shares.values())
        yield Limit(reserve, 0.0, 0.0, {group: scale * (each[row] - each[row, 0]) for group, each in shares.items()})


def _strake_limits(condition: Condition, options: Options, checks: list[tuple[int, Check]]) -> list[Limit]:
    """A place on a seam gains from the thickness of every strake that it lies in."""
    variations: list[Reposed] = []
    targets: list[tuple[int, _Varied]] = []
    for row, (index, check) in enumerate(checks):
        for each in _varied(condition, options, index, check.problem):
            variations.append(Reposed(check, each.problem, int(each.members.max()) + 1))
            targets.append((row, each))

    counts = {group: len(strake.thickness) for group, strake in options.values()}
    found: list[dict[int, Array]] = [{} for _ in checks]
    for (row, (group, which, members, _)), values in zip(targets, reserves(variations), strict=True):
        found[row].setdefault(group, np.zeros(counts[group]))[which] = np.minimum(values, AMPLE)[members]

    limits = []
    for (index, check), by_group, share in zip(
        checks, found, _stress_shares([each for _, each in checks]), strict=True
    ):
        own = options[index][0] if options[index][0] in by_group else next(iter(by_group))
        reserve, gains = _agreeing(check, by_group[own][0]), {at: each - each[0] for at, each in by_group.items()}
        assert check.problem.place
        by_axis = _at_fibre(condition, 1000 * check.problem.place.z_m, reserve).by_axis
        is_exact = check.mode.is_rule_alone and check.mode.key in _EXACT
        limits.append(Limit(min(reserve, AMPLE), share, share * by_axis, gains, own, is_exact))
    return limits


def _stress_shares(checks: list[Check]) -> list[float]:
    """How far each check's reserve follows the hull girder's stress: 1 if it is in proportion, and 0 if not at all.

    A rule's thickness or modulus follows it in part, as fatigue does, which a small change of the inertia measures.
    """
    shares = {each: float("inertia" in each.problem.subject.given) for each in checks}
    partial = [each for each in checks if shares[each] and (each.mode.is_rule_alone or each.mode.calibrated)]
    stiffer = (each.problem.with_given({"inertia": each.problem.subject.given["inertia"] * _NUDGE}) for each in partial)
    for check, (now, then) in zip(
        partial, reserves([Reposed(*pair, 2) for pair in zip(partial, stiffer, strict=True)]), strict=True
    ):
        shares[check] = float(np.clip((then / now - 1) / (_NUDGE[1] - 1), 0, 2)) if 0 < now < np.inf else 1.0
    return [shares[each] for each in checks]


def _varied(condition: Condition, options: Options, index: int, problem: Problem) -> Iterator[_Varied]:
    """A strake's problem under the options of each group that bears on it."""
    place, structure, given = problem.place, condition.section.whole, problem.subject.given
    assert place
    places = structure.stiffeners if place.noun == "stiffener" else structure.bays
    widths = places.widths_by_strake(places.find(index, place.number)) if place.number else {index: 1.0}
    if problem.mode.is_rule_alone and place.noun != "stiffener":
        # The rule takes one strake's plate in a bay: its own, or for buckling the thinnest.
        given = {"thickness": structure.strakes[index].thickness_mm, "breadth": 1.0, **given}
        supplier = min(
            widths, key=lambda at: (abs(structure.strakes[at].thickness_mm - given["thickness"]), at != index)
        )
        widths = {supplier: 1.0}
    width_name = "spacing" if "spacing" in given else "breadth"
    for group in {options[at][0] for at in widths}:
        width: Number = sum(widths.values())
        area, stronger = width * given["thickness"], np.ones(1)
        for at, own in widths.items():
            if options[at][0] == group:
                strake = options[at][1]
                stronger = stronger + own / sum(widths.values()) * (strake.plate_yield / strake.plate_yield[0] - 1)
                new = own * (strake.count[0] + 1) / (strake.count + 1)
                width, area = width + new - own, area + new * strake.thickness - own * strake.thickness[0]
        sizes: dict[str, Any] = {
            "thickness": area / width,
            width_name: given[width_name] * width / sum(widths.values()),
        }
        sizes["yield"] = given.get("yield", 1.0) * stronger
        if width_name == "breadth" or group != options[index][0]:
            key = sizes["thickness"] + 1j * (sizes[width_name] + 1e6 * sizes["yield"].round(2))
            _, distinct, members = np.unique(key, return_index=True, return_inverse=True)
            batch = problem.with_given({name: each[distinct] for name, each in sizes.items()})
            yield _Varied(group, np.arange(len(members)), members, batch)
            continue
        common = {name: value for name, value in given.items() if name not in PROFILE_INPUTS}
        for shape, which, profile in options[index][1].profile_inputs():
            own_sizes = {name: each[which] for name, each in sizes.items()}
            own_sizes["stiffener_yield"] = options[index][1].stiffener_yield[which]
            setting = problem.subject.setting._replace(shape=shape)
            subject = problem.subject._replace(given=common | profile | own_sizes, setting=setting)
            yield _Varied(group, which, np.arange(len(which)), problem._replace(subject=subject))
