"""The sizes that the rule checks read at each point of a section, as arrays over all its points."""

from functools import cached_property

import numpy as np

from shipdesk.checks.members import panels
from shipdesk.checks.sections.analysis import SectionAnalysis
from shipdesk.checks.sections.points import BAY, HARD
from shipdesk.checks.sections.rules.net import net_girder
from shipdesk.project.sections.corrosion import THINNEST_MM
from shipdesk.rules.iacs.plate_buckling import MODULUS, edge_factor
from shipdesk.strength.section.places import bays_of
from shipdesk.working import Array


class RulePlaces:
    """Each point's plating and stiffener, and its place in the net-50 girder. Sizes are gross, in mm."""

    def __init__(self, section: SectionAnalysis) -> None:
        self._section, self.points, self.net = section, section.whole.points, net_girder(section)
        hull, materials = section.hull, section.basis.materials
        rows = [
            {
                "thickness": each.thickness_mm,
                "addition": each.corrosion_addition_mm,
                "yield": materials[each.material].yield_mpa,
                "stiffener_yield": materials[each.stiffener_material].yield_mpa,
                "modulus": MODULUS,
                "span": each.span_mm or hull.span_mm or 0.0,
                "radius": 1000 * abs(each.radius_m or 0.0),
            }
            | dict.fromkeys(panels.PROFILE_INPUTS, 0.0)
            | (panels.profile_inputs(each.stiffeners.profile) if each.stiffeners else {})
            for each in hull.strakes
        ]
        self._strakes = {name: np.array([each[name] for each in rows]) for name in rows[0]}
        self.own = {name: values[self.points.owner] for name, values in self._strakes.items()}

    @cached_property
    def own_plating(self) -> dict[str, Array]:
        """Each point's bay, with the plate of the point's own strake. A hard strake has its widest bay."""
        own, hard = self.own, bays_of(self.net.scantlings, hard=True)
        widest = np.zeros(len(self._section.hull.strakes))
        np.maximum.at(widest, hard.owner, hard.width)
        breadth = np.where(self.points.kind == HARD, widest[self.points.owner], self.points.width)
        sizes = {"length": own["span"], "breadth": breadth, "thickness": own["thickness"]}
        return sizes | {"plate_addition": own["addition"], "yield": own["yield"]}

    @cached_property
    def buckling_plating(self) -> dict[str, Array]:
        """The same, but a long bay with a seam is its thinnest plate, at the width that buckles as the whole does."""
        found, bays = {name: each.copy() for name, each in self.own_plating.items()}, self.net.bays
        strakes, net = self._strakes, self._net(self._strakes["thickness"], self._strakes["addition"])
        is_long = (found["breadth"] <= found["length"])[: len(bays.owner)]
        for at in np.flatnonzero(bays.crosses_seam & is_long).tolist():
            owners, widths = map(np.array, zip(*bays.widths_by_strake(at).items(), strict=True))
            thinnest, edges = owners[net[owners].argmin()], [at, at + len(bays.owner)]
            found["breadth"][edges] = widths @ (net[thinnest] / net[owners]) ** 1.5
            found["thickness"][edges] = strakes["thickness"][thinnest]
            found["plate_addition"][edges] = strakes["addition"][thinnest]
            found["yield"][edges] = strakes["yield"][owners].min()
        restraint = self._edge_factors(self._net(found["thickness"], found["plate_addition"])[: len(bays.owner)])
        found["edge_factor"] = np.ones(len(self.points.kind))
        found["edge_factor"][self.points.kind == BAY] = np.tile(restraint, 2)
        return found | {"modulus": self.own["modulus"]}

    @cached_property
    def stiffeners(self) -> dict[str, Array]:
        """Each stiffener with its plating, which is averaged through any seam."""
        points, own = self.points, self.own
        plate = {"spacing": points.width, "thickness": points.thickness, "yield": points.yield_stress}
        plate["plate_addition"] = (2 * (points.thickness - self.net.points.thickness)).round(4)
        names = "span", "stiffener_yield", "modulus", "addition", *panels.PROFILE_INPUTS
        return plate | {name: own[name] for name in names}

    def _edge_factors(self, net_thickness: Array) -> Array:
        """Flong of each bay. An edge at a junction gives no restraint."""
        bays, its = self.net.bays, self.net.scantlings
        sides = its.layout.bay_sides[:, its.layout.piece_bay[its.piece_at((bays.starts[0] + bays.ends[0]) / 2)]]
        owners = np.array([each.owner for each in its.layout.strips])[its.layout.stiffener_strip]
        webs = self._net(self._strakes["web_thickness"], self._strakes["addition"])[owners]
        factors, (edge, bay) = np.ones(sides.shape), np.nonzero(sides >= 0)
        for shape in set(its.profile_shape.tolist()):
            which = its.profile_shape[sides[edge, bay]] == shape
            at = edge[which], bay[which]
            factors[at] = edge_factor(shape, webs[sides[at]], net_thickness[bay[which]])
        return factors.mean(axis=0)

    @staticmethod
    def _net(gross: Array, addition: Array) -> Array:
        return np.maximum(gross - addition, THINNEST_MM)
