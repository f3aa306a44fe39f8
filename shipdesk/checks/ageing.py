"""Each check of the hull, and each detail, through the years as corrosion thins the section."""

import math
from collections.abc import Callable, Iterable
from functools import partial
from itertools import count
from typing import NamedTuple

import numpy as np
from scipy.special import ndtr

from shipdesk.checks.common.modes import Problem
from shipdesk.checks.common.progress import Progress, portion, unwatched
from shipdesk.checks.common.sn_check import space_with
from shipdesk.checks.common.solve import solve
from shipdesk.checks.fatigue.loadings import life_of
from shipdesk.checks.fatigue.run import FatigueResult, linked_details
from shipdesk.checks.sections.analysis import SectionAnalysis
from shipdesk.checks.sections.run import GIRDER, poser_like
from shipdesk.project.basis.statistics import Scatter
from shipdesk.project.fatigue.records import Fatigued
from shipdesk.project.model import Basis, Project
from shipdesk.project.sections.corrosion import EatenThroughError, aged, allowance, exposure, mean_rate, worn
from shipdesk.project.sections.hull import Hull
from shipdesk.project.sections.strakes import Strake
from shipdesk.reliability import form
from shipdesk.reliability.distributions import Variable
from shipdesk.reliability.form import CLEARED
from shipdesk.reliability.service import cumulative_beta, over_scatter, yearly_beta, yearly_gumbel
from shipdesk.working import Array

FAMILIES = "Hull collapse", "First yield", "Panels", "Plating", "Fatigue"
_COLLAPSE, _FIRST_YIELD, _PANELS, _PLATING, _FATIGUE = FAMILIES

_Key = tuple[str, str, str]
_Case = tuple[tuple[Strake, ...], bool]
"""A section, and whether it is under the whole life's loads."""

# One standard normal moves every strake's rate. These levels of it are run beside the mean rates.
_FAST = 1.0, 1.75, 2.5, 3.25, 4.0
# What changes slowly with age is found in this many years, and interpolated.
_ANCHORS = 6
_FAILED = -4.0
_NOTABLE_CHANCE = 0.001


class Course(NamedTuple):
    """One check's β in each year of the life. NaN is undetermined, and CLEARED means that much or more."""

    kind: str
    item: str
    path: str
    title: str
    family: str
    target: float
    yearly: Array
    cumulative: Array

    @property
    def year_at_target(self) -> int | None:
        """The first year whose cumulative β is below the target, or None if there is none."""
        return next((at for at, beta in enumerate(self.cumulative.tolist(), 1) if beta < self.target), None)


class Ageing(NamedTuple):
    """A section's checks through the years, to the end of its life or until the mean rates eat through a part."""

    years: int
    courses: list[Course]
    warnings: tuple[str, ...]

    @property
    def soonest_first(self) -> list[Course]:
        """The courses, starting with the one that falls below its target first."""
        return sorted(
            self.courses, key=lambda each: (each.year_at_target or math.inf, each.cumulative[-1] - each.target)
        )

    def lowest(self, family: str) -> tuple[Array, Array, float] | None:
        """The family's least yearly and cumulative β, and its highest target."""
        own = [each for each in self.courses if each.family == family]
        if not own:
            return None
        return (
            np.min([each.yearly for each in own], 0),
            np.min([each.cumulative for each in own], 0),
            max(each.target for each in own),
        )


def _rate_at(level: float, strake: Strake) -> float:
    rate = mean_rate(strake)
    return float(Variable.of("lognormal", rate, rate * (strake.corrosion_cov or 0)).at(level))


def _chance_of_holes(hull: Hull, year: int) -> list[str]:
    """A warning for the part that is likeliest to be eaten through by this year, if that chance is notable."""
    chances = []
    for strake in hull.strakes:
        if (loss := mean_rate(strake) * exposure(hull, year)) and strake.corrosion_cov:
            (most, part), spread = allowance(strake), math.sqrt(math.log1p(strake.corrosion_cov**2))
            chances.append((float(ndtr(math.log(loss / most) / spread - spread / 2)), part))
    chance, part = max(chances, default=(0.0, ""))
    if chance < _NOTABLE_CHANCE:
        return []
    return [f"By year {year} there is a chance of {100 * chance:.2g} % that corrosion eats through {part}."]


