"""The first page: a new project, a file, or an example."""

from functools import partial

from PySide6.QtWidgets import QCommandLinkButton

from shipdesk.gui.forms.page import Page
from shipdesk.gui.help.window import show_help
from shipdesk.gui.shell.files import ProjectFiles
from shipdesk.gui.state.recent import recent_files
from shipdesk.gui.widgets.basic import STRETCH, TextLabel, button, heading, menu_text, note, row
from shipdesk.project.editing.library import examples

_RECENT_SHOWN = 3


class WelcomePage(Page):
    """The first page, which offers a new project, the recent files and the examples."""

    topic = "tutorial.md"

    def __init__(self, files: ProjectFiles) -> None:
        super().__init__(files.document)
        self.examples = [
            self._link(example.name, example.notes.partition(". ")[0] + ".", partial(files.open_example, example))
            for example in examples()
        ]
        recent = [
            self._link(path.stem, str(path.parent), partial(files.open, path))
            for path in recent_files()[:_RECENT_SHOWN]
        ]
        self.lay_out(
            TextLabel("ShipDesk", "accent", scale=2.2, bold=True),
            note("Reliability-based design of ship structures. Results follow as you type."),
            row(
                button("New project", files.new),
                button("New ship…", files.new_ship, "A midship section with its loads, from the main dimensions"),
                button("Open…", files.choose_and_open),
                button("Tutorial", lambda: show_help(self, self.topic)),
                STRETCH,
            ),
            *([heading("Recent"), *recent] if recent else []),
            heading("Examples"),
            *self.examples,
            STRETCH,
        )

    @staticmethod
    def _link(title: str, description: str, action: "partial[None]") -> QCommandLinkButton:
        link = QCommandLinkButton(menu_text(title), description)
        link.clicked.connect(lambda: action())
        return link
