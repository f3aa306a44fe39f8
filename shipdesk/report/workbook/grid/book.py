"""The workbook while it is being written: what every sheet's writer is given."""

from collections.abc import Sequence

from openpyxl import Workbook

from shipdesk.checks.results import Results
from shipdesk.project.values.units import Units
from shipdesk.report.workbook.grid.changes import guard_claims, watch_inputs
from shipdesk.report.workbook.grid.charts import Charts
from shipdesk.report.workbook.grid.page import SheetPage
from shipdesk.report.workbook.grid.printing import set_up_printing
from shipdesk.report.workbook.grid.styles import add_styles

_CHART_DATA = "Chart data"


class Book:
    """One that is not `live` is for paper: it must show no formula, and say nothing of changing its cells."""

    def __init__(self, results: Results, units: Units, *, live: bool) -> None:
        self.results, self.project, self.units, self.live = results, results.project, units, live
        self.pages: list[SheetPage] = []
        # Gathered from the sheets, for those that are written last.
        self.departures: set[str] = set()
        self.cautions: list[str] = []
        self._workbook = Workbook()
        self._workbook.remove(self._workbook.worksheets[0])
        self._workbook.properties.creator, self._workbook.properties.title = "ShipDesk", self.project.name
        add_styles(self._workbook, live=live)
        data = SheetPage(self._workbook.create_sheet(_CHART_DATA), "", (30, 14))
        data.sheet.sheet_state = "hidden"
        self.charts = Charts(data)

    def page(self, name: str, title: str, widths: Sequence[float], live_columns: str = "") -> SheetPage:
        """Adds a sheet. `live_columns`, by letter, only repeat the issued values, so paper does without them."""
        page = SheetPage(self._workbook.create_sheet(name, len(self.pages)), title, widths)
        page.hide("" if self.live else live_columns)
        page.span(title, "title")
        self.pages.append(page)
        return page

    def finished(self) -> Workbook:
        """Returns the workbook, set up for printing and, if it is live, to withdraw each PASS on a change."""
        if self.live:
            for page in self.pages:
                guard_claims(page)
            # The first page is the summary, which has no inputs and is there to be signed.
            watch_inputs(self._workbook, self.pages[1:])
        for page in self.pages:
            set_up_printing(page, self.project.name, self.units)
        return self._workbook