def _family(kind: str, problem: Problem) -> str:
    if kind == "hull":
        return _COLLAPSE if problem.mode.key == "collapse" else _FIRST_YIELD
    return _PANELS if problem.mode.key in ("collapse", "tension") else _PLATING


def _one_year(basis: Basis, years: int) -> tuple[tuple[str, Scatter], ...]:
    """The statistics of a single year's extreme wave loads."""
    found = []
    for name in ("wave", "combined"):
        life = basis.scatter(name)
        std = life.bias * (life.cov or 0.0)
        mean = yearly_gumbel(life.bias, std, years) or 1e-12
        found.append((name, Scatter("gumbel", mean, std / abs(mean))))
    return tuple(found)


class _Sections:
    """Gathers the problems of many corroded sections, so that they are solved together."""

    def __init__(self, project: Project, hull: Hull, give_way: Callable[[], None]) -> None:
        self._give_way = give_way
        self._project, self._basis = project, project.basis()
        oldest = worn(hull, hull.ageing.years, mean_rate)
        self._pose = poser_like(*(SectionAnalysis(project, each) for each in (hull, oldest)))
        self._yearly = _one_year(self._basis, hull.ageing.years)
        self._posed: dict[tuple[Strake, ...], list[tuple[_Key, Problem]]] = {}
        self._wanted: dict[_Case, list[tuple[_Key, Problem]]] = {}
        self._betas: dict[_Case, dict[_Key, float]] = {}
        self.titles: dict[_Key, Problem] = {}
        self.moduli: dict[tuple[Strake, ...], dict[Fatigued, float]] = {}

    def want(self, hull: Hull, *, whole_life: bool = False) -> _Case:
        self._give_way()
        section = hull.strakes
        if section not in self._posed:
            names = [("hull", GIRDER.name), *(("strakes", each.name) for each in section)]
            posed = zip(names, self._pose(SectionAnalysis(self._project, hull)), strict=True)
            self._posed[section] = [((*name, each.key.path), each) for name, problems in posed for each in problems]
            self.titles |= self._posed[section]
            linked = [each for _, each in linked_details(self._project, hull)]
            self.moduli[section] = {
                each: life_of(each, self._project.with_section(hull), unwatched).modulus or 1.0 for each in linked
            }
        own = () if whole_life else self._yearly
        self._wanted[section, whole_life] = [(key, self._under(own, each)) for key, each in self._posed[section]]
        return section, whole_life

    def _under(self, statistics: tuple[tuple[str, Scatter], ...], problem: Problem) -> Problem:
        setting = problem.subject.setting._replace(own=statistics)
        return problem._replace(subject=problem.subject._replace(basis=self._basis, setting=setting))

    def solve(self, progress: Progress) -> None:
        """Finds each check's β in each case: the least over its places."""
        checks = iter(solve([each for problems in self._wanted.values() for _, each in problems], progress))
        for case, problems in self._wanted.items():
            betas = self._betas[case] = {}
            for (key, _), check in zip(problems, checks, strict=False):
                if (answer := check.reliability) is None:
                    continue
                failed = _FAILED if answer.search.batch.origin_fails[answer.search.position] else math.nan
                beta = answer.lowest_beta if answer.lowest_beta > -math.inf else failed
                betas[key] = float(np.minimum(beta, betas.get(key, CLEARED)))

    def betas(self, cases: Iterable[_Case]) -> Array:
        """A row for each check, and a column for each case."""
        return np.array([[self._betas[case].get(key, CLEARED) for key in self.titles] for case in cases]).T


def _spread(anchors: list[int], values: Array, years: Array) -> Array:
    return np.array([np.interp(years, anchors, row) for row in values]).reshape(len(values), len(years))


