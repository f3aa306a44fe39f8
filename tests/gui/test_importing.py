import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QMenu

from shipdesk.gui.tables.importing import ImportDialog
from tests.support import detail, plate


def dialog_of(user):
    user.qtbot.waitUntil(lambda: any(each.isVisible() for each in user.window.findChildren(ImportDialog)))
    user.settle()
    return next(each for each in user.window.findChildren(ImportDialog) if each.isVisible())


def pick(user, combo, start):
    combo.setCurrentIndex(at := combo.findText(start, Qt.MatchFlag.MatchStartsWith))
    combo.activated.emit(at)
    user.settle()


def test_a_dropped_table_is_asked_about_and_becomes_a_detail(user):
    user.open()
    (path := user.folder / "Deck gauge.csv").write_text("Stress;Cycles\n10,5;1000\n2;4000000\n")
    dropped = QMimeData()
    dropped.setUrls([QUrl.fromLocalFile(str(path))])
    user.window.dropEvent(
        QDropEvent(
            QPointF(), Qt.DropAction.CopyAction, dropped, Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
        )
    )
    dialog = dialog_of(user)
    pick(user, dialog.kind, "Histogram")
    pick(user, dialog.inputs["unit:Stress"], "ksi")
    assert (dialog.ok.isEnabled(), "ranges or amplitudes" in dialog.summary.text()) == (False, True)
    pick(user, dialog.inputs["measure"], "amplitude")
    user.click("Import")
    user.activate()
    (added,) = user.project.fatigue
    assert (added.name, added.loading.ranges_mpa) == ("Deck gauge", pytest.approx((144.79, 27.579), rel=1e-4))
    user.press("Ctrl+Z")
    assert user.project.fatigue == ()


def test_a_paste_in_other_units_goes_by_the_dialog_and_cancel_changes_nothing(user):
    user.open(fatigue=[detail()])
    before, table = user.project, user.page.tab.table
    user.click_cell(table.sheet, table.model.index(0, 0))
    user.paste("Range (ksi)\tCycles\n10\t1000\n2\t5000\n")
    dialog = dialog_of(user)
    assert "to 68.9476 MPa" in dialog.summary.text()
    user.click("Cancel", dialog)
    assert user.project is before


def test_an_exported_list_is_imported_beside_the_first(user):
    user.open(plates=[plate()])
    menu = next(each for each in user.window.findChildren(QMenu) if each.title() == "Export &table")
    menu.aboutToShow.emit()
    user.chosen_file = user.folder / "plates.csv"
    menu.actions()[0].trigger()
    user.press("Ctrl+I")
    pick(user, dialog_of(user).kind, "Plates")
    user.click("Import")
    first, second = user.project.plates
    assert second == first.model_copy(update={"name": "Keel 2"})


def test_a_paste_of_one_years_cycles_is_not_taken_for_the_whole_life(user):
    user.open(fatigue=[detail()])
    table = user.page.tab.table
    user.click_cell(table.sheet, table.model.index(0, 0))
    user.paste("Stress range (MPa)\tCycles per year\n100\t1000\n20\t5000\n")
    user.click("Import", dialog_of(user))
    assert user.project.fatigue[0].loading.period_years == 1
