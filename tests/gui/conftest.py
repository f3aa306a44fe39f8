import gc

import pytest
from PySide6.QtCore import QLocale, QSettings

from shipdesk.gui.shell import app
from shipdesk.gui.shell.window import Window
from shipdesk.gui.widgets import dialogs
from tests.gui.user import User


@pytest.fixture(scope="session")
def application(qapp):
    collector = app.prepare(qapp)
    yield qapp
    collector.timer.stop()
    # First, since a collection that starts by itself inside a call to Qt can deadlock.
    gc.collect()
    gc.enable()


@pytest.fixture
def user(application, qtbot, tmp_path, monkeypatch):
    """Someone at a new window, with settings of their own, who answers dialogs as the test says."""
    QLocale.setDefault(QLocale.c())
    QSettings.setDefaultFormat(QSettings.Format.IniFormat)
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(tmp_path))
    person = User(Window(tmp_path / "recovery"), qtbot, tmp_path)
    monkeypatch.setattr(dialogs, "_ask", lambda parent, icon, text, buttons: person.hear(text))
    for name in ("file_to_open", "file_to_write"):
        monkeypatch.setattr(dialogs, name, lambda *arguments: person.chosen_file)
    yield person
    person.answer = dialogs.Button.Discard
    person.window.close()
    person.window.deleteLater()
