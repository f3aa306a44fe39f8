"""The dialog that imports a table. It shows what was read, and asks for whatever the file does not say."""

from itertools import pairwise
from pathlib import Path as FilePath
from typing import Any, NamedTuple

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QLineEdit,
    QPlainTextEdit,
    QScrollArea,
    QWidget,
)

from shipdesk.checks.common.progress import Progress
from shipdesk.gui.state.document import SECTION_PAGES, Document, Location
from shipdesk.gui.state.recent import last_folder
from shipdesk.gui.state.worker import Worker
from shipdesk.gui.tables.table_model import Column, TableModel
from shipdesk.gui.tables.view import Table
from shipdesk.gui.widgets import dialogs
from shipdesk.gui.widgets.basic import Combo, TextLabel, column, heading, row
from shipdesk.gui.widgets.regional import system_numerals
from shipdesk.gui.widgets.work_bar import WorkBar
from shipdesk.importers.tables.kinds import LOADING_KINDS, TABLE_KINDS, likely_kind, with_table
from shipdesk.importers.tables.layout import cell_at
from shipdesk.importers.tables.reading import Decision, Reading, UnansweredError
from shipdesk.importers.tables.sources import Source
from shipdesk.project.editing.spaces import reshaped_spaces, stray_points
from shipdesk.project.errors import ProjectError
from shipdesk.project.model import FATIGUED, Project
from shipdesk.project.values.fields import Path

TABLE_SUFFIXES = ".xlsx", ".xlsm", ".xls", ".csv", ".tsv", ".txt", ".dat", ".prn", ".rao"

_PAGES = {"scatter": "seaway", "rao": "seaway", "profiles": "sizing", "weights": "hull"}
_BLANKS = {"years": "the whole life"}
_WIDEST_CELL = 170
_Buttons = QDialogButtonBox.StandardButton


Line = tuple[int, list[str]]


class _Attempt(NamedTuple):
    reading: Reading
    project: Project | None
    summary: str
    is_question: bool = False


def selected_loading(document: Document) -> Path | None:
    """The path of the selected detail or crack, which a loading would be imported into."""
    return document.item_path if document.item and document.place.page in FATIGUED else None


def _described(kind: str, data: Any) -> str:
    if isinstance(data, list):
        return f"{len(data)} {kind}."
    if kind == "series":
        values = data["stress_mpa"].values
        return f"{len(values)} points, from {np.nanmin(values):.4g} to {np.nanmax(values):.4g} MPa."
    if kind in LOADING_KINDS:
        unit, ranges = ("MPa", data["ranges_mpa"]) if "ranges_mpa" in data else ("kNm", data["ranges_knm"])
        cycles = (sum if kind == "histogram" else max)(data["cycles"])
        return f"{len(ranges)} ranges, from {min(ranges):.6g} to {max(ranges):.6g} {unit}, and {cycles:.0f} cycles."
    grid = data["occurrences" if kind == "scatter" else "knm_per_m"]
    return f"{len(grid)} rows by {len(grid[0])} columns."


