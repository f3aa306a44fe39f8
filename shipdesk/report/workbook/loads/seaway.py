"""The seaway's sheet: its inputs, its lifetime moments, and each wave height's share of them."""

import numpy as np

from shipdesk.checks.common.seaway import SeawayAnalysis
from shipdesk.project.editing.entry import entry_text
from shipdesk.project.ship.seaway import ScatterDiagram, Seaway
from shipdesk.project.values.fields import spec_at
from shipdesk.report.text.figures import seaway_figures
from shipdesk.report.workbook.grid.book import Book
from shipdesk.report.workbook.grid.cells import Styled, figure
from shipdesk.report.workbook.grid.page import SheetPage

_WIDTHS = (42, 26, 26, 26, 45)


def write_seaway(book: Book, analysis: SeawayAnalysis) -> None:
    """Adds the Seaway sheet."""
    seaway, diagram, units = analysis.seaway, analysis.seaway.diagram, book.units
    page = book.page("Seaway", "Seaway", _WIDTHS)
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
    page.facts(facts | {"Used for": _uses(book)})
    page.warnings(analysis.warnings)
    if analysis.has_waves:
        _write_results(book, page, analysis)


def _is_linked(book: Book) -> bool:
    return any(each.sources.wave == "seaway" for each in book.hulls)


def _uses(book: Book) -> str:
    project = book.project
    uses = {
        "the hull's wave moment, which is its mean lifetime maximum": _is_linked(book),
        "fatigue loadings": any(each.loading.kind == "seaway" for each in (*project.fatigue, *project.cracks)),
    }
    return ("; ".join(use for use, holds in uses.items() if holds) or "no check").capitalize()


def _write_results(book: Book, page: SheetPage, analysis: SeawayAnalysis) -> None:
    life, diagram, units = analysis.lifetime, analysis.seaway.diagram, book.units
    unused = "" if _is_linked(book) else ": not used by the hull's checks"
    page.heading(f"Lifetime moments, found by integration{unused}")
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
    page.charts(
        book.charts.curves("Exceedance", "log10 of cycles", units.heading("Moment amplitude", "kNm"), {"": curve}),
        book.charts.curves("Each wave height's share", units.heading("Hs", "m"), "%", by_height),
    )
    page.heading("Each wave height's share")
    times = 100 * np.sum(diagram.occurrences, axis=1) / np.sum(diagram.occurrences)
    titles = units.heading("Significant wave height", "m"), "Time (%)", "Fatigue damage (%)", "The extreme (%)"
    rows = (
        (height, *(figure(each, "0.00") for each in percentages))
        for height, *percentages in zip(heights, times, *shares, strict=True)
    )
    page.table(titles, rows, repeat=True)
