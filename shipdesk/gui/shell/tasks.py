"""Long work that the user starts: sizing and export, with a progress bar and Cancel."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from shipdesk.checks.aged_results import with_ageing
from shipdesk.checks.common.progress import Progress, portion
from shipdesk.checks.results import Results
from shipdesk.checks.run import check_project, with_all_verified
from shipdesk.checks.sizing.members import SizedProject, size_item, size_members
from shipdesk.gui.results.candidates import CandidatesPanel
from shipdesk.gui.shell.files import ProjectFiles
from shipdesk.gui.state.comparer import Comparer
from shipdesk.gui.state.document import Location
from shipdesk.gui.state.live import LiveResults
from shipdesk.gui.state.sizer import SectionSizer
from shipdesk.gui.state.worker import Worker
from shipdesk.gui.widgets import dialogs
from shipdesk.gui.widgets.basic import row
from shipdesk.gui.widgets.work_bar import WorkBar
from shipdesk.project.model import Project

T = TypeVar("T")

_CANDIDATES = 8


class Tasks(QWidget):
    """Runs sizing, verifying and export in the background.

    `said` carries a line for the status bar. `sized` follows sizing that has something to show.
    """

    said = Signal(str)
    sized = Signal()

    def __init__(
        self, files: ProjectFiles, live: LiveResults, sizer: SectionSizer, candidates: CandidatesPanel
    ) -> None:
        super().__init__()
        self._files, self._document, self._live, self._candidates = files, files.document, live, candidates
        self.worker, self.sizer, self.comparer = Worker(self), sizer, Comparer(files.document)
        self.bar = WorkBar(self.worker, "", lambda: self._cancel("Cancelled. Nothing was changed."))
        row(WorkBar(live.worker, "Checking", self._stop_checking), self.bar, on=self)
        self._sizing: Project | None = None
        self._document.changed.connect(self._drop_outdated_sizing)

    def size_item(self) -> None:
        """Sizes the selected member, and offers its lightest candidates."""
        project, place, item = self._document.project, self._document.place, self._document.item
        if item is not None:
            self._size(
                lambda progress: size_item(project, place.page, item, _CANDIDATES, progress),
                lambda sized: self._candidates.offer(sized, place),
            )

    def size_sections(self, keys: list[str]) -> None:
        """Sizes these sections, and shows the sizing page of the one on show, or else of the first."""
        if keys:
            on_show = self._document.place.section
            self._document.go_to(Location("section_sizing", None, on_show if on_show in keys else keys[0]))
            self.sizer.size(keys)

    def size_all(self) -> None:
        """Sizes every plate and panel, and then every section that has strakes."""
        project = self._document.project
        keys = [each.key for each in project.all_sections if each.strakes]

        def report(sized: SizedProject) -> None:
            self._candidates.report(sized.items, sized.project)
            self.size_sections(keys)

        if any(project.members()):
            self._size(lambda progress: size_members(project, progress), report)
        else:
            self.size_sections(keys)

    def verify_all(self) -> None:
        """Repeats every β by the other methods."""

        def keep(results: Results) -> None:
            self._live.verified.update(results.verified)
            doubted = sum(bool(each.warnings) for each in results.verified.values())
            self.said.emit(f"Verified {len(results.verified)} checks, {doubted} with warnings: see All checks.")
            self._live.updated.emit()

        self._sizing = None
        self._start("Verifying", partial(with_all_verified, self._live.results), keep)

    def export(self, *, one_item: bool, pdf: bool = False) -> None:
        """Asks for a file, and writes the workbook or PDF of the project or of the selected item."""
        document = self._document
        project, units, item = document.project, document.units, document.item
        chosen = [(document.place.page, item.name, document.place.section)] if item else []
        suffix, noun, kind = (".pdf", "PDF", "PDF files") if pdf else (".xlsx", "workbook", "Excel workbooks")
        suggested = self._files.suggestion(suffix, item.name if item and one_item else "")
        path = dialogs.file_to_write(self.window(), f"Export the {noun}", suggested, f"{kind} (*{suffix})")
        if path is None:
            return
        sizing = {} if one_item else self.sizer.for_report()
        comparison = None if one_item else self.comparer.comparison
        known = None if self._live.stale else replace(self._live.results, verified=dict(self._live.verified))

        def job(progress: Progress) -> Path:
            from shipdesk.report.pdf.writer import write_pdf
            from shipdesk.report.workbook.writer import write_workbook

            results = known or check_project(project, portion(progress, 0, 4))
            # One item's corrosion depends on the whole section, which is about to be left out.
            if not one_item or any(each.awaits_ageing for key in chosen if (each := results.of(*key))):
                results = with_ageing(results, portion(progress, 1, 4))
            if one_item:
                items = tuple(each for each in results.items if each.key in chosen)
                # A strake's loads are derived from its section.
                sections = {
                    each.section: results.sections[each.section]
                    for each in items
                    if each.kind == "strakes" and each.checks
                }
                results = Results(project, items, sections, verified=results.verified)
            write = write_pdf if pdf else write_workbook
            write(results, path, units, chosen, portion(progress, 1, 2), sizing, comparison)
            return path

        self._sizing = None
        self._start("Exporting", job, lambda written: self.said.emit(f"Exported {written}"))

    def _size(self, job: Callable[[Progress], T], done: Callable[[T], None]) -> None:
        def finish(outcome: T) -> None:
            self._sizing = None
            done(outcome)
            self.sized.emit()

        self._sizing = self._document.project
        self._start("Sizing", job, finish)

    def _start(self, doing: str, job: Callable[[Progress], T], done: Callable[[T], None]) -> None:
        self.bar.label.setText(doing)
        self.worker.start(job, done, lambda error: dialogs.complain(self.window(), f"{doing} failed.\n\n{error}"))

    def _drop_outdated_sizing(self) -> None:
        if self.worker.busy and self._sizing is not None and self._sizing is not self._document.project:
            self._cancel("Sizing was cancelled, because the project changed.")

    def _cancel(self, message: str) -> None:
        self.worker.cancel()
        self.said.emit(message)

    def _stop_checking(self) -> None:
        self._live.worker.cancel()
        self.said.emit("Checking was cancelled. It resumes with the next edit.")
