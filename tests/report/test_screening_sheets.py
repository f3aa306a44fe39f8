import pytest

from shipdesk.checks.run import check_project
from shipdesk.project.values.units import Units
from shipdesk.report.workbook.writer import write_workbook
from tests.report.sheets import assert_live_cells_repeat, limit_working, opened, recalculated, row_of, rows_of
from tests.report.test_space_sheets import ship


def test_the_screening_is_listed_and_its_working_is_live(tmp_path, monkeypatch):
    limit_working(monkeypatch, 1)
    results = check_project(ship(fatigue={"curve": "DNV F air", "stress_factor": 5}))
    write_workbook(results, path := tmp_path / "sheet.xlsx", Units.US)
    assert {"ξ", "ZF", "ΔσLb", "Sf", "Se"} <= {line.symbol for line in assert_live_cells_repeat(recalculated(path))}
    book, worst = opened(path)[0], results.of("strakes", "Side").worst
    listed = [row[-2] for row in rows_of(book["Screening"]) if row and row[0] == "Side"]
    assert min(listed) == pytest.approx(worst.reliability.beta, abs=1e-3)
    # The screening has no single load case whose loads could be listed there.
    assert "Fatigue screening" not in row_of(book["Spaces"], "Side")
