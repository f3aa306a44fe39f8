"""A section's spaces as regions of its cells, and what lies on each face of its plating."""

from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from shipdesk.project.sections.hull import Hull
from shipdesk.project.sections.spaces import Compartment
from shipdesk.strength.section.cells import OUTSIDE, Cells, cells_of
from shipdesk.strength.section.regions import Region
from shipdesk.working import Array

DRY, SEA, WEATHER_DECK = -1, -2, -3
"""What a face of the plating looks into, where that is not the number of a filling."""

_LOOKS_UP = np.cos(np.radians(45)) - 1e-9


class SpaceError(ValueError):
    """A space does not fit the cells of its section. The message names the space, the field and the cause."""


class Filling(NamedTuple):
    """A space, or one side of it where port and starboard are filled separately."""

    space: Compartment
    region: Region
    side: str

    @property
    def name(self) -> str:
        return f"{self.space.name}, {self.side}" if self.side else self.space.name


class Surroundings(NamedTuple):
    """What some places look into. Both arrays have the left face first, and the places on their last axis.

    `beyond` is a filling's number, DRY, SEA or WEATHER_DECK. `rise` is the upward part of each face's unit normal.
    """

    beyond: Array
    rise: Array


class Spaces:
    """The cells of a section, and the spaces that fill them. A space that does not fit is left out, as a fault."""

    def __init__(self, cells: Cells, spaces: tuple[Compartment, ...]) -> None:
        self.cells = cells
        self.fillings: list[Filling] = []
        self.faults: list[str] = []
        self.filling_of = np.full(len(cells), DRY)
        for space in spaces:
            try:
                regions = cells.regions(self._cells_of(space), space.both_sides)
            except SpaceError as error:
                self.faults.append(str(error))
                continue
            for region, side in zip(regions, ("starboard", "port") if len(regions) > 1 else ("",), strict=True):
                self.filling_of[list(region.cells)] = len(self.fillings)
                self.fillings.append(Filling(space, region, side))

    def _cells_of(self, space: Compartment) -> list[int]:
        found = []
        for y, z in space.inside_m:
            where, cell = (
                f'space "{space.name}", inside_m: y = {y:g} m, z = {z:g} m',
                self.cells.at((1000 * y, 1000 * z)),
            )
            if cell is None:
                raise SpaceError(f"{where} lies in no closed cell; close the plating or draw an opening, or move it")
            if (taken := self.filling_of[cell]) != DRY:
                raise SpaceError(f'{where} lies in a cell that belongs to space "{self.fillings[taken].space.name}"')
            found.append(cell)
        return found

    @cached_property
    def regions(self) -> dict[str, Region]:
        """Each space's region by its name: the starboard one, where it has two."""
        return {each.space.name: each.region for each in self.fillings if each.side != "port"}

    def surroundings(self, strakes: Array, stations: Array, z_m: Array, draught_m: float) -> Surroundings:
        """What the plating looks into at a station, in mm, of each of the numbered strakes.

        The outside is weather deck where the face looks up within 45° and lies above the draught. Otherwise it is sea.
        """
        cell, normal = self.cells.faces(strakes, stations)
        outside = np.where((normal[:, 1] >= _LOOKS_UP) & (z_m > draught_m), WEATHER_DECK, SEA)
        return Surroundings(np.where(cell == OUTSIDE, outside, np.append(self.filling_of, DRY)[cell]), normal[:, 1])


_spaces = lru_cache(maxsize=16)(Spaces)


def spaces_of(hull: Hull) -> Spaces:
    """The spaces of a section that has strakes. They are kept while its lines and its spaces stay the same."""
    curves, openings = tuple(each.curve for each in hull.strakes), tuple(each.curve for each in hull.openings)
    return _spaces(cells_of(curves, openings, hull.symmetric), hull.spaces)
