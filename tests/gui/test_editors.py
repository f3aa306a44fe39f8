import pytest
from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtWidgets import QApplication, QLabel

from shipdesk.gui.shell.kinds import EDITORS
from shipdesk.project.model import LISTS
from tests.gui.user import LEFT, cells
from tests.support import PRESSURE, grillage, many_plates, panel, plate

SHIFT = Qt.KeyboardModifier.ShiftModifier


@pytest.mark.parametrize(
    ("key", "text", "words"),
    [
        ("thickness_mm", "9x", "not a number"),
        ("thickness_mm", "5000", "to 500 mm"),
        ("thickness_mm", "", "a number is needed"),
        ("span_mm", "2,400", "could mean"),
        (("axial_mpa", "wave"), "-5", "negative"),
        (("profile", "web_mm", 1), "250", "thicker than it is high"),
        ("name", "Other", "another panel"),
        ("profile", "HP 200", "not a profile"),
    ],
)
def test_a_wrong_entry_is_marked_and_never_reaches_the_project(user, key, text, words):
    user.open(panels=[panel(), panel(name="Other")])
    start, shown = user.project, user.page.field(key).text()
    field = user.type(key, text)
    user.press("Return")
    assert (field.text(), field.binding.reason.isVisible()) == (text, True)
    assert words in field.binding.reason.text()
    assert (user.project, user.window.document.history.count()) == (start, 0)
    user.press("Esc")
    assert (field.text(), field.binding.reason.isVisible()) == (shown, False)


def test_a_refused_choice_springs_back_with_its_reason(user):
    user.open(panels=[panel(pressure_kpa=PRESSURE)])
    model = user.page.field("model")
    user.choose(model, "Herzog")
    assert (model.currentText(), user.project.panels[0].model) == ("Hughes", "hughes")
    assert "no pressure" in model.binding.reason.text()


def test_units_switch_without_drift(user):
    user.open(plates=[plate()])
    start, beta = user.project, user.window.results.tiles["beta"].figure.text()
    user.click("US units")
    assert user.page.field("thickness_mm").text() == "0.472441"
    assert "ksi" in user.window.results.details.text()
    user.type("thickness_mm", "0.472441")
    user.press("Tab")
    assert (user.project, user.window.results.tiles["beta"].figure.text()) == (start, beta)
    user.type("thickness_mm", "0.375")
    user.click("SI units")
    assert (user.project.plates[0].thickness_mm, user.page.field("thickness_mm").text()) == (9.525, "9.525")


def test_loads_are_added_cleared_and_combined(user):
    user.open(plates=[plate()])
    user.type(("shear_mpa", "wave"), "20")
    assert len(cells(user.window.checks, 0)) == 3
    user.press("Tab")
    user.type(("shear_mpa", "wave"), "")
    assert user.project.plates[0].shear_mpa is None

    form = next(
        each
        for each in user.page.findChildren(type(user.window.results.chooser))
        if each.accessibleName() == "Limit state"
    )
    user.choose(form, "Limit state I: wave and dynamic combined")
    assert user.project.plates[0].axial_mpa.combined == 50 + 0.7 * 15
    user.type(("axial_mpa", "combined"), "")
    assert user.project.plates[0].lumped
    user.pick("List", "Shops")
    assert user.project.plates[0].pressure_kpa.stillwater == 9.6


def test_a_profile_is_picked_typed_or_reshaped(user):
    user.open(panels=[panel()])
    user.pick("List", "HP 240x11")
    assert user.project.panels[0].profile.web_mm == (240, 11)
    assert not user.page.field(("profile", "flange_mm", 0)).isVisible()
    user.choose(user.page.field(("profile", "shape")), "Angle")
    assert user.page.field("profile").text() == "L 240x11+120x11"
    user.type("profile", "t 300x10+120x15")
    assert user.page.field(("profile", "flange_mm", 1)).text() == "15"


def test_spacing_can_be_freed_for_sizing(user):
    user.open(panels=[panel()])
    user.page.free_spacing.click()
    user.press("F5")
    least, _ = user.project.panels[0].free_spacing_mm
    assert least <= user.project.panels[0].spacing_mm < 700


def test_a_grillage_takes_an_inertia_from_a_profile(user):
    def fill_in():
        dialog = QApplication.activeModalWidget()
        dialog.page.field("profile").enter("T 400x10+150")
        dialog.accept()
        for key, text in (("profile", "T 200x8+90x12"), ("spacing_mm", "90"), ("thickness_mm", "12")):
            dialog.page.field(key).enter(text)
        dialog.accept()

    user.open(grillages=[grillage()])
    QTimer.singleShot(0, fill_in)
    user.click("Iy from a profile…")
    # A symmetric I-beam.
    assert user.project.grillages[0].transverse_inertia_cm4 == pytest.approx(
        (90 * 224**3 - 82 * 200**3) / 12e4, abs=0.1
    )


def test_the_basis_is_edited_with_presets_while_the_item_stays_on_show(user):
    user.open(plates=[plate()])
    user.go_to("basis")
    user.choose(user.page.preset, "Cruiser")
    assert user.window.results.tiles["beta"].against.text() == "meets target 3.50"
    user.page.from_length.click()
    assert "needs the ship's length" in user.page.field(("ship", "length_m")).binding.reason.text()
    user.type(("ship", "length_m"), "152.4")
    user.page.from_length.click()
    assert user.page.field(("combination", "k_d")).text() == "0.734"
    user.go_to("statistics")
    user.pick("Still-water preset", "Commercial, steady")
    assert "not calibrated" in user.window.results.warnings.text()


