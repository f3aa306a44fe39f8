"""The plating as bays between its supports, whatever strakes it was drawn in."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from shipdesk.strength.section.network import Edge, Finding, Network
from shipdesk.strength.section.strips import Strip
from shipdesk.working import Array

JUNCTION, FREE = -1, -2
"""The entries of `bay_sides` for a junction and a free edge. Any other entry is a stiffener's number."""


@dataclass(frozen=True)
class Layout:
    """A section's plating as straight pieces, in order along each bay, and its stiffeners.

    `bay_sides` has two rows, for what holds the start and the end of each bay. `stiffener_normal` is the unit vector
    along each web, away from the plate. A stiffener is hard if it has no plating of its own to buckle with, because
    it stands on a hard strip or at a junction.
    """

    strips: Sequence[Strip]
    piece_start: Array
    piece_end: Array
    piece_strip: Array
    piece_bay: Array
    bay_sides: Array
    bay_hard: Array
    stiffener_strip: Array
    stiffener_foot: Array
    stiffener_normal: Array
    stiffener_hard: Array
    findings: list[Finding]

    @cached_property
    def piece_owner(self) -> Array:
        """The strake that each piece belongs to."""
        return np.array([strip.owner for strip in self.strips])[self.piece_strip]


def lay_out(strips: Sequence[Strip]) -> Layout:
    """Joins the strips where they meet, and divides their plating into bays."""
    network = Network(strips)
    supports: dict[Hashable, int] = {node: JUNCTION for node in network.leaving if network.is_junction(node)}
    for number, node in enumerate(network.stiffener_nodes):
        supports.setdefault(node, number)
    for node, edges in network.leaving.items():
        if len(edges) == 1:
            supports.setdefault(node, FREE)

    bays = list(_bays(network, supports))
    pieces = [
        (*strips[edge.strip].curve.point(here), *strips[edge.strip].curve.point(there), edge.strip, number)
        for number, bay in enumerate(bays)
        for edge in bay
        for here, there in pairwise(strips[edge.strip].curve.stations(*edge.stations))
    ]
    stiffeners = [
        (*strip.curve.point(at), *strip.curve.normal(at, strip.side), index)
        for index, strip in enumerate(strips)
        for at in strip.positions
    ]
    piece, stiffener = np.array(pieces).T, np.array(stiffeners).reshape(-1, 5).T
    sides = [(supports.get(bay[0].nodes[0], FREE), supports.get(bay[-1].nodes[1], FREE)) for bay in bays]
    return Layout(
        strips=strips,
        piece_start=piece[0:2],
        piece_end=piece[2:4],
        piece_strip=piece[4].astype(int),
        piece_bay=piece[5].astype(int),
        bay_sides=np.array(sides).T,
        bay_hard=np.array([strips[bay[0].strip].hard for bay in bays]),
        stiffener_strip=stiffener[4].astype(int),
        stiffener_foot=stiffener[0:2],
        stiffener_normal=stiffener[2:4],
        stiffener_hard=np.array([supports[node] != at for at, node in enumerate(network.stiffener_nodes)], dtype=bool),
        findings=network.findings(),
    )


def _bays(network: Network, supports: dict[Hashable, int]) -> Iterator[list[Edge]]:
    """Each bay's edges, from a support through any seams to the next. A ring with no support is one bay."""
    walked: set[Edge] = set()
    for edge in (*(edge for node in supports for edge in network.leaving[node]), *network.edges):
        bay = []
        while edge not in walked:
            bay.append(edge)
            walked.update((edge, edge.reversed()))
            if edge.nodes[1] not in supports:
                edge = next((each for each in network.leaving[edge.nodes[1]] if each not in walked), edge)
        if bay:
            yield bay
