"""The places at which a section is checked: each bay of each strake, and each stiffener."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from shipdesk.strength.section.elements import Elements
from shipdesk.strength.section.layout import Layout
from shipdesk.strength.section.scantlings import Scantlings
from shipdesk.working import Array

_SLIVER_MM = 1e-3


@dataclass(frozen=True)
class Places:
    """Bays, or stiffeners, as arrays with the places on the last axis. Lengths are in mm, and points are y above z.

    `owner` is each place's strake, and `number` counts from that strake's first end. Mirror images are left out.
    `edges` are the two edges of a bay, or a stiffener's foot twice, and `middle` lies between them on the plating.
    `station` is the distance along the strake to the middle of its own part of a bay, or to a stiffener's foot.
    `width`, `thickness` and `yield_stress` are of the plating that buckles there, averaged through any seam.
    `starts` and `ends` bound that plating, as two stretches of the scantlings' axis.
    """

    scantlings: Scantlings
    owner: Array
    number: Array
    edges: Array
    middle: Array
    station: Array
    width: Array
    thickness: Array
    yield_stress: Array
    starts: Array
    ends: Array

    @cached_property
    def crosses_seam(self) -> Array:
        """Whether some of each place's plating belongs to another strake."""
        owners = self.scantlings.layout.piece_owner
        seams_so_far = np.cumsum(np.diff(owners, prepend=owners[0]) != 0)
        first, last = self._pieces
        foreign = (seams_so_far[first] != seams_so_far[last]) | (owners[first] != self.owner)
        return (foreign & (self.ends - self.starts > 2 * _SLIVER_MM)).any(axis=0)

    @cached_property
    def _pieces(self) -> tuple[Array, Array]:
        return self.scantlings.piece_at(self.starts + _SLIVER_MM), self.scantlings.piece_at(self.ends - _SLIVER_MM)

    def find(self, strake: int, number: int) -> int:
        """The index in the arrays of a strake's numbered bay or stiffener."""
        return int(np.flatnonzero((self.owner == strake) & (self.number == number))[0])

    def widths_by_strake(self, at: int) -> dict[int, float]:
        """How much of one place's plating each strake supplies, in mm."""
        its, widths = self.scantlings, defaultdict[int, float](float)
        for start, end, first, last in zip(
            *(each[:, at] for each in (self.starts, self.ends, *self._pieces)), strict=True
        ):
            for piece in range(first, last + 1) if end > start else ():
                overlap = min(end, its.distance[piece + 1]) - max(start, its.distance[piece])
                widths[int(its.layout.piece_owner[piece])] += float(overlap)
        return widths


def bays_of(scantlings: Scantlings, *, hard: bool = False) -> Places:
    """The bays that can buckle. One that runs across a seam appears once for each strake that it lies in.

    With `hard`, they are instead the bays of curved and hard strakes, between any junctions and stiffeners on them.
    """
    layout, totals = scantlings.layout, scantlings.bays
    owner, bay, station, _ = _bay_rows(layout, hard)
    start, end = scantlings.bay_limits[bay], scantlings.bay_limits[bay + 1]
    first, last = np.searchsorted(layout.piece_bay, bay), np.searchsorted(layout.piece_bay, bay, "right") - 1
    return Places(
        scantlings=scantlings,
        owner=owner,
        number=_numbers(owner),
        edges=np.array([scantlings.start[:, first], scantlings.end[:, last]]),
        middle=scantlings.point_at((start + end) / 2),
        station=station,
        width=totals.width[bay],
        thickness=totals.area[bay] / totals.width[bay],
        yield_stress=totals.squash_load[bay] / totals.area[bay],
        starts=np.array([start, end]),
        ends=np.array([end, end]),
    )


def _bay_rows(layout: Layout, hard: bool) -> tuple[Array, Array, Array, Array]:
    """The strake, bay and station of each row of `bays_of`; then each piece's row, which is -1 if it has none."""
    drawn = np.array([not strip.is_image and strip.hard == hard for strip in layout.strips])[layout.piece_strip]
    count = len(layout.bay_hard)
    keys, group = np.unique((layout.piece_owner * count + layout.piece_bay)[drawn], return_inverse=True)
    here, there = layout.piece_stations[:, drawn]
    width = np.abs(there - here)
    station = np.bincount(group, width * (here + there) / 2) / np.bincount(group, width)
    order = np.lexsort((station, keys // count))
    piece_row = np.full(len(drawn), -1)
    piece_row[drawn] = np.argsort(order)[group]
    return keys[order] // count, keys[order] % count, station[order], piece_row


def stiffeners_of(elements: Elements) -> Places:
    """The stiffeners that can buckle, each with half of the bay on either side of it."""
    layout = elements.scantlings.layout
    owners = np.array([strip.owner for strip in layout.strips])[layout.stiffener_strip]
    drawn = _drawn_stiffeners(layout)
    live = ~layout.stiffener_hard[drawn]
    which, foot = drawn[live], layout.stiffener_foot[:, drawn[live]]

    order = np.argsort(elements.share_element, kind="stable")
    in_order = elements.share_element[order]
    shares = order[np.array([np.searchsorted(in_order, which), np.searchsorted(in_order, which, "right") - 1])]
    starts, ends = elements.share_limits[:, shares]
    # A stiffener on a free edge has one share, which must not count twice.
    starts[1] = np.where(shares[0] == shares[1], ends[1], starts[1])
    return Places(
        scantlings=elements.scantlings,
        owner=owners[which],
        number=_numbers(owners[drawn])[live],
        edges=np.array([foot, foot]),
        middle=foot,
        station=layout.stiffener_station[which],
        width=elements.width[which],
        thickness=elements.thickness[which],
        yield_stress=elements.plate_yield[which],
        starts=starts,
        ends=ends,
    )


def bays_beside_stiffeners(layout: Layout) -> Array:
    """For each row of `stiffeners_of`, the rows of `bays_of` that touch it, as an array of two rows.

    The first lies towards the first end of the stiffener's strake. At a seam, one belongs to the next strake.
    A stiffener on a free edge or on the centreline of a symmetric section has the same bay twice.
    """
    drawn = _drawn_stiffeners(layout)
    which = drawn[~layout.stiffener_hard[drawn]]
    stiffener_at = np.full(layout.piece_nodes.max() + 1, -1)
    stiffener_at[layout.stiffener_node[which]] = np.arange(len(which))
    sides = np.array([strip.side for strip in layout.strips])[layout.stiffener_strip[which]]
    left = sides * layout.stiffener_normal[:, which]

    *_, piece_row = _bay_rows(layout, hard=False)
    beside, run = np.full((2, len(which)), -1), layout.piece_end - layout.piece_start
    for nodes, leaving in zip(layout.piece_nodes, (run, -run), strict=True):
        pieces = np.flatnonzero(stiffener_at[nodes] >= 0)
        stiffener = stiffener_at[nodes[pieces]]
        onward = leaving[0, pieces] * left[1, stiffener] > leaving[1, pieces] * left[0, stiffener]
        beside[onward.astype(int), stiffener] = piece_row[pieces]
    return np.where(beside < 0, beside[::-1], beside)


def _drawn_stiffeners(layout: Layout) -> Array:
    return np.flatnonzero(~np.array([strip.is_image for strip in layout.strips])[layout.stiffener_strip])


def _numbers(owners: Array) -> Array:
    """The position of each entry, counted from one, among the equal entries of a sorted array."""
    return np.arange(len(owners)) - np.searchsorted(owners, owners) + 1
