import pytest

import shipdesk
from shipdesk.report.workbook.grid.cells import number_format
from tests.report.sheets import built, row_of, rows_of
from tests.support import calibration, detail, panel, plate, project

OWN_SET = {"applies_to": "plate_uniaxial", "phi": 0.7, "wave": 1.3, "dynamic": 1.06, "source": "Study"}


def test_the_first_page_gives_the_scantlings_and_counts_the_warnings_before_the_signatures():
    checked = project(plates=[plate(thickness_mm=10), plate(name="Bare", axial_mpa=None)], panels=[panel()])
    sheet = built(checked)["Summary"]
    # 10 mm of steel at 7850 kg/m³.
    assert row_of(sheet, "Keel (plate)")[1].startswith("10 mm")
    assert row_of(sheet, "Keel (plate)")[1].endswith("78.5 kg/m²")
    assert checked.panels[0].profile.designation in row_of(sheet, "Deck (panel)")[1]
    firsts = [row[0] for row in rows_of(sheet) if row]
    listed = firsts[firsts.index("Checked by") + 2 : firsts.index("Contents")]
    assert row_of(sheet, "Warnings")[1].startswith(f"{len(listed)}, listed")
    assert firsts.index("Warnings") < firsts.index("Keel (plate)") < firsts.index("Prepared by")
    assert row_of(sheet, "Strength is")[0].endswith("The factor of safety is on unfactored loads.")


def test_the_signatures_stay_on_the_first_page_of_a_large_project():
    sheet = built(project(plates=[plate(name=f"P{at}") for at in range(40)]))["Summary"]
    signed = next(row[0].row for row in sheet.iter_rows() if row[0].value == "Checked by")
    assert signed <= sheet.row_breaks.brk[0].id


def test_a_detail_has_its_curve_its_life_and_its_scatter():
    checked = project(fatigue=[detail(curve="DNV E air")])
    book, life = built(checked), shipdesk.check(checked)["fatigue"]["Butt"]["life_at_target_years"]
    answer = row_of(book["Summary"], "Butt (detail)")[1]
    assert "DNV E air" in answer
    assert float(answer.partition("lasts ")[2].split()[0]) == pytest.approx(life, rel=5e-3)
    assert "Load the equivalent range" in row_of(book["Summary"], "For fatigue")[0]
    assert row_of(book["Basis"], "S-N curve scatter")[3] == checked.fatigue[0].sn_curve.cov
    assert book["Ranges 1"].column_dimensions["D"].hidden
    assert rows_of(book["Ranges 1"])[-1][0] == "Total"


def test_a_factor_set_that_no_check_takes_is_marked():
    sets = [OWN_SET | {"target_beta": 2}, OWN_SET | {"target_beta": 5}]
    rows = rows_of(built(project(factors=sets, plates=[plate(target_beta=2)]))["Basis"])
    assert [row[-3:-1] for row in rows if "Study" in row] == [[1.06, "1 check"], [1.06, "No check: not used"]]


def test_columns_that_hold_nothing_are_left_out():
    rows = rows_of(built(project(calibrations=[calibration()]))["Summary"])
    assert rows[-2] == ["Item", "Check", "Verdict", "β", "pf", "Working"]


@pytest.mark.parametrize(
    ("value", "shown"), [(2400, "General"), (1007720.4, "#,##0"), (-37.5e6, "#,##0"), (4e12, "0.000E+00")]
)
def test_large_numbers_have_separators(value, shown):
    assert number_format(value) == shown
