"""The points at which a section is checked: both edges of each bay, each stiffener's foot, and along hard strakes."""

from typing import NamedTuple

import numpy as np

from shipdesk.project.sections.strakes import Strake
from shipdesk.strength.section.places import Places
from shipdesk.working import Array

BAY, STIFFENER, HARD = range(3)
NOUNS = "bay", "stiffener", "plate"

_ALONG_AN_ARC = 7
_OFF_THE_END_MM = 12.0


class Points(NamedTuple):
    """Arrays with the points on their last axis. `at` and `middle` are y above z, in m; other lengths are in mm.

    `kind` is BAY, STIFFENER or HARD. The two edges of a bay share a `place`, as do the points of a hard strake.
    `owner` and `number` are the strake and the place's number in it, and `station` is where its faces are looked at.
    `width`, `thickness` and `yield_stress` are of the plating that buckles there. Places of one kind and strake share
    a `size` if those three are equal, unless they lie on a seam. `sized_as` numbers the first with the same sizes,
    and is zero if the strake's are all alike.
    """

    kind: Array
    place: Array
    owner: Array
    number: Array
    at: Array
    middle: Array
    station: Array
    width: Array
    thickness: Array
    yield_stress: Array
    size: Array
    sized_as: Array


def points_of(bays: Places, stiffeners: Places, strakes: tuple[Strake, ...], yields: list[float]) -> Points:
    """All the points of a section: the bays' first edges, their second edges, the stiffeners, then the hard strakes."""
    of_bays, of_stiffeners = _of_places(BAY, bays), _of_places(STIFFENER, stiffeners)
    parts = [of_bays, of_bays._replace(at=bays.edges[1] / 1000), of_stiffeners]
    parts += [_of_hard_strake(at, each, yields[at]) for at, each in enumerate(strakes) if each.is_hard]
    points = Points(*(np.concatenate(each, axis=-1) for each in zip(*parts, strict=True)))
    place, size = (np.unique(3 * each + points.kind, return_inverse=True)[1] for each in (points.place, points.size))
    return points._replace(place=place, size=size)


def _of_places(kind: int, places: Places) -> Points:
    # Without the noise of averaging, so that a 12 mm plate is 12 mm on the sheet.
    width, thickness, yield_stress = np.array([places.width, places.thickness, places.yield_stress]).round(5)
    everyone, firsts = np.arange(len(width)), dict[tuple[float, ...], int]()
    keys = zip(places.owner.tolist(), width.tolist(), thickness.tolist(), yield_stress.tolist(), strict=True)
    like = np.array([firsts.setdefault(key, at) for at, key in enumerate(keys)], dtype=int)
    differ = np.bincount(places.owner[list(firsts.values())], minlength=1)[places.owner] > 1
    return Points(
        kind=np.full(len(width), kind),
        place=everyone,
        owner=places.owner,
        number=places.number,
        at=places.edges[0] / 1000,
        middle=places.middle / 1000,
        station=places.station,
        width=width,
        thickness=thickness,
        yield_stress=yield_stress,
        size=np.where(places.crosses_seam, len(width) + everyone, like),
        sized_as=np.where(differ, places.number[like], 0),
    )


def _of_hard_strake(index: int, strake: Strake, yield_stress: float) -> Points:
    """Its two ends; and on an arc, some points between them with its highest and its lowest."""
    curve, stations = strake.curve, np.array(strake.curve.stations())
    heights = [z for _, z in curve.polyline]
    spread = np.linspace(0, len(stations) - 1, _ALONG_AN_ARC).round()
    chosen = np.unique([*spread, np.argmin(heights), np.argmax(heights)]).astype(int)
    at, ones = np.array(curve.polyline)[chosen].T / 1000, np.ones(len(chosen), int)
    station = np.clip(stations[chosen], _OFF_THE_END_MM, curve.length - _OFF_THE_END_MM)
    sizes = (each * ones for each in (curve.length, strake.thickness_mm, yield_stress))
    return Points(HARD * ones, index * ones, index * ones, 0 * ones, at, at, station, *sizes, index * ones, 0 * ones)  # type: ignore[call-arg]
