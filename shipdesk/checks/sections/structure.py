"""The steel of a section: its layout, its properties, its places and its collapse."""

from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from shipdesk.checks.members.panels import DEFAULT_BOW_RATIO
from shipdesk.checks.sections.points import HARD, Points, points_of
from shipdesk.loads.combinations import Sense
from shipdesk.project.basis.records import Material
from shipdesk.project.model import Basis
from shipdesk.project.sections.hull import Hull
from shipdesk.project.sections.strakes import Strake
from shipdesk.project.values.fields import Frozen
from shipdesk.strength import hughes
from shipdesk.strength.panels import pressure_moment
from shipdesk.strength.section.collapse import Bending, Path
from shipdesk.strength.section.elements import Elements, cut_into_elements
from shipdesk.strength.section.layout import lay_out
from shipdesk.strength.section.network import Finding, Flaw
from shipdesk.strength.section.places import Places, bays_beside_stiffeners, bays_of, stiffeners_of
from shipdesk.strength.section.properties import PLATING, properties, rectangles
from shipdesk.strength.section.scantlings import Scantlings
from shipdesk.strength.section.shear import ShearFlow, shear_flow
from shipdesk.strength.section.shortening import Curves
from shipdesk.strength.section.strips import Strip, with_mirror_images
from shipdesk.working import Array

SIGNS: dict[Sense, int] = {"sagging": 1, "hogging": -1}
NMM_PER_KNM, MM4_PER_M4 = 1e6, 1e12

_LEAST_DEPTH_MM = 50


class Imperfections(NamedTuple):
    """The stiffeners' bow, if it is given, and each strake's unfactored pressure, positive on the plate side."""

    bow_mm: float | None
    pressures_kpa: tuple[float, ...]

    @classmethod
    def of(cls, hull: Hull, basis: Basis, sense: Sense) -> "Imperfections":
        """The imperfections of a section in one sense."""
        pressures = (
            max(basis.unfactored(each.pressure_kpa, sense), 0) * (1 if each.pressure_side == "plate" else -1)
            for each in hull.strakes
        )
        return cls(hull.strength.bow_mm, tuple(pressures))

    def hughes_strengths(self, elements: Elements) -> Array:
        """Each stiffener element's ultimate stress by Hughes, in MPa; infinite for the other elements."""
        layout, strengths = elements.scantlings.layout, np.full(len(elements.kind), np.inf)
        pressures = np.array([self.pressures_kpa[strip.owner] for strip in layout.strips])[layout.stiffener_strip]
        for shape, which in elements.by_shape():
            panel = elements.panels(shape, which)
            nominal_bow = panel.span / DEFAULT_BOW_RATIO if self.bow_mm is None else self.bow_mm
            bow = elements.scantlings.scales.bow * nominal_bow
            moments = (pressure_moment(panel, sign * pressures[which]) for sign in (1, -1))
            with np.errstate(all="ignore"):
                strengths[which] = hughes.least_strength(panel, bow, *moments)
        return strengths


class Collapse(NamedTuple):
    """A section's progressive collapse in one sense: what is bent, and its path of moment against curvature."""

    bending: Bending
    path: Path

    @property
    def ultimate_knm(self) -> float:
        """The peak moment, in kNm."""
        return self.path.ultimate / NMM_PER_KNM


def bend(elements: Elements, curves: Curves, sense: Sense, imperfections: Imperfections | None) -> Bending:
    """The elements, ready to be bent in one sense and weakened by any imperfections."""
    return Bending(elements, curves, SIGNS[sense], imperfections.hughes_strengths(elements) if imperfections else None)


