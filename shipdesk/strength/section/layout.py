"""The plating as bays between its supports, whatever strakes it was drawn in."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import numpy as np

from shipdesk.strength.section.network import Edge, Finding, Network
from shipdesk.strength.section.strips import Strip, Trace
from shipdesk.working import Array

JUNCTION, FREE = -1, -2
"""The entries of `bay_sides` for a junction and a free edge. Any other entry is a stiffener's number."""


@dataclass(frozen=True)
class Geometry:
    """A section's plating as straight pieces, in order along each bay, and where its stiffeners stand.

    `piece_nodes`, `piece_stations` and `bay_sides` have two rows, for the start and the end. Pieces that are joined
    share a node, and nodes are numbered from zero. Stations are on the strip's curve, which a piece may run against.
    `piece_owner` is the strake. `stiffener_normal` is the unit vector along each web, away from the plate.
    A stiffener is hard if it has no plating of its own to buckle with: it is on a hard strip, or at a junction.
    """

    piece_start: Array
    piece_end: Array
    piece_nodes: Array
    piece_stations: Array
    piece_strip: Array
    piece_owner: Array
    piece_bay: Array
    bay_sides: Array
    bay_hard: Array
    stiffener_strip: Array
    stiffener_station: Array
    stiffener_node: Array
    stiffener_foot: Array
    stiffener_normal: Array
    stiffener_hard: Array
    findings: list[Finding]


@dataclass(frozen=True)
class Layout(Geometry):
    """A section's geometry, with the strips that give it sizes and materials."""

    strips: Sequence[Strip]


def lay_out(strips: Sequence[Strip]) -> Layout:
    """Joins the strips where they meet, and divides their plating into bays."""
    return Layout(strips=strips, **vars(geometry_of(tuple(strip.trace for strip in strips))))


@lru_cache(maxsize=8)
def geometry_of(strips: tuple[Trace, ...]) -> Geometry:
    """The slow part of `lay_out`, kept for sections that differ only in sizes and materials. It is read-only."""
    network = Network(strips)
    supports: dict[Hashable, int] = {node: JUNCTION for node in network.leaving if network.is_junction(node)}
    for number, node in enumerate(network.stiffener_nodes):
        supports.setdefault(node, number)
    for node, edges in network.leaving.items():
        if len(edges) == 1:
            supports.setdefault(node, FREE)

    bays = list(_bays(network, supports))
    nodes = {node: number for number, node in enumerate(network.leaving)}
    pieces = []
    for number, bay in enumerate(bays):
        for edge in bay:
            curve = strips[edge.strip].curve
            stations = curve.stations(*edge.stations)
            on_arc = [nodes.setdefault((edge.strip, at), len(nodes)) for at in stations[1:-1]]
            ends = zip(stations, [nodes[edge.nodes[0]], *on_arc, nodes[edge.nodes[1]]], strict=True)
            for (here, first), (there, last) in pairwise(ends):
                pieces.append((*curve.point(here), *curve.point(there), here, there, first, last, edge.strip, number))
    stiffeners = [
        (*strip.curve.point(at), *strip.curve.normal(at, strip.side), at, index)
        for index, strip in enumerate(strips)
        for at in strip.positions
    ]
    piece, stiffener = np.array(pieces).T, np.array(stiffeners).reshape(-1, 6).T
    sides = [(supports.get(bay[0].nodes[0], FREE), supports.get(bay[-1].nodes[1], FREE)) for bay in bays]
    arrays = {
        "piece_start": piece[0:2],
        "piece_end": piece[2:4],
        "piece_stations": piece[4:6],
        "piece_nodes": piece[6:8].astype(int),
        "piece_strip": piece[8].astype(int),
        "piece_owner": np.array([strip.owner for strip in strips])[piece[8].astype(int)],
        "piece_bay": piece[9].astype(int),
        "bay_sides": np.array(sides).T,
        "bay_hard": np.array([strips[bay[0].strip].hard for bay in bays]),
        "stiffener_foot": stiffener[0:2],
        "stiffener_normal": stiffener[2:4],
        "stiffener_station": stiffener[4],
        "stiffener_strip": stiffener[5].astype(int),
        "stiffener_node": np.array([nodes[node] for node in network.stiffener_nodes], dtype=int),
        "stiffener_hard": np.array([supports[node] != at for at, node in enumerate(network.stiffener_nodes)], bool),
    }
    for array in arrays.values():
        array.flags.writeable = False
    return Geometry(**arrays, findings=network.findings())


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
