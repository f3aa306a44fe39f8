"""Shows a page of the manual, at one of its sections."""

from collections.abc import Iterator

from PySide6.QtCore import QEvent, QSize, Qt, QUrl, Signal
from PySide6.QtGui import (
    QDesktopServices,
    QImage,
    QResizeEvent,
    QTextBlock,
    QTextCursor,
    QTextDocument,
    QTextFrameFormat,
    QTextTable,
)
from PySide6.QtWidgets import QTextBrowser

from shipdesk.gui.help.manual import anchor_of, page_text
from shipdesk.gui.widgets.theme import colour
from shipdesk.project.values.resources import MANUAL

_MARGIN = 16


class Reader(QTextBrowser):
    """Shows a page of the manual. Its signal `followed` carries the topic of a link that was clicked."""

    followed = Signal(str)
    topic = ""

    def __init__(self) -> None:
        super().__init__(openLinks=False)
        self.setAccessibleName("Manual")
        self.anchorClicked.connect(self._follow)

    def show_topic(self, topic: str, scrolled: int | None = None) -> None:
        """Shows a topic's page, scrolled to its section, or to the position `scrolled` if that is given."""
        self.topic, (file, _, anchor) = topic, topic.partition("#")
        self.setMarkdown(page_text(file))
        document = self.document()
        document.setDocumentMargin(_MARGIN)
        self._dress(document)
        # Room below the last section, so that it too can stand at the top.
        page = document.rootFrame().frameFormat()
        page.setBottomMargin(0.8 * self.height())
        document.rootFrame().setFrameFormat(page)
        for block in _blocks(document):
            if block.blockFormat().headingLevel() and anchor_of(block.text()) == anchor:
                self.setTextCursor(QTextCursor(block))
                # Asking for its size lays out the whole page, without which the scroll bar is too short.
                document.size()
                self.verticalScrollBar().setValue(round(document.documentLayout().blockBoundingRect(block).top()) - 8)
        if scrolled is not None:
            document.size()
            self.verticalScrollBar().setValue(scrolled)

    def _dress(self, document: QTextDocument) -> None:
        """Spaces out the tables and headings that Qt's Markdown cramps, and fits the pictures to the width."""
        for frame in document.rootFrame().childFrames():
            if isinstance(frame, QTextTable):
                style = frame.format()
                style.setCellPadding(4)
                style.setBorder(1)
                style.setBorderCollapse(True)
                style.setBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
                style.setBorderBrush(colour("steel"))
                style.setBottomMargin(10)
                frame.setFormat(style)
        for block in _blocks(document):
            if (spacing := block.blockFormat()).headingLevel():
                spacing.setTopMargin(16)
                spacing.setBottomMargin(6)
                QTextCursor(block).setBlockFormat(spacing)
            for part in block.textFormats():
                if part.format.isImageFormat():
                    name = part.format.toImageFormat().name()
                    document.addResource(QTextDocument.ResourceType.ImageResource, QUrl(name), self._picture(name))

    def _picture(self, name: str) -> QImage:
        picture, ratio = QImage(str(MANUAL / name)), self.devicePixelRatioF()
        room = self.width() - 2 * _MARGIN - self.verticalScrollBar().sizeHint().width() - 6
        size = picture.size().boundedTo(QSize(room, picture.height())) * ratio
        picture = picture.scaled(size, Qt.AspectRatioMode.KeepAspectRatio, Qt.TransformationMode.SmoothTransformation)
        picture.setDevicePixelRatio(ratio)
        return picture

    def _follow(self, url: QUrl) -> None:
        if url.scheme() == "https":
            QDesktopServices.openUrl(url)
        else:
            page = url.path() or self.topic.partition("#")[0]
            self.followed.emit(f"{page}#{url.fragment()}" if url.hasFragment() else page)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if self.topic and event.size().width() != event.oldSize().width():
            self._dress(self.document())
            self.document().markContentsDirty(0, self.document().characterCount())

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and self.topic:
            self.show_topic(self.topic, self.verticalScrollBar().value())
        super().changeEvent(event)


def _blocks(document: QTextDocument) -> Iterator[QTextBlock]:
    return map(document.findBlockByNumber, range(document.blockCount()))
