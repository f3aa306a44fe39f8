"""What goes into the desktop bundle, for bundle.spec."""

import struct
from pathlib import Path

from PySide6.QtCore import QBuffer, Qt
from PySide6.QtGui import QImage, QImageWriter, QPainter
from PySide6.QtSvg import QSvgRenderer

ICON_SIZES = (16, 24, 32, 48, 64, 128, 256)


def modules(package: Path) -> list[str]:
    """Found by their files, since a search by importing leaves out whatever fails to import."""
    paths = (each.relative_to(package.parent).with_suffix("") for each in package.rglob("*.py"))
    return sorted(".".join(each.parts).removesuffix(".__init__") for each in paths if each.name != "__main__")


def png(svg: Path, size: int) -> bytes:
    renderer = QSvgRenderer(str(svg))
    if not renderer.isValid():
        raise ValueError(f"{svg} cannot be drawn")
    image = QImage(size, size, QImage.Format.Format_ARGB32)
    image.fill(Qt.GlobalColor.transparent)
    with QPainter(image) as painter:
        renderer.render(painter)
    buffer = QBuffer()
    QImageWriter(buffer, b"png").write(image)
    return bytes(buffer.data().data())


def ico(svg: Path) -> bytes:
    """A Windows icon with every size in it. Qt's own writer stores only one."""
    images = [png(svg, size) for size in ICON_SIZES]
    directory = struct.pack("<3H", 0, 1, len(images))
    offset = len(directory) + 16 * len(images)
    for size, image in zip(ICON_SIZES, images, strict=True):
        # The format writes 256 as 0.
        directory += struct.pack("<4B2H2I", size % 256, size % 256, 0, 0, 1, 32, len(image), offset)
        offset += len(image)
    return directory + b"".join(images)
