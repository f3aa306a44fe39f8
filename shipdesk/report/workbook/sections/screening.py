"""The fatigue screening of a section, stiffener by stiffener."""

from shipdesk.checks.common.beta import BetaAnswer
from shipdesk.checks.common.progress import Progress
from shipdesk.checks.sections.analysis import SectionAnalysis
from shipdesk.checks.sections.screening import LEAVES_OUT, is_screened
from shipdesk.checks.studies.screened import LONG_LIFE_YEARS, Screened, every_stiffener
from shipdesk.report.text.answers import MAIN, answer_columns
from shipdesk.report.workbook.grid.book import Book
from shipdesk.report.workbook.grid.cells import figure, verdict_cell
from shipdesk.report.workbook.grid.page import Row
from shipdesk.report.workbook.parts.check_cells import answer_cells

_WIDTHS = (26, 6, 9, 9, 31, 12, 12, 10, 11, 9, 12)
_KEY = (
    "A range is the nominal one at the top of the profile that is exceeded once in 1e8 cycles, in the wave that is "
    "named. The damage is Miner's sum on the design curve, and the life ends when β falls to the target. These are the "
    "values as issued; a strake's own sheet has the working for its worst stiffener."
)


def write_screening(book: Book, section: SectionAnalysis, progress: Progress) -> None:
    """Adds the sheet of every stiffener's fatigue screening, if the section has one."""
    hull, units, girder = section.hull, book.units, book.results.girder(section.hull.key)
    if not (hull.fatigue and is_screened(hull) and girder and girder.checks):
        return
    if not (stiffeners := every_stiffener(section, progress)):
        return
    chosen, columns = hull.fatigue, answer_columns([BetaAnswer], MAIN)

    def row(each: Screened) -> Row:
        is_long = each.life_years is not None and each.life_years > LONG_LIFE_YEARS
        return (
            each.strake,
            each.number,
            *(figure(round(units.shown(at, "m"), 3) + 0.0, "0.00") for at in (each.place.y_m, each.place.z_m)),
            each.check.problem.case,
            *(figure(units.shown(at, "MPa"), "0.0") for at in (each.full_load_range, each.ballast_range)),
            figure(each.damage, "0.000"),
            figure(None if is_long else each.life_years, "0.0", f"over {LONG_LIFE_YEARS}" if is_long else "not found"),
            *answer_cells(columns, each.check),
            verdict_cell(each.check.verdict),
        )

    page = book.section_page(hull, "Screening", "Fatigue screening of the longitudinals", _WIDTHS)
    page.span(
        f"{sum(not each.passes for each in stiffeners)} of {len(stiffeners)} stiffeners fall short of the target β of "
        f"{section.basis.targets.fatigue:g}.",
        "label",
    )
    page.span(
        f"S-N curve: {chosen.curve}, with a stress factor of {chosen.stress_factor:g}. The {chosen.years:g} years, "
        f"{100 * chosen.at_sea:g} % of them at sea, bring {stiffeners[0].cycles / 1e6:.3g} million cycles: half at "
        f"full load and half in ballast, with a Weibull shape of {stiffeners[0].shape:.3f}."
    )
    page.span(LEAVES_OUT)
    page.span(_KEY, "key")
    places = (units.heading(each, "m") for each in "yz")
    ranges = (units.heading(each, "MPa") for each in ("Full-load range", "Ballast range"))
    titles = (
        "Strake",
        "No.",
        *places,
        "Waves",
        *ranges,
        "Damage",
        "Life (years)",
        *(each.title for each in columns),
        "Verdict",
    )
    page.table(titles, map(row, stiffeners), repeat=True)
