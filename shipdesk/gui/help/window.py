"""The Help window, and the links that open it."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QLabel, QLineEdit, QTreeWidget, QTreeWidgetItem, QWidget

from shipdesk.gui.help.manual import CONTENTS, Section, sections_of
from shipdesk.gui.help.reader import Reader
from shipdesk.gui.widgets import button, row, stacked


class HelpWindow(QWidget):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setWindowTitle("ShipDesk Help")
        self.reader, self.contents = Reader(), QTreeWidget()
        self.contents.setHeaderHidden(True)
        self.contents.setIndentation(12)
        self.search = QLineEdit(placeholderText="Search", clearButtonEnabled=True)
        self.back = button("Back", self._go_back)
        self.back.setShortcut(QKeySequence.StandardKey.Back)
        self.contents.setAccessibleName("Contents")
        self._entries: dict[QTreeWidgetItem, Section] = {}
        self._visited: list[str] = []
        for name, pages in CONTENTS.items():
            self._list(QTreeWidgetItem(self.contents, [name]), pages)
        side = stacked(row(self.back, self.search), self.contents)
        side.setFixedWidth(36 * self.fontMetrics().averageCharWidth())
        row(side, self.reader, on=self).setContentsMargins(8, 8, 8, 8)
        self.resize(self.screen().availableSize().boundedTo(parent.size()) * 0.85)

        self.reader.followed.connect(self.go_to)
        self.search.textChanged.connect(self._filter)
        self.contents.currentItemChanged.connect(self._pick)
        self.addAction("Close", "Esc", self.close)
        self.addAction("Search", QKeySequence.StandardKey.Find, self.search.setFocus)

    def _list(self, group: QTreeWidgetItem, pages: tuple[str, ...]) -> None:
        font = group.font(0)
        font.setBold(True)
        group.setFont(0, font)
        group.setExpanded(True)
        for first, *others in (sections_of(f"{page}.md") for page in pages):
            self._entries[holder := QTreeWidgetItem(group, [first.title])] = first
            self._entries |= {QTreeWidgetItem(holder, [each.title]): each for each in others}

    def go_to(self, topic: str) -> None:
        if self._visited[-1:] != [topic]:
            self._visited.append(topic)
        self.back.setEnabled(len(self._visited) > 1)
        self.reader.show_topic(topic)
        for entry in (entry for entry, section in self._entries.items() if section.topic == topic):
            self.contents.setCurrentItem(entry)

    def _go_back(self) -> None:
        self._visited.pop()
        self.go_to(self._visited[-1])

    def _pick(self, entry: QTreeWidgetItem) -> None:
        if entry in self._entries and self._entries[entry].topic != self.reader.topic:
            self.go_to(self._entries[entry].topic)

    def _filter(self, text: str) -> None:
        """Leaves the sections that have all the words, and their pages."""
        for entry, section in reversed(self._entries.items()):
            words = f"{section.title} {section.text}".casefold()
            holds_one = any(not each.isHidden() for each in map(entry.child, range(entry.childCount())) if each)
            entry.setHidden(not (holds_one or all(word in words for word in text.casefold().split())))
            entry.setExpanded(bool(text))


def show_help(asker: QWidget, topic: str) -> None:
    owner = asker
    while parent := owner.parentWidget():
        owner = parent
    window = owner.findChild(HelpWindow) or HelpWindow(owner)
    window.show()
    window.go_to(topic)
    window.raise_()
    window.activateWindow()
    window.reader.setFocus()


class HelpLinks(QLabel):
    def __init__(self) -> None:
        super().__init__(textFormat=Qt.TextFormat.RichText)
        self.setTextInteractionFlags(
            Qt.TextInteractionFlag.LinksAccessibleByMouse | Qt.TextInteractionFlag.LinksAccessibleByKeyboard
        )
        self.linkActivated.connect(lambda topic: show_help(self, topic))

    def offer(self, topics: dict[str, str], lead: str = "") -> None:
        self.setText(lead + " · ".join(f'<a href="{topic}">{words}</a>' for words, topic in topics.items()))
