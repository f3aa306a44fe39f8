"""The project tree, kept in step with the user's place."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent, QPaintEvent
from PySide6.QtWidgets import QTreeView

from shipdesk.gui.shell.tree_model import TreeModel
from shipdesk.gui.state.document import Document
from shipdesk.gui.state.live import LiveResults


class ProjectTree(QTreeView):
    """The tree of pages, sections and items. `entered_page` asks for the focus to go on to the editor."""

    entered_page = Signal()

    def __init__(self, document: Document, live: LiveResults) -> None:
        super().__init__(headerHidden=True, uniformRowHeights=True, indentation=12)
        self.setAccessibleName("Project")
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self._document, self.places = document, TreeModel(document, live)
        self.setModel(self.places)
        self.setEditTriggers(QTreeView.EditTrigger.NoEditTriggers)
        self.expandToDepth(0)
        self.places.outdated.connect(self.viewport().update)
        self.selectionModel().selectionChanged.connect(self._go)
        document.moved.connect(self._follow)

    def paintEvent(self, event: QPaintEvent) -> None:
        """Paints from Python, so that each of the model's many answers need not wait behind a worker."""
        super().paintEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.entered_page.emit()
        else:
            super().keyPressEvent(event)

    def _go(self) -> None:
        """The selection is followed, and not the current index, which merely gaining the focus can move."""
        for index in self.selectedIndexes():
            if not self.places.is_reshaping and self.places.place(index) != self._document.place:
                self._document.go_to(self.places.place(index))

    def _follow(self) -> None:
        index = self.places.index_of(self._document.place)
        if [index] != self.selectedIndexes():
            self.setCurrentIndex(index)
        if self._document.place.page == "section":
            self.expand(index)
