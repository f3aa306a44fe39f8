"""A dialog that makes a first section from the main dimensions."""

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QWidget

from shipdesk.gui.document import Document
from shipdesk.gui.editors.page import Form, Page
from shipdesk.gui.hull.picture import strake_picture
from shipdesk.gui.hull.view import SectionView
from shipdesk.gui.widgets import Combo, Label, column, note, row
from shipdesk.project.edits import edited
from shipdesk.project.errors import ProjectError
from shipdesk.project.model import Project
from shipdesk.project.templates import DIMENSION_KEYS, TEMPLATES, with_template


class TemplateDialog(QDialog):
    """It edits the ship in a scratch copy of the project. `made` is that copy with the section."""

    def __init__(self, parent: QWidget, source: Document) -> None:
        super().__init__(parent)
        self.setWindowTitle("Section from a template")
        self._source, self._document = source.project, Document(source.project, self)
        self._document.units = source.units
        self.made: Project | None = None
        self.page, self.kind, self._view = Page(self._document), Combo("Type of ship", 18), SectionView("Preview")
        self.kind.offer({name: template.title for name, template in TEMPLATES.items()}, "warship")
        form = Form(self.page, "")
        form.add_row("Type", self.kind)
        for key in DIMENSION_KEYS:
            form.add(("ship", key))
        replaces = " It replaces the present section." * bool(source.project.hull.strakes)
        self._reason = Label("", "FAIL", wrap=True)
        advice = (
            "The scantlings are ordinary proportions, and the still-water moments a guess: check them and change them."
        )
        self.page.lay_out(form, note(advice + replaces), self._reason)
        self.page.setFixedWidth(self.fontMetrics().averageCharWidth() * 58)
        self.buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        column(row(self.page, self._view), self.buttons, on=self, margin=8)
        self.resize(860, 400)
        self.kind.activated.connect(self._suggest)
        self._document.changed.connect(self._refresh)
        self._suggest()

    def _suggest(self) -> None:
        """The type's usual dimensions, for those that neither the project nor the user has given."""
        ship, usual = self._document.project.ship, [template.typical for template in TEMPLATES.values()]
        changes = {
            ("ship", key): TEMPLATES[str(self.kind.key)].typical[at]
            for at, key in enumerate(DIMENSION_KEYS)
            if getattr(self._source.ship, key) is None and getattr(ship, key) in (None, *(each[at] for each in usual))
        }
        self._document.apply(edited(self._document.project, dict(changes.items())), "")
        self._refresh()

    def _refresh(self) -> None:
        self.page.refresh()
        try:
            self.made = with_template(self._document.project, str(self.kind.key))
        except ProjectError as error:
            self.made = None
            self._reason.say(f"No section can be made: {error.faults[0]}.")
        else:
            self._reason.say("")
            self._view.show_picture(strake_picture(self.made.hull))
        self.buttons.button(QDialogButtonBox.StandardButton.Ok).setEnabled(self.made is not None)

    def accept(self) -> None:
        if self.made is not None and not self.page.has_wrong_entry:
            super().accept()
