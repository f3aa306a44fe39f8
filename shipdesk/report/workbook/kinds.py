"""How each kind of item gets its sheet."""

from collections.abc import Callable
from typing import Any, Generic, NamedTuple, TypeVar

from shipdesk.checks.common.check import ItemResult
from shipdesk.checks.fatigue.details import DetailAnalysis
from shipdesk.checks.fatigue.run import FatigueResult
from shipdesk.checks.workbench.run import CalibrationResult, LimitStateResult
from shipdesk.project.fatigue.records import Detail
from shipdesk.project.members.records import Grillage, Panel, Plate
from shipdesk.project.sections.strakes import Strake
from shipdesk.report.workbook.grid.book import Book
from shipdesk.report.workbook.grid.charts import Chart
from shipdesk.report.workbook.grid.page import SheetPage
from shipdesk.report.workbook.items.checks import write_checks, write_fatigue_checks, write_strake_checks
from shipdesk.report.workbook.items.formulas import write_calibration, write_limit_state
from shipdesk.report.workbook.items.outcome import choices_text
from shipdesk.report.workbook.parts.sketches import panel_drawing

ResultT = TypeVar("ResultT", bound=ItemResult)

_OWN_UNITS = "The variables are in the author's own units."


class KindSheet(NamedTuple, Generic[ResultT]):
    """How the sheet of one kind of item is written. The defaults suit a member.

    `about` is the line under its design, and `drawing` follows its verdicts. `working` writes the rest, and returns
    the row of each check by its path. `statistics` says where the item's own statistics come from.
    The `most_worked` worst items get a sheet; if there are more, all get a row of inputs in a table.
    """

    working: Callable[[Book, SheetPage, ResultT], dict[str, int]] = write_checks
    about: Callable[[Book, ResultT], str] = lambda book, result: choices_text(result.item, book.units)
    drawing: Callable[[Book, ResultT], Chart] | None = None
    statistics: Callable[[ResultT], str] = lambda result: f"Given for {result.item.name}"
    most_worked: int = 25


def _strength_method(book: Book, result: ItemResult) -> str:
    return choices_text(book.project.section(result.section).strength, book.units)


def _curve(result: ItemResult[Detail]) -> str:
    return f"S-N curve: {result.item.curve}"


SHEETS: dict[str, KindSheet[Any]] = {
    "hull": KindSheet[ItemResult](about=_strength_method),
    "plates": KindSheet[ItemResult[Plate]](),
    "panels": KindSheet[ItemResult[Panel]](drawing=panel_drawing),
    "grillages": KindSheet[ItemResult[Grillage]](),
    "fatigue": KindSheet[ItemResult[Detail, DetailAnalysis]](write_fatigue_checks, statistics=_curve),
    "cracks": KindSheet[FatigueResult](write_fatigue_checks),
    "limit_states": KindSheet[LimitStateResult](write_limit_state, lambda book, result: _OWN_UNITS),
    "calibrations": KindSheet[CalibrationResult](
        write_calibration, lambda book, result: f"g = {result.item.g}.  {_OWN_UNITS}"
    ),
    "strakes": KindSheet[ItemResult[Strake]](
        write_strake_checks, statistics=lambda result: "S-N curve of the screening", most_worked=3
    ),
}
"""Every kind of item, in the order of their sheets."""
