import openpyxl
import pytest

import shipdesk
from shipdesk.checks.common.progress import unwatched
from shipdesk.checks.run import check_project
from shipdesk.checks.sizing.sections.run import SizedSection
from shipdesk.project.editing.edits import edited
from shipdesk.project.values.units import Units
from shipdesk.report.pdf.plots import read_plot
from shipdesk.report.workbook.writer import build_workbook, write_workbook
from tests.report.sheets import assert_live_cells_repeat, built, enter, opened, recalculated, row_of, rows_of
from tests.support import PRESSURE, box, example, project, strake

STRAKES = [
    strake("Bottom", [0, 0], [4, 0], 6, pressure_kpa=PRESSURE),
    strake("Bilge", [4, 0], [6, 2], 2, radius_m=2),
    strake("Side", [6, 2], [6.5, 6], 6, material="MS"),
    strake("Deck", [0, 6.2], [6.5, 6], thickness_mm=25, span_mm=600),
]
HULL = project(
    ship={"length_m": 95, "breadth_m": 13, "block_coefficient": 0.6, "bow": "fine"},
    combination={"k_d": "from_length"},
    hull=box(
        strakes=STRAKES,
        sources={"wave": "rule", "dynamic": "whipping"},
        strength={"method": "knockdown", "sagging": 0.7, "hogging": 0.8},
    ),
    stillwater={
        "stations_m": [0, 95],
        "draughts_m": [6],
        "areas_m2": [[70], [70]],
        "weights": [{"from_m": 5, "to_m": 90, "tonnes": 3000}],
    },
)


def export(tmp_path, units):
    write_workbook(
        check_project(HULL), tmp_path / "sheet.xlsx", units, [("strakes", each["name"], "") for each in STRAKES]
    )
    return tmp_path / "sheet.xlsx"


def section_values(path, units):
    values = {line.symbol: line.recalculated for line in recalculated(path)["Section"]}
    return [
        units.stored(values[symbol], unit) for symbol, unit in (("A", "m²"), ("zNA", "m"), ("Ih", "m⁴"), ("My", "kNm"))
    ]


def engine_values(hull):
    results = shipdesk.check(hull)["hull"]
    return [results[key] for key in ("area_m2", "neutral_axis_m", "inertia_m4", "first_yield_knm")]


@pytest.mark.parametrize("units", Units)
def test_the_hull_sheets_repeat_the_engine(tmp_path, units):
    path = export(tmp_path, units)
    assert len(assert_live_cells_repeat(recalculated(path))) > 500
    assert section_values(path, units) == pytest.approx(engine_values(HULL), rel=1e-7)

    book, engine = opened(path)
    rows = {row[0].value: row[0].row for row in book["Collapse"].iter_rows()}
    live = engine.get_cell_value(book.sheetnames.index("Collapse"), rows["COV of the strength, Sheet"], 2)
    assert live == pytest.approx(shipdesk.check(HULL)["hull"]["sagging"]["strength_cov"])
    assert [len(book[title]._charts) for title in ("Section", "Collapse", "Hull loads")] == [1, 2, 3]
    assert "Torsion" in " ".join(str(cell.value) for row in book["Summary"].iter_rows() for cell in row)


@pytest.mark.parametrize("units", Units)
def test_the_property_table_follows_a_changed_thickness(tmp_path, units):
    path = export(tmp_path, units)
    book = openpyxl.load_workbook(path)
    next(row[4] for row in book["Section table"].iter_rows() if row[0].value == "Deck").value = units.shown(22, "mm")
    book.save(path)
    expected = engine_values(edited(HULL, {("hull", "strakes", 3, "thickness_mm"): 22.0}))
    assert section_values(path, units) == pytest.approx(expected, rel=1e-6)


def test_a_strakes_sheet_follows_a_changed_moment(tmp_path):
    path = export(tmp_path, Units.US)
    enter(path, "2 Bottom", {"Mh_SW": Units.US.shown(9e4, "kNm")})
    usages = [line.recalculated for line in recalculated(path)["2 Bottom"] if line.symbol == "u"]
    hull = shipdesk.check(edited(HULL, {("hull", "hogging_knm", "stillwater"): 9e4}))["hull"]
    checks = [check for sense in ("sagging", "hogging") for check in hull[sense]["strakes"]["Bottom"].values()]
    assert usages == pytest.approx([check["utilisation"] for check in checks])


def test_the_drawing_is_to_scale_and_names_every_strake_with_its_scantlings():
    book = built(edited(HULL, {("ship", "draught_m"): 4.0, ("hull", "strakes", 3, "thickness_mm"): 4.0}))
    plot = read_plot(book, book["Section"]._charts[0])
    assert (plot.x.high - plot.x.low) / plot.width == pytest.approx((plot.y.high - plot.y.low) / plot.height)
    labels = {each.name: each for each in plot.series if each.label_side}
    assert {"13 m", "Waterline, 4 m above base", "Top, 6.2 m above base", "Deck (FAIL)\n4 mm"} <= set(labels)
    bottom = next(each for name, each in labels.items() if name.startswith("Bottom"))
    assert f"6 × {HULL.hull.strakes[0].stiffeners.profile.designation}" in bottom.name
    assert (abs(bottom.x[0]) < 4000, bottom.y[0]) == (True, 0)
    assert (
        f"Draught 4 m;  Block coefficient 0.6;  Frame spacing {HULL.hull.span_mm:g} mm" in book["Section"]["A2"].value
    )


@pytest.mark.parametrize(("link", "source"), [("typed", "Typed"), ("balance", "From the balance")])
def test_the_loads_sheet_gives_the_moments_used_and_marks_a_balance_that_is_not(link, source):
    hull = edited(HULL, {("hull", "sources", "stillwater"): link})
    sheet, moment = built(hull)["Hull loads"], check_project(hull).sections[""].moments["sagging"]
    assert row_of(sheet, "Ms_SW")[2:] == [moment.stillwater, source]
    assert row_of(sheet, "Ms_W")[2:] == [moment.wave, "IACS rule"]
    assert ("not used" in row_of(sheet, "Still-water balance")[0]) == (link == "typed")


@pytest.mark.parametrize("link", ["typed", "seaway"])
def test_a_seaway_that_the_hull_does_not_take_is_marked(link):
    sea = project(ship=example("Fatigue").ship, seaway=example("Fatigue").seaway, hull=box(sources={"wave": link}))
    sheet = built(sea)["Seaway"]
    assert ("not used" in row_of(sheet, "Lifetime moments")[0]) == (link == "typed")
    assert (row_of(sheet, "Used for")[1] == "No check") == (link == "typed")


def test_a_strakes_inputs_are_grouped():
    sheet = next(each for each in built(HULL) if each.title.endswith("Bottom"))
    firsts = [row[0] for row in rows_of(sheet) if row]
    order = [
        "Dimensions",
        "t′1",
        "hw",
        "Material",
        "E",
        "Hull section",
        "Ih",
        "Loads",
        "Ms_SW",
        "Factors and targets",
        "kW",
    ]
    assert sorted(order, key=firsts.index) == order
    assert firsts[firsts.index("Ms_SW") :][:3] == ["Ms_SW", "Ms_W", "Ms_D"]


def test_a_caution_from_sizing_is_among_the_first_pages_warnings():
    results = check_project(HULL)
    sized = SizedSection("", HULL, HULL, before=results, after=results)
    book = build_workbook(results, Units.SI, (), unwatched, {"": (sized, ())})
    assert row_of(book["Summary"], "Sizing:") == [f"Sizing: {row_of(book['Sizing'], 'Checked for yield')[0]}"]
