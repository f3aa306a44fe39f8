"""The profiles that sizing may choose from, each of which can be ticked off."""

from typing import Any

from PySide6.QtCore import Qt

from shipdesk.gui.state.document import Document
from shipdesk.gui.tables.table_model import Column, Index, Role, TableModel
from shipdesk.project.members.profile import Profile
from shipdesk.project.values.units import Units, format_number
from shipdesk.strength.profiles import stiffener_area


class CatalogueModel(TableModel[Profile]):
    """The table of profiles, each with a tick that allows it."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._document = document
        self._shown: Units | None = None

    def refresh(self) -> None:
        """Lists the profiles that the project's sizing limits admit."""
        sizing, units = self._document.project.sizing, self._document.units

        def size(title: str, unit: str, value: Any) -> Column[Profile]:
            return Column(
                units.heading(title, unit).replace(" (", "\n("),
                lambda row: format_number(units.shown(value(row), unit)),
                numeric=True,
                order=value,
            )

        columns = [
            Column[Profile]("Profile", lambda row: row.designation, order=lambda row: (row.shape, row.web_mm)),
            size("Height", "mm", lambda row: row.height_mm),
            size("Area", "mm²", lambda row: float(stiffener_area(row.stiffener))),
            Column[Profile](
                "From", lambda row: "This project" if row in self._document.project.sizing.profiles else "Built in"
            ),
        ]
        self.show(
            [each for each in sizing.catalogue() if sizing.admits(each)], None if self._shown is units else columns
        )
        self._shown = units

    def allow(self, profiles: list[Profile], allowed: bool) -> None:
        """Lets sizing choose these profiles, or stops it from doing so."""
        names, excluded = [each.designation for each in profiles], self._document.project.sizing.excluded
        kept = [name for name in excluded if name not in names]
        self._document.edit({("sizing", "excluded"): kept if allowed else kept + names}, "Restrict catalogue")

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = super().flags(index)
        return flags if index.column() else flags | Qt.ItemFlag.ItemIsUserCheckable

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role == Role.CheckStateRole and not index.column():
            excluded = self.rows[index.row()].designation in self._document.project.sizing.excluded
            return Qt.CheckState.Unchecked if excluded else Qt.CheckState.Checked
        return super().data(index, role)

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        self.allow([self.rows[index.row()]], Qt.CheckState(value) == Qt.CheckState.Checked)
        return True
