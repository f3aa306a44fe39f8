"""A hull as corrosion leaves it."""

from collections.abc import Callable
from functools import lru_cache

from shipdesk.project.members.profile import Profile
from shipdesk.project.sections.hull import Hull
from shipdesk.project.sections.strakes import Strake

THINNEST_MM = 0.5
"""A part with less than this left counts as eaten through."""


class EatenThroughError(ValueError):
    """Corrosion has eaten through a part, which the message names."""


def exposure(hull: Hull, age: float) -> float:
    """The years for which the steel has been bare of its coating, at an age."""
    return max(age - hull.ageing.coating_years, 0.0)


def mean_rate(strake: Strake) -> float:
    """A strake's mean rate of corrosion, in mm a year."""
    return strake.corrosion_mm_per_year or 0.0


def thinnest_part(profile: Profile) -> float:
    """The lesser of a profile's web and flange thicknesses, in mm."""
    return min(pair[1] for pair in (profile.web_mm, profile.flange_mm) if pair)


def _left(thickness: float, loss: float) -> float:
    return max(thickness - loss, min(THINNEST_MM, thickness))


@lru_cache(maxsize=8192)
def thinned(profile: Profile, loss: float) -> Profile:
    """A profile with a loss in mm taken from its web and flange thicknesses."""
    parts = {"web_mm": profile.web_mm, "flange_mm": profile.flange_mm}
    return profile.model_copy(update={key: (pair[0], _left(pair[1], loss)) for key, pair in parts.items() if pair})


def allowance(strake: Strake) -> tuple[float, str]:
    """The loss in mm that first eats through a part of a strake, and the name of that part."""
    parts = [(strake.thickness_mm, "plating")]
    if strake.stiffeners and strake.positions:
        parts.append((thinnest_part(strake.stiffeners.profile), "stiffeners"))
    thickness, part = min(parts)
    return thickness - THINNEST_MM, f'the {part} of "{strake.name}"'


def _corroded(strake: Strake, loss: float) -> Strake:
    if not loss:
        return strake
    stiffeners = strake.stiffeners and strake.stiffeners.model_copy(
        update={"profile": thinned(strake.stiffeners.profile, loss)}
    )
    # The loss comes out of the corrosion addition first, so that the rule checks do not count it twice.
    left = {
        "thickness_mm": _left(strake.thickness_mm, loss),
        "corrosion_addition_mm": max(strake.corrosion_addition_mm - loss, 0.0),
    }
    return strake.model_copy(update=left | {"stiffeners": stiffeners})


def with_strakes(hull: Hull, strakes: tuple[Strake, ...]) -> Hull:
    """The section with other strakes. It is not validated, so they may differ only in their scantlings."""
    return hull.model_copy(update={"strakes": strakes})


def worn(hull: Hull, age: float, rate: Callable[[Strake], float]) -> Hull:
    """The section at an age, corroded at these rates. A part that would be eaten through keeps THINNEST_MM.

    The fatigue screening is of the section as built, so one that has lost any steel has none.
    """
    years = exposure(hull, age)
    strakes = tuple(_corroded(each, rate(each) * years) for each in hull.strakes)
    return hull if strakes == hull.strakes else hull.model_copy(update={"strakes": strakes, "fatigue": None})


def net(hull: Hull, share: float) -> Hull:
    """The section with this share of each strake's corrosion addition taken off its plating and stiffeners."""
    return with_strakes(hull, tuple(_corroded(each, share * each.corrosion_addition_mm) for each in hull.strakes))


def aged(hull: Hull, age: float) -> Hull:
    """The section at an age, corroded at the mean rates. Raises EatenThroughError."""
    for strake in hull.strakes:
        most, part = allowance(strake)
        if mean_rate(strake) * exposure(hull, age) > most + 1e-9:
            raise EatenThroughError(f"corrosion eats through {part}")
    return worn(hull, age, mean_rate)
