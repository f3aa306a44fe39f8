import openpyxl
import pytest

import shipdesk
from shipdesk.checks.run import check_project
from shipdesk.project.editing.edits import edited
from shipdesk.project.values.units import Units
from shipdesk.report.workbook.writer import write_workbook
from tests.report.sheets import assert_live_cells_repeat, opened, recalculated
from tests.support import crack, detail, detail_check, example, project

PROJECT = edited(
    example("Fatigue"),
    {
        ("fatigue", 0, "thickness_mm"): 40,
        ("cracks",): [crack(), crack(name="Square", paris_m=2), crack(name="Table", geometry_factor=[[0, 2], [3, 1]])],
    },
)


def total_damage(path, title):
    book, engine = opened(path)
    return engine.get_cell_value(book.sheetnames.index(title), 6, 8)


@pytest.mark.parametrize("units", Units)
def test_the_fatigue_sheets_repeat_the_engine(tmp_path, units):
    write_workbook(check_project(PROJECT), tmp_path / "sheet.xlsx", units)
    assert len(assert_live_cells_repeat(recalculated(tmp_path / "sheet.xlsx"))) > 80
    for number, result in enumerate(shipdesk.check(PROJECT)["fatigue"].values(), 1):
        assert total_damage(tmp_path / "sheet.xlsx", f"Ranges {number}") == pytest.approx(result["damage"], rel=1e-7)


def test_a_changed_block_reaches_miners_sum_and_the_check(tmp_path):
    path = tmp_path / "sheet.xlsx"
    write_workbook(check_project(project(fatigue=[detail()])), path, Units.SI)
    book = openpyxl.load_workbook(path)
    next(row[1] for row in book["Ranges 1"].iter_rows() if row[0].value == "1").value = 5e5
    book.save(path)

    expected = detail_check(loading={"kind": "histogram", "ranges_mpa": [120, 60, 20], "cycles": [5e5, 2e5, 1e7]})
    lines = {line.description: line.recalculated for line in recalculated(path)["1 Butt"]}
    assert total_damage(path, "Ranges 1") == pytest.approx(expected["damage"])
    assert lines["Utilisation; passes at 1 or less"] == pytest.approx(expected["utilisation"], rel=1e-4)
    assert lines["Reliability verdict"] == "RE-RUN"


def test_a_years_cycles_stand_as_given_and_the_sheet_follows_another_design_life(tmp_path):
    yearly = {"kind": "histogram", "ranges_mpa": [120, 30], "cycles": [7, 3e5], "period_years": 1}
    write_workbook(check_project(project(fatigue=[detail(loading=yearly)])), tmp_path / "sheet.xlsx", Units.SI)
    assert_live_cells_repeat(recalculated(tmp_path / "sheet.xlsx"))
    book = openpyxl.load_workbook(tmp_path / "sheet.xlsx")
    sheet = next(each for each in book if each["A1"].value == "Stress ranges: Butt")
    cells = {row[0].value: row[1] for row in sheet.iter_rows(max_col=2)}
    assert (cells["1"].value, cells["Counted in (years)"].value) == (7, 1)
    cells["Design life (years)"].value = 40
    book.save(tmp_path / "longer.xlsx")
    longer = detail_check(loading=yearly, years=40)
    assert total_damage(tmp_path / "longer.xlsx", sheet.title) == pytest.approx(longer["damage"])
