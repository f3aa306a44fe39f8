"""The open project, its undo history, and the user's place in it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path as FilePath
from typing import Any, NamedTuple

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from shipdesk.gui.state.refusals import Refusals
from shipdesk.project.editing.edits import edited
from shipdesk.project.members.records import Item
from shipdesk.project.model import KINDS, LISTS, Project
from shipdesk.project.values.fields import Path
from shipdesk.project.values.units import Units

_UNDO_LIMIT = 500


class Location(NamedTuple):
    """A page of the editor and, for a list of items, perhaps one of them."""

    section: str
    row: int | None = None


WELCOME, BASIS, GIRDER, SECTION = (Location(name) for name in ("welcome", "basis", "hull", "strakes"))
HULL_PAGES = "strakes", "hull", "section_sizing"


class Document(QObject):
    """`changed` follows a new project or new units, and `moved` a new place or chosen check."""

    changed = Signal()
    moved = Signal()
    opened = Signal()

    def __init__(self, project: Project, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.project = project
        self.file: FilePath | None = None
        self.units = Units.SI
        self.place = WELCOME
        self.mode: str | None = None
        self._also_selected: tuple[int, ...] = ()
        self.refusals = Refusals(self)
        self.history = QUndoStack(self)
        self.history.setUndoLimit(_UNDO_LIMIT)

    @property
    def item(self) -> Item | None:
        section, row = self.place
        return None if row is None else self.project.items_of(section)[row]

    @property
    def item_path(self) -> Path:
        return (*KINDS[self.place.section].path, self.place.row or 0)

    @property
    def selection(self) -> tuple[int, ...]:
        """The selected strakes, starting with the one whose checks are shown."""
        section, row = self.place
        return (row, *self._also_selected) if section == SECTION.section and row is not None else ()

    def select(self, strakes: Sequence[int]) -> None:
        if tuple(strakes) != self.selection:
            self._leave_for(SECTION, self.project)
            self.place, self.mode = SECTION._replace(row=next(iter(strakes), None)), None
            self._also_selected = tuple(strakes[1:])
            self.moved.emit()

    def open(self, project: Project, file: FilePath | None) -> None:
        self.refusals.take_back()
        self.history.clear()
        self.file, self.mode = file, None
        first = next((Location(kind, 0) for kind in LISTS if project.items_of(kind)), None)
        first = SECTION if project.hull.strakes else first or (GIRDER if project.hull.is_begun else BASIS)
        self._show(project, first)
        self.opened.emit()

    def apply(self, project: Project, text: str, *, place: Location | None = None, gesture: object = None) -> None:
        """One undoable step. Steps of one `gesture`, such as the keys of one number, become one."""
        if project != self.project:
            self.history.push(_Replace(self, project, text, place or self.place, gesture))

    def edit(self, changes: Mapping[Path, Any], text: str) -> None:
        """Raises ProjectError, and changes nothing, if the result would not be a valid project."""
        self.apply(edited(self.project, changes), text)

    def go_to(self, place: Location, mode: str | None = None) -> None:
        """With no mode, the item's governing check is shown."""
        if (place, mode) != (self.place, self.mode):
            self._leave_for(place, self.project)
            self._also_selected = self._also_selected if place == self.place else ()
            self.place, self.mode = place, mode
            self.moved.emit()

    def go_to_item(self, kind: str, name: str, mode: str | None = None) -> None:
        if kind not in KINDS:
            self.go_to(GIRDER, mode)
        elif name in (names := [item.name for item in self.project.items_of(kind)]):
            self.go_to(Location(kind, names.index(name)), mode)

    def set_units(self, units: Units) -> None:
        self.units = units
        self.changed.emit()

    def _leave_for(self, place: Location, project: Project) -> None:
        """Drops the refused entries if the editor is about to show something else, where they cannot be mended."""

        def edited_in(place: Location, project: Project) -> tuple[Location, int]:
            section = place.section
            return (place, len(project.items_of(section))) if section in LISTS else (Location(section), 0)

        if edited_in(place, project) != edited_in(self.place, self.project):
            self.refusals.take_back(by_user=False)

    def _show(self, project: Project, place: Location) -> None:
        self._leave_for(place, project)
        if place != self.place or len(project.hull.strakes) != len(self.project.hull.strakes):
            self.mode, self._also_selected = None, ()
        self.project, self.place = project, place
        self.changed.emit()
        self.moved.emit()


class _Replace(QUndoCommand):
    """Every edit: one project for another. Undoing it also returns to where it was made."""

    def __init__(self, document: Document, project: Project, text: str, place: Location, gesture: object) -> None:
        super().__init__(text)
        self._document, self._gesture = document, gesture
        self._before, self._after = (document.project, document.place), (project, place)

    def redo(self) -> None:
        self._document._show(*self._after)

    def undo(self) -> None:
        self._document._show(*self._before)

    def id(self) -> int:
        return -1 if self._gesture is None else 1

    def mergeWith(self, other: QUndoCommand) -> bool:
        if not isinstance(other, _Replace) or other._gesture is not self._gesture:
            return False
        self._after = other._after
        self.setObsolete(self._after[0] == self._before[0])
        return True
