"""A form whose rows come from the model's specs."""

from collections.abc import Callable

from PySide6.QtWidgets import QGridLayout, QWidget

from shipdesk.gui.forms.fields import Field
from shipdesk.gui.forms.page import Key, Page, as_path
from shipdesk.gui.widgets.basic import STRETCH, TextLabel, column, heading, tooltip
from shipdesk.project.values.fields import Path


class Form(QWidget):
    """Rows of label, symbol, input and unit. The reason for a refusal appears under its row."""

    def __init__(self, page: Page, title: str, *keys: Key) -> None:
        super().__init__()
        self._page, self._rows = page, dict[Path, list[QWidget]]()
        self._grid = QGridLayout()
        self._grid.setVerticalSpacing(3)
        self._grid.setColumnStretch(2, 1)
        column(*([heading(title)] if title else []), self._grid, STRETCH, on=self, spacing=4)
        for key in keys:
            self.add(key)

    def add(self, key: Key, extra: QWidget | None = None, words: str = "") -> Field:
        """Adds a field's row, and returns its input.

        `extra` stands where the unit would. `words` replace a label that the form's title makes too long.
        """
        field = self._page.field(key)
        spec, at = field.binding.spec, self._grid.rowCount()
        label = TextLabel(words or spec.label)
        label.setToolTip(tooltip(spec.help))
        field.setMinimumWidth(64)
        after = extra or (self._page.unit_label(spec.unit) if spec.unit else None)
        widgets = [label, TextLabel("" if words else spec.symbol, "muted"), field, *([after] if after else [])]
        for position, widget in enumerate(widgets):
            wide = widget is field and after is None and not spec.symbol
            self._grid.addWidget(widget, at, position, 1, 1 + wide)
        self._grid.addWidget(field.binding.reason, at + 1, 0, 1, 4)
        self._rows[as_path(key)] = widgets
        return field

    def add_row(self, text: str, widget: QWidget) -> tuple[QWidget, QWidget]:
        """Adds a labelled row for any widget, and returns the label and the widget."""
        at, label = self._grid.rowCount(), TextLabel(text)
        self._grid.addWidget(label, at, 0, 1, 2)
        self._grid.addWidget(widget, at, 2, 1, 2)
        return label, widget

    def show_rows(self, shown: Callable[[Path], bool]) -> None:
        """Shows the rows whose paths pass the test, and hides the rest."""
        for path, widgets in self._rows.items():
            for widget in widgets:
                widget.setVisible(shown(path))