def age_section(section: SectionAnalysis, details: Iterable[FatigueResult], progress: Progress) -> Ageing:
    """Each check of a section that has moments, and each of these details, through the service life."""
    project, hull = section.project, section.hull
    life, warnings, posed = hull.ageing.years, list[str](), count()
    # Reported for each section, so that an edit in the window stops the run at once.
    most_posed = life + _ANCHORS * (1 + len(_FAST))
    sections = _Sections(project, hull, lambda: progress(0.5 * next(posed) / most_posed))
    mean: list[_Case] = []
    for year in range(1, life + 1):
        try:
            mean.append(sections.want(aged(hull, year)))
        except EatenThroughError as error:
            warnings.append(f"In year {year}, {error}. The years from then on are not checked.")
            break
    if not mean:
        return Ageing(0, [], tuple(warnings))

    years = np.arange(1, len(mean) + 1)
    coated = min(max(int(hull.ageing.coating_years), 1), len(mean))
    anchors = np.unique(np.linspace(coated, len(mean), _ANCHORS).round().astype(int)).tolist()
    whole_life = [sections.want(aged(hull, year), whole_life=True) for year in anchors]
    covs = [each.corrosion_cov for each in hull.strakes if each.corrosion_cov and mean_rate(each)]
    fast: list[list[_Case]] = []
    for level in _FAST if covs and exposure(hull, len(mean)) else ():
        fast.append([sections.want(worn(hull, year, partial(_rate_at, level))) for year in anchors])
    warnings += _chance_of_holes(hull, len(mean))
    sections.solve(portion(progress, 1, 2))

    # The mean of a lognormal rate lies this far above its median.
    levels = np.array([math.sqrt(math.log1p(np.mean(covs) ** 2)) / 2, *_FAST] if fast else [0.0])
    yearly = sections.betas(mean)
    at_anchors = yearly[:, np.array(anchors) - 1]
    slope = _spread(anchors, (at_anchors - sections.betas(whole_life)) / math.log(life), years)
    by_level = np.array(
        [yearly, *(yearly + _spread(anchors, sections.betas(each) - at_anchors, years) for each in fast)]
    )
    yearly, cumulative = (
        np.minimum(over_scatter(levels, each), CLEARED) for each in (by_level, cumulative_beta(by_level, slope))
    )
    courses = [
        Course(*key, problem.title, _family(key[0], problem), problem.target, yearly[at], cumulative[at])
        for at, (key, problem) in enumerate(sections.titles.items())
    ]
    if hull.strength.method == "given":
        courses = [each for each in courses if each.family != _COLLAPSE]
        warnings.append("Hull collapse is left out, since given ultimate moments do not follow the corrosion.")
    for each in details:
        if each.checks:
            moduli = [[sections.moduli[case[0]].get(each.item, 1.0) for case in cases] for cases in (mean, *fast)]
            at_mean = np.array(moduli[0])
            faster = (at_mean * np.interp(years, anchors, own / at_mean[np.array(anchors) - 1]) for own in moduli[1:])
            courses += _fatigue_course(each, levels, np.array([at_mean, *faster]))
    if np.isnan([each.cumulative for each in courses]).any():
        warnings.append("FORM did not converge for some checks in some years. From then on they have no β.")
    return Ageing(len(mean), courses, tuple(warnings))


def _fatigue_course(result: FatigueResult, levels: Array, moduli: Array) -> list[Course]:
    """A detail's or a crack's β through the years. `moduli` has a row for each level of corrosion."""
    analysis, (check,) = result.analysis, result.checks
    if analysis is None or not analysis.equivalent_range:
        return []
    given, years = check.problem.subject.given, np.arange(1, moduli.shape[1] + 1)
    follows_section = result.item.loading.height_m is not None
    rise = (analysis.life.modulus or 1.0) / moduli if follows_section else np.ones_like(moduli)
    factors = given["stress_factor"] * (np.cumsum(rise ** given["slope"], axis=1) / years) ** (1 / given["slope"])
    cycles = np.broadcast_to(given["cycles"] * years / analysis.life.years, factors.shape)
    found = form.solve(space_with(check.problem, stress_factor=factors.ravel(), cycles=cycles.ravel()))
    betas = np.where(found.no_failure, CLEARED, np.where(found.origin_fails, np.fmax(found.beta, _FAILED), found.beta))
    cumulative = np.minimum(over_scatter(levels, betas.reshape(factors.shape)), CLEARED)
    yearly = np.minimum(yearly_beta(cumulative), CLEARED)
    key, target = check.path, check.problem.target
    return [Course(result.kind, result.item.name, key, check.title, _FATIGUE, target, yearly, cumulative)]
