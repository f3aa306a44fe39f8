"""The calculation report, with the working and the plots, as a PDF."""

from collections.abc import Collection
from os import PathLike

from shipdesk.checks.common.progress import Progress, portion, unwatched
from shipdesk.checks.comparison.alternatives import DesignComparison
from shipdesk.checks.results import Results
from shipdesk.project.storage.atomic import write_atomically
from shipdesk.project.values.units import Units
from shipdesk.report.pdf.sheets import read_sheets
from shipdesk.report.workbook.writer import NOT_SIZED, ItemKey, Sizings, build_workbook


def write_pdf(
    results: Results,
    path: str | PathLike[str],
    units: Units = Units.SI,
    chosen: Collection[ItemKey] = (),
    progress: Progress = unwatched,
    sizing: Sizings = NOT_SIZED,
    comparison: DesignComparison | None = None,
) -> None:
    """Writes the sheets of `write_workbook` as a PDF. Raises OSError without Qt's libraries or a font."""
    try:
        from shipdesk.report.pdf.application import application
        from shipdesk.report.pdf.document import render
    except ImportError as error:
        raise OSError(f"Cannot write a PDF, because Qt could not be loaded: {error}") from error

    with application():
        book = build_workbook(results, units, chosen, portion(progress, 0, 2), sizing, comparison, live=False)
        content = render(read_sheets(book), results.project.name, units, portion(progress, 1, 2))
    progress(1.0)
    write_atomically(path, content)
