"""A message across the top of the editor, for news that may come while the user is typing."""

from collections.abc import Callable, Mapping

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QHBoxLayout, QLabel, QSizePolicy

from shipdesk.gui.widgets.basic import button


class Notice(QFrame):
    """A message with buttons. Unlike a dialog, it takes no key press meant for a field and never blocks Save."""

    def __init__(self, choices: Mapping[str, Callable[[], object]]) -> None:
        super().__init__()
        self.setStyleSheet("Notice { background: rgba(255, 176, 0, 70); }")
        self.label = QLabel(wordWrap=True, textFormat=Qt.TextFormat.PlainText)
        self.label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        # A long path must not widen the window.
        self.label.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.buttons = {text: button(text, action) for text, action in {**choices, "Dismiss": self.hide}.items()}
        layout = QHBoxLayout(self)
        layout.addWidget(self.label, 1)
        for each in self.buttons.values():
            layout.addWidget(each)
        self.hide()

    def say(self, text: str) -> None:
        """Shows the notice with this text."""
        self.label.setText(text)
        self.show()