def test_a_dimensions_cov_replaces_its_deviation(user):
    user.open(plates=[plate()])
    user.go_to("statistics")
    sheet = user.page.sheet
    user.click_cell(sheet, sheet.model().index(cells(sheet, 0).index("Plate thickness"), 3))
    user.paste("0,05")
    assert user.project.scatter("thickness")[2:] == (0.05, None)
    user.click("Reset rows")
    assert not user.project.statistics


def test_materials_are_added_renamed_and_protected(user):
    user.open(plates=[plate()])
    user.go_to("materials")
    user.pick("Add", "HY80")
    assert user.project.materials["HY80"].yield_mpa == 552
    user.click_cell(user.page.sheet, user.page.sheet.model().index(0, 0))
    user.paste("Grade A")
    assert user.project.plates[0].material == "Grade A"
    user.click("Delete rows")
    assert 'in use by "Keel"' in user.page.reason.text()


def test_the_catalogue_is_restricted_and_added_to(user):
    user.open(panels=[panel()])
    user.go_to("sizing")
    for shape in ("tee", "angle", "bulb"):
        user.page.shapes[shape].click()
    user.page.table.selectAll()
    user.click("Exclude")
    user.qtbot.keyClicks(user.page.new_profiles, "FB 171x13, fb 181x13,5\r")
    user.click("Size all")
    assert [each.designation for each in user.project.sizing.allowed_profiles()] == ["FB 171x13", "FB 181x13.5"]
    assert user.project.panels[0].profile in user.project.sizing.profiles


def test_many_rows_are_edited_at_once(user):
    user.open(plates=[plate(name=name) for name in "ABC"])
    user.go_to("plates")
    sheet = user.page.sheet
    user.click_cell(sheet, sheet.model().index(0, 4))
    user.click_cell(sheet, sheet.model().index(1, 4), SHIFT)
    user.qtbot.keyClicks(sheet, "9")
    user.press("Return")
    user.qtbot.waitUntil(lambda: [each.thickness_mm for each in user.project.plates] == [9, 9, 12])


def test_a_paste_adds_rows_and_a_bad_cell_refuses_all_of_it(user):
    user.open(plates=[plate()])
    user.go_to("plates")
    sheet, start = user.page.sheet, user.project
    user.click_cell(sheet, sheet.model().index(0, 0))
    user.paste("A\tMS\t2000\t600\t8,5\r\nB\tDH36\t2000\t600\t9\r\n")
    assert (user.project, user.page.reason.text()[:16]) == (start, "Row 2, Material:")
    user.paste("A\tMS\t2000\t600\t8,5\r\nB\tAH36\t2000\t600\t9\r\n")
    assert [(each.name, each.thickness_mm) for each in user.project.plates] == [("A", 8.5), ("B", 9)]
    assert user.project.plates[1].loads == {}
    user.press("Ctrl+Z")
    assert user.project == start


def test_a_gap_in_a_pasted_column_keeps_the_rows_in_their_places(user):
    user.open(plates=[plate(name=name) for name in "ABC"])
    user.go_to("plates")
    model = user.page.model
    user.click_cell(user.page.sheet, model.index(0, model.paths.index(("axial_mpa", "wave"))))
    user.paste("11\r\n\r\n13\r\n")
    assert [each.axial_mpa.wave for each in user.project.plates] == [11, 0, 13]


@pytest.mark.parametrize("kind", ["plates", "panels", "grillages"])
def test_a_copied_table_pastes_back_the_same(user, kind):
    lumped = {"axial_mpa": {"stillwater": 5, "combined": 40}, "name": 'Lumped "I"'}
    panels = [panel(check_plating=True, free_spacing_mm=[500, 700]), panel(model="herzog", **lumped)]
    user.open(plates=[plate(edges="clamped"), plate(**lumped)], panels=panels, grillages=[grillage(exponent=5)])
    start = user.project
    user.go_to(kind)
    user.page.sheet.setFocus()
    user.press("Ctrl+A")
    user.press("Ctrl+Shift+C")
    user.click("Delete rows")
    assert user.project.items_of(kind) == ()
    user.page.sheet.setFocus()
    user.press("Ctrl+V")
    assert user.project == start


def test_a_name_is_never_read_as_markup(user):
    name = "<b>Keel</b> & <img src=x>"
    user.open(plates=[plate(name=name)])
    labels = [each for each in user.window.findChildren(QLabel) if name in each.text()]
    assert {each.textFormat() for each in labels} == {Qt.TextFormat.PlainText}
    assert "&lt;b&gt;" in user.window.checks.model().index(0, 1).data(Qt.ItemDataRole.ToolTipRole)


def test_a_long_table_of_checks_is_sorted_and_its_items_come_and_go(user):
    user.open(plates=many_plates(2100))
    checks, tree = user.window.checks, user.window.tree
    header = checks.horizontalHeader()
    user.qtbot.mouseClick(header.viewport(), LEFT, pos=QPoint(header.sectionPosition(1) + 20, 8))
    user.settle()
    assert cells(checks, 1) == sorted(each.name for each in user.project.plates)
    user.go_to("plates", 2099)
    user.press("Del")
    assert (user.window.document.place.row, tree.currentIndex().data()) == (2098, "Plate 2099")
    assert cells(checks, 1) == sorted(each.name for each in user.project.plates)


def test_undoing_an_addition_goes_back_to_where_it_was_made(user):
    user.open(plates=[plate(), plate(name="Side")])
    user.go_to("plates", 0)
    user.press("Ctrl+1")
    user.press("Ctrl+Z")
    assert (user.window.document.item.name, user.window.tree.currentIndex().data()) == ("Keel", "Keel")


def test_every_kind_of_item_has_an_editor():
    assert list(EDITORS) == list(LISTS)
