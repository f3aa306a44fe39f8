"""Results that follow each edit."""

from PySide6.QtCore import QObject, QTimer, Signal

from shipdesk.checks.progress import Progress
from shipdesk.checks.results import ItemResult, Results
from shipdesk.checks.run import Checker
from shipdesk.gui.document import Document
from shipdesk.gui.worker import Worker
from shipdesk.project.model import Project
from shipdesk.report.text import tally

# Most results are back sooner than this, and greying them meanwhile would only flicker.
_GREY_AFTER_MS = 80


class LiveResults(QObject):
    updated = Signal()
    greyed = Signal(bool)

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.results = Results(Project(), ())
        self.summary = ""
        self.worker = Worker(self)
        self._document, self._checker = document, Checker()
        self._requested: Project | None = None
        self._latest = "", ""
        self._grey_timer = QTimer(self, singleShot=True, interval=_GREY_AFTER_MS)
        self._grey_timer.timeout.connect(lambda: self.greyed.emit(True))
        document.changed.connect(self._follow)
        document.opened.connect(self._forget)

    @property
    def stale(self) -> bool:
        return self.results.project is not self._document.project

    def current(self) -> ItemResult | None:
        """The result of the item being edited; away from any, of the last one, or else of the worst."""
        if (item := self._document.item) is not None:
            self._latest = self._document.place.section, item.name
            return self.results.of(*self._latest)
        return self.results.of(*self._latest) or next((each for each, _ in self.results.worst_first), None)

    def _follow(self) -> None:
        project, checker = self._document.project, self._checker
        if project is self._requested:
            return
        self._requested = project

        def job(progress: Progress) -> tuple[Results, str]:
            results = checker.check(project, progress)
            # Ranked here, so that the window's thread need not.
            _ = results.worst_first, results.verdicts
            return results, tally(results)

        self.worker.start(job, lambda outcome: self._arrive(*outcome), self._fail)
        if not self._grey_timer.isActive():
            self._grey_timer.start()

    def _forget(self) -> None:
        """Another project's results must not stand beside this one's items, even greyed."""
        self.results, self.summary = Results(Project(), ()), ""
        self.updated.emit()

    def _fail(self, error: Exception) -> None:
        project, message = self._document.project, f"Could not be checked: {error}"
        self._arrive(Results(project, tuple(ItemResult(*each, error=message) for each in project.items())), message)

    def _arrive(self, results: Results, summary: str) -> None:
        self.results, self.summary = results, summary
        self._grey_timer.stop()
        self.greyed.emit(False)
        self.updated.emit()
