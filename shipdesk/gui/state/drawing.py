"""What the user has chosen to see on a section's drawing, which its page and its tables share."""

from typing import Literal

from PySide6.QtCore import QObject, Signal

from shipdesk.checks.studies.section_loads import ENVELOPE
from shipdesk.loads.combinations import Sense

Mode = Literal["Steel", "Spaces", "Pressures", "Stresses", "Results"]
MODES: tuple[Mode, ...] = ("Steel", "Spaces", "Pressures", "Stresses", "Results")


class DrawingChoices(QObject):
    """The drawing's mode, load case and sense, the row of the space in hand, and the bay or stiffener last clicked.

    `part` is that one's strake by name, its noun and its number. `changed` follows every choice.
    """

    changed = Signal()
    mode_changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.mode: Mode = "Results"
        self.case, self.space = ENVELOPE, -1
        self.sense: Sense | None = None
        self.part: tuple[str, str, int] | None = None

    def show_mode(self, mode: Mode) -> None:
        """Turns the drawing to a mode."""
        if mode != self.mode:
            self.mode = mode
            self.mode_changed.emit()
            self.changed.emit()

    def show_case(self, case: str, sense: Sense | None) -> None:
        """Chooses the load case and the sense. With no sense, the worse of the two is shown."""
        self.case, self.sense = case, sense
        self.changed.emit()

    def take_space(self, row: int) -> None:
        """Makes a space the one that further cells are added to."""
        self.space = row
        self.changed.emit()

    def take_part(self, part: tuple[str, str, int] | None) -> None:
        """Chooses the bay or stiffener whose load cases are listed. With None, it is the one that governs."""
        self.part = part
        self.changed.emit()
