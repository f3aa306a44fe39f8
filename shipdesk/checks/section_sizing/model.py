"""A quick model of every check, which proposes the next design and learns from each that fails."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from shipdesk.checks.fatigue.loadings import life_of
from shipdesk.checks.fatigue.run import analyse
from shipdesk.checks.hull.analysis import HullAnalysis
from shipdesk.checks.hull.girder import FIRST_YIELD
from shipdesk.checks.hull.run import GIRDER, hull_problems
from shipdesk.checks.hull.section import NMM_PER_KNM, SIGNS
from shipdesk.checks.hull.strakes import StrakeProblems
from shipdesk.checks.modes import Problem
from shipdesk.checks.progress import Progress, unwatched
from shipdesk.checks.results import ItemResult
from shipdesk.checks.screening import reserve
from shipdesk.checks.section_sizing.groups import Group
from shipdesk.checks.section_sizing.programme import Options, StressLimit, choose
from shipdesk.checks.section_sizing.tables import StrakeTable, Ultimate, arm_over_inertia, girder_load
from shipdesk.project.model import FATIGUED
from shipdesk.working import Array

_Key = tuple[str, str, str]
_FIRST_TRUST, _DISTRUST = 0.9995, 0.998


class Model:
    """`hull` is any section of these groups. A design here is an option's number for each group."""

    def __init__(self, groups: list[Group], hull: HullAnalysis) -> None:
        self._tables = [[StrakeTable(group, index, hull) for index in group.strakes] for group in groups]
        self._places = {
            groups[at].strakes[table.index].name: (at, table) for at, each in enumerate(self._tables) for table in each
        }
        self._trust = defaultdict[_Key, float](lambda: _FIRST_TRUST)

    def propose(
        self, design: list[int], hull: HullAnalysis, reach: float, progress: Progress, *, whole: bool
    ) -> list[int]:
        """`hull` is that design's section. A group's weight changes by about the factor `reach` at most."""
        its, girder = hull.whole.properties, hull_problems(hull, None)
        scale = 2 * its.inertia / (its.deck.z - its.keel.z)

        def limit_at(z: float, sign: float, limit: float | Array, group: int | None = None) -> StressLimit:
            return StressLimit(
                sign * (z - its.neutral_axis) / its.inertia * scale, -sign * scale / its.inertia, limit * scale, group
            )

        limits = [limit_at(z, 1 if z > its.neutral_axis else -1, most) for z, most in self._fixed_limits(hull, girder)]
        allowed = [np.ones(len(tables[0].weight), bool) for tables in self._tables]
        posers = [StrakeProblems(hull, sense) for sense in hull.moments]
        for done, (name, (at, table)) in enumerate(self._places.items()):
            progress(done / len(self._places))
            ends = hull.whole.strakes[table.index].curve.heights
            for problem in (each for poser in posers for each in poser.of(table.index)):
                carried = table.carried(problem, design[at]) * self._trust["strakes", name, problem.key]
                assert problem.sense
                if not girder_load(problem):
                    allowed[at] &= carried >= _FIRST_TRUST
                    continue
                sign = SIGNS[problem.sense] * (1 if girder_load(problem) == "axial" else -1)
                for each in (1, -1) if hull.whole.strakes[table.index].is_hard else (sign,):
                    if (limit := limit_at(ends[each > 0], each, carried, at)).now > 0:
                        limits.append(limit)

        moments, shares = self._ultimate_moments(design, hull, girder)
        options = []
        for at, (tables, now) in enumerate(zip(self._tables, design, strict=True)):
            first, second = np.sum([table.moments_about(its.neutral_axis) for table in tables], axis=0)
            changes = (each - each[..., now, None] for each in (second / its.inertia, first / its.area, shares[at]))
            options.append(Options(now, allowed[at], np.sum([table.weight for table in tables], axis=0), *changes))
        return choose(options, limits, moments, reach, whole=whole)

    def _reserve(self, key: _Key, problem: Problem) -> float:
        return max(float(reserve(problem, 1)[0]), 1e-3) * self._trust[key]

    def _fixed_limits(self, hull: HullAnalysis, girder: list[Problem]) -> Iterator[tuple[float, float]]:
        """Heights, each with the greatest arm over inertia that the girder's checks or a detail allow there."""
        its, project = hull.whole.properties, hull.project
        yield_moments = [hull.shakedown[0].demand / 2 * NMM_PER_KNM / self._trust["hull", GIRDER.name, ""]]
        for problem in girder:
            assert problem.sense
            spare = self._reserve(("hull", GIRDER.name, problem.key), problem)
            if problem.mode is FIRST_YIELD:
                yield_moments.append(its.first_yield_moment / spare)
            elif project.hull.strength.method == "knockdown":
                flange = hull.compressed_flange(problem.sense)
                yield flange.z, spare / its.modulus(flange)
        for strake in project.hull.strakes:
            for z in set(strake.curve.heights):
                yield z, project.materials[strake.material].yield_mpa / max(*yield_moments, 1.0)
        for kind in FATIGUED:
            for item in getattr(project, kind):
                life = life_of(item, project, unwatched)
                problem = analyse(item, life, hull.basis).problem
                spare = self._reserve((kind, item.name, problem.key), problem)
                yield 1000 * item.loading.height_m, spare / (1e9 * (life.modulus or 1))

    def _ultimate_moments(
        self, design: list[int], hull: HullAnalysis, girder: list[Problem]
    ) -> tuple[Array, list[Array]]:
        """Each over the one needed, and each group's share of that."""
        progressive = hull.project.hull.strength.method == "progressive"
        moments, shares = [], [np.empty((0, len(tables[0].weight))) for tables in self._tables]
        for problem in (each for each in girder if progressive and each.mode is not FIRST_YIELD):
            assert problem.sense
            moments.append(min(self._reserve(("hull", GIRDER.name, problem.key), problem), 100))
            ultimate = Ultimate.of(hull, problem.sense)
            own = [np.sum([table.share_of(ultimate) for table in tables], axis=0) for tables in self._tables]
            total = sum(each[now] for each, now in zip(own, design, strict=True))
            shares = [np.vstack([before, each * moments[-1] / total]) for before, each in zip(shares, own, strict=True)]
        return np.array(moments), shares

    def learn(self, design: list[int], failing: list[ItemResult]) -> None:
        """A check that failed is trusted less, and at least by as much as its table was wrong."""
        for result in failing:
            if not result.at_best.passes:
                self._trust[result.kind, result.item.name, ""] *= 0.98
            for check in (each for each in result.checks if not each.verdict.passes):
                key, problem = (result.kind, result.item.name, check.problem.key), check.problem
                exact = float(reserve(problem, 1)[0])
                if result.kind == "strakes":
                    at, table = self._places[result.item.name]
                    tabulated = table.carried(problem, design[at])[design[at]]
                    if 0 < tabulated < np.inf:
                        borne_out = exact * arm_over_inertia(problem) / tabulated
                        self._trust[key] = min(self._trust[key], max(borne_out, 0.7))
                # If even the exact reserve passes it, FORM has found something that the reserve cannot see.
                self._trust[key] *= _DISTRUST if exact < 1 else 0.98 / exact
