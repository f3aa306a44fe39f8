"""What the verdicts of a hull leave out. The girder stands for the whole section, so it names its strakes' gaps too."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from shipdesk.checks.common.check import ItemResult
from shipdesk.checks.common.omissions import AGEING_AWAITED, NO_CORROSION, Omission, Omissions, Topic, some_of
from shipdesk.checks.sections.analysis import SectionAnalysis
from shipdesk.checks.sections.exposure import Exposure, exposures
from shipdesk.project.sections.hull import SENSES, Hull

GIRDER_SCOPE = Omission(Topic.SCOPE, "Hull girder shear, torsion and horizontal bending are not checked.")

_STRAKE_SCOPE = Omission(Topic.SCOPE, "Shear and transverse stress in a strake are not checked.")
_NO_SECTION = Omission(Topic.PLATING, "No section is drawn, so no plating or stiffener is checked.")
_NO_PRESSURE = Omission(Topic.PRESSURE, "No strake has any pressure, from the sea or from a tank.", serious=True)


class _Gap(NamedTuple):
    """An omission that only some strakes have. Its `words` have a place for their names."""

    topic: Topic
    words: str
    serious: bool = False

    def of(self, strakes: str) -> Omission:
        """The omission, naming these strakes."""
        return Omission(self.topic, self.words.format(strakes), self.serious)


_DRY_SHELL = _Gap(Topic.PRESSURE, "No sea pressure is given on {}.", serious=True)
_CALM_SHELL = _Gap(Topic.WAVE_PRESSURE, "No wave pressure is given on {}, only a static head.", serious=True)
_NO_TANKS = _Gap(Topic.PRESSURE, "No tank or cargo pressure is given on {}.", serious=True)
_UNPRESSED = _Gap(Topic.PRESSURE, "No pressure is given on {}.")
_HARD = _Gap(Topic.SCOPE, "Only yield is checked in {}, as curved or hard-corner plating.")
_HARD_PRESSED = _Gap(Topic.SCOPE, "The pressure on {} is not checked, as curved or hard-corner plating.", serious=True)
_SOUND = _Gap(Topic.CORROSION, "No corrosion rate is given for {}.")


def with_omissions(section: SectionAnalysis, results: list[ItemResult]) -> list[ItemResult]:
    """The results of the girder and its strakes, each with what its verdict leaves out."""
    if not any(each.checks for each in results):
        return results
    hull = section.hull
    unpressed = bool(hull.strakes) and not any(each.carries("pressure_kpa") for each in hull.strakes)
    shared = (
        *([_NO_PRESSURE] if unpressed else []),
        *_of_moments(section),
        AGEING_AWAITED if hull.corrodes else NO_CORROSION,
        GIRDER_SCOPE,
        _STRAKE_SCOPE if hull.strakes else _NO_SECTION,
    )
    names, own = defaultdict[_Gap, list[str]](list), defaultdict[str, Omissions](tuple)
    for name, gap in _gaps(hull, section.project.ship.draught_m):
        if not (unpressed and gap.topic is Topic.PRESSURE):
            names[gap].append(f'"{name}"')
            own[name] += (gap.of("this strake"),)
    of_section = tuple(gap.of(some_of(strakes)) for gap, strakes in names.items())
    return [
        replace(each, left_out=(own[each.item.name] if each.kind == "strakes" else of_section) + shared)
        for each in results
    ]


def _of_moments(section: SectionAnalysis) -> Iterator[Omission]:
    for sense in SENSES:
        if (moment := section.moments.get(sense)) is None or not moment.acts:
            yield Omission(Topic.MOMENT, f"No {sense} moment is given, so {sense} is not checked.", serious=True)
        elif not (moment.wave or moment.combined):
            yield Omission(Topic.MOMENT, f"The {sense} moment has no wave part.", serious=True)
        elif not moment.stillwater:
            # A ship that always hogs in calm water rightly has none in sagging.
            nowhere = not any(each.stillwater for each in section.moments.values())
            yield Omission(Topic.MOMENT, f"The {sense} moment has no still-water part.", serious=nowhere)


def _gaps(hull: Hull, draught: float | None) -> Iterator[tuple[str, _Gap]]:
    """Each strake's name with each of its gaps. With no draught, any of the shell may be under water."""
    faces = list(zip(hull.strakes, exposures(hull), strict=True)) if hull.strakes else []
    has_tanks = any(face is Exposure.INNER and strake.carries("pressure_kpa") for strake, face in faces)
    corrodes = hull.corrodes
    for strake, face in faces:
        is_wet = face is Exposure.SHELL and (draught is None or strake.curve.bounds[1] < 1000 * draught)
        pressure = strake.pressure_kpa
        if strake.is_hard:
            yield strake.name, _HARD_PRESSED if strake.carries("pressure_kpa") else _HARD
        elif not (pressure and pressure.acts):
            is_first_tank = face is Exposure.INNER and not has_tanks
            yield strake.name, _DRY_SHELL if is_wet else _NO_TANKS if is_first_tank else _UNPRESSED
        elif is_wet and not (pressure.separate or pressure.combined):
            yield strake.name, _CALM_SHELL
        if corrodes and not strake.corrosion_mm_per_year:
            yield strake.name, _SOUND
