"""No verdict stands, and no work starts, while the window shows an entry that the project does not hold."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QLabel

import shipdesk
from shipdesk.gui.state.document import Location
from tests.gui.user import cells
from tests.support import box, girder, plate

PLATES = [plate(thickness_mm=20), plate(name="Other", thickness_mm=20)]


def verdicts(user):
    """Those of the results pane, the tree and the table of checks."""
    window = user.window
    in_tree = window.tree.places.index_of(Location("plates", 1)).data(Qt.ItemDataRole.AccessibleDescriptionRole)
    return {window.results.verdict.text(), in_tree, *cells(window.checks, 0)}


def status(user):
    return " ".join(each.text() for each in user.window.statusBar().findChildren(QLabel) if each.isVisible())


def type_in_cell(user, sheet, row, column, text):
    user.click_cell(sheet, sheet.model().index(row, column))
    user.press("F2")
    user.qtbot.keyClicks(QApplication.focusWidget(), text)


@pytest.mark.parametrize(
    ("key", "text", "words"),
    [
        ("thickness_mm", "9x", 'Thickness of "Keel": “9x” is not a number'),
        ("thickness_mm", "", 'Thickness of "Keel" cannot be blank'),
        (("axial_mpa", "stillwater"), "-", 'Axial compression, still water of "Keel": “-”'),
    ],
)
def test_a_refused_entry_withholds_every_verdict_until_it_is_mended(user, key, text, words):
    user.open(plates=PLATES)
    assert verdicts(user) == {"PASS"}
    user.type(key, text)
    assert verdicts(user) == {"NO VERDICT"}
    assert words in user.window.results.refusal.text()
    assert words in status(user)
    user.type(key, "21")
    assert (verdicts(user), user.window.results.refusal.isVisible()) == ({"PASS"}, False)
    assert not user.window.dropped.isVisible()


@pytest.mark.parametrize("keys", ["F5", "Shift+F5", "Ctrl+E", "Ctrl+Shift+E", "Ctrl+P"])
def test_sizing_and_export_do_not_go_on_with_the_earlier_value(user, keys):
    user.open(plates=PLATES)
    start, user.chosen_file = user.project, user.folder / "out"
    user.type("breadth_mm", "9oo")
    user.press(keys)
    assert "“9oo”" in user.messages[-1]
    assert (user.project, user.chosen_file.exists()) == (start, False)


@pytest.mark.parametrize("keys", ["Esc", "Ctrl+Z"])
def test_escape_and_undo_take_the_entry_back_from_anywhere_and_keep_earlier_edits(user, keys):
    user.open(plates=PLATES)
    user.type("thickness_mm", "22")
    field = user.type("breadth_mm", "9oo")
    user.window.tree.setFocus()
    user.press(keys)
    assert (field.text(), user.project.plates[0].thickness_mm, verdicts(user)) == ("700", 22, {"PASS"})
    user.press("Ctrl+Z")
    assert user.project.plates[0].thickness_mm == 20


@pytest.mark.parametrize("place", [("plates", 1), ("basis",)])
def test_moving_away_drops_the_entry_and_says_so(user, place):
    user.open(plates=PLATES)
    field = user.type("breadth_mm", "9oo")
    user.go_to(*place)
    assert (field.text(), verdicts(user), user.window.dropped.isVisible()) == ("700", {"PASS"}, True)
    assert '"Keel": “9oo”' in user.window.dropped.label.text()


def test_deleting_the_item_drops_its_refused_entry(user):
    user.open(plates=PLATES[:1])
    user.type("breadth_mm", "9oo")
    user.window.tree.setFocus()
    user.press("Del")
    assert (user.project.plates, user.window.document.refusals.words) == ((), "")


def test_saving_keeps_the_rest_and_says_what_it_left_out(user):
    user.open(plates=PLATES)
    user.type("thickness_mm", "22")
    user.type("breadth_mm", "9oo")
    user.press("Ctrl+S")
    assert shipdesk.load(user.chosen_file).plates[0].thickness_mm == 22
    assert "without the refused entry" in user.window.statusBar().currentMessage()
    assert verdicts(user) == {"NO VERDICT"}


def test_a_cell_that_is_still_being_typed_is_refused_before_sizing_starts(user):
    user.open(plates=PLATES, hull=box())
    start, sheet = user.project, user.window.strakes.sheet
    type_in_cell(user, sheet, 0, 1, "thick")
    user.press("F5")
    assert "Strakes table. Row 1, Thickness" in user.messages[-1]
    assert verdicts(user) == {"NO VERDICT"}
    user.press("Esc")
    assert (user.project, cells(sheet, 1)[0], "PASS" in verdicts(user)) == (start, "12", True)


def test_a_refused_cell_that_another_edit_clears_is_reported(user):
    user.open(plates=PLATES, hull=box())
    for row, text in enumerate(("thick", "14")):
        type_in_cell(user, user.window.strakes.sheet, row, 1, text)
        user.press("Return")
        QApplication.processEvents()
    assert [each.thickness_mm for each in user.project.hull.strakes] == [12, 14, 12]
    assert "Row 1, Thickness" in user.window.dropped.label.text()


def test_a_bad_formula_has_no_verdict(user):
    user.open(limit_states=[girder()])
    user.type("g", "1 +")
    assert cells(user.window.checks, 0) == ["NO VERDICT"]
    assert "“1 +”" in user.window.results.refusal.text()
