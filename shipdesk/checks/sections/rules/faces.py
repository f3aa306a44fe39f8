"""What the rule makes of the two faces of the plating: least thicknesses, bulk cargo, and corrosion additions."""

import numpy as np

from shipdesk.checks.sections.analysis import SectionAnalysis
from shipdesk.project.editing.edits import edited
from shipdesk.project.model import Project
from shipdesk.project.sections.fillings import DRY, SEA, WEATHER_DECK, Spaces
from shipdesk.project.sections.hull import Hull
from shipdesk.rules.iacs.corrosion import Face, corrosion_addition
from shipdesk.rules.iacs.load_sets import default_ballast_draught
from shipdesk.rules.iacs.scantlings import MINIMA, greatest_slenderness
from shipdesk.strength.section.strips import JOIN
from shipdesk.working import Array

_UNFILLED = {WEATHER_DECK: "weather_deck", SEA: "sea", DRY: "dry"}
_CARRIES_CARGO = np.cos(np.radians(60)) - 1e-9
_LEVEL = np.cos(np.radians(10))
_NEAR_BASELINE_M, _NEAR_TOP_M = 0.05, 3.0


def _kinds(spaces: Spaces, beyond: Array) -> Array:
    """The kind of each thing looked into, by its name. The negative numbers count from the end of the list."""
    return np.array([*(each.space.kind for each in spaces.fillings), *_UNFILLED.values()])[beyond]


class RuleFaces:
    """The faces of a section's plating, at every point at which it is checked."""

    def __init__(self, section: SectionAnalysis) -> None:
        self._section, self._points = section, section.whole.points
        points, draught = self._points, section.project.ship.draught_m or 0.0
        self._beyond, self._rise = section.spaces.surroundings(points.owner, points.station, points.middle[1], draught)
        self._kind = _kinds(section.spaces, self._beyond)

    def _faces(self, *kinds: str, carrying: bool = False) -> Array:
        """Whether each point bounds one of these kinds, or with `carrying` lies under it."""
        found = np.isin(self._kind, kinds) & (self._rise >= _CARRIES_CARGO if carrying else True)
        return np.logical_and(found.any(axis=0), self._beyond[0] != self._beyond[1])

    @property
    def under_bulk(self) -> Array:
        """Whether bulk cargo stands on each point."""
        return self._faces("bulk", carrying=True)

    @property
    def plate_slenderness(self) -> Array:
        """The greatest slenderness that the rule allows the plating at each point."""
        return greatest_slenderness(np.isin(self._kind, ("sea", "weather_deck")).any(axis=0))

    def minimum_rows(self, length_m: float) -> Array:
        """For each point, the number of the row of MINIMA that asks the most of it."""
        ends = np.array([(each.from_m, each.to_m) for each in self._section.hull.strakes])[self._points.owner]
        y, z, close = ends[..., 0], ends[..., 1], JOIN / 1000
        central = np.abs(y) <= close
        is_girder = (np.ptp(y, axis=1) <= close) & (np.abs(z) <= _NEAR_BASELINE_M).any(axis=1)
        applies = {
            "any": np.ones(len(y), bool),
            "boundary": self._faces("weather_deck", "ballast", "oil", "fuel", "fresh_water", "bulk"),
            "girder": is_girder,
            "centre_girder": is_girder & central.all(axis=1),
            "hold": self._faces("bulk"),
            "shell": self._faces("sea"),
            "floor": self._faces("oil", "bulk", carrying=True),
            "keel": self._faces("sea") & central.any(axis=1),
        }
        return np.argmax([applies[key] * each.thickness(length_m) for key, each in MINIMA.items()], axis=0)

    def additions(self) -> list[float]:
        """The corrosion addition that each strake's faces call for, in mm: the greatest anywhere along it."""
        ship, points = self._section.project.ship, self._points
        ballast = ship.ballast_draught_m or default_ballast_draught(ship.length_m or 0.0)
        # Just inside each edge of a bay, so that one which only touches a zone is not taken to lie in it.
        z = 0.99 * points.at[1] + 0.01 * points.middle[1]
        is_splashed = (z > ballast) & (z < (ship.draught_m or 0.0))
        near_top = z >= self._weather_tops()[self._beyond] - _NEAR_TOP_M
        looks_up = self._rise >= np.where(self._kind == "oil", _LEVEL, _CARRIES_CARGO)
        is_floor = looks_up & (self._beyond[0] != self._beyond[1])
        found = [0.0] * len(self._section.hull.strakes)
        for at, owner in enumerate(points.owner.tolist()):
            faces = (
                Face(self._kind[side, at], near_top[side, at], is_floor[side, at], is_splashed[at]) for side in (0, 1)
            )
            found[owner] = max(found[owner], corrosion_addition(*faces))
        return found

    def _weather_tops(self) -> Array:
        """The top of each filling in m where the weather deck roofs it, and otherwise infinity."""
        fillings = self._section.spaces.fillings
        under_deck = np.unique(self._beyond[:, (self._beyond == WEATHER_DECK).any(axis=0)])
        roofed = {fillings[at].space for at in under_deck.tolist() if at >= 0}
        tops = [each.region.top / 1000 if each.space in roofed else np.inf for each in fillings]
        return np.array([*tops, *[np.inf] * len(_UNFILLED)])


def with_proposed_additions(project: Project, hull: Hull) -> Project:
    """The project with each strake of a drawn section given the corrosion addition that its faces call for."""
    where, additions = project.items_path("strakes", hull.key), RuleFaces(SectionAnalysis(project, hull)).additions()
    return edited(project, {(*where, at, "corrosion_addition_mm"): each for at, each in enumerate(additions)})
