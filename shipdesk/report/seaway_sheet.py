"""The seaway's sheet: its inputs, its lifetime moments, and each wave height's share of them."""

import numpy as np

from shipdesk.checks.seaway import SeawayAnalysis
from shipdesk.project.entry import entry_text
from shipdesk.project.fields import spec_at
from shipdesk.project.seaway import ScatterDiagram, Seaway
from shipdesk.project.units import Units
from shipdesk.report.charts import Charts, place_side_by_side, titled
from shipdesk.report.figures import seaway_figures
from shipdesk.report.page import Page, Styled, figure

WIDTHS = (42, 26, 26, 26, 44)


def write_seaway(page: Page, analysis: SeawayAnalysis, units: Units, charts: Charts) -> None:
    seaway, diagram = analysis.seaway, analysis.seaway.diagram
    page.span("Seaway", "title")
    specs = {key: spec_at(Seaway, (key,)) for key in ("years", "at_sea", "spectrum", "spreading")}
    period = entry_text(diagram.period, spec_at(ScatterDiagram, ("period",)), units)
    facts = {
        units.heading(spec.label, spec.unit): entry_text(getattr(seaway, key), spec, units)
        for key, spec in specs.items()
    } | {
        "Sea states": "North Atlantic, IACS Recommendation 34"
        if isinstance(seaway.scatter, str)
        else f"The project's own, by {period}",
        "Speeds, with their probabilities": ";  ".join(
            f"{speed:g} kn, {chance:.4g}" for speed, chance in seaway.speeds_kn
        ),
        "Speed limits": ";  ".join(
            f"{most:g} kn above {units.text(height, 'm')}" for height, most in seaway.speed_limits
        ),
        "Headings, with their probabilities": ";  ".join(
            f"{angle:g}°, {chance:.4g}" for angle, chance in seaway.headings_deg
        ),
        "Response": f"The project's RAOs, at {len(seaway.raos)} speed(s)" if seaway.raos else "Closed form",
    }
    page.facts(facts)
    for warning in analysis.warnings:
        page.span(warning)
    if analysis.has_waves:
        _write_results(page, analysis, units, charts)
    page.end()


def _write_results(page: Page, analysis: SeawayAnalysis, units: Units, charts: Charts) -> None:
    life, diagram = analysis.lifetime, analysis.seaway.diagram
    page.heading("Lifetime moments, found by integration")
    for each in seaway_figures(analysis):
        page.add(units.heading(each.label, each.unit), Styled(units.shown(each.value, each.unit), "answer"))
    amplitudes = np.linspace(0, 1.1 * life.once_in_life, 45)
    curve = list(
        zip(np.log10(life.exceeding(amplitudes)).tolist(), (amplitudes / units.size_of("kNm")).tolist(), strict=True)
    )
    heights = [units.shown(height, "m") for height in diagram.hs_m]
    shares = [100 * analysis.shares(of_damage=each).sum(axis=1) for each in (True, False)]
    by_height = {
        name: list(zip(heights, each.tolist(), strict=True))
        for name, each in zip(("Of fatigue damage", "Of the extreme"), shares, strict=True)
    }
    exceedance = titled(
        charts.curves({"": curve}), "Exceedance", "log10 of cycles", units.heading("Moment amplitude", "kNm")
    )
    place_side_by_side(
        page, [exceedance, titled(charts.curves(by_height), "Each wave height's share", units.heading("Hs", "m"), "%")]
    )
    page.break_page()
    page.header(
        units.heading("Significant wave height", "m"),
        "Time (%)",
        "Fatigue damage (%)",
        "The extreme (%)",
        right=range(4),
    )
    times = 100 * np.sum(diagram.occurrences, axis=1) / np.sum(diagram.occurrences)
    for height, *percentages in zip(heights, times, *shares, strict=True):
        page.add(height, *(figure(each, "0.00") for each in percentages))
