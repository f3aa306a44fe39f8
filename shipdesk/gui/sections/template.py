"""A dialog that makes a first section from the main dimensions."""

from collections.abc import Iterable

from PySide6.QtWidgets import QCheckBox, QWidget

from shipdesk.gui.forms.form import Form
from shipdesk.gui.forms.scratch import ScratchDialog
from shipdesk.gui.sections.picture import strake_picture
from shipdesk.gui.sections.view import SectionView
from shipdesk.gui.state.document import Document
from shipdesk.gui.widgets.basic import STRETCH, Combo, note, row
from shipdesk.project.editing.spaces import without_spaces
from shipdesk.project.editing.templates import DIMENSION_KEYS, TEMPLATES, has_own_moments, with_template
from shipdesk.project.errors import ProjectError
from shipdesk.project.members.load import Load
from shipdesk.project.model import Project
from shipdesk.project.sections.hull import SENSES

_ADVICE = (
    "The scantlings and their least thicknesses are ordinary proportions, and the shell has only its static head of "
    "water: check them and change them. The targets stay as they are under Design basis."
)


class TemplateDialog(ScratchDialog):
    """A dialog that makes the section on show from a template. `made` is the project with that section."""

    def __init__(self, parent: QWidget, source: Document) -> None:
        super().__init__(parent, "Section from a template", source.project, source.units)
        self.made: Project | None = None
        self._hull = hull = source.hull
        self.kind, self._view = Combo("Type of ship", 18), SectionView("Preview")
        self.kind.offer({name: template.title for name, template in TEMPLATES.items()}, "warship")
        self.keep, self.moments = QCheckBox("Keep the section's present bending moments"), note()
        self.keep.setChecked(has_own_moments(source.project, hull))
        form = Form(self.page, "")
        form.add_row("Type", self.kind)
        for key in DIMENSION_KEYS:
            form.add(("ship", key))
        has_spaces = hull.spaces or hull.openings or hull.pressures != "typed"
        lost = ", deletes its spaces and openings, and goes back to typed pressures" if has_spaces else ""
        replaces = f" It replaces the present section{lost}." if hull.strakes or lost else ""
        self.page.lay_out(form, self.keep, self.moments, note(_ADVICE + replaces), self.page.reason, STRETCH)
        self.keep.setVisible(hull.has_moments)
        self.page.setFixedWidth(self.fontMetrics().averageCharWidth() * 58)
        blank = [key for key in DIMENSION_KEYS if getattr(source.project.ship, key) is None]
        self._fill_in(blank)
        self._suggested = self.document.project.ship if len(blank) == len(DIMENSION_KEYS) else None
        self.lay_out(row(self.page, self._view), 860, 440)
        self.kind.activated.connect(self._change_type)
        self.keep.clicked.connect(self.refresh)

    def _fill_in(self, keys: Iterable[str]) -> None:
        usual = dict(zip(DIMENSION_KEYS, TEMPLATES[str(self.kind.key)].typical, strict=True))
        self.document.edit({("ship", key): usual[key] for key in keys}, "")

    def _change_type(self) -> None:
        """It brings its usual dimensions only while neither the project nor the user has given any."""
        if self.document.project.ship == self._suggested:
            self._fill_in(DIMENSION_KEYS)
            self._suggested = self.document.project.ship
        self.refresh()

    def refresh(self) -> None:
        super().refresh()
        try:
            bare = without_spaces(self.document.project, self._hull)
            self.made = with_template(bare, self._hull, str(self.kind.key), keep_moments=self.keep.isChecked())
        except ProjectError as error:
            self.made = None
            self.page.reason.say(f"No section can be made: {error.faults[0]}.")
        else:
            self._view.show_picture(strake_picture(self.made.section(self._hull.key)))
        self.moments.say(self._guesses(self.made) if self.made and not self.keep.isChecked() else "")
        self.ok.setEnabled(self.made is not None)

    def _guesses(self, made: Project) -> str:
        loads = {sense: made.section(self._hull.key).typed_moment(sense) or Load() for sense in SENSES}
        sizes = " and ".join(
            f"{self.document.units.text(load.stillwater, 'kNm')} {sense}" for sense, load in loads.items()
        )
        return f"The wave moment is the rule's. The still-water moments are a guess: {sizes}."
