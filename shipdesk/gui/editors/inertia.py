"""A dialog that works out an inertia from a profile and its plating."""

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QWidget

from shipdesk.gui.document import Document
from shipdesk.gui.editors.page import Form, Page
from shipdesk.gui.editors.profile import add_profile_rows
from shipdesk.gui.widgets import Label, column, note
from shipdesk.project.edits import edited
from shipdesk.project.fields import Path
from shipdesk.project.library import with_new_item
from shipdesk.project.members import Panel
from shipdesk.project.model import Project
from shipdesk.strength.profiles import section

_MM4_PER_CM4 = 1e4


class _BeamPage(Page):
    record = Panel

    def base(self) -> Path:
        return ("panels", 0)


class InertiaDialog(QDialog):
    """It edits a panel in a scratch project, and so has the panel editor's inputs and checks."""

    def __init__(self, parent: QWidget, source: Document, title: str, breadth_mm: float) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        scratch = with_new_item(Project(sizing=source.project.sizing), "panels")
        self._document = Document(edited(scratch, {("panels", 0, "spacing_mm"): breadth_mm}), self)
        self._document.units = source.units
        self.page = _BeamPage(self._document)
        self._form = Form(self.page, "", "spacing_mm", "thickness_mm")
        add_profile_rows(self.page, self._form)
        self._answer = Label(bold=True)
        advice = note("The spacing is the breadth of plating that acts with the profile; reduce it for shear lag.")
        self.page.lay_out(self._form, advice, self._answer)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        column(self.page, buttons, on=self, margin=6)
        self.resize(400, 400)
        self._document.changed.connect(self._refresh)
        self._refresh()

    @property
    def inertia_cm4(self) -> float:
        beam = self._document.project.panels[0]
        inertia = section(beam.profile.stiffener, beam.thickness_mm, beam.spacing_mm).inertia / _MM4_PER_CM4
        return float(f"{inertia:.5g}")

    def accept(self) -> None:
        """Not while an entry is wrong, or the answer would be for some other profile."""
        if not self.page.has_wrong_entry:
            super().accept()

    def _refresh(self) -> None:
        self.page.refresh()
        flanged = self._document.project.panels[0].profile.flange_mm is not None
        self._form.show_rows(lambda path: flanged or "flange_mm" not in path)
        self._answer.setText(f"Inertia with plating: {self._document.units.text(self.inertia_cm4, 'cm⁴')}")
