"""A project's seaway, analysed once and kept while it stays the same."""

from functools import lru_cache

import numpy as np

from shipdesk.checks.common.modes import true_of
from shipdesk.loads import spectra
from shipdesk.loads.lifetime import SECONDS_PER_YEAR, Operation, Seas, frequency_grid, lifetime
from shipdesk.loads.response import ClosedForm, RaoTable, Response, Tabulated
from shipdesk.project.basis.records import Ship
from shipdesk.project.model import Project
from shipdesk.project.ship.seaway import Seaway
from shipdesk.project.values.resources import table_rows
from shipdesk.working import Array

_CUT_OFF = 0.15


def response_of(seaway: Seaway, ship: Ship) -> Response:
    """The hull's bending response to waves: the seaway's RAOs, or the closed form if it has none."""
    if not seaway.raos:
        return ClosedForm(ship.length_m or 0, ship.breadth_m or 0, ship.draught_m or 0, ship.block_coefficient or 0)
    tables = (
        RaoTable(each.speed_kn, np.array(each.frequencies_rad_s), np.array(each.headings_deg), np.array(each.knm_per_m))
        for each in seaway.raos
    )
    return Tabulated(sorted(tables, key=lambda table: table.speed_kn))


def _seas(seaway: Seaway, frequencies: Array) -> Seas:
    diagram = seaway.diagram
    chances = np.array(diagram.occurrences) / np.sum(diagram.occurrences)
    if seaway.spectrum != "ochi":
        shape, (row, column) = spectra.SHAPES[seaway.spectrum], np.nonzero(chances)
        heights = np.array(diagram.hs_m)[row]
        periods = shape.peak_period(np.array(diagram.tz_s)[column], diagram.period)
        density = shape.density(frequencies, heights[:, None], periods[:, None])
        return Seas(density, chances[row, column], heights, np.ravel_multi_index((row, column), chances.shape))

    members = [{key: float(cell) for key, cell in row.items() if key != "member"} for row in table_rows("ochi_family")]
    heights, count = np.array(diagram.hs_m), len(members)
    return Seas(
        np.concatenate([_ochi(frequencies, heights[:, None], member) for member in members]),
        np.concatenate([member["weight"] * chances.sum(axis=1) for member in members]),
        np.tile(heights, count),
        np.tile(np.arange(len(heights)) * chances.shape[1], count),
    )


def _ochi(frequencies: Array, height: Array, member: dict[str, float]) -> Array:
    def falling(name: str) -> Array:
        return member[f"{name}_a"] * np.exp(-member[f"{name}_b"] * height)

    swell = spectra.ochi_peak(frequencies, member["hs1_ratio"] * height, falling("w1"), member["shape1"])
    return swell + spectra.ochi_peak(frequencies, member["hs2_ratio"] * height, falling("w2"), falling("shape2"))


class SeawayAnalysis:
    """The wave bending moments that a ship meets in its life in a seaway."""

    def __init__(self, seaway: Seaway, ship: Ship) -> None:
        self.seaway, self.response = seaway, response_of(seaway, ship)
        frequencies, seconds = frequency_grid(self.response), seaway.years * SECONDS_PER_YEAR * seaway.at_sea
        operation = Operation(seconds, seaway.speeds_kn, seaway.headings_deg, seaway.speed_limits, seaway.spreading)
        self.lifetime = lifetime(self.response, frequencies, _seas(seaway, frequencies), operation)

    @property
    def has_waves(self) -> bool:
        """Whether it bends the hull often enough for there to be a lifetime extreme."""
        return self.lifetime.cycles > 20

    def shares(self, *, of_damage: bool) -> Array:
        """Each scatter cell's share of the damage, or of the cycles above the once-in-life moment.

        Ochi's spectra take no period, so each height's share is spread over its row by the occurrences.
        """
        counts = np.array(self.seaway.diagram.occurrences)
        shares = self.lifetime.shares(counts.size, of_damage=of_damage).reshape(counts.shape)
        if self.seaway.spectrum == "ochi":
            return shares[:, :1] * counts / np.maximum(counts.sum(axis=1, keepdims=True), 1e-300)
        return shares

    @property
    def warnings(self) -> tuple[str, ...]:
        """Warnings that the response is an estimate, or that the RAOs do not cover the seaway."""
        seaway = self.seaway
        if not self.has_waves:
            return ("These seas and headings hardly bend the hull, so the seaway gives no moments.",)
        if not seaway.raos:
            return ("The seaway's response is Jensen and Mansour's closed form, an estimate for early design.",)
        tabulated = [each.speed_kn for each in seaway.raos]
        sides = [min(heading, 360 - heading) for heading, chance in seaway.headings_deg if chance]
        ends = (max(*each.knm_per_m[0], *each.knm_per_m[-1]) / (np.max(each.knm_per_m) or 1) for each in seaway.raos)
        return true_of(
            [
                (
                    any(each.placeholder for each in seaway.raos),
                    "An RAO is still a placeholder, which does not follow the ship. Paste over it.",
                ),
                (
                    any(chance and not min(tabulated) <= speed <= max(tabulated) for speed, chance in seaway.speeds_kn),
                    "A speed of the seaway lies outside those of its RAOs, and takes the nearest table.",
                ),
                (
                    any(
                        each.headings_deg[-1] <= 180 and not each.headings_deg[0] <= side <= each.headings_deg[-1]
                        for each in seaway.raos
                        for side in sides
                    ),
                    "A heading of the seaway lies outside those of its RAOs, and takes the nearest one.",
                ),
                (
                    max(ends) > _CUT_OFF,
                    "An RAO is still large at its first or last frequency, and is taken as zero beyond that.",
                ),
            ]
        )


_analysis = lru_cache(maxsize=4)(SeawayAnalysis)


def seaway_of(project: Project) -> SeawayAnalysis | None:
    """The analysis of the project's seaway, or None if it has no seaway."""
    return _analysis(project.seaway, project.ship) if project.seaway else None
