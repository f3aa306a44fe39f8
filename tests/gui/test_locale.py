"""Expected readings are those of Excel under each locale, as docs/tables.md lists them."""

import random

import pytest
from PySide6.QtCore import QLocale, Qt
from PySide6.QtWidgets import QApplication, QMenu

from shipdesk.gui.tables.view import Table
from shipdesk.gui.widgets.dialogs import Button
from shipdesk.project.editing.edits import edited
from shipdesk.project.values.units import Units
from tests.gui.test_fatigue import paste_at_first_cell
from tests.gui.test_importing import dialog_of, pick
from tests.gui.user import cells
from tests.support import box, detail, panel, plate

GERMAN, ENGLISH, FRENCH, SWISS, INDIAN = LOCALES = "de_DE", "en_US", "fr_FR", "de_CH", "en_IN"
HISTOGRAM = {"kind": "histogram", "ranges_mpa": [50, 20], "cycles": [7, 8]}


@pytest.fixture(autouse=True)
def _restore_locale():
    before = QLocale()
    yield
    QLocale.setDefault(before)


def live_in(name):
    QLocale.setDefault(QLocale(name))


def paste_cycles(user, text):
    table = user.page.tab.table
    user.click_cell(table.sheet, table.model.index(0, 1))
    user.paste(text)
    return user.project.fatigue[0].loading.cycles


def copy_all(user, view):
    view.setFocus()
    user.press("Ctrl+A")
    user.press("Ctrl+C")
    return QApplication.clipboard().text()


def test_a_paste_is_read_as_excel_wrote_it(user):
    user.open(fatigue=[detail(loading=HISTOGRAM)])
    for locale, text, cycles in [
        (GERMAN, "425.000\r\n", (425000, 8)),
        (GERMAN, "425,000", (425, 8)),
        (GERMAN, "425.318\n12,5", (425318, 12.5)),
        (GERMAN, "1,50\n2,125", (1.5, 2.125)),
        (GERMAN, "12.5\n1,234E+05", (12.5, 123400)),
        (ENGLISH, "425,000", (425000, 8)),
        (ENGLISH, "425.000\n12", (425, 12)),
        (FRENCH, "425\u202f000\n1,125", (425000, 1.125)),
        (FRENCH, "425 000\n1 200", (425000, 1200)),
        (SWISS, "425’000\n1.125", (425000, 1.125)),
        (INDIAN, "4,25,000\n25,000", (425000, 25000)),
    ]:
        live_in(locale)
        assert (paste_cycles(user, text), user.messages) == (cycles, []), (locale, text)
        user.press("Ctrl+Z")


@pytest.mark.parametrize(
    ("locale", "text", "large", "small"),
    [
        (GERMAN, "425.000\n12.5", "425000", "425"),
        (GERMAN, "1.125", "1125", "1,125"),
        (ENGLISH, "425.000\n12,5", "425000", "425"),
        (FRENCH, "425.000", "425000", "425"),
        (SWISS, "425,000", "425000", "425"),
    ],
)
def test_a_doubtful_paste_asks_and_cancel_changes_nothing(user, locale, text, large, small):
    live_in(locale)
    user.open(fatigue=[detail(loading=HISTOGRAM)])
    before = user.project
    paste_cycles(user, text)
    assert user.project is before
    assert f"mean {large} or {small}?" in user.messages[0]
    for user.answer, reading in ((Button.Yes, large), (Button.No, small)):
        assert paste_cycles(user, text)[0] == float(reading.replace(",", "."))


def test_a_name_is_no_number_and_no_evidence(user):
    live_in(GERMAN)
    user.open(plates=[plate()])
    user.go_to("plates")
    user.click_cell(user.page.sheet, user.page.model.index(0, 0))
    user.paste("1.250\tMS\t2.400\t800\t12\n2.5\tMS\t2.400\t800\t12\n")
    assert [(each.name, each.length_mm) for each in user.project.plates] == [("1.250", 2400), ("2.5", 2400)]
    assert copy_all(user, user.page.sheet).startswith("1.250\tMS\t2400\t")


@pytest.mark.parametrize("locale", LOCALES)
def test_a_field_takes_the_locales_mark_and_refuses_a_doubtful_other(user, locale):
    live_in(locale)
    own, other = ",." if locale in (GERMAN, FRENCH) else ".,"
    user.open(plates=[plate()])
    for text, value in ((f"12{other}5", 12.5), (f"11{own}125", 11.125)):
        user.type("thickness_mm", text)
        assert user.project.plates[0].thickness_mm == value
    before, field = user.project, user.type("length_mm", "")
    user.paste(f"2{other}500")
    assert (user.project, f"could mean 2500 or 2{own}5;" in field.cause) == (before, True)


def test_what_an_input_shows_is_entered_again_as_the_same_number(user):
    live_in(GERMAN)
    user.open(plates=[plate(axial_mpa={"wave": 1.125})])
    shown = user.page.field(("axial_mpa", "wave")).text()
    user.type(("axial_mpa", "stillwater"), shown)
    assert user.project.plates[0].axial_mpa.stillwater == 1.125

    user.go_to("plates")
    sheet, model, before = user.page.sheet, user.page.model, user.project
    user.click_cell(sheet, index := model.index(0, model.paths.index(("axial_mpa", "wave"))))
    user.press("F2")
    user.qtbot.keyClicks(QApplication.focusWidget(), "1.375")
    user.qtbot.keyClick(QApplication.focusWidget(), Qt.Key.Key_Return)
    user.qtbot.waitUntil(lambda: "could mean 1375 or 1,375" in user.page.reason.text())
    assert (user.project, index.data()) == (before, "1.375")


