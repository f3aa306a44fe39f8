import threading

from pypdf import PdfReader
from PySide6.QtGui import QKeySequence

from shipdesk.report.pdf import document
from tests.support import plate


def test_ctrl_p_writes_the_report(user):
    user.open(plates=[plate(name="Deck")])
    user.chosen_file = user.folder / "ship.pdf"
    user.press("Ctrl+P")
    text = " ".join(" ".join(page.extract_text() for page in PdfReader(user.chosen_file).pages).split())
    assert "Plate: Deck" in text
    assert user.window.statusBar().currentMessage() == f"Exported {user.chosen_file}"


def test_a_pdf_that_cannot_be_written_is_reported(user):
    user.open(plates=[plate()])
    user.chosen_file = user.folder / "missing" / "ship.pdf"
    user.press("Ctrl+P")
    assert f"Cannot write {user.chosen_file}" in user.messages[-1]


def test_cancel_stops_the_drawing_and_writes_nothing(user, monkeypatch):
    drawing, go_on = threading.Event(), threading.Event()

    def pause(*arguments):
        drawing.set()
        go_on.wait(30)

    monkeypatch.setattr(document, "_draw_margins", pause)
    user.open(plates=[plate()])
    user.chosen_file, tasks = user.folder / "ship.pdf", user.window.tasks
    user.qtbot.keySequence(user.window, QKeySequence("Ctrl+P"))
    user.qtbot.waitUntil(lambda: drawing.is_set() and tasks.bar.isVisible(), timeout=30_000)
    user.click("Cancel", tasks.bar)
    go_on.set()
    tasks.worker.close()
    assert not user.chosen_file.exists()
