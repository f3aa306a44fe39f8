"""What the editors are built from: a page, and forms whose rows come from the model's specs."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QGridLayout, QLayout, QMenu, QScrollArea, QToolButton, QWidget

from shipdesk.checks.hull.analysis import HullAnalysis
from shipdesk.gui.document import Document, Place
from shipdesk.gui.editors.fields import Binding, ChoiceField, Field, LineField, choices_for
from shipdesk.gui.live import LiveResults
from shipdesk.gui.widgets import STRETCH, Label, column, heading, menu_text, tooltip
from shipdesk.project.errors import ProjectError
from shipdesk.project.fields import Path, Record, spec_at
from shipdesk.project.model import Project

Key = str | Path


def as_path(key: Key) -> Path:
    return (key,) if isinstance(key, str) else key


class Page(QScrollArea):
    """One page of the editor. It is refreshed whenever it is on view and the project has changed."""

    record: type[Record] = Project

    def __init__(self, document: Document) -> None:
        super().__init__(widgetResizable=True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.document = document
        self.fields: dict[Path, Field] = {}
        self.refreshers: list[Callable[[], None]] = []
        self.reason = Label("", "FAIL", wrap=True)
        self.reason.hide()

    def base(self) -> Path:
        """Where the record on show lies in the project."""
        return ()

    def lay_out(
        self,
        *parts: QWidget | QLayout | None,
        spacing: int = 8,
        grows: QWidget | QLayout | None = None,
        margin: int = 10,
    ) -> None:
        content = QWidget()
        layout = column(*parts, on=content, margin=margin)
        layout.setSpacing(spacing)
        if grows is not None:
            layout.setStretch(parts.index(grows), 1)
        self.setWidget(content)

    def field(self, key: Key) -> Field:
        """The input for a field, made on first asking."""
        path = as_path(key)
        if path not in self.fields:
            binding = Binding(self.document, self.base, path, spec_at(self.record, path))
            is_choice = choices_for(binding.spec, self.document.project, binding.path) is not None
            self.fields[path] = ChoiceField(binding) if is_choice else LineField(binding)
        return self.fields[path]

    def line(self, key: Key) -> LineField:
        field = self.field(key)
        assert isinstance(field, LineField)
        return field

    def unit_label(self, unit: str) -> Label:
        label = Label("", "muted")
        self.refreshers.append(lambda: label.setText(self.document.units.name_of(unit)))
        return label

    @property
    def has_wrong_entry(self) -> bool:
        return any(isinstance(field, LineField) and field.cause for field in self.fields.values())

    def change(self, action: str, changed: Callable[[Project], Project], place: Place | None = None) -> None:
        """For a button's edit. A page that uses it lays out `reason`, where a refusal is explained."""
        try:
            self.document.apply(changed(self.document.project), action, place=place)
        except ProjectError as error:
            self.reason.say(f"Nothing was changed: {error.faults[0]}.")

    def refresh(self) -> None:
        self.reason.say("")
        for field in self.fields.values():
            field.refresh()
        for refresh in self.refreshers:
            refresh()


class ResultsPage(Page):
    """A page that shows results as well as inputs."""

    def __init__(self, live: LiveResults) -> None:
        super().__init__(live.document)
        self.live = live
        live.updated.connect(self._follow_results)

    @property
    def hull(self) -> HullAnalysis | None:
        """The latest analysis, if it has a section that can be bent."""
        hull = self.live.results.hull
        return hull if hull and hull.section else None

    def show_results(self) -> None:
        raise NotImplementedError

    def refresh(self) -> None:
        super().refresh()
        self.show_results()

    def _follow_results(self) -> None:
        if self.isVisible():
            self.show_results()


class Form(QWidget):
    """Rows of label, symbol, input and unit. The reason for a refusal appears under its row."""

    def __init__(self, page: Page, title: str, *keys: Key) -> None:
        super().__init__()
        self._page, self._rows = page, dict[Path, list[QWidget]]()
        self._grid = QGridLayout()
        self._grid.setVerticalSpacing(3)
        self._grid.setColumnStretch(2, 1)
        column(*([heading(title)] if title else []), self._grid, STRETCH, on=self).setSpacing(4)
        for key in keys:
            self.add(key)

    def add(self, key: Key, extra: QWidget | None = None, words: str = "") -> Field:
        """`extra` stands where the unit would. `words` replace a label that the form's title makes too long."""
        field = self._page.field(key)
        spec, at = field.binding.spec, self._grid.rowCount()
        label = Label(words or spec.label)
        label.setToolTip(tooltip(spec.help))
        field.setMinimumWidth(64)
        after = extra or (self._page.unit_label(spec.unit) if spec.unit else None)
        widgets = [label, Label("" if words else spec.symbol, "muted"), field, *([after] if after else [])]
        for position, widget in enumerate(widgets):
            wide = widget is field and after is None and not spec.symbol
            self._grid.addWidget(widget, at, position, 1, 1 + wide)
        self._grid.addWidget(field.binding.reason, at + 1, 0, 1, 4)
        self._rows[as_path(key)] = widgets
        return field

    def add_row(self, text: str, widget: QWidget) -> tuple[QWidget, QWidget]:
        at, label = self._grid.rowCount(), Label(text)
        self._grid.addWidget(label, at, 0, 1, 2)
        self._grid.addWidget(widget, at, 2, 1, 2)
        return label, widget

    def show_rows(self, shown: Callable[[Path], bool]) -> None:
        for path, widgets in self._rows.items():
            for widget in widgets:
                widget.setVisible(shown(path))


def menu_button(
    text: str, tip: str, entries: Callable[[], Mapping[str, Any]], choose: Callable[[Any], None]
) -> QToolButton:
    """A button that offers ready-made values. An entry whose value is a dict is a submenu."""

    def fill(menu: QMenu, offered: Mapping[str, Any]) -> None:
        menu.clear()
        for words, value in offered.items():
            if isinstance(value, dict):
                fill(menu.addMenu(menu_text(words)), value)
            else:
                menu.addAction(menu_text(words), partial(choose, value))

    made = QToolButton(popupMode=QToolButton.ToolButtonPopupMode.InstantPopup)
    made.setText(text)
    made.setToolTip(tooltip(tip))
    made.setAccessibleName(tip)
    menu = QMenu(made)
    menu.setStyleSheet("QMenu { menu-scrollable: 1; }")
    menu.aboutToShow.connect(lambda: fill(menu, entries()))
    made.setMenu(menu)
    return made
