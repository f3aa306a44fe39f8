"""A table of numbers under a heading, with a menu to add and delete."""

from functools import partial
from typing import Any

from PySide6.QtWidgets import QWidget

from shipdesk.gui.forms.page import Page
from shipdesk.gui.tables.array_models import ArrayModel, GridModel
from shipdesk.gui.widgets.basic import STRETCH, column, heading, menu_button, row

_HELP = "Add or delete. A block pasted at the first cell replaces the whole table."


class ArrayEditor(QWidget):
    """A table of numbers, with a menu that adds and deletes. A refusal is explained in the page's `reason`."""

    def __init__(self, page: Page, model: ArrayModel, title: str, *tools: QWidget) -> None:
        super().__init__()
        self.model, self.sheet = model, page.sheet_of(model, title)
        self.sheet.verticalHeader().setVisible(not isinstance(model, GridModel))
        edit = menu_button("Table", _HELP, self._changes, partial(page.change, f"Edit {title}"))
        column(row(heading(title), STRETCH, *tools, edit), self.sheet, on=self, spacing=3)

    def _changes(self) -> dict[str, Any]:
        model, columns = self.model, {each for _, each in self.sheet.selected_cells()}
        changes = {
            "Add a row": model.with_row,
            "Delete the selected rows": partial(model.without_rows, rows=self.sheet.selected_rows()),
        }
        if isinstance(model, GridModel):
            return changes | {
                "Add a column": model.with_column,
                "Delete the selected columns": partial(model.without_columns, columns=columns),
            }
        return changes
