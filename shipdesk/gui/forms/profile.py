"""The rows of a form that describe a stiffener's profile."""

from typing import Any

from shipdesk.gui.forms.form import Form
from shipdesk.gui.forms.page import Page
from shipdesk.gui.widgets.basic import menu_button
from shipdesk.project.editing.edits import value_at
from shipdesk.project.members.profile import SHAPES
from shipdesk.project.model import Project
from shipdesk.project.values.fields import Path


def catalogue_menu(project: Project) -> dict[str, dict[str, str]]:
    """The catalogue's designations by shape, as the entries of a menu."""
    catalogue = sorted(project.sizing.catalogue(), key=lambda profile: profile.web_mm)
    return {
        words: {profile.designation: profile.designation for profile in catalogue if profile.shape == shape}
        for shape, words in SHAPES.items()
    }


def add_profile_rows(page: Page, form: Form, at: Path = ("profile",)) -> None:
    """Adds the rows that give a profile, either by its designation or by its shape and dimensions."""
    name = page.line(at)
    form.add(
        at, menu_button("List", "Pick from the catalogue", lambda: catalogue_menu(page.document.project), name.enter)
    )
    form.add((*at, "shape")).binding.changes = _reshape
    for part in ("web_mm", "flange_mm"):
        form.add((*at, part, 0))
        form.add((*at, part, 1))


def _reshape(project: Project, path: Path, shape: Any) -> dict[Path, Any]:
    return {path[:-1]: value_at(project, path[:-1]).reshaped(shape)}
