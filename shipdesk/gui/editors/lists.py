"""The pages that are one editable table: items of a kind, materials, own factors and statistics."""

from PySide6.QtWidgets import QWidget

from shipdesk.gui.document import Document, Place
from shipdesk.gui.editors.page import Page, menu_button
from shipdesk.gui.models.records import ItemsModel, MaterialsModel, RecordsModel, StatisticsModel
from shipdesk.gui.tables import Sheet
from shipdesk.gui.widgets import STRETCH, Label, button, note, row
from shipdesk.project.edits import DEFAULT, unused_name, without_items, without_materials
from shipdesk.project.factor_sets import FactorSet
from shipdesk.project.fields import columns_of
from shipdesk.project.library import MATERIALS, STILLWATER, with_new_item
from shipdesk.project.model import KINDS

_SHEET_ADVICE = "Paste from Excel, or select several cells of a column and type once. A paste past the end adds rows."


class SheetPage(Page):
    def __init__(self, model: RecordsModel, title: str, advice: str, *tools: QWidget) -> None:
        super().__init__(model.document)
        self.model, self.sheet = model, Sheet(model, title)
        model.refused.connect(self.reason.say)
        self.lay_out(row(Label(title, scale=1.3, bold=True), STRETCH, *tools), note(advice), self.sheet, self.reason)


class ItemsPage(SheetPage):
    def __init__(self, document: Document, kind: str) -> None:
        self._kind, about = kind, KINDS[kind]
        add = button("Add", lambda: self.change(f"Add {about.singular}", lambda project: with_new_item(project, kind)))
        tools = add, button("Delete rows", self._delete)
        super().__init__(ItemsModel(document, kind), about.plural, _SHEET_ADVICE, *tools)
        self.sheet.verticalHeader().sectionDoubleClicked.connect(lambda at: document.go_to(Place(kind, at)))

    def _delete(self) -> None:
        rows = set(self.sheet.selected_rows())
        self.change("Delete rows", lambda project: without_items(project, (self._kind,), rows))


class MaterialsPage(SheetPage):
    def __init__(self, document: Document) -> None:
        add = menu_button("Add", "Add a material from the library, to use or to change", self._library, self._add)
        super().__init__(MaterialsModel(document), "Materials", _SHEET_ADVICE, add, button("Delete rows", self._delete))

    def _library(self) -> dict[str, str]:
        return {f"{name}: {self.document.units.text(each.yield_mpa, 'MPa')}": name for name, each in MATERIALS.items()}

    def _add(self, name: str) -> None:
        path = "materials", unused_name(name, self.document.project.materials)
        self.document.edit({path: MATERIALS[name]}, "Add material")

    def _delete(self) -> None:
        names = {self.model.name_of(at) for at in self.sheet.selected_rows()}
        self.change("Delete materials", lambda project: without_materials(project, names))


class FactorsPage(SheetPage):
    def __init__(self, document: Document) -> None:
        advice = (
            "A set replaces the published factors in the checks that have its kind, its limit state and its target. "
            "Adopt one from a calibration. Delete its row to go back."
        )
        model = RecordsModel(document, ("factors",), columns_of(FactorSet))
        super().__init__(model, "Own factors", advice, button("Delete rows", self._delete))

    def _delete(self) -> None:
        rows = set(self.sheet.selected_rows())
        self.change("Delete factors", lambda project: without_items(project, ("factors",), rows))


class StatisticsPage(SheetPage):
    def __init__(self, document: Document) -> None:
        presets = {f"{name}: bias {each.bias:g}, COV {each.cov:g}": each for name, each in STILLWATER.items()}
        tools = (
            menu_button(
                "Still-water preset",
                "What the still-water loads that you enter stand for",
                lambda: presets,
                lambda preset: document.edit({("statistics", "stillwater"): preset}, "Still-water preset"),
            ),
            button("Reset rows", self._reset, "Return the selected variables to their defaults"),
        )
        advice = "The variables are independent, and bias is mean over nominal. Rows that you have changed are bold."
        super().__init__(StatisticsModel(document), "Statistics", advice, *tools)
        self.sheet.verticalHeader().hide()

    def _reset(self) -> None:
        paths = (("statistics", self.model.name_of(at)) for at in self.sheet.selected_rows())
        self.document.edit(dict.fromkeys(paths, DEFAULT), "Reset statistics")
