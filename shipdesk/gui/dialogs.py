"""The questions and messages that stop the user."""

from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

Button = QMessageBox.StandardButton


def _ask(parent: QWidget | None, icon: QMessageBox.Icon, text: str, buttons: Button) -> Button:
    box = QMessageBox(icon, "ShipDesk", text, buttons, parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    return Button(box.exec())


def inform(parent: QWidget | None, text: str) -> None:
    _ask(parent, QMessageBox.Icon.Information, text, Button.Ok)


def complain(parent: QWidget | None, text: str) -> None:
    _ask(parent, QMessageBox.Icon.Warning, text, Button.Ok)


def ask_to_save(parent: QWidget, name: str) -> Button:
    return _ask(
        parent, QMessageBox.Icon.Question, f"Save the changes to {name}?", Button.Save | Button.Discard | Button.Cancel
    )


def file_to_open(parent: QWidget, title: str, folder: Path, kinds: str) -> Path | None:
    name, _ = QFileDialog.getOpenFileName(parent, title, str(folder), f"{kinds};;All files (*)")
    return Path(name) if name else None


def file_to_write(parent: QWidget, title: str, suggested: Path, kinds: str) -> Path | None:
    """The dialog adds the suffix itself, so that it also asks before replacing that file."""
    dialog = QFileDialog(parent, title, str(suggested), kinds)
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(suggested.suffix.lstrip("."))
    chosen = Path(dialog.selectedFiles()[0]) if dialog.exec() else None
    dialog.deleteLater()
    return chosen
