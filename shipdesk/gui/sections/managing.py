"""Adds, duplicates, renames and deletes whole sections. Each is one undoable step."""

from typing import Any

from PySide6.QtWidgets import QWidget

from shipdesk.gui.forms.form import Form
from shipdesk.gui.forms.scratch import ScratchDialog
from shipdesk.gui.state.document import Document, Location
from shipdesk.project.editing.edits import edited, value_at, without_items
from shipdesk.project.editing.sections import with_new_section
from shipdesk.project.model import Project
from shipdesk.project.sections.hull import Hull
from shipdesk.project.values.fields import Path


def add_section(document: Document, like: Hull | None = None) -> None:
    """Adds an empty section, or a copy of `like`, and goes to it. Raises ProjectError if there are too many."""
    project = with_new_section(document.project, like.title if like else "Section 2", like)
    place = Location("section", section=project.sections[-1].key)
    document.apply(project, "Duplicate section" if like else "Add section", place=place)


def delete_section(document: Document) -> None:
    """Deletes the further section on show, and goes to the one before it."""
    at = int(document.project.section_path(document.place.section)[-1])
    project = without_items(document.project, ("sections",), {at})
    document.apply(project, "Delete section", place=Location("section", section=project.all_sections[at].key))


class RenameDialog(ScratchDialog):
    """Asks for a new name for the further section on show, and gives it that name."""

    def __init__(self, parent: QWidget, source: Document) -> None:
        super().__init__(parent, "Rename the section", source.project, source.units)
        self._source, self._path = source, (*source.project.section_path(source.place.section), "name")
        self.page.lay_out(Form(self.page, "", self._path))
        self.name = self.page.line(self._path)
        self.name.binding.changes = _named
        self.lay_out(self.page, 440, 150)
        self.name.setFocus()
        self.name.selectAll()
        self.accepted.connect(self._rename)
        self.finished.connect(self.deleteLater)

    def _rename(self) -> None:
        source, name = self._source, value_at(self.document.project, self._path)
        place = source.place._replace(section=name)
        source.apply(edited(source.project, {self._path: name}), "Rename section", place=place)


def _named(project: Project, path: Path, name: Any) -> dict[Path, Any]:
    if name == project.hull.title:
        raise ValueError("another section has this name")
    return {path: name}
