"""The window's actions, and the menus and toolbar that offer them."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, QSettings, Qt, Signal
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu, QToolBar

from shipdesk import __version__
from shipdesk.gui.help.window import show_help
from shipdesk.gui.shell.exporting import fill_export_menu
from shipdesk.gui.shell.files import ProjectFiles
from shipdesk.gui.shell.tasks import Tasks
from shipdesk.gui.state.document import HULL_PAGES, Location
from shipdesk.gui.state.recent import recent_files
from shipdesk.gui.state.refusals import HOW_TO_MEND
from shipdesk.gui.tables.importing import import_file
from shipdesk.gui.widgets import dialogs
from shipdesk.gui.widgets.basic import commit_open_cell, menu_text
from shipdesk.gui.widgets.theme import THEMES, apply_theme
from shipdesk.project.editing.edits import with_items, without_items
from shipdesk.project.editing.library import examples, with_new_item
from shipdesk.project.editing.sections import with_strake_duplicated
from shipdesk.project.errors import ProjectError
from shipdesk.project.model import KINDS, LISTS, MEMBERS
from shipdesk.project.values.units import Units
from shipdesk.report.text.words import NOT_CLASS_RULES

Keys = QKeySequence.StandardKey

_ADD_TEXTS = {
    "plates": "Add &plate",
    "panels": "Add p&anel",
    "grillages": "Add &grillage",
    "fatigue": "Add d&etail",
    "cracks": "Add crac&k",
    "limit_states": "Add limit &state",
    "calibrations": "Add &calibration",
}
_TOPICS = {
    "&Tutorial": "tutorial.md",
    "&Symbols": "symbols.md",
    "&Keys": "window.md#keys",
    "&Limits": "limits.md",
    "&Validation": "validation.md",
}


class Commands(QObject):
    """Its signals ask of the editor: to name a new item, to size the section, and to explain itself."""

    added = Signal()
    section_wanted = Signal()
    help_wanted = Signal()

    def __init__(self, window: QMainWindow, files: ProjectFiles, tasks: Tasks) -> None:
        super().__init__(window)
        self._window, self._files, self._document = window, files, files.document
        self._tasks, action, history = tasks, self._action, files.document.history
        work = partial(action, needs_every_entry=True)
        self.new = action("&New", files.new, Keys.New, "Start a new project")
        self.open = action("&Open…", files.choose_and_open, Keys.Open, "Open a project")
        self.save = action("&Save", files.save, Keys.Save, "Save the project")
        self.save_as = action("Save &as…", files.save_as, "Ctrl+Shift+S")
        self.export = work(
            "&Export workbook…", partial(tasks.export, one_item=False), "Ctrl+E", "Write the Excel calculation sheets"
        )
        self.export_item = work("Export this &item…", partial(tasks.export, one_item=True), "Ctrl+Shift+E")
        self.export_pdf = work(
            "Export &PDF…", partial(tasks.export, one_item=False, pdf=True), "Ctrl+P", "Write the report as a PDF"
        )
        self.undo, self.redo = (history.createUndoAction(window, "&Undo"), history.createRedoAction(window, "&Redo"))
        self.undo.triggered.disconnect()
        self.undo.triggered.connect(self._undo)
        self.take_back = QAction("&Take back the refused entry", window, shortcut=QKeySequence("Esc"))
        self.take_back.triggered.connect(lambda: self._document.refusals.take_back())
        self.undo.setShortcut(Keys.Undo)
        self.redo.setShortcuts([QKeySequence("Ctrl+Y"), QKeySequence("Ctrl+Shift+Z")])
        self.undo.setIconText("Undo")
        self.redo.setIconText("Redo")
        self.add = {
            kind: action(_ADD_TEXTS[kind], partial(self._add, kind), f"Ctrl+{number}", f"Add a {about.singular}")
            for number, (kind, about) in enumerate(LISTS.items(), 1)
        }
        self.duplicate = action("&Duplicate item", self._duplicate, "Ctrl+D")
        self.delete = action("De&lete item", self._delete, Keys.Delete)
        self.delete.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        self.size = work("&Size", self._size, "F5", "Find this item's lightest scantlings that pass")
        self.size_all = work("Size &all", self._size_all, "Shift+F5", "Size every plate and panel, and the section")
        self.verify_all = work("&Verify all", tasks.verify_all, "", "Repeat every check by SORM and by sampling")
        self.units = self._one_of({Units.SI: "&SI units", Units.US: "&US units"}, self._set_units)
        self.themes = self._one_of({name: f"&{name}" for name in THEMES}, self._set_theme)

        settings = QSettings()
        self.units.get(str(settings.value("units")), self.units[Units.SI]).trigger()
        self.themes.get(str(settings.value("theme")), self.themes["System"]).trigger()
        self._document.moved.connect(self._enable)
        tasks.worker.busy_changed.connect(self._enable)
        self._document.refusals.changed.connect(self._enable_taking_back)
        self._enable()
        self._enable_taking_back()

    def _action(
        self,
        text: str,
        slot: Callable[[], object],
        keys: Keys | str = "",
        tip: str = "",
        *,
        needs_every_entry: bool = False,
    ) -> QAction:
        """With `needs_every_entry`, it will not go on with the earlier value of a refused entry, and says so."""

        def run() -> None:
            commit_open_cell()
            if needs_every_entry and (refused := self._document.refusals.words):
                dialogs.complain(
                    self._window, f"Nothing was done, since an entry is refused.\n\n{refused} {HOW_TO_MEND}"
                )
            else:
                slot()

        action = QAction(text, self._window, shortcut=QKeySequence(keys), statusTip=tip)
        if tip:
            action.setToolTip(f"{tip} ({action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)})")
        action.triggered.connect(run)
        return action

    def _one_of(self, options: dict[str, str], choose: Callable[[str], None]) -> dict[str, QAction]:
        group = QActionGroup(self._window)
        actions = {key: group.addAction(self._action(text, partial(choose, key))) for key, text in options.items()}
        for action in actions.values():
            action.setCheckable(True)
        return actions

    def install(self, panes: list[QAction]) -> None:
        bar = self._window.menuBar()
        recent, samples, themes = (QMenu(title, bar) for title in ("Open &recent", "Open e&xample", "&Theme"))
        recent.aboutToShow.connect(partial(self._list_recent, recent))
        for example in examples():
            samples.addAction(menu_text(example.name), partial(self._files.open_example, example))
        tables = QMenu("Export &table", bar)
        tables.aboutToShow.connect(partial(fill_export_menu, tables, self._window, self._files))
        self._document.refusals.changed.connect(lambda: tables.setDisabled(bool(self._document.refusals.words)))
        bring_in = self._action("I&mport a table…", partial(import_file, self._window, self._document), "Ctrl+I")
        themes.addActions(list(self.themes.values()))
        leave = self._action("&Quit", self._window.close, "Ctrl+Q")
        menus = {
            "&File": [
                [self.new, self.open, recent.menuAction(), samples.menuAction()],
                [self.save, self.save_as],
                [self.export, self.export_item, self.export_pdf],
                [bring_in, tables.menuAction()],
                [leave],
            ],
            "&Edit": [[self.undo, self.redo, self.take_back], [*self.add.values()], [self.duplicate, self.delete]],
            "&Design": [[self.size, self.size_all], [self.verify_all]],
            "&View": [[*self.units.values()], [themes.menuAction()], panes],
            "&Help": [
                [self._action("&Help on this page", self.help_wanted.emit, "F1")],
                [self._action(text, partial(show_help, self._window, topic)) for text, topic in _TOPICS.items()],
                [self._action("&About ShipDesk", self._about)],
            ],
        }
        toolbar = self._window.addToolBar("Toolbar")
        toolbar.setObjectName("toolbar")
        toolbar.setMovable(False)
        tools = [[self.new, self.open, self.save], [self.undo, self.redo], [*self.add.values()]]
        tools += [[self.size, self.size_all, self.export], [*self.units.values()]]
        _fill(toolbar, tools)
        for title, groups in menus.items():
            _fill(bar.addMenu(title), groups)

    def _list_recent(self, menu: QMenu) -> None:
        menu.clear()
        for path in recent_files():
            menu.addAction(menu_text(str(path)), partial(self._files.open, path))
        if menu.isEmpty():
            menu.addAction("None yet").setEnabled(False)

    def _enable(self) -> None:
        document, idle = self._document, not self._tasks.worker.busy
        has_item, has_any = document.item is not None, any(document.project.members())
        has_section = bool(document.project.hull.strakes)
        page = document.place.section
        sizes_member = has_item and page in MEMBERS and page != "grillages"
        sizes_section = has_section and page in HULL_PAGES
        self.duplicate.setEnabled(has_item)
        self.delete.setEnabled(has_item)
        self.size.setEnabled(idle and (sizes_member or sizes_section))
        self.export_item.setEnabled(idle and has_item)
        self.size_all.setEnabled(idle and (has_any or has_section))
        project = document.project
        has_more = project.hull.is_begun or project.stillwater.weights or project.seaway
        for action in (self.export, self.export_pdf, self.verify_all):
            action.setEnabled(idle and (any(map(project.items_of, LISTS)) or bool(has_more)))

    def _enable_taking_back(self) -> None:
        refused = bool(self._document.refusals.words)
        self.take_back.setEnabled(refused)
        self.undo.setEnabled(refused or self._document.history.canUndo())

    def _undo(self) -> None:
        """A refused entry is the last thing that the user did, so it is undone first."""
        if self._document.refusals.words:
            self._document.refusals.take_back()
        else:
            self._document.history.undo()

    def _size(self) -> None:
        if self._document.place.section in HULL_PAGES:
            self.section_wanted.emit()
        else:
            self._tasks.size_item()

    def _size_all(self) -> None:
        if any(self._document.project.members()):
            self._tasks.size_all(self._size_any_section)
        else:
            self._size_any_section()

    def _size_any_section(self) -> None:
        if self._document.project.hull.strakes:
            self.section_wanted.emit()

    def _add(self, kind: str) -> None:
        project = self._document.project
        place = Location(kind, len(project.items_of(kind)))
        self._document.apply(with_new_item(project, kind), f"Add {LISTS[kind].singular}", place=place)
        self.added.emit()

    def _duplicate(self) -> None:
        (kind, row), item = self._document.place, self._document.item
        if row is None or item is None:
            return
        project = self._document.project
        try:
            copied = (
                with_items(project, (kind,), [item], row + 1) if kind in LISTS else with_strake_duplicated(project, row)
            )
        except ProjectError as error:
            dialogs.complain(self._window, f"Nothing was changed: {error}.")
        else:
            self._document.apply(copied, "Duplicate", place=Location(kind, row + 1))

    def _delete(self) -> None:
        kind, row = self._document.place
        if row is not None:
            project = without_items(self._document.project, KINDS[kind].path, {row, *self._document.selection})
            left = len(project.items_of(kind))
            self._document.apply(project, "Delete", place=Location(kind, min(row, left - 1) if left else None))

    def _set_units(self, name: str) -> None:
        QSettings().setValue("units", str(name))
        self._document.set_units(Units(name))

    def _set_theme(self, name: str) -> None:
        QSettings().setValue("theme", name)
        apply_theme(name)

    def _about(self) -> None:
        text = f"ShipDesk {__version__}\nReliability-based design of ship structures.\n\n{NOT_CLASS_RULES}"
        dialogs.inform(self._window, text)


def _fill(holder: QMenu | QToolBar, groups: list[list[QAction]]) -> None:
    for at, group in enumerate(groups):
        if at:
            holder.addSeparator()
        holder.addActions(group)
