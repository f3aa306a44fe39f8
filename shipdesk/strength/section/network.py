"""The plating as a network: nodes wherever it ends, meets or carries a stiffener, and edges between them."""

import math
from collections import defaultdict
from collections.abc import Hashable, Sequence
from enum import Enum, auto
from itertools import pairwise
from typing import NamedTuple

from shipdesk.strength.section.joints import NEAR_MISS, contacts, neighbours
from shipdesk.strength.section.strips import JOIN, Point, Trace

_KNUCKLE = math.radians(30) + 1e-9


class Edge(NamedTuple):
    """Part of a strip, walked from one station and node to another."""

    strip: int
    stations: tuple[float, float]
    nodes: tuple[Hashable, Hashable]

    def reversed(self) -> "Edge":
        """The same edge, walked the other way."""
        return Edge(self.strip, self.stations[::-1], self.nodes[::-1])


class Flaw(Enum):
    """A kind of doubtful drawing that the user is warned of."""

    LOOSE_PART = auto()
    NEAR_MISS = auto()
    FREE_EDGE = auto()


class Finding(NamedTuple):
    """A flaw at a point of the strake `owner`. A near miss also gives the other strake and the gap."""

    flaw: Flaw
    owner: int
    point: Point
    other: int = -1
    gap: float = 0.0


class _Groups:
    """Disjoint sets, which can be joined."""

    def __init__(self) -> None:
        self._parent: dict[Hashable, Hashable] = {}

    def of(self, thing: Hashable) -> Hashable:
        root = thing
        while root in self._parent:
            root = self._parent[root]
        while thing != root:
            self._parent[thing], thing = root, self._parent[thing]
        return root

    def join(self, one: Hashable, other: Hashable) -> None:
        if (one := self.of(one)) != (other := self.of(other)):
            self._parent[one] = other


class Network:
    """The nodes and edges of some strips. `leaving` lists the edges that start from each node."""

    def __init__(self, strips: Sequence[Trace]) -> None:
        self.strips = strips
        self._contacts = contacts([strip.curve for strip in strips])
        wanted: list[list[float]] = [[] for _ in strips]
        for contact in self._contacts:
            wanted[contact.first].append(contact.first_station)
            wanted[contact.second].append(contact.second_station)
        snapped = [
            _snap([*each, *strip.positions], strip.curve.length) for strip, each in zip(strips, wanted, strict=True)
        ]
        nodes = _Groups()
        for first, here, second, there in self._contacts:
            nodes.join((first, snapped[first][here]), (second, snapped[second][there]))

        self.edges = [
            Edge(index, (here, there), (nodes.of((index, here)), nodes.of((index, there))))
            for index, stations in enumerate(snapped)
            for here, there in pairwise(sorted(set(stations.values())))
        ]
        self.stiffener_nodes = [
            nodes.of((index, snapped[index][at])) for index, strip in enumerate(strips) for at in strip.positions
        ]
        self.leaving: dict[Hashable, list[Edge]] = defaultdict(list)
        for edge in self.edges:
            self.leaving[edge.nodes[0]].append(edge)
            self.leaving[edge.nodes[1]].append(edge.reversed())

    def is_junction(self, node: Hashable) -> bool:
        """Whether plating is held here: by other plating, by a knuckle, or by a hard strip."""
        edges = self.leaving[node]
        if len(edges) > 2 or any(self.strips[edge.strip].hard for edge in edges):
            return True
        if len(edges) < 2 or edges[0].strip == edges[1].strip:
            return False
        first, second = (self._heading(edge) for edge in edges)
        return abs(math.remainder(first - second - math.pi, math.tau)) > _KNUCKLE

    def _heading(self, edge: Edge) -> float:
        backwards = edge.stations[1] < edge.stations[0]
        return self.strips[edge.strip].curve.heading(edge.stations[0]) + math.pi * backwards

    def findings(self) -> list[Finding]:
        """The loose parts, near misses and free edges. Those of a mirror image are left out, as repeats."""
        return list(dict.fromkeys([*self._loose_parts(), *self._free_ends()]))

    def _loose_parts(self) -> list[Finding]:
        parts, size = _Groups(), defaultdict[Hashable, float](float)
        for contact in self._contacts:
            parts.join(contact.first, contact.second)
        for index, strip in enumerate(self.strips):
            size[parts.of(index)] += strip.curve.length
        main = max(size, key=size.__getitem__)
        loose = {strip.owner for index, strip in enumerate(self.strips) if parts.of(index) != main}
        return [
            Finding(Flaw.LOOSE_PART, strip.owner, strip.curve.point(strip.curve.length / 2))
            for strip in self.strips
            if strip.owner in loose and not strip.is_image
        ]

    def _free_ends(self) -> list[Finding]:
        met = {(contact.first, contact.second) for contact in self._contacts}
        near = defaultdict[int, list[Trace]](list)
        for first, second in set(neighbours([strip.curve for strip in self.strips], NEAR_MISS)) - met:
            near[first].append(self.strips[second])
            near[second].append(self.strips[first])
        found, stiffened = [], set(self.stiffener_nodes)
        for node, (edge, *others) in self.leaving.items():
            strip = self.strips[edge.strip]
            if others or strip.is_image:
                continue
            point = strip.curve.point(edge.stations[0])
            gap, other = min(
                ((each.curve.nearest(point)[1], each.owner) for each in near[edge.strip]), default=(math.inf, -1)
            )
            if gap <= NEAR_MISS:
                found.append(Finding(Flaw.NEAR_MISS, strip.owner, point, other, gap))
            elif not strip.hard and node not in stiffened:
                found.append(Finding(Flaw.FREE_EDGE, strip.owner, point))
        return found


def _snap(stations: list[float], length: float) -> dict[float, float]:
    """Maps each station to that of its node: an end if one is near, or else the first station of its cluster."""
    nodes, latest = {0.0: 0.0, length: length}, 0.0
    for station in sorted(stations):
        if station - latest > JOIN:
            latest = station
        nodes[station] = length if length - station <= JOIN else latest
    return nodes
