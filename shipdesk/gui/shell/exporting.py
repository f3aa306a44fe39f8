"""The menu that exports the project's tables."""

from functools import partial

from PySide6.QtWidgets import QMenu, QWidget

from shipdesk.gui.shell.files import ProjectFiles
from shipdesk.gui.tables.importing import selected_loading
from shipdesk.gui.widgets import dialogs
from shipdesk.gui.widgets.basic import menu_text
from shipdesk.gui.widgets.regional import csv_numerals
from shipdesk.importers.tables.writing import Rows, exportable, write_table


def fill_export_menu(menu: QMenu, window: QWidget, files: ProjectFiles) -> None:
    """Fills the menu with an entry for each table that the project has."""

    def export(title: str, rows: Rows) -> None:
        suggested = files.suggestion(".csv", f"{files.name} {title}")
        try:
            if path := dialogs.file_to_write(window, "Export the table", suggested, "CSV files (*.csv)"):
                write_table(rows, path, csv_numerals())
        except OSError as error:
            dialogs.complain(window, f"The table was not exported.\n\n{error}")

    menu.clear()
    for title, rows in exportable(
        files.document.project, files.document.hull, selected_loading(files.document)
    ).items():
        whose = f" of {files.document.hull.title}" if title == "strakes" and files.document.project.sections else ""
        words = f"{title.capitalize().replace('Rao', 'RAO')}{whose}…"
        menu.addAction(menu_text(words), partial(export, title + whose, rows))
    if menu.isEmpty():
        menu.addAction("There are none yet").setEnabled(False)