class ImportDialog(QDialog):
    """A dialog that reads a table and asks what it does not say. `project` is the project with the table in it."""

    def __init__(self, parent: QWidget, document: Document, source: Source, kind: str | None) -> None:
        super().__init__(parent)
        self._name = source.stem if isinstance(source, FilePath) else "Pasted"
        self.setWindowTitle(f"Import {source.name if isinstance(source, FilePath) else 'the clipboard'}")
        self._document, self._source, self._worker = document, source, Worker(self)
        self._answers: dict[str, str] = {}
        self.project: Project | None = None
        self.inputs: dict[str, Combo | QLineEdit] = {}
        self.kind, self._form, self._cells = Combo("Kind of table", 36), QFormLayout(), TableModel[Line](self)
        self.kind.offer({key: each.title for key, each in TABLE_KINDS.items()}, kind)
        self.kind.setPlaceholderText("Choose…")
        self.kind.activated.connect(self._restart)
        self.summary, self.notes = TextLabel(bold=True, wrap=True), QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.notes.setMaximumHeight(5 * self.fontMetrics().lineSpacing() + 12)
        questions, holder = QScrollArea(widgetResizable=True), QWidget()
        holder.setLayout(self._form)
        questions.setWidget(holder)
        questions.setFixedWidth(350)
        questions.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        buttons = QDialogButtonBox(_Buttons.Cancel)
        self.ok = buttons.addButton("Import", QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self._preview = Table(self._cells, "Preview")
        halves = row(
            column(heading("How it is read"), questions),
            column(heading("Its first lines"), self._preview),
        )
        last = row(WorkBar(self._worker, "Reading", self.reject), buttons)
        column(
            row(TextLabel("It is a table of"), self.kind, None),
            halves,
            self.summary,
            self.notes,
            last,
            on=self,
            margin=10,
        )
        self.resize(940, 560)
        self.finished.connect(self._worker.close)
        self._read()

    def _restart(self) -> None:
        self._answers = {key: value for key, value in self._answers.items() if key in ("sheet", "encoding")}
        self._read()

    def _answer(self, key: str, value: str) -> None:
        self._answers = {key: value} if key == "sheet" else self._answers | {key: value}
        self._read()

    def _read(self) -> None:
        kind, answers, source, name = str(self.kind.key or ""), dict(self._answers), self._source, self._name
        project, hull, item = self._document.project, self._document.hull, selected_loading(self._document)
        numerals = system_numerals()

        def job(progress: Progress) -> _Attempt:
            reading = Reading(answers, progress, numerals, is_paste=isinstance(source, str))
            try:
                data = TABLE_KINDS[kind or "histogram"].read(source, reading)
                if kind == "series":
                    data["stress_mpa"].json(progress)
                placed = with_table(project, hull, kind, data, reading, item, name) if kind else None
            except ProjectError as error:
                is_question = isinstance(error, UnansweredError)
                return _Attempt(
                    reading,
                    None,
                    f"{'Please say' if is_question else 'It cannot be imported'}: {error.faults[0]}.",
                    is_question,
                )
            into = f" They are for “{hull.title}”." if kind == "strakes" and project.sections else ""
            if kind == "strakes" and placed and hull.spaces:
                after = placed.section(hull.key)
                names = dict.fromkeys([*reshaped_spaces(hull, after), *(each.name for each, _ in stray_points(after))])
                into += f" They change the cells of {', '.join(names)}: check those under Spaces." if names else ""
            return _Attempt(
                reading, placed, f"{_described(kind, data)} {TABLE_KINDS[kind].effect}{into}" if kind else ""
            )

        self.project = None
        self.ok.setEnabled(False)
        self._worker.start(job, self._show, lambda error: self.summary.setText(f"It cannot be imported: {error}"))

    def _show(self, outcome: _Attempt) -> None:
        reading, has_kind = outcome.reading, self.kind.key is not None
        if not has_kind and (likely := likely_kind(list(reading.preview.values()))):
            self.kind.setCurrentIndex(list(TABLE_KINDS).index(likely))
            self._read()
            return
        self.project = outcome.project
        self.ok.setEnabled(self.project is not None)
        self.summary.setText(outcome.summary if has_kind else "Choose the kind of table.")
        self.summary.set_role(
            None if self.project else "UNDETERMINED" if outcome.is_question or not has_kind else "FAIL"
        )
        self.notes.setPlainText("\n".join(reading.notes) if has_kind else "")
        self.notes.setVisible(bool(self.notes.toPlainText()))

        def cells(at: int) -> Column[Line]:
            return Column(f"Column {at + 1}", lambda line: cell_at(line[1], at))

        width = max(map(len, reading.preview.values()), default=1)
        numbers = Column[Line]("Line", lambda line: str(line[0]), numeric=True)
        self._cells.show(list(reading.preview.items()), [numbers, *map(cells, range(width))])
        for at in range(1, width + 1):
            self._preview.setColumnWidth(at, min(self._preview.columnWidth(at), _WIDEST_CELL))
        decisions = reading.decisions if has_kind else {}
        # Inputs that are still wanted are kept, so that the one being typed in keeps its place.
        for key in [key for key in self.inputs if key not in decisions]:
            self._form.removeRow(self.inputs.pop(key))
        for at, decision in enumerate(decisions.values()):
            self._show_decision(decision, at)
        for before, after in pairwise([self.kind, *map(self.inputs.__getitem__, decisions), self._preview]):
            self.setTabOrder(before, after)
        asked = next((key for key, each in decisions.items() if each.value is None), None)
        if asked and not isinstance(self.focusWidget(), QLineEdit):
            self.inputs[asked].setFocus()

    def _show_decision(self, decision: Decision, at: int) -> None:
        key = decision.key
        if key not in self.inputs:
            if decision.options:
                self.inputs[key] = combo = Combo(decision.label, 12)
                combo.setPlaceholderText("Choose…")
                combo.activated.connect(lambda: self._answer(key, str(combo.key)))
            else:
                self.inputs[key] = line = QLineEdit(decision.value or "", placeholderText=_BLANKS.get(key, ""))
                line.textEdited.connect(lambda text: self._answer(key, text))
            self._form.insertRow(at, TextLabel(decision.label[:40], wrap=True), self.inputs[key])
        if isinstance(field := self.inputs[key], Combo):
            field.offer({each: each or "Leave it out" for each in decision.options}, decision.value)


def import_table(parent: QWidget, document: Document, source: Source, kind: str | None = None) -> None:
    """Opens the import dialog on a file or pasted text. If the user agrees, the import is one undoable step."""
    is_rao = isinstance(source, FilePath) and source.suffix.lower() == ".rao"
    dialog = ImportDialog(parent.window(), document, source, kind or ("rao" if is_rao else None))

    def apply() -> None:
        if (project := dialog.project) is not None:
            kind = str(dialog.kind.key)
            page = _PAGES.get(kind, kind)
            if kind in LOADING_KINDS:
                place = document.place if selected_loading(document) else Location("fatigue", len(project.fatigue) - 1)
            else:
                place = document.in_section(page) if page in SECTION_PAGES else Location(page)
            document.apply(project, "Import", place=place)

    dialog.accepted.connect(apply)
    dialog.finished.connect(dialog.deleteLater)
    dialog.open()


def import_file(parent: QWidget, document: Document, kind: str | None = None) -> None:
    """Asks for a file, and opens the import dialog on it."""
    if path := dialogs.file_to_open(parent, "Import a table", last_folder(), f"Tables (*{' *'.join(TABLE_SUFFIXES)})"):
        import_table(parent, document, path, kind)
