import openpyxl
import pytest

from shipdesk.checks.common.progress import unwatched
from shipdesk.checks.run import check_project, with_all_verified
from shipdesk.project.values.units import Units
from shipdesk.report.workbook.writer import write_workbook
from tests.report.sheets import assert_live_cells_repeat, recalculated
from tests.support import calibration, girder, plate, project

EVERY_OPERATION = "(R if 0 < W <= 9 else 2) - (SW != 1)*sin(SW)^2 - max(W, -D^2, cos(D)) - tan(D/9)*log10(R) - (W == 0)"
OWN_SET = {
    "applies_to": "plate_uniaxial",
    "target_beta": 2,
    "phi": 0.7,
    "stillwater": 1.2,
    "wave": 1.3,
    "source": "=Our study",
}
PROJECT = project(
    factors=[OWN_SET],
    plates=[plate(target_beta=2)],
    limit_states=[
        girder(g=EVERY_OPERATION, method="importance", target_beta=3, correlation=[["W", "D", 0.4]], strength="R"),
        girder(name="Constant", g="2"),
        girder(name="Safe", g="1 + R^2"),
    ],
    calibrations=[calibration(other_targets=[4], load_factors={"W": 1.3})],
)


@pytest.fixture(scope="module")
def results():
    return with_all_verified(check_project(PROJECT), unwatched)


def texts(path, title):
    return [cell.value for row in openpyxl.load_workbook(path)[title] for cell in row if isinstance(cell.value, str)]


@pytest.mark.parametrize("units", Units)
def test_the_sheets_repeat_the_engine_and_prove_the_design_point(tmp_path, results, units):
    write_workbook(results, tmp_path / "sheet.xlsx", units)
    live = assert_live_cells_repeat(recalculated(tmp_path / "sheet.xlsx"))
    margins = [line.recalculated for line in live if line.description.startswith("Zero")]
    assert margins == pytest.approx([0, 0, 0], abs=1e-5)


def test_the_sheets_say_where_the_factors_came_from_and_what_was_verified(tmp_path, results):
    write_workbook(results, path := tmp_path / "sheet.xlsx")
    for title in ("Basis", "1 Keel"):
        assert any("=Our study" in each for each in texts(path, title))
    assert texts(path, "Verification").count("SORM") == 5
    warnings = [warning for each in results.verified.values() for warning in each.warnings]
    assert warnings
    assert all(warning in " ".join(texts(path, "Summary")) for warning in warnings)
