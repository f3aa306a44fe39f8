"""What the fatigue screening finds for each stiffener, and a stiffener as a full detail."""

from collections.abc import Sequence
from typing import NamedTuple

from shipdesk.checks.common.check import Check, ItemResult
from shipdesk.checks.common.inputs import nominal_values
from shipdesk.checks.common.modes import Place
from shipdesk.checks.common.progress import Progress
from shipdesk.checks.common.sn_check import design_damage, lives
from shipdesk.checks.common.solve import solve
from shipdesk.checks.sections.analysis import SectionAnalysis
from shipdesk.checks.sections.screening import SCREENING, screening_problems
from shipdesk.fatigue.longitudinals import ONCE_IN
from shipdesk.project.fatigue.loading import Loading
from shipdesk.project.fatigue.records import Detail
from shipdesk.project.sections.hull import Hull
from shipdesk.project.values.fields import LONGEST_NAME

LONG_LIFE_YEARS = 1000
"""A life that is longer than this is not worth quoting."""


class Screened(NamedTuple):
    """One stiffener's check, with its nominal ranges in MPa and the years after which β falls to the target.

    `shape` is that of the ranges' Weibull distribution, and `damage` is Miner's sum on the design curve.
    """

    strake: str
    check: Check
    full_load_range: float
    ballast_range: float
    shape: float
    cycles: float
    damage: float
    life_years: float | None

    @property
    def place(self) -> Place:
        """Where the stiffener stands."""
        assert self.check.problem.place
        return self.check.problem.place

    @property
    def number(self) -> int:
        """The stiffener's number, counted from its strake's first end."""
        return self.place.number

    @property
    def passes(self) -> bool:
        """Whether its check passes."""
        return self.check.verdict.passes


def _screened(checks: Sequence[tuple[str, Check]]) -> list[Screened]:
    found = []
    for (strake, check), life in zip(checks, lives([each.problem for _, each in checks], "years"), strict=True):
        values = nominal_values(check.problem.subject)
        figures = (float(values[name]) for name in ("full_load_range", "ballast_range", "shape", "cycles"))
        full_load, ballast, shape, cycles = figures
        damage = float(design_damage(check.problem))
        found.append(Screened(strake, check, full_load, ballast, shape, cycles, damage, life))
    return found


def worst_stiffeners(results: Sequence[ItemResult]) -> list[Screened]:
    """The stiffener that each of these strakes reports, for those that are screened."""
    return _screened([(each.item.name, check) for each in results for check in each.checks if check.mode is SCREENING])


def every_stiffener(section: SectionAnalysis, progress: Progress) -> list[Screened]:
    """All the stiffeners of a screened section, strake by strake."""
    posed = zip(section.hull.strakes, screening_problems(section, "place"), strict=True)
    named = [(strake.name, problem) for strake, problems in posed for problem in problems]
    checks = solve([problem for _, problem in named], progress)
    return _screened([(name, check) for (name, _), check in zip(named, checks, strict=True)])


def as_detail(hull: Hull, stiffener: Screened) -> Detail:
    """A detail with the curve and the ranges of a screened stiffener, and so its β. It does not follow the section."""
    assert hull.fatigue
    loading = Loading(
        kind="weibull",
        shape=round(stiffener.shape, 6),
        largest_mpa=round(stiffener.full_load_range, 3),
        other_half_mpa=round(stiffener.ballast_range, 3),
        cycles=ONCE_IN,
        period_years=round(hull.fatigue.years * ONCE_IN / stiffener.cycles, 4),
    )
    strake, tail = (
        f"{hull.key}: {stiffener.strake}" if hull.key else stiffener.strake,
        f", stiffener {stiffener.number}",
    )
    chosen = {key: getattr(hull.fatigue, key) for key in ("curve", "stress_factor", "years")}
    return Detail(name=strake[: LONGEST_NAME - len(tail)] + tail, loading=loading, **chosen)
