"""The Qt application and the fonts that drawing text needs."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import QCoreApplication, QLibrary, QPluginLoader
from PySide6.QtGui import QFontDatabase, QFontMetricsF, QGuiApplication

from shipdesk.report.pdf.canvas import font_of

_WINDOWS_FONTS = "calibri*.ttf", "segoeui*.ttf", "seguisym.ttf"


@contextmanager
def application() -> Iterator[None]:
    """Provides a Qt application: the running one, or else a temporary one that needs no display."""
    running = QCoreApplication.instance()
    if running and not isinstance(running, QGuiApplication):
        raise OSError("Cannot write a PDF under a QCoreApplication, which has no fonts. Use a QGuiApplication.")
    own = None if running else _start()
    try:
        _require_fonts()
        yield
    finally:
        if own:
            own.shutdown()


def _start() -> QGuiApplication:
    # On Windows the offscreen platform knows no fonts, and the native one needs no display.
    platform = "windows" if sys.platform == "win32" else "offscreen"
    _require_plugin(platform)
    # A desktop's own theme, such as GTK's, would look for a display.
    return QGuiApplication(["shipdesk", "-platform", platform, "-platformtheme", "none"])


def _require_plugin(platform: str) -> None:
    """Raises OSError if the platform's plugin cannot be loaded, since Qt would abort the process."""
    folders = (Path(each) / "platforms" for each in QCoreApplication.libraryPaths())
    files = (str(file) for folder in folders for file in folder.glob(f"*q{platform}*"))
    loaders = [QPluginLoader(file) for file in files if QLibrary.isLibrary(file)]
    if not any(loader.load() for loader in loaders):
        why = loaders[0].errorString() if loaders else "it is not installed"
        raise OSError(f"Cannot write a PDF, because Qt's {platform} plugin could not be loaded: {why}")


def _require_fonts() -> None:
    """Raises OSError if no font will do, since Qt would silently draw boxes."""
    if not QFontDatabase.families() and (windows := os.environ.get("WINDIR")):
        for pattern in _WINDOWS_FONTS:
            for file in Path(windows, "Fonts").glob(pattern):
                QFontDatabase.addApplicationFont(str(file))
    metrics = QFontMetricsF(font_of(10))
    if not (QFontDatabase.families() and all(metrics.inFontUcs4(ord(each)) for each in "A0βφ")):
        raise OSError(
            "Cannot write a PDF, because no font with Latin and Greek letters is installed. "
            "Install one, such as Carlito or DejaVu Sans (on Debian, fonts-dejavu-core)."
        )
