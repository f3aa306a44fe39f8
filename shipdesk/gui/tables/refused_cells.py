"""Makes an entry that a table has refused count as one that a field has."""

from PySide6.QtCore import QObject

from shipdesk.gui.state.refusals import Refusal
from shipdesk.gui.tables.sheet import Sheet


class RefusedCells(QObject):
    """Keeps a table's refused entry among the document's refusals, for as long as the table reports it."""

    def __init__(self, view: Sheet) -> None:
        super().__init__(view)
        self._view, self._document = view, view.sheet.document
        self._cell, self._project = view.currentIndex(), self._document.project
        view.sheet.refused.connect(self._follow)

    def _follow(self, message: str) -> None:
        view, document = self._view, self._document
        if message:
            self._cell, self._project = view.currentIndex(), document.project
            words = f"{view.accessibleName()} table. {message.removesuffix(' Nothing was changed.')}"
            document.refusals.hold(self, Refusal(words, view.sheet.follow))
        else:
            # Any other edit clears the table's mark too, and that mends nothing.
            retyped = view.currentIndex() == self._cell and document.project is self._project
            document.refusals.release(self, by_user=retyped)
