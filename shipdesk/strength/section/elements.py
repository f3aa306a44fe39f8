"""The section cut into the elements of Smith's method: stiffeners, hard corners and strips of plating."""

from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from shipdesk.strength.profiles import PlatedStiffener, Shape, Stiffener
from shipdesk.strength.section.layout import FREE
from shipdesk.strength.section.scantlings import Scantlings
from shipdesk.working import Array

_CORNER_THICKNESSES = 20
_STRIPS_IN_DEPTH = 40
_LEAST_WIDTH = 1e-3


class ElementKind(IntEnum):
    """A kind of element, which decides its load-shortening curve."""

    STIFFENER = 0
    HARD_CORNER = 1
    PLATING = 2


@dataclass(frozen=True)
class Elements:
    """A section's elements as arrays, each lumped at its centroid. The stiffeners come first, in the layout's order.

    `width`, `thickness`, `plate_yield` and `span` are of the plating that buckles: a stiffener's two half bays,
    or the whole bay that a strip lies in. A share is a stretch of plating that belongs to one element:
    `share_limits` has its two ends on the scantlings' axis, and `share_element` that element.
    """

    scantlings: Scantlings
    kind: Array
    area: Array
    z: Array
    yield_stress: Array
    modulus: Array
    width: Array
    thickness: Array
    plate_yield: Array
    span: Array
    share_limits: Array
    share_element: Array

    def panels(self, shape: Shape, which: Array) -> PlatedStiffener:
        """The stiffener elements `which`, all of one shape, as a batch of panels."""
        its = self.scantlings
        poisson = np.array([strip.poisson for strip in its.layout.strips])[its.layout.stiffener_strip[which]]
        return PlatedStiffener(
            span=self.span[which],
            spacing=self.width[which],
            thickness=self.thickness[which],
            stiffener=Stiffener(shape, *its.profile_sizes[:, which]),
            plate_yield=self.plate_yield[which],
            stiffener_yield=its.stiffener_yield[which],
            modulus=self.modulus[which],
            poisson=poisson,
        )

    @property
    def owners(self) -> Array:
        """The strake that each element stands on, or that its middle lies in."""
        its, layout = self.scantlings, self.scantlings.layout
        strips = np.empty(len(self.kind), int)
        pieces = np.searchsorted(its.distance, self.share_limits.mean(axis=0)) - 1
        strips[self.share_element] = layout.piece_strip[pieces]
        strips[: len(layout.stiffener_strip)] = layout.stiffener_strip
        return np.array([strip.owner for strip in layout.strips])[strips]

    def by_shape(self) -> list[tuple[Shape, Array]]:
        """Each shape of profile, with the numbers of the stiffener elements of that shape that can buckle."""
        shapes, live = self.scantlings.profile_shape, ~self.scantlings.layout.stiffener_hard
        return [(shape, np.flatnonzero(live & (shapes == shape))) for shape in sorted(set(shapes[live].tolist()))]


def cut_into_elements(scantlings: Scantlings) -> Elements:
    """Divides a section into the elements of Smith's method."""
    layout, bays = scantlings.layout, scantlings.bays
    first, last, owner, bay, kind = _shares(scantlings)
    count, stiffeners = len(kind), slice(len(layout.stiffener_hard))
    width, area, squash, stiffness, span, moment = (
        np.bincount(owner, total, count) for total in scantlings.stretches(first, last)
    )
    with np.errstate(all="ignore"):
        plating = np.array([width, area / width, squash / area, span / width])
    whole_bays = np.array(
        [bays.width, bays.area / bays.width, bays.squash_load / bays.area, bays.span_by_width / bays.width]
    )
    in_strip = kind[owner] == ElementKind.PLATING
    plating[:, owner[in_strip]] = whole_bays[:, bay[in_strip]]

    area[stiffeners] += scantlings.stiffener_area
    squash[stiffeners] += scantlings.stiffener_area * scantlings.stiffener_yield
    stiffness[stiffeners] += scantlings.stiffener_area * scantlings.stiffener_modulus
    moment[stiffeners] += scantlings.stiffener_moment
    return Elements(
        scantlings=scantlings,
        kind=kind,
        area=area,
        z=moment / area,
        yield_stress=squash / area,
        modulus=stiffness / area,
        width=plating[0],
        thickness=plating[1],
        plate_yield=plating[2],
        span=plating[3],
        share_limits=np.array([first, last]),
        share_element=owner,
    )


def _shares(scantlings: Scantlings) -> tuple[Array, Array, Array, Array, Array]:
    """Each share's two ends, its element and its bay; then each element's kind.

    A support takes half of a stiffened bay, or 20 thicknesses of an unstiffened one. The rest is cut into strips.
    """
    layout, width = scantlings.layout, scantlings.bays.width
    sides, start, end = layout.bay_sides, scantlings.bay_limits[:-1], scantlings.bay_limits[1:]
    corner = np.minimum(_CORNER_THICKNESSES * scantlings.bays.area / width, width / 2)
    reach = np.where((sides >= 0).any(axis=0), width / 2, corner) * ((sides != FREE) & ~layout.bay_hard)
    rest = width - reach.sum(axis=0)

    # Counted as drawn, so that scaling the section does not change the number of strips.
    rise = np.bincount(layout.piece_bay, np.abs(layout.piece_end[1] - layout.piece_start[1]))
    depth = np.ptp([layout.piece_start[1], layout.piece_end[1]]) or 1.0
    counts = (rest > _LEAST_WIDTH) * (1 + np.floor(_STRIPS_IN_DEPTH * rise / depth + 0.5).astype(int))
    in_bay = np.repeat(np.arange(len(width)), counts)
    strip_width = rest[in_bay] / counts[in_bay]
    place_in_bay = np.arange(len(in_bay)) - (np.cumsum(counts) - counts)[in_bay]
    strip_start = (start + reach[0])[in_bay] + strip_width * place_in_bay

    first = np.concatenate([start, end - reach[1], strip_start])
    last = np.concatenate([start + reach[0], end, strip_start + strip_width])
    owner = np.concatenate([*sides, np.full(len(in_bay), -1)])
    bay = np.concatenate([np.arange(len(width)), np.arange(len(width)), in_bay])
    buckles = np.concatenate([np.zeros(2 * len(width), bool), ~layout.bay_hard[in_bay]])
    first, last, owner, bay, buckles = (each[last - first > 0] for each in (first, last, owner, bay, buckles))

    alone = owner < 0
    owner[alone] = len(layout.stiffener_hard) + np.arange(alone.sum())
    kinds = (
        np.where(layout.stiffener_hard, ElementKind.HARD_CORNER, ElementKind.STIFFENER),
        np.where(buckles[alone], ElementKind.PLATING, ElementKind.HARD_CORNER),
    )
    return first, last, owner, bay, np.concatenate(kinds)
