import openpyxl
import pytest
from pypdf import PdfReader

import shipdesk
from shipdesk.checks.common.progress import unwatched
from shipdesk.checks.run import check_project
from shipdesk.checks.sizing.sections.run import WeightPoint
from shipdesk.project.values.units import Units
from shipdesk.report.pdf.writer import write_pdf
from shipdesk.report.workbook.writer import build_workbook, write_workbook
from tests.report.sheets import assert_live_cells_repeat, built, opened, recalculated, row_of, rows_of
from tests.support import box, project, strake

# They are equal but for case, too long for a tab, and hold what a tab may not.
AFT, OTHER = (f"{word} 'end' \"船尾\" [a/b], 𝔸𝔸𝔸𝔸𝔸𝔸𝔸𝔸𝔸𝔸𝔸𝔸!" for word in ("Aft", "AFT"))
TITLES = "Midship section", AFT, OTHER


def section(name, thickness, **changes):
    strakes = [each | {"thickness_mm": thickness} for each in box()["strakes"]]
    return box(name=name, strakes=[*strakes, strake("Tween", [0, 4], [6, 4], 9)], **changes)


THREE = project(hull=box(), sections=[section(AFT, 14), section(OTHER, 16, span_mm=1500), {"name": "Not begun"}])


@pytest.fixture(scope="module")
def results():
    return check_project(THREE)


@pytest.fixture(scope="module")
def path(results, tmp_path_factory):
    path, sizing = tmp_path_factory.mktemp("three") / "sheet.xlsx", {OTHER: (None, [WeightPoint(4.0, 5.5)])}
    write_workbook(results, path, chosen=[each.key for each in results.in_section(AFT)], sizing=sizing)
    return path


def test_each_section_has_its_own_sheets_under_names_that_a_spreadsheet_takes(path):
    book = openpyxl.load_workbook(path)
    assert len({name.casefold() for name in book.sheetnames}) == len(book.sheetnames)
    assert all(len(name.encode("utf-16-le")) <= 62 and not set(name) & set("[]:*?/\\'") for name in book.sheetnames)
    common = ["Section", "Section table", "Hull loads", "Collapse", "System"]
    own = common, [*common[:2], "Strakes", *common[2:]], [*common[:2], "Strakes", "Sizing", *common[2:]]
    for number, (title, names, worked) in enumerate(zip(TITLES, own, (4, 5, 4), strict=True), 1):
        sheets = [each for each in book if f"S{number}" in each.title.split()[:2]]
        assert [each.title[3:].partition(" - ")[0] for each in sheets[:-worked]] == names
        assert all(each["A1"].value.startswith(f"{title} – ") for each in sheets)


def test_each_sections_live_cells_repeat_its_own_results(path):
    sheets, found = recalculated(path), shipdesk.check(THREE)
    assert len(assert_live_cells_repeat(sheets)) > 1000
    inertias = [line.recalculated for name in sheets if name[0] == "S" for line in sheets[name] if line.symbol == "Ih"]
    expected = [each["inertia_m4"] for each in (found["hull"], found["sections"][AFT], found["sections"][OTHER])]
    assert inertias == pytest.approx(expected, rel=1e-7)
    book, engine = opened(path)
    assert engine.get_cell_value(book.sheetnames.index("As issued"), 1, 1) == 0


def test_every_link_leads_to_its_own_sections_sheet(path):
    book, sections = openpyxl.load_workbook(path), set()
    for cells, row in zip(book["Summary"].iter_rows(), rows_of(book["Summary"]), strict=True):
        for link in (cell.hyperlink for cell in cells if cell.hyperlink):
            name, _, at = link.location.rpartition("!A")
            sheet = book[name[1:-1]]
            if row[-1] == "Open":
                assert sheet["A1"].value == row[1]
                continue
            title, item = row[0].split(" – ")
            sections.add(title)
            assert sheet["A1"].value in (f"{title} – {item}", f"{title} – Strake: {item.removesuffix(' (strake)')}")
            assert row[1].startswith(rows_of(sheet)[int(at) - 1][0].partition(":")[0])
    assert sections == set(TITLES)


def test_the_signatures_stay_on_the_first_page():
    sheet = built(project(hull=box(), sections=[section("Frame 40", 14), section("Frame 90", 16)]))["Summary"]
    signed = next(row[0].row for row in sheet.iter_rows() if row[0].value == "Checked by")
    assert signed <= sheet.row_breaks.brk[0].id


def test_three_sections_print(results, tmp_path):
    write_pdf(results, tmp_path / "report.pdf")
    texts = [" ".join(page.extract_text().split()) for page in PdfReader(tmp_path / "report.pdf").pages]
    for number in (1, 2, 3):
        assert any(f"S{number} Collapse" in text and "Progressive collapse" in text for text in texts)


def test_a_further_section_alone_has_plain_sheet_names_and_says_which_it_is():
    book = built(project(sections=[box(name="Aft")]))
    assert book.sheetnames[2:8] == ["Section", "Section table", "Hull loads", "Collapse", "System", "1 Hull girder"]
    assert book["Collapse"]["A1"].value == "Aft – Progressive collapse"


def test_the_balance_and_the_corrosion_go_with_the_section_that_has_them():
    rusting = [each | {"corrosion_mm_per_year": 0.1} for each in box()["strakes"]]
    aft = box(name="Aft", strakes=rusting, sources={"stillwater": "balance"}, ageing={"years": 3, "coating_years": 1})
    weights = [{"from_m": 5, "to_m": 90, "tonnes": 3000}]
    stillwater = {"stations_m": [0, 95], "draughts_m": [6], "areas_m2": [[70], [70]], "weights": weights}
    results = check_project(project(hull=box(), sections=[aft], stillwater=stillwater))
    book = build_workbook(results, Units.SI, (), unwatched, {}, live=False)
    assert ["Still-water balance"] in rows_of(book["S2 Hull loads - Aft"])
    assert not book["S1 Hull loads - Midship"]._charts
    assert [name for name in book.sheetnames if "Ageing" in name] == ["S2 Ageing - Aft"]
    # 12 mm, less 0.1 mm in each of the two years that it is bare.
    assert row_of(book["S2 Corrosion - Aft"], "Deck")[-1] == pytest.approx(11.8)
