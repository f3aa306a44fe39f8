"""Turns an item's loading into stress ranges, following any link to the seaway or the midship section."""

from functools import lru_cache
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from shipdesk.checks.common.modes import true_of
from shipdesk.checks.common.progress import Progress
from shipdesk.checks.common.seaway import SeawayAnalysis, seaway_of
from shipdesk.checks.common.sn_check import LOW_CYCLE, LOW_CYCLE_MPA
from shipdesk.checks.sections.analysis import SectionAnalysis
from shipdesk.fatigue import ranges
from shipdesk.fatigue.counting import CountedRecord, count_record
from shipdesk.fatigue.ranges import Ranges
from shipdesk.project.editing.library import FIRST_LOADINGS
from shipdesk.project.fatigue.loading import Loading, LoadingKind
from shipdesk.project.fatigue.records import DEFAULT_YEARS, Fatigued
from shipdesk.project.fatigue.series import Series
from shipdesk.project.model import Project
from shipdesk.project.values.units import counted

_NO_CYCLES = "The loading has no cycles of stress, so there is no damage."

_counted: WeakKeyDictionary[Series, CountedRecord] = WeakKeyDictionary()


class UnlinkedError(ValueError):
    """A loading follows something that the project does not have yet."""


class Life(NamedTuple):
    """The stress ranges of an item's whole life, before its own factors.

    `modulus` is in m³, and is None unless the ranges come from moments. `gaps` counts those in a stress record.
    """

    ranges: Ranges
    years: float
    modulus: float | None
    gaps: int
    warnings: tuple[str, ...]

    @property
    def stress_per_range(self) -> float:
        """The stress in MPa for each unit of the loading's own ranges."""
        return _stress_per_range(self.modulus)


def _stress_per_range(modulus: float | None) -> float:
    return 1.0 if modulus is None else 1 / (1000 * modulus)


def _modulus(loading: Loading, project: Project) -> tuple[float | None, tuple[str, ...]]:
    """The section modulus at a detail in m³, with warnings about its height."""
    if loading.height_m is None:
        return loading.modulus_m3, ()
    structure = SectionAnalysis(project, project.hull).structure
    if structure is None:
        raise UnlinkedError("Its section modulus follows the midship section, which is not drawn yet.")
    its, z = structure.properties, 1000 * loading.height_m
    arm, depth = abs(z - its.neutral_axis), its.deck.z - its.keel.z
    warnings = true_of(
        [
            (not its.keel.z - depth / 20 <= z <= its.deck.z + depth / 20, "Its height is outside the midship section."),
            (
                arm < depth / 10,
                "Near the neutral axis, loads other than vertical bending govern. They are not counted.",
            ),
        ]
    )
    return its.inertia / max(arm, 1e-3) / 1e9, warnings


def first_loading(kind: LoadingKind, project: Project) -> dict[str, Any]:
    """A loading of a kind, to be typed over. The seaway's is at the deck of the midship section, if that is drawn."""
    if kind == "seaway" and (structure := SectionAnalysis(project, project.hull).structure):
        return {"kind": kind, "height_m": round(structure.properties.deck.z / 1000, 3)}
    return {"kind": kind, **FIRST_LOADINGS[kind]}


def life_of(item: Fatigued, project: Project, progress: Progress) -> Life:
    """The stress ranges of the item's whole life. Raises UnlinkedError if they follow something that is missing."""
    loading, record = item.loading, item.loading.stress_mpa
    seaway = seaway_of(project) if loading.kind == "seaway" else None
    modulus, warnings = _modulus(loading, project)
    if record is not None and record not in _counted:
        _counted[record] = count_record(record.values, progress)
    years = seaway.seaway.years if seaway else item.years or DEFAULT_YEARS
    if record is not None and loading.period_years:
        # One period follows another as one repeat does, and closes the record's residue too.
        repeats = _repeats(loading) * years / loading.period_years
        loading = loading.model_copy(update={"repeats": repeats, "period_years": None})
    found, gaps = _ranges(loading, modulus, seaway), record.gaps if record else 0
    found = found.repeated(years / loading.period_years) if loading.period_years else found
    warnings += true_of(
        [
            (item.stress_factor * found.edges(1)[-1] > LOW_CYCLE_MPA, LOW_CYCLE),
            (not found.moment(1.0), _NO_CYCLES),
            (gaps > 0, f"The record has {counted(gaps, 'gap')}, which counting passes over."),
        ]
    )
    return Life(found, years, modulus, gaps, warnings + (seaway.warnings if seaway else ()))


def _repeats(loading: Loading) -> float:
    return 1.0 if loading.repeats is None else loading.repeats


@lru_cache(maxsize=64)
def _ranges(loading: Loading, modulus: float | None, seaway: SeawayAnalysis | None) -> Ranges:
    per_range = _stress_per_range(modulus)
    cycles = loading.cycles if isinstance(loading.cycles, float) else 0.0
    scale, largest = loading.scale_mpa or 0.0, loading.largest_mpa or 0.0
    match loading.kind:
        case "histogram" | "exceedance":
            levels, counts = np.array(loading.rows).reshape(-1, 2).T
            return (Ranges if loading.kind == "histogram" else ranges.from_exceedance)(per_range * levels, counts)
        case "series":
            assert loading.stress_mpa is not None
            return _counted[loading.stress_mpa].repeated(_repeats(loading))
        case "seaway":
            assert seaway is not None
            return _from_seaway(seaway, per_range, loading.whipping_factor or 1.0)
        case "weibull":
            return _from_weibull(loading, cycles)
        case "rayleigh":
            return ranges.weibull(2.0, loading.rms_mpa or 0.0, cycles)
        case "exponential":
            return ranges.weibull(1.0, scale, cycles, loading.shift_mpa or 0.0)
        case "lognormal":
            return ranges.lognormal(loading.mean_mpa or 0.0, loading.cov or 0.0, cycles)
        case "beta":
            return ranges.beta(loading.q or 1.0, loading.r or 1.0, largest, cycles)


def _from_weibull(loading: Loading, cycles: float) -> Ranges:
    shape, first = loading.shape or 1.0, loading.scale_mpa or loading.largest_mpa or 0.0
    sizes = [first] if loading.other_half_mpa is None else [first, loading.other_half_mpa]
    scales = sizes if loading.largest_mpa is None else [ranges.weibull_scale(shape, each, cycles) for each in sizes]
    parts = [ranges.weibull(shape, each, cycles / len(scales)) for each in scales]
    return Ranges(np.concatenate([each.ranges for each in parts]), np.concatenate([each.cycles for each in parts]))


def _from_seaway(seaway: SeawayAnalysis, per_range: float, whipping: float) -> Ranges:
    if not seaway.has_waves:
        return Ranges(np.empty(0), np.empty(0))
    life = seaway.lifetime
    amplitudes = (life.levels[1:] + life.levels[:-1]) / 2
    amplitudes *= 1 + (whipping - 1) * amplitudes / life.once_in_life
    return Ranges(2 * per_range * amplitudes, -np.diff(life.exceedance))
