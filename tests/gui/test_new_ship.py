from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from shipdesk.checks.new_ship import new_ship
from shipdesk.project.editing.arrangements.dimensions import Dimensions
from shipdesk.project.editing.arrangements.kinds import SHIP_KINDS


def choose(dialog, title):
    dialog.kind.setCurrentText(title)
    dialog.kind.activated.emit(dialog.kind.currentIndex())
    return Dimensions.of(dialog.document.project.ship)


def test_each_kind_brings_its_dimensions_until_one_is_typed_and_bad_ones_are_explained(user):
    seen = {}

    def fill_in():
        dialog = QApplication.activeModalWidget()
        seen["usual"] = [choose(dialog, kind.title) for kind in SHIP_KINDS.values()]
        dialog.page.field(("ship", "length_m")).enter("110")
        seen["kept"] = choose(dialog, "Tanker").length
        seen["refused"] = dialog.ok.isEnabled(), dialog.view.picture.bounds, dialog.page.reason.text()
        choose(dialog, "Frigate")
        seen["mended"] = dialog.page.reason.text(), dialog.view.picture.bounds[2]
        dialog.accept()

    QTimer.singleShot(0, fill_in)
    user.click("New ship…")
    user.activate()
    assert (seen["usual"], seen["kept"]) == ([kind.typical for kind in SHIP_KINDS.values()], 110)
    assert seen["refused"][:2] == (False, None)
    assert "the block coefficient is 0.5, but the class rule needs at least 0.6" in seen["refused"][2]
    frigate = SHIP_KINDS["frigate"]
    assert seen["mended"] == ("", 500 * frigate.typical.breadth)
    assert user.project == new_ship(frigate, frigate.typical._replace(length=110))
    assert (user.window.document.place.page, user.window.document.history.isClean()) == ("section", False)


def test_cancel_leaves_the_open_project(user):
    before = user.project
    QTimer.singleShot(0, lambda: QApplication.activeModalWidget().reject())
    user.window.commands.new_ship.trigger()
    assert user.project is before
