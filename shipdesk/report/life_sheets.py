"""The sheets of the section as a series system, of its ageing, and of its sizing."""

import math
from collections.abc import Sequence

from shipdesk.checks.ageing import FAMILIES, Ageing, age_hull
from shipdesk.checks.hull.system import SectionSystem, section_system
from shipdesk.checks.progress import Progress
from shipdesk.checks.results import Results
from shipdesk.checks.section_sizing.search import SizedSection, WeightPoint
from shipdesk.project.corrosion import exposure, mean_rate
from shipdesk.project.model import Project
from shipdesk.project.units import Units
from shipdesk.report import life_text
from shipdesk.report.charts import Charts, place_side_by_side, titled
from shipdesk.report.page import Formula, NewPage, Page, Styled, figure
from shipdesk.report.workbench_text import bounds_text

_WIDTHS = (30, 44, 18, 18, 18, 18, 18)
_SIZING_WIDTHS = (26, 36, 36, 44, 12, 10)
_MOST_CONTRIBUTIONS, _MOST_COURSES = 15, 40


def write_life(page: NewPage, results: Results, units: Units, charts: Charts, progress: Progress) -> None:
    if not (results.hull and results.hull.section):
        return
    if system := section_system(results):
        _write_system(page("System", _WIDTHS), system)
    if results.project.hull.corrodes and (ageing := age_hull(results, progress)):
        _write_ageing(page("Ageing", _WIDTHS), ageing, results.project, units, charts)


def _write_system(page: Page, system: SectionSystem) -> None:
    page.span("The section as a series system", "title")
    page.span(life_text.SYSTEM_KEY)
    page.span(f"{life_text.system_summary(system)} {bounds_text(system.bounds)}", "label")
    page.heading("The checks that contribute most")
    page.header("Item", "Check", "β", "pf", "Share of Σ pf", "", "", right=(2, 3, 4))
    for result, check, share in system.contributions[:_MOST_CONTRIBUTIONS]:
        page.add(
            result.item.name,
            check.title,
            figure(check.beta, "0.00"),
            figure(check.pf, "0.0E+00"),
            figure(share, "0.0%"),
            "",
            "",
        )
    page.end()


def _write_ageing(page: Page, ageing: Ageing, project: Project, units: Units, charts: Charts) -> None:
    page.span("Ageing", "title")
    page.span(life_text.AGEING_KEY)
    page.span(life_text.ageing_summary(ageing), "label")
    if lowest := {name: found for name in FAMILIES if name != "First yield" and (found := ageing.lowest(name))}:

        def curves(which: int) -> dict[str, list[tuple[float | None, float | None]]]:
            rows = {name: (each[0] if which else each[1]).tolist() for name, each in lowest.items()}
            return {
                name: [(at, None if math.isnan(beta) else beta) for at, beta in enumerate(row, 1)]
                for name, row in rows.items()
            }

        titles = enumerate(("Least cumulative β", "Least yearly β"))
        place_side_by_side(page, [titled(charts.curves(curves(at)), title, "Year", "β") for at, title in titles])
        page.heading("The checks that fall soonest")
        last = f"year {ageing.years}"
        page.header(
            "Item",
            "Check",
            "Target β",
            "Below it in year",
            "β in year 1",
            f"Yearly, {last}",
            f"Cumulative, {last}",
            right=range(2, 7),
        )
        for each in ageing.soonest_first[:_MOST_COURSES]:
            betas = (
                Styled(life_text.capped_text(beta), "number")
                for beta in (each.yearly[0], each.yearly[-1], each.cumulative[-1])
            )
            page.add(
                each.item, each.title, figure(each.target, "0.00"), Styled(life_text.year_text(each), "answer"), *betas
            )
    _write_corrosion(page, project, units)
    page.end()


def _write_corrosion(page: Page, project: Project, units: Units) -> None:
    life = project.hull.ageing
    page.heading(f"Corrosion in {life.years} years, with a coating that lasts {life.coating_years:g}")
    lengths = (units.heading(label, "mm") for label in ("As built", "Mean loss", "Left"))
    page.header("Strake", "", units.heading("Rate", "mm/year"), "COV of the rate", *lengths, right=range(2, 7))
    exposed = exposure(project, life.years)
    for each in project.hull.strakes:
        row, rate, built = page.row + 1, units.shown(mean_rate(each), "mm/year"), units.shown(each.thickness_mm, "mm")
        live = Formula(f"C{row}*{exposed:g}"), Formula(f"E{row}-F{row}")
        cells = live if page.live else (rate * exposed, built - rate * exposed)
        page.add(
            each.name, "", rate, each.corrosion_cov or 0.0, built, *(Styled(cell, "number", "0.000") for cell in cells)
        )


def write_sizing(
    new_page: NewPage, sized: SizedSection | None, curve: Sequence[WeightPoint], units: Units, charts: Charts
) -> None:
    page = new_page("Sizing", _SIZING_WIDTHS)
    page.span("Sizing of the section", "title")
    if sized:
        page.span(life_text.sizing_summary(sized, units), "label")
        for caution in life_text.sizing_cautions(sized):
            page.span(caution)
        page.header("Item", "Before", "After", "Governs", "Utilisation", "β", right=(4, 5))
        for name, before, after, check in life_text.changes_of(sized, units):
            figures = (
                (check.title, figure(check.utilisation, "0.000"), figure(check.beta, "0.00")) if check else ("",) * 3
            )
            page.add(name, before, after, *figures)
    if curve:
        page.heading("Least weight, with every target moved alike, by β alone")
        title = units.heading("Weight", "t/m")
        points = [
            (each.hull_target, each.tonnes_per_metre and units.shown(each.tonnes_per_metre, "t/m")) for each in curve
        ]
        page.header("Target for hull collapse", title, "", "", "", "", right=(0, 1))
        for target, weight in points:
            page.add(target, figure(weight, "0.00", "nothing passes"), "", "", "", "")
        place_side_by_side(
            page, [titled(charts.curves({"": points}), "What reliability costs", "Target β for hull collapse", title)]
        )
    page.end()
