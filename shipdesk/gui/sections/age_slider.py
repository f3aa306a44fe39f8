"""A slider that shows the section as corrosion leaves it."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QSlider, QWidget

from shipdesk.checks.results import Results
from shipdesk.checks.run import check_project
from shipdesk.checks.sizing.sections.search import hull_alone
from shipdesk.gui.state.live import LiveResults
from shipdesk.gui.state.worker import Worker
from shipdesk.gui.widgets.basic import TextLabel, row
from shipdesk.project.model import Project
from shipdesk.project.sections.corrosion import aged


class AgeSlider(QWidget):
    """`results` are those to colour the section by. `changed` follows them, and `is_waiting`."""

    changed = Signal()

    def __init__(self, live: LiveResults) -> None:
        super().__init__()
        self._live, self._worker = live, Worker(self)
        self._aged: Results | None = None
        self.slider, self.label = QSlider(Qt.Orientation.Horizontal), TextLabel("", "muted", wrap=True)
        self.slider.setAccessibleName("Age")
        self.slider.setFixedWidth(170)
        self.slider.setPageStep(5)
        row(TextLabel("Age"), self.slider, self.label, grows=self.label, on=self)
        self.slider.valueChanged.connect(self.follow)

    @property
    def results(self) -> Results:
        return self._aged or self._live.results

    @property
    def is_waiting(self) -> bool:
        return self._worker.busy

    def follow(self) -> None:
        project = self._live.results.project
        self.setVisible(project.hull.corrodes)
        self.slider.setMaximum(project.hull.ageing.years * project.hull.corrodes)
        if age := self.slider.value():
            self.label.setText(f"{age} years: colours are for mean corrosion, under the loads of the whole life.")
            self._worker.start(
                lambda progress: check_project(aged(hull_alone(project), age), progress), self._take, self._refuse
            )
        else:
            self._worker.cancel()
            self._aged = None
            self.label.setText("As built.")
        self.changed.emit()

    def _take(self, results: Results) -> None:
        self._aged = results
        self.changed.emit()

    def _refuse(self, error: Exception) -> None:
        self.label.setText(f"{self.slider.value()} years: {error}.")
        self._take(Results(Project(), ()))