class Structure:
    """The steel of a section, laid out from its strakes. Lengths are in mm."""

    def __init__(
        self, strakes: tuple[Strake, ...], materials: Frozen[Material], span_mm: float | None, symmetric: bool
    ) -> None:
        self.strakes, self._materials = strakes, materials
        strips = [_strip(owner, strake, materials, span_mm) for owner, strake in enumerate(strakes)]
        self.layout = lay_out(with_mirror_images(strips) if symmetric else strips)
        self.scantlings = Scantlings(self.layout)
        self.properties = properties(self.scantlings)
        self._collapses: dict[Sense, tuple[Imperfections | None, Collapse]] = {}

    @property
    def has_depth(self) -> bool:
        """Whether there is plating on both sides of the neutral axis, so that it can be bent."""
        its = self.properties
        return min(its.deck.z - its.neutral_axis, its.neutral_axis - its.keel.z) > _LEAST_DEPTH_MM / 2

    @cached_property
    def tonnes_per_metre(self) -> float:
        """The weight of its plating and stiffeners, in tonnes for each metre of the ship."""
        parts, names = rectangles(self.scantlings), [(each.material, each.stiffener_material) for each in self.strakes]
        densities = np.array([[self._materials[name].density_kg_m3 for name in pair] for pair in names])
        return float(parts.length * parts.thickness @ densities[parts.owner, (parts.part != PLATING).astype(int)]) / 1e9

    @cached_property
    def elements(self) -> Elements:
        """The elements into which it is cut for progressive collapse."""
        return cut_into_elements(self.scantlings)

    @cached_property
    def bays(self) -> Places:
        """The bays of plating, each of which is checked as a plate."""
        return bays_of(self.scantlings)

    @cached_property
    def stiffeners(self) -> Places:
        """The stiffeners with their plating, each of which is checked as a panel."""
        return stiffeners_of(self.elements)

    @cached_property
    def points(self) -> Points:
        yields = [self._materials[each.material].yield_mpa for each in self.strakes]
        return points_of(self.bays, self.stiffeners, self.strakes, yields)

    @cached_property
    def shear_flow(self) -> ShearFlow:
        return shear_flow(self.scantlings)

    @cached_property
    def flow_at_points(self) -> Array:
        """The size of the shear flow for a unit force in 1/m: at the middle of a bay, and at any other point itself."""
        its, points, flow = self.scantlings, self.points, self.shear_flow
        of_bays = np.abs(flow.flow_at((self.bays.starts[0] + self.bays.ends[0]) / 2))
        found = [of_bays, of_bays, of_bays[bays_beside_stiffeners(self.layout)].mean(axis=0)]
        for at in np.flatnonzero(points.kind == HARD).tolist():
            pieces = np.flatnonzero(self.layout.piece_owner == points.owner[at])
            nearest = pieces[[np.hypot(*((its.start + its.end)[:, pieces] / 2000 - points.at[:, [at]])).argmin()]]
            found.append(np.abs(flow.flow_at(its.distance[nearest] + its.length[nearest] / 2)))
        return 1000 * np.concatenate(found)

    @cached_property
    def curves(self) -> Curves:
        """The load-shortening curves of its elements."""
        return Curves(self.elements)

    def collapse(self, sense: Sense, imperfections: Imperfections | None) -> Collapse:
        """Its progressive collapse in one sense, which is kept while the imperfections stay the same."""
        known = self._collapses.get(sense)
        if known is None or known[0] != imperfections:
            bending = bend(self.elements, self.curves, sense, imperfections)
            self._collapses[sense] = known = imperfections, Collapse(bending, bending.collapse())
        return known[1]

    def describe(self, finding: Finding) -> str:
        """A flaw in the drawing, as a sentence for the user."""
        name = self.strakes[finding.owner].name
        where = "y = {:.3f} m, z = {:.3f} m".format(*(each / 1000 for each in finding.point))
        if finding.flaw is Flaw.LOOSE_PART:
            return f'Loose part: "{name}" is not joined to the rest of the section, but is counted as if it were.'
        if finding.flaw is Flaw.FREE_EDGE:
            return f'Free edge: nothing supports "{name}" at {where}, so its buckling strength is overstated.'
        other = "its mirror image" if finding.other == finding.owner else f'"{self.strakes[finding.other].name}"'
        return f'Near miss: "{name}" ends {finding.gap:.0f} mm from {other} at {where}, and is not joined to it.'


def _strip(owner: int, strake: Strake, materials: Frozen[Material], span_mm: float | None) -> Strip:
    plating, stiffeners = materials[strake.material], strake.stiffeners
    return Strip(
        owner=owner,
        curve=strake.curve,
        thickness=strake.thickness_mm,
        yield_stress=plating.yield_mpa,
        modulus=plating.modulus_mpa,
        poisson=plating.poisson,
        span=strake.span_mm or span_mm or 0.0,
        hard=strake.is_hard,
        stiffener=stiffeners.profile.stiffener if stiffeners else None,
        stiffener_yield=materials[strake.stiffener_material].yield_mpa,
        positions=strake.positions,
        side=strake.side,
    )


_structure = lru_cache(maxsize=16)(Structure)


def structure_of(hull: Hull, materials: Frozen[Material]) -> Structure | None:
    """A section's steel, or None if it has no strakes. It is kept while the steel stays the same."""
    return _structure(hull.strakes, materials, hull.span_mm, hull.symmetric) if hull.strakes else None
