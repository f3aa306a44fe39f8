"""The workbook says what its verdicts leave out."""

import pytest
from openpyxl import load_workbook

from shipdesk.checks.run import check_project
from shipdesk.report.workbook.writer import write_workbook
from tests.checks.test_omissions import box, corroding
from tests.support import project


def texts(sheet):
    return [cell for row in sheet.iter_rows(values_only=True) for cell in row if isinstance(cell, str)]


@pytest.mark.parametrize(
    ("ship", "words"),
    [(project(hull=box()), "No strake has any pressure"), (corroding(1.2), "below its target β in year")],
)
def test_a_qualified_pass_is_a_warning_on_the_summary_and_on_the_items_sheet(ship, words, tmp_path):
    path = tmp_path / "ship.xlsx"
    write_workbook(check_project(ship), path)
    book = load_workbook(path, data_only=True)
    summary, girder = texts(book["Summary"]), texts(book["1 Hull girder"])
    assert summary[summary.index("Result") + 1].startswith("PASS, with omissions.")
    assert summary[summary.index("Warnings") + 1] != "None"
    for cells in (summary, girder):
        assert "PASS, with omissions" in cells
        assert all(any(each in cell for cell in cells) for each in (words, "and transverse stress"))
    # Like a plain pass, it is withdrawn once an input changes.
    assert "PASS, with omissions" not in texts(load_workbook(path)["Summary"])
