"""Colours and marks that read well in the light theme and the dark."""

from functools import cache

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QGuiApplication, QIcon, QPainter, QPalette, QPen, QPixmap
from PySide6.QtWidgets import QApplication

from shipdesk.checks.common.answers import Verdict

THEMES = ("System", "Light", "Dark")

# Each role: in the light theme, and in the dark.
_COLOURS = {
    "UNCHECKED": ("#6b7280", "#9ca3af"),
    "PASS": ("#1b7a3d", "#5fd08a"),
    "UNDETERMINED": ("#9a6700", "#e8b64c"),
    "FAIL": ("#c0262d", "#ff8078"),
    "accent": ("#1f5fa8", "#6db3ff"),
    "load": ("#c75b12", "#ffa85c"),
    "muted": ("#5b6470", "#a5adb8"),
    "steel": ("#cfdbe8", "#46586c"),
    "wrong": ("#fde3e3", "#5a2626"),
    "window": ("#f3f4f6", "#32363c"),
    "base": ("#ffffff", "#191b1f"),
    "stripe": ("#f6f8fa", "#22252a"),
    "text": ("#1a1d21", "#e8eaed"),
    "faint": ("#7b828c", "#8b929c"),
}
# Strokes on a square of side 16, so that a verdict is a shape as well as a colour.
_MARKS: dict[Verdict, list[list[tuple[float, float]]]] = {
    Verdict.UNCHECKED: [[(5, 8), (11, 8)]],
    Verdict.PASS: [[(4.6, 8.3), (7, 10.7), (11.4, 5.6)]],
    Verdict.UNDETERMINED: [[(8, 4.3), (8, 8.7)], [(8, 11.5), (8, 11.6)]],
    Verdict.FAIL: [[(5.3, 5.3), (10.7, 10.7)], [(10.7, 5.3), (5.3, 10.7)]],
}


@cache
def is_dark() -> bool:
    """Whether the dark theme is in use."""
    return QApplication.palette().window().color().lightness() < 128


def colour(role: str | Verdict, alpha: int = 255) -> QColor:
    """The colour of a role or a verdict in the present theme."""
    found = QColor(_COLOURS[role.name if isinstance(role, Verdict) else role][is_dark()])
    found.setAlpha(alpha)
    return found


def pixel_ratio() -> float:
    """The primary screen's own pixels in one of Qt's."""
    return QGuiApplication.primaryScreen().devicePixelRatio()


def verdict_role(verdict: Verdict, *, qualified: bool) -> Verdict:
    """The verdict whose colour to use. A qualified pass is amber, like one that is undetermined."""
    return Verdict.UNDETERMINED if qualified and verdict is Verdict.PASS else verdict


def verdict_icon(verdict: Verdict, *, qualified: bool = False) -> QIcon:
    """The verdict's mark on a disc. A qualified pass has its tick on an amber square."""
    return _verdict_icon(verdict, verdict_role(verdict, qualified=qualified), is_dark())


@cache
def _verdict_icon(verdict: Verdict, role: Verdict, dark: bool) -> QIcon:
    pixmap = QPixmap(64, 64)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.scale(4, 4)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(colour(role))
        corner = 7.5 if role is verdict else 2
        painter.drawRoundedRect(QRectF(0.5, 0.5, 15, 15), corner, corner)
        painter.setPen(QPen(colour("base"), 1.9, c=Qt.PenCapStyle.RoundCap, j=Qt.PenJoinStyle.RoundJoin))
        for stroke in _MARKS[verdict]:
            painter.drawPolyline([QPointF(*point) for point in stroke])
    icon = QIcon(pixmap)
    icon.addPixmap(pixmap, QIcon.Mode.Selected)
    return icon


def apply_theme(name: str) -> None:
    """Gives the application the palette of one of THEMES."""
    system_is_dark = QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
    dark = name == "Dark" or (name == "System" and system_is_dark)
    shade = {role: QColor(pair[dark]) for role, pair in _COLOURS.items()}
    role = QPalette.ColorRole
    palette = QPalette(shade["window"], shade["window"])
    for roles, key in (
        ((role.Base, role.ToolTipBase, role.HighlightedText), "base"),
        ((role.AlternateBase,), "stripe"),
        ((role.Text, role.WindowText, role.ButtonText, role.ToolTipText), "text"),
        ((role.Highlight, role.Link, role.Accent), "accent"),
        ((role.PlaceholderText,), "faint"),
    ):
        for each in roles:
            palette.setColor(each, shade[key])
    for each in (role.Text, role.WindowText, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, shade["faint"])
    # A selection is strong only in the view that has the focus.
    palette.setColor(QPalette.ColorGroup.Inactive, role.Highlight, shade["steel"])
    palette.setColor(QPalette.ColorGroup.Inactive, role.HighlightedText, shade["text"])
    is_dark.cache_clear()
    QApplication.setPalette(palette)