def test_a_list_is_copied_and_pasted_number_by_number(user):
    live_in(GERMAN)
    user.open(hull=box())
    sheet = user.window.strakes.sheet
    user.click_cell(sheet, sheet.model().index(0, sheet.model().paths.index(("stiffeners", "positions_mm"))))
    user.paste("600,125; 1.200")
    assert user.project.hull.strakes[0].stiffeners.positions_mm == (600.125, 1200)
    user.press("Ctrl+C")
    assert QApplication.clipboard().text() == "600,125; 1200\n"


@pytest.mark.parametrize("locale", [*LOCALES, "C"])
def test_any_copy_pastes_back_the_same(user, locale):
    live_in(locale)
    chance = random.Random(locale)

    def number(low, high):
        return round(chance.uniform(low, high), chance.choice([0, 1, 3, 3]))

    def any_panel(name):
        spacings = [number(400, 600), number(700, 900)]
        return panel(name=name, thickness_mm=number(8, 30), free_spacing_mm=spacings, axial_mpa={"wave": number(1, 99)})

    user.open(panels=[any_panel(name) for name in ("1.125", "2,5", "Deck")])
    user.go_to("panels")
    start, sheet, model = user.project, user.page.sheet, user.page.model
    copy_all(user, sheet)
    user.click("Delete rows")
    sheet.setFocus()
    user.press("Ctrl+V")
    assert user.project == start

    # A cell alone has no others to show which mark is the decimal.
    for key in (("thickness_mm",), ("axial_mpa", "wave")):
        column = model.paths.index(key)
        for row in (1, 2):
            for at, keys in ((row, "Ctrl+C"), (0, "Ctrl+V")):
                sheet.setCurrentIndex(model.index(at, column))
                user.press(keys)
            assert cells(sheet, column)[0] == cells(sheet, column)[row]

    # Rounded inches that come back as they left must not be stored.
    user.window.document.set_units(Units.US)
    before = user.project
    copy_all(user, sheet)
    user.press("Ctrl+V")
    assert (user.project, user.messages, user.page.reason.text()) == (before, [], "")


def test_results_are_copied_with_the_locales_mark(user):
    user.open(plates=[plate(name="Fr. 1.5")])
    table = next(each for each in user.window.findChildren(Table) if each.accessibleName() == "All checks")
    live_in(ENGLISH)
    english = copy_all(user, table).splitlines()[0].split("\t")
    live_in(GERMAN)
    german = copy_all(user, table).splitlines()[0].split("\t")
    assert german != english
    assert german == [each.replace(".", ",") if each[:1].isdigit() else each for each in english]


def test_the_import_dialog_reads_a_paste_in_the_same_way(user):
    live_in(GERMAN)
    user.open(fatigue=[detail()])
    paste_at_first_cell(user, user.page.tab.table, "Range (kPa)\tCycles\n50.000\t425.000\n")
    user.click("Import", dialog_of(user))
    user.activate()
    assert user.project.fatigue[0].loading.rows == [(50, 425000)]
    paste_at_first_cell(user, user.page.tab.table, "Range (kPa)\tCycles\n500.5\t425.000\n")
    dialog = dialog_of(user)
    assert (dialog.ok.isEnabled(), "could mean 425000 or 425." in dialog.summary.text()) == (False, True)
    pick(user, dialog.inputs["decimal"], "point")
    user.click("Import", dialog)
    assert user.project.fatigue[0].loading.cycles == (425,)


def test_a_pasted_record_follows_the_locale(user):
    live_in(GERMAN)
    user.open(fatigue=[detail(loading={"kind": "series", "stress_mpa": [0, 9, 1]})])
    QApplication.clipboard().setText("Stress (kPa)\n42.000\n-1.500\n80.000\n")
    user.click("Paste")
    user.click("Import", dialog_of(user))
    assert list(user.project.fatigue[0].loading.stress_mpa.values) == [42, -1.5, 80]


@pytest.mark.parametrize(
    ("locale", "line"), [(GERMAN, "1,1250;425000,0"), (SWISS, "1.1250;425000.0"), (ENGLISH, "1.125,425000.0")]
)
def test_an_export_has_the_locales_marks_and_imports_under_another(user, locale, line):
    live_in(locale)
    user.open(fatigue=[detail(loading={"kind": "histogram", "ranges_mpa": [1.125], "cycles": [425000]})])
    start = user.project
    menu = next(each for each in user.window.findChildren(QMenu) if each.title() == "Export &table")
    menu.aboutToShow.emit()
    user.chosen_file = user.folder / "blocks.csv"
    menu.actions()[0].trigger()
    assert user.chosen_file.read_text(encoding="utf-8-sig").splitlines()[1] == line
    live_in(FRENCH)
    user.window.document.apply(edited(start, {("fatigue", 0, "loading"): HISTOGRAM}), "Edit")
    user.press("Ctrl+I")
    pick(user, dialog_of(user).kind, "Histogram")
    user.click("Import")
    assert user.project == start
