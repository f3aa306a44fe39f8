"""The centre of the window: the page for wherever the user is."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QEvent
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QStackedWidget

from shipdesk.gui.basis.catalogue import CataloguePage
from shipdesk.gui.basis.lists import FactorsPage, ItemsPage, MaterialsPage, StatisticsPage
from shipdesk.gui.basis.page import BasisPage
from shipdesk.gui.fatigue.editors import CrackEditor, DetailEditor
from shipdesk.gui.fatigue.seaway_tabs import SeawayPage
from shipdesk.gui.forms.page import Page
from shipdesk.gui.members.editors import GrillageEditor, PanelEditor, PlateEditor
from shipdesk.gui.sections.girder_page import GirderPage
from shipdesk.gui.sections.section_page import SectionPage
from shipdesk.gui.sections.sizing_page import SectionSizingPage
from shipdesk.gui.shell.files import ProjectFiles
from shipdesk.gui.shell.welcome import WelcomePage
from shipdesk.gui.state.document import SECTION, Location
from shipdesk.gui.state.live import LiveResults
from shipdesk.gui.workbench.calibration import CalibrationEditor
from shipdesk.gui.workbench.limit_state import LimitStateEditor
from shipdesk.project.model import LISTS


class EditorStack(QStackedWidget):
    """Pages are made when first visited. A key is a section, and whether one item of it is meant."""

    def __init__(self, files: ProjectFiles, live: LiveResults, size: QAction) -> None:
        super().__init__()
        self._document = document = files.document
        self._pages: dict[tuple[str, bool], Page] = {}
        self._makers: dict[tuple[str, bool], Callable[[], Page]] = {
            ("welcome", False): partial(WelcomePage, files, self._start_from_template),
            ("basis", False): partial(BasisPage, document),
            ("materials", False): partial(MaterialsPage, document),
            ("statistics", False): partial(StatisticsPage, document),
            ("factors", False): partial(FactorsPage, document),
            ("sizing", False): partial(CataloguePage, document),
            **{(kind, False): partial(ItemsPage, document, kind) for kind in LISTS},
            ("hull", False): partial(GirderPage, live),
            ("strakes", False): partial(SectionPage, document, live),
            ("section_sizing", False): partial(SectionSizingPage, live),
            ("seaway", False): partial(SeawayPage, live),
            ("fatigue", True): partial(DetailEditor, live),
            ("cracks", True): partial(CrackEditor, live),
            ("limit_states", True): partial(LimitStateEditor, live),
            ("calibrations", True): partial(CalibrationEditor, live),
            ("plates", True): partial(PlateEditor, document, size),
            ("panels", True): partial(PanelEditor, document, size),
            ("grillages", True): partial(GrillageEditor, document),
        }
        self._shown: tuple[object, ...] = ()
        document.changed.connect(self._follow)
        document.moved.connect(self._follow)
        self._follow()

    @property
    def page(self) -> Page:
        place = self._document.place
        key = place.section, place.row is not None and place.section in LISTS
        if key not in self._pages:
            self._pages[key] = self._makers[key]()
            self.addWidget(self._pages[key])
        return self._pages[key]

    def _start_from_template(self) -> None:
        self._document.go_to(SECTION)
        if isinstance(page := self.page, SectionPage):
            page.from_template()

    def size_section(self) -> None:
        self._document.go_to(Location("section_sizing"))
        if isinstance(page := self.page, SectionSizingPage) and not page.worker.busy:
            page.size_section()

    def select_name(self) -> None:
        """Of the item on show, so that typing replaces it."""
        self.page.line("name").setFocus()
        self.page.line("name").selectAll()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self.page.refresh()
        super().changeEvent(event)

    def _follow(self) -> None:
        document = self._document
        shown = document.project, document.place, document.units
        if not self._shown or any(now is not before for now, before in zip(shown, self._shown, strict=True)):
            self._shown = shown
            self.page.refresh()
            self.setCurrentWidget(self.page)
