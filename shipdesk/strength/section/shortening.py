"""Load-shortening curves of the elements, after the IACS rules.

`e` is strain over the element's yield strain. A curve is given as a reduction: stress is min(e, 1) × Fm × it.
"""

from dataclasses import replace
from enum import IntEnum

import numpy as np

from shipdesk.strength.plates import effective_fraction
from shipdesk.strength.profiles import PlatedStiffener, full_area, mean_yield, section, stiffener_area, tripping_stress
from shipdesk.strength.section.elements import ElementKind, Elements
from shipdesk.working import Array, Number

# Curves are tabulated evenly in e/(1 + e), which covers every strain and has a point at yield.
_CELLS = 256
_GRID = np.clip(np.arange(_CELLS + 1) / _CELLS, 1e-9, 1 - 0.25 / _CELLS)
STRAINS = _GRID / (1 - _GRID)


class Failure(IntEnum):
    """A way in which an element fails. The first three are in the order of `stiffener_reductions`."""

    BEAM_COLUMN = 0
    TRIPPING = 1
    WEB = 2
    PLATE = 3
    BOW_AND_PRESSURE = 4
    CRUSHING = 5
    TENSION = 6


def _critical(elastic: Number, yield_stress: Number, e: Number) -> Number:
    """Johnson and Ostenfeld's correction, carried on past yield."""
    return np.where(elastic <= yield_stress * e / 2, elastic / e, yield_stress * (1 - yield_stress * e / (4 * elastic)))


def stiffener_reductions(panel: PlatedStiffener, e: Number) -> Array:
    """A stiffener element's three reductions: for beam-column buckling, tripping, and buckling of the web."""
    profile, thickness, area = panel.stiffener, panel.thickness, stiffener_area(panel.stiffener)
    slenderness = panel.spacing / thickness * np.sqrt(e * panel.plate_yield / panel.modulus)
    effective = panel.spacing * effective_fraction(slenderness) * thickness
    tangent_width = panel.spacing / np.maximum(slenderness, 1)

    _, centroid, inertia = section(profile, thickness, tangent_width)
    plate_weight = tangent_width * thickness * (centroid + thickness / 2)
    top_weight = area * (thickness / 2 + profile.web_height + profile.flange_thickness - centroid)
    column_yield = (plate_weight * panel.plate_yield + top_weight * panel.stiffener_yield) / (plate_weight + top_weight)
    euler = np.pi**2 * panel.modulus * inertia / ((area + effective) * panel.span**2)
    column = _critical(euler, column_yield, e) * (area + effective)

    tripping = area * _critical(tripping_stress(panel), panel.stiffener_yield, e)
    depth = profile.web_height / profile.web_thickness
    if profile.flanged:
        height = profile.web_height * effective_fraction(depth * np.sqrt(e * panel.stiffener_yield / panel.modulus))
        web = stiffener_area(replace(profile, web_height=height)) * panel.stiffener_yield
    else:
        web = area * _critical(0.777 * panel.modulus / depth**2, panel.stiffener_yield, e)
    plate = effective * panel.plate_yield
    return np.array([column, tripping + plate, web + plate]) / (full_area(panel) * mean_yield(panel))


def plating_reduction(span: Number, width: Number, thickness: Number, yield_strain: Number, e: Number) -> Number:
    """The reduction of unstiffened plating that is loaded along its span."""
    share = np.minimum(1, span / width)
    slenderness = np.minimum(span, width) / thickness * np.sqrt(e * yield_strain)
    return np.minimum(1, share * effective_fraction(slenderness) + 0.1 * (1 - share) * (1 + 1 / slenderness**2) ** 2)


def distinct(*columns: Number) -> tuple[Array, Array]:
    """The index of one example of each different row of the columns, and each row's number among the examples."""
    # Single precision makes rows equal that differ only by the rounding of their geometry.
    table = np.ascontiguousarray(np.array(columns, dtype=np.float32).T)
    _, examples, numbers = np.unique(
        table.view(f"V{len(columns) * table.itemsize}").ravel(), return_index=True, return_inverse=True
    )
    return examples, numbers


class Curves:
    """The elements' curves, each tabulated once. `number` gives each element's curve; curve 0 does not buckle."""

    def __init__(self, elements: Elements) -> None:
        self.number = np.zeros(len(elements.kind), int)
        reductions, failures = [np.ones((1, len(STRAINS)))], [np.full((1, len(STRAINS)), Failure.CRUSHING)]
        plating = elements.span, elements.width, elements.thickness, elements.plate_yield, elements.modulus

        def examples_of(which: Array, *more: Array) -> Array:
            examples, numbers = distinct(*(column[which] for column in (*plating, *more)))
            self.number[which] = sum(map(len, reductions)) + numbers
            return which[examples][:, None]

        for shape, which in elements.by_shape():
            its = elements.scantlings
            examples = examples_of(which, *its.profile_sizes, its.stiffener_yield)
            each = stiffener_reductions(elements.panels(shape, examples), STRAINS)
            reductions.append(each.min(axis=0))
            failures.append(each.argmin(axis=0))
        if (strips := np.flatnonzero(elements.kind == ElementKind.PLATING)).size:
            examples = examples_of(strips)
            span, width, thickness, yield_stress, modulus = (column[examples] for column in plating)
            reductions.append(np.asarray(plating_reduction(span, width, thickness, yield_stress / modulus, STRAINS)))
            failures.append(np.full(reductions[-1].shape, Failure.PLATE))

        self.reduction, self.failure = np.concatenate(reductions), np.concatenate(failures)
        self._rise = np.diff(self.reduction, append=self.reduction[:, -1:])

    def stress_ratio(self, number: Array, e: Array) -> Array:
        """Stress over Fm on the numbered curves. Tension is negative, and does not buckle."""
        squeezed = np.maximum(e, 0)
        position = _CELLS * squeezed / (1 + squeezed)
        cell = position.astype(np.intp)
        at = cell + number * len(STRAINS)
        reduction = self.reduction.take(at) + (position - cell) * self._rise.take(at)
        return np.where(e > 0, np.minimum(e, 1) * reduction, np.maximum(e, -1))
