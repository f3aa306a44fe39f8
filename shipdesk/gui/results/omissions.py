"""What the verdict on show leaves out, as it stands under that verdict."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QToolButton, QWidget

from shipdesk.checks.common.answers import Verdict
from shipdesk.checks.common.check import ItemResult
from shipdesk.gui.widgets.basic import Alert, column, note, tooltip
from shipdesk.report.text.omissions import omission_texts


def verdict_tip(heading: str, result: ItemResult | None) -> str:
    """A tooltip with a heading, then the result's serious omissions, and then its limits of scope."""
    parts = [" ".join(omission_texts(result, serious=each)) for each in (True, False)] if result else []
    return "".join(map(tooltip, [heading, *parts]))


class OmissionsView(QWidget):
    """Shows the serious omissions always, and the limits of scope while `opener` is pressed.

    Its owner lays `opener` out beside the verdict, where it takes no height from the plots.
    """

    def __init__(self) -> None:
        super().__init__()
        self.serious, self.scope = Alert(Verdict.UNDETERMINED), note()
        self.opener = QToolButton(autoRaise=True)
        self.opener.setCheckable(True)
        self.opener.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.opener.toggled.connect(self._open)
        column(self.serious, self.scope, on=self, spacing=2)

    def show_result(self, result: ItemResult | None) -> None:
        """Shows what this result's verdict leaves out, or nothing."""
        serious, scope = (omission_texts(result, serious=each) if result else [] for each in (True, False))
        self.serious.say(" ".join(serious))
        self.scope.setText(" ".join(scope))
        self.opener.setText(f"Scope ({len(scope)})")
        self.opener.setToolTip(tooltip(self.scope.text()))
        self.opener.setVisible(bool(scope))
        self._open()

    def _open(self) -> None:
        is_open = self.opener.isChecked() and bool(self.scope.text())
        self.opener.setArrowType(Qt.ArrowType.DownArrow if is_open else Qt.ArrowType.RightArrow)
        self.scope.setVisible(is_open)
        self.setVisible(is_open or bool(self.serious.text()))
