"""Results that follow each edit."""

from dataclasses import replace
from weakref import WeakKeyDictionary

from PySide6.QtCore import QObject, QTimer, Signal

from shipdesk.checks.hull.run import GIRDER
from shipdesk.checks.progress import Progress
from shipdesk.checks.results import Check, ItemResult, Results
from shipdesk.checks.run import Checker
from shipdesk.checks.section_sizing.search import SizedSection, WeightPoint
from shipdesk.checks.workbench.verification import Verification
from shipdesk.gui.document import HULL_PAGES, Document
from shipdesk.gui.worker import Worker
from shipdesk.project.model import Project
from shipdesk.report.text import tally

# Most results are back sooner than this, and greying them meanwhile would only flicker.
_GREY_AFTER_MS = 80
_WITHHELD = "There is no verdict while an entry is refused."


class LiveResults(QObject):
    """The latest results of the open project. While an entry is refused, they are greyed and have no verdicts."""

    updated = Signal()
    greyed = Signal(bool)

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._checked, self._tally = Results(Project(), ()), ""
        self._withheld: Results | None = None
        self.verified = WeakKeyDictionary[Check, Verification]()
        self.sized_section: SizedSection | None = None
        self.weight_curve: tuple[Project, list[WeightPoint]] | None = None
        self.worker = Worker(self)
        self.document, self._checker = document, Checker()
        self._requested: Project | None = None
        self._latest = "", ""
        self._grey_timer = QTimer(self, singleShot=True, interval=_GREY_AFTER_MS)
        self._grey_timer.timeout.connect(lambda: self.greyed.emit(True))
        document.changed.connect(self._follow)
        document.opened.connect(self._forget)
        document.refusals.changed.connect(self._follow_refusals)

    @property
    def results(self) -> Results:
        """The results to show. While an entry is refused, their items have no checks."""
        return self._withheld or self._checked

    @property
    def summary(self) -> str:
        """The tally of the checks for the status bar, or why there is none."""
        refused = self.document.refusals.words
        return f"No verdict. {refused}" if refused else self._tally

    @property
    def stale(self) -> bool:
        """Whether the results are for other values than those on show."""
        return self._checked.project is not self.document.project or self._withheld is not None

    def weights_for(self, project: Project) -> list[WeightPoint]:
        """The curve that was drawn for it. Accepting a sized section does not outdate one."""
        sized = self.sized_section
        alike = (sized.original, sized.project) if sized and project in (sized.original, sized.project) else (project,)
        return self.weight_curve[1] if self.weight_curve and self.weight_curve[0] in alike else []

    def current(self) -> ItemResult | None:
        """The result of the item being edited; on the section's pages, of what fails; elsewhere, of the last one."""
        section, item, results = self.document.place.section, self.document.item, self._checked
        if item is not None:
            self._latest = section, item.name
        elif section == "hull":
            self._latest = "hull", GIRDER.name
        elif section in HULL_PAGES:
            own = (each for each, _ in results.worst_first if each.kind in HULL_PAGES)
            failing = next((each for each in own if not each.verdict.passes), None)
            self._latest = (failing.kind, failing.item.name) if failing else ("hull", GIRDER.name)
        else:
            return results.of(*self._latest) or next((each for each, _ in results.worst_first), None)
        return results.of(*self._latest)

    def _follow(self) -> None:
        project, checker = self.document.project, self._checker
        if project is self._requested:
            return
        self._requested = project

        def job(progress: Progress) -> tuple[Results, str]:
            results = checker.check(project, progress)
            # Ranked here, so that the window's thread need not.
            _ = results.worst_first
            return results, tally(results)

        self.worker.start(job, lambda outcome: self._arrive(*outcome), self._fail)
        if not self._grey_timer.isActive():
            self._grey_timer.start()

    def _forget(self) -> None:
        """Another project's results must not stand beside this one's items, even greyed."""
        self._checked, self._tally = Results(Project(), ()), ""
        self.updated.emit()

    def _fail(self, error: Exception) -> None:
        project, message = self.document.project, f"Could not be checked: {error}"
        self._arrive(Results(project, tuple(ItemResult(*each, error=message) for each in project.members())), message)

    def _arrive(self, results: Results, summary: str) -> None:
        self._checked, self._tally, self._withheld = results, summary, None
        self._follow_refusals()

    def _follow_refusals(self) -> None:
        """Every view reads `results`, so none can show a verdict that is withheld here."""
        checked = self._checked
        if not self.document.refusals.words:
            self._withheld = None
        elif self._withheld is None:
            unchecked = (ItemResult(each.kind, each.item, remarks=(_WITHHELD,)) for each in checked.items)
            self._withheld = replace(checked, items=tuple(unchecked))
        self._grey_timer.stop()
        self.greyed.emit(self.stale)
        self.updated.emit()
