"""The strakes that share a scantling, and the scantlings that they may take."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from shipdesk.project.members.catalogue import Sizing
from shipdesk.project.members.profile import Profile
from shipdesk.project.sections.corrosion import THINNEST_MM, exposure, mean_rate, thinnest_part
from shipdesk.project.sections.hull import Hull
from shipdesk.project.sections.strakes import Stiffeners, Strake
from shipdesk.strength.profiles import stiffener_area
from shipdesk.working import Array

_THICKNESSES_EACH_WAY, _SPACINGS_EACH_WAY = 6, 2
_FIRST_THICKNESS_MM = 16


class NoChoiceError(ValueError):
    """The limits leave a strake nothing to choose from."""


class Scantling(NamedTuple):
    """One choice for a group, as positions in its lists, each of which runs from light to heavy."""

    thickness: int
    profile: int
    spacing: int


Design = tuple[Scantling, ...]


def has_sized_profile(strake: Strake) -> bool:
    """Whether sizing chooses a strake's profile. It leaves that of a locked, curved or hard strake."""
    return bool(strake.positions or strake.free_counts) and not (strake.is_hard or strake.locked)


class Group:
    """Strakes that share a scantling, with the thicknesses, profiles and spacings that they may take.

    `strakes` are keyed by their positions in the section. A locked strake is a group of one, with one choice.
    """

    def __init__(self, strakes: dict[int, Strake], hull: Hull, sizing: Sizing) -> None:
        self.strakes = strakes
        self.losses = {at: mean_rate(each) * exposure(hull, sizing.age_years) for at, each in strakes.items()}
        first = next(iter(strakes.values()))
        gone = max(self.losses.values()) + THINNEST_MM
        least = max(gone, *(each.min_thickness_mm or 0 for each in strakes.values()))
        self.thicknesses = (
            [first.thickness_mm] if first.locked else [each for each in sizing.thicknesses() if each >= least]
        )
        self.profiles: list[Profile | None] = [None]
        if any(map(has_sized_profile, strakes.values())):
            allowed = (each for each in sizing.allowed_profiles() if thinnest_part(each) >= gone)
            self.profiles = [*sorted(allowed, key=lambda each: float(stiffener_area(each.stiffener)))]
        if not (self.thicknesses and self.profiles):
            raise NoChoiceError(
                f'the limits leave "{first.name}" no {"profile" if self.thicknesses else "thickness"} to take'
            )
        freed = [each for each in strakes.values() if has_sized_profile(each)]
        if stuck := [each.name for each in freed if each.free_spacing_mm and not each.free_counts]:
            raise NoChoiceError(f'no count of stiffeners gives "{stuck[0]}" a spacing within its free range')
        spacings = {each.curve.length / (count + 1) for each in freed for count in each.free_counts}
        self.spacings = sorted(spacings, reverse=True) or [0.0]

    def count(self, strake: Strake, spacing: int) -> int:
        """The fewest stiffeners that a strake may have, no further apart than one of the group's spacings."""
        if not (has_sized_profile(strake) and strake.free_counts):
            return len(strake.positions)
        widest = self.spacings[spacing] + 1e-6
        return next(
            (each for each in strake.free_counts if strake.curve.length / (each + 1) <= widest), strake.free_counts[-1]
        )

    def profile(self, strake: Strake, place: int) -> Profile | None:
        """The profile that a strake has under one of the group's choices; None if it has no stiffeners."""
        if has_sized_profile(strake):
            return self.profiles[place]
        return strake.stiffeners.profile if strake.stiffeners and strake.positions else None

    def built(self, choice: Scantling) -> Iterator[tuple[int, Strake]]:
        """Each strake with a choice's scantlings, after its position in the section."""
        for at, strake in self.strakes.items():
            stiffeners: Stiffeners | None = strake.stiffeners
            if stiffeners and has_sized_profile(strake):
                placed = (
                    {"count": self.count(strake, choice.spacing), "positions_mm": None} if strake.free_counts else {}
                )
                stiffeners = stiffeners.model_copy(update={"profile": self.profiles[choice.profile], **placed})
            update = {"thickness_mm": self.thicknesses[choice.thickness], "stiffeners": stiffeners}
            yield at, strake.model_copy(update=update)

    def near(self, choice: Scantling, reach: float) -> Array:
        """Some choices about this one, as columns: every profile, with sizes up to `reach` times more or less."""
        thicknesses = _spread(self.thicknesses, choice.thickness, reach, _THICKNESSES_EACH_WAY)
        spacings = _spread(self.spacings, choice.spacing, reach, _SPACINGS_EACH_WAY)
        return np.array(np.meshgrid(thicknesses, np.arange(len(self.profiles)), spacings, indexing="ij")).reshape(3, -1)

    @property
    def middling(self) -> Scantling:
        """A choice of medium weight, from which the search starts so that it does not depend on the drawing."""
        thickness = int(np.abs(np.array(self.thicknesses) - _FIRST_THICKNESS_MM).argmin())
        return Scantling(thickness, len(self.profiles) // 2, len(self.spacings) // 2)

    @property
    def heaviest(self) -> Scantling:
        """The thickest plate, with the heaviest profile at the closest spacing."""
        return Scantling(len(self.thicknesses) - 1, len(self.profiles) - 1, len(self.spacings) - 1)

    def as_drawn(self) -> Scantling | None:
        """The choice that gives the strakes as they are drawn, or None if there is none."""
        thickness = next(iter(self.strakes.values())).thickness_mm
        profiles = [
            each.stiffeners.profile for each in self.strakes.values() if each.stiffeners and has_sized_profile(each)
        ]
        profile = next(iter(profiles), None)
        if thickness not in self.thicknesses or profile not in self.profiles:
            return None
        choices = (
            Scantling(self.thicknesses.index(thickness), self.profiles.index(profile), at)
            for at in range(len(self.spacings))
        )
        return next((each for each in choices if dict(self.built(each)) == self.strakes), None)

    def steps_down(self, choice: Scantling) -> list[Scantling]:
        """The choices just lighter: one step thinner, the next wider spacing, and the next profile of its shape."""
        shapes = [each and each.shape for each in self.profiles]
        lighter = [at for at in range(choice.profile) if shapes[at] == shapes[choice.profile]]
        steps = [choice._replace(thickness=choice.thickness - 1), choice._replace(spacing=choice.spacing - 1)]
        return [each for each in steps if min(each) >= 0] + [choice._replace(profile=at) for at in lighter[-1:]]


def _spread(values: list[float], at: int, reach: float, each_way: int) -> Array:
    """Places in an ordered list: the one given, its neighbours, and a few more out to a factor of `reach`."""
    sizes = np.array(values)
    within = sizes[(sizes >= sizes[at] / reach) & (sizes <= sizes[at] * reach)]
    wanted = np.concatenate([np.linspace(sizes[at], end, each_way + 1) for end in (within[0], within[-1])])
    nearest = np.abs(sizes[:, None] - wanted).argmin(axis=0)
    return np.unique(np.clip([*nearest, at - 1, at + 1], 0, len(values) - 1))


def groups_of(hull: Hull, sizing: Sizing) -> list[Group]:
    """The hull's strakes in the groups that share a scantling. Raises NoChoiceError if the limits leave one none."""
    members = defaultdict[str | int, dict[int, Strake]](dict)
    for at, strake in enumerate(hull.strakes):
        members[strake.group if strake.group and not strake.locked else at][at] = strake
    return [Group(each, hull, sizing) for each in members.values()]
