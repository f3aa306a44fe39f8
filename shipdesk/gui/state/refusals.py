"""The entries that are on show in the window, but were refused and so are not in the project."""

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

HOW_TO_MEND = "Correct it, or press Esc to take it back."


class Refusal(NamedTuple):
    """A refused entry. `words` name its field and the cause, and `take_back` shows the project's value again."""

    words: str
    take_back: Callable[[], None]


class Refusals(QObject):
    """The refused entries that still stand, each under the input that holds it.

    `changed` follows any change to them. `dropped` carries the words of one that went without the user's mending it.
    """

    changed = Signal()
    dropped = Signal(str)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._held: dict[QObject, Refusal] = {}

    @property
    def words(self) -> str:
        """The field and cause of each refused entry, as sentences. It is empty if there are none."""
        return " ".join(each.words for each in self._held.values())

    def hold(self, holder: QObject, refusal: Refusal) -> None:
        """Records that an input shows a refused entry."""
        self._held[holder] = refusal
        self.changed.emit()

    def release(self, holder: QObject, *, by_user: bool = True) -> None:
        """Records that an input no longer shows a refused entry."""
        if refusal := self._held.pop(holder, None):
            self.changed.emit()
            if not by_user:
                self.dropped.emit(refusal.words)

    def take_back(self, *, by_user: bool = True) -> None:
        """Puts the project's own value back in every input that shows a refused entry."""
        for holder, refusal in list(self._held.items()):
            self.release(holder, by_user=by_user)
            refusal.take_back()
