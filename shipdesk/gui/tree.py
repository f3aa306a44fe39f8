"""The project tree, kept in step with the user's place."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QTreeView

from shipdesk.gui.document import Document
from shipdesk.gui.live import LiveResults
from shipdesk.gui.models.tree import TreeModel


class ProjectTree(QTreeView):
    def __init__(self, document: Document, live: LiveResults) -> None:
        super().__init__(headerHidden=True, uniformRowHeights=True, indentation=14)
        self.setAccessibleName("Project")
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self._document, self.places = document, TreeModel(document, live)
        self.setModel(self.places)
        self.places.modelReset.connect(self._expand)
        self.selectionModel().selectionChanged.connect(self._go)
        document.moved.connect(self._follow)

    def _expand(self) -> None:
        self.expandToDepth(0)

    def _go(self) -> None:
        """The selection is followed, and not the current index, which merely gaining the focus can move."""
        for index in self.selectedIndexes():
            if self.places.place(index) != self._document.place:
                self._document.go_to(self.places.place(index))

    def _follow(self) -> None:
        index = self.places.index_of(self._document.place)
        if [index] != self.selectedIndexes():
            self.setCurrentIndex(index)
