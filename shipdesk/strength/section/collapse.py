"""Progressive collapse of a hull section, by Smith's method."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from shipdesk.strength.section.elements import Elements
from shipdesk.strength.section.shortening import STRAINS, Curves, Failure, distinct
from shipdesk.working import Array
from shipdesk.working.roots import bracketed_root

# In first-yield curvatures: closest where the peak usually lies.
FINE_STEPS = np.concatenate([np.linspace(0.1, 0.5, 5), np.linspace(0.55, 2.5, 40), np.geomspace(2.6, 8, 16)])
COARSE_STEPS = np.concatenate([np.linspace(0.2, 2.6, 17), np.geomspace(3, 8, 5)])
_ZOOMS, _ZOOM_STEPS = 3, 13
_AXIS_TOLERANCE = 1e-6


class Path(NamedTuple):
    """A moment-curvature curve, in 1/mm and N·mm, both positive in the sense of the bending, with the axis's z."""

    curvature: Array
    moment: Array
    neutral_axis: Array

    @property
    def peak(self) -> int:
        """The index of the greatest moment."""
        return int(self.moment.argmax())

    @property
    def ultimate(self) -> float:
        """The greatest moment, in N·mm."""
        return float(self.moment[self.peak])


def _around_peak(path: Path) -> Array:
    """More closely spaced curvatures, from the point before a path's peak to the point after it."""
    padded = np.concatenate([path.curvature[:1] / 10, path.curvature, path.curvature[-1:]])
    before, peak, after = padded[path.peak : path.peak + 3]
    rising = np.linspace(before, peak, _ZOOM_STEPS // 2, endpoint=False)
    return np.concatenate([rising, np.linspace(peak, after, _ZOOM_STEPS // 2 + 1)])


class Peaks(NamedTuple):
    """Each element's greatest stress in compression, the strain at which it is reached, and how it fails."""

    stress: Array
    strain: Array
    failure: Array


class Bending:
    """A section bent one way: `sign` is 1 where the deck is compressed, and -1 where the keel is.

    `ceiling` limits each element's compressive stress, as an initial bow and a pressure do.
    """

    def __init__(self, elements: Elements, curves: Curves, sign: int, ceiling: Array | None = None) -> None:
        self.elements, self.sign, self._curves = elements, sign, curves
        self._yield_strain = elements.yield_stress / elements.modulus
        self._ceiling = (
            np.full(len(elements.z), 2.0) if ceiling is None else np.maximum(ceiling, 0) / elements.yield_stress
        )
        # Like elements at one height, such as a deck's stiffeners and their mirror images, act as one.
        self._lumps, lump = distinct(curves.number, np.round(elements.z, 2), self._yield_strain, self._ceiling)
        self._lump_force = np.bincount(lump, elements.area * elements.yield_stress)

    def stress(self, strain: Array, which: Array) -> Array:
        """The stresses at given strains of the elements `which`, on the last axis. Compression is positive."""
        return self._ratio(strain / self._yield_strain[which], which) * self.elements.yield_stress[which]

    def _ratio(self, e: Array, which: Array) -> Array:
        return np.minimum(self._curves.stress_ratio(self._curves.number[which], e), self._ceiling[which])

    def strain(self, curvature: float | Array, neutral_axis: float | Array) -> Array:
        """Each element's strain at a curvature about a neutral axis. Compression is positive."""
        return self.sign * curvature * (self.elements.z - neutral_axis)

    def balance(self, curvature: Array) -> Path:
        """The path through given curvatures, with the neutral axis of each where the axial force vanishes."""
        lumps, force = self._lumps, self._lump_force
        z, per_mm = self.elements.z[lumps], self.sign * curvature[:, None] / self._yield_strain[lumps]

        def ratios(axis: Array) -> Array:
            return self._ratio(per_mm * (z - axis[..., None]), lumps)

        axis = bracketed_root(lambda axis: ratios(axis) @ force, z.min(), z.max(), _AXIS_TOLERANCE)
        return Path(curvature, self.sign * (ratios(axis) * (z - axis[:, None])) @ force, axis)

    def collapse(self, steps: Array = FINE_STEPS) -> Path:
        """The path from no load to well past the peak, which is refined and is one of its points."""
        elements = self.elements
        stiffness = elements.area * elements.modulus
        elastic_axis = stiffness @ elements.z / stiffness.sum()
        first_yield = 1 / np.max(np.abs(elements.z - elastic_axis) / self._yield_strain)
        path = zoom = self.balance(first_yield * steps)
        for _ in range(_ZOOMS):
            zoom = self.balance(_around_peak(zoom))

        origin = 0.0, 0.0, elastic_axis
        whole = [
            np.concatenate([[at], each, [top[zoom.peak]]]) for at, each, top in zip(origin, path, zoom, strict=True)
        ]
        order = np.unique(whole[0], return_index=True)[1]
        return Path(*(each[order] for each in whole))

    @cached_property
    def peaks(self) -> Peaks:
        """The peak of each element's load-shortening curve."""
        number, everyone = self._curves.number, np.arange(len(self.elements.z))
        uncapped = (np.minimum(STRAINS, 1) * self._curves.reduction)[number]
        ratio = np.minimum(uncapped, self._ceiling[:, None])
        at = (ratio >= (1 - 1e-6) * ratio.max(axis=1, keepdims=True)).argmax(axis=1)
        top = ratio[everyone, at]
        failure = np.where(top > 0.995, Failure.CRUSHING, self._curves.failure[number, at])
        failure = np.where(top < uncapped[everyone, at], Failure.BOW_AND_PRESSURE, failure)
        return Peaks(top * self.elements.yield_stress, STRAINS[at] * self._yield_strain, failure)

    def failures(self, path: Path) -> tuple[Array, Array]:
        """Each element's step of the path at first failure, and its `Failure`. Past the last step means never."""
        strain = self.strain(path.curvature[:, None], path.neutral_axis[:, None])
        stretched = strain <= -self._yield_strain
        failed = stretched | (strain >= self.peaks.strain)
        step = failed.argmax(axis=0)
        how = np.where(stretched[step, np.arange(len(step))], Failure.TENSION, self.peaks.failure)
        return np.where(failed.any(axis=0), step, len(path.curvature)), how

    def effective_plastic_moment(self) -> float:
        """The moment, in N·mm, with each stretched element at yield and each compressed one at its own peak."""
        elements = self.elements
        order = np.argsort(-self.sign * elements.z)
        pushes, pulls = (elements.area * self.peaks.stress)[order], (elements.area * elements.yield_stress)[order]
        # Going from the compressed side, each element that changes over adds both its forces to the balance.
        change = pushes + pulls
        compressed = np.clip((pulls.sum() - (np.cumsum(change) - change)) / change, 0, 1)
        return float(self.sign * (compressed * change - pulls) @ elements.z[order])
