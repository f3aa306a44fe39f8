import pytest

from shipdesk.report.workbook.grid.breaks import GAP, Extent, page_starts
from tests.report.sheets import built
from tests.support import example


def starts(*runs):
    """Of pages that hold 20 rows, given each kind of row with its count."""
    return page_starts([Extent(1, kind) for kind, count in runs for _ in range(count)], 20)


def test_a_heading_goes_over_with_its_first_rows():
    assert starts(("text", 17), (GAP, 1), ("heading", 1), ("text", 12)) == [0, 17]


def test_a_table_that_fits_a_page_is_kept_whole():
    assert starts(("text", 10), (GAP, 1), ("header", 1), ("text", 16)) == [0, 10]


def test_the_last_page_is_not_left_with_one_row():
    assert starts(("text", 21)) == [0, 13]


def test_a_long_table_leaves_room_for_its_header():
    assert starts(("header", 1), ("text", 49)) == [0, 20, 39]


def test_rows_that_cannot_be_kept_together_still_break():
    assert starts(("title", 45)) == [0, 20, 40]
    assert page_starts([Extent(30, "text")] * 2, 20) == [0, 1]


@pytest.mark.parametrize("start", ["Frigate", "Fatigue", "Calibration"])
def test_no_page_ends_in_a_heading_and_no_header_repeats_over_anything_but_its_table(start):
    for sheet in built(example(start)).worksheets[:-1]:
        last_rows = {sheet.cell(each.id, 1).style for each in sheet.row_breaks.brk}
        assert not last_rows & {"title", "heading", "subheading", "header"}
        repeated = int(sheet.print_title_rows.rpartition("$")[2]) if sheet.print_title_rows else sheet.max_row + 9
        assert all(chart.anchor._from.row < repeated for chart in sheet._charts)
        assert not any(row[0].style.startswith("header") for row in sheet.iter_rows(min_row=repeated + 1))
