"""The sheets of a hull that are not checks: its section, its loads, and its collapse analysis."""

import math
from collections.abc import Sequence

from shipdesk.checks.hull import study
from shipdesk.checks.hull.analysis import HullAnalysis
from shipdesk.checks.hull.moments import balance_of, whipping_ratio
from shipdesk.checks.hull.run import BALANCE, GIRDER
from shipdesk.checks.hull.section import NMM_PER_KNM, Section
from shipdesk.checks.inputs import labels_of
from shipdesk.checks.progress import Progress
from shipdesk.checks.results import Results, Verdict
from shipdesk.loads import rules
from shipdesk.loads.stillwater import Balance
from shipdesk.project.basis import Ship
from shipdesk.project.fields import spec_at
from shipdesk.project.hull import SENSES, Variation
from shipdesk.project.units import Units
from shipdesk.report import section_table, working
from shipdesk.report.charts import Charts, Point, place_side_by_side, titled, to_scale
from shipdesk.report.errata import errata_for
from shipdesk.report.figures import balance_figures, failure_order, strength_figures
from shipdesk.report.page import VERDICT_COLOURS, Formula, NewPage, Page, Styled, figure
from shipdesk.report.working import Working
from shipdesk.strength.section.properties import centroidal_inertia, section_modulus, yield_moment
from shipdesk.working import Number, step
from shipdesk.working.term import Label, as_term, given

_COLLAPSE_WIDTHS = (46, 24, 24, 24, 47)
_MOST_STIFFENERS_DRAWN = 1500
_MOST_FAILURES = 12
_CURVE_POINTS = 120


def write_hull(page: NewPage, results: Results, units: Units, charts: Charts, progress: Progress) -> None:
    hull, girder = results.hull, results.of("hull", GIRDER.name)
    balance = None if results.of("stillwater", BALANCE.name) else balance_of(results.project.stillwater)
    if hull and hull.section:
        first = page("Section", working.WIDTHS)
        totals = section_table.write_section_table(page("Section table", section_table.WIDTHS), hull.section, units)
        _write_section(first, results, hull, totals, units, charts)
        _write_collapse(
            page("Collapse", _COLLAPSE_WIDTHS), hull, bool(girder and girder.checks), units, charts, progress
        )
    sources = results.project.hull.sources
    if balance or (hull and (sources.wave == "rule" or sources.dynamic == "whipping")):
        _write_loads(page("Hull loads", working.WIDTHS), results, balance, units, charts)


def _write_section(
    page: Page, results: Results, hull: HullAnalysis, totals: list[section_table.Total], units: Units, charts: Charts
) -> None:
    its = hull.whole.properties
    page.span("Midship section", "title")
    _draw_section(page, results, hull.whole, units, charts)
    sheet = Working(page, units)
    sums = (
        ("A", "Area", "m²"),
        ("S", "First moment about the baseline", "m³"),
        ("I0", "Second moment about the baseline", "m⁴"),
    )
    area, first, second = carried = [
        given(units.stored(total.issued, about[2]), Label(*about, "Section table"))
        for total, about in zip(totals, sums, strict=True)
    ]
    for term, total in zip(carried, totals, strict=True):
        sheet.carry(as_term(term), "Sum of the table", Formula(total.cell))
    axis = step(first / area, "zNA", "Neutral axis above the baseline", "m", "Geometry")
    inertia = step(centroidal_inertia(second, area, axis), "Ih", "Inertia", "m⁴", "Geometry")

    for name, fibre in (("deck", its.deck), ("keel", its.keel), ("governing fibre", its.first_to_yield)):
        z = given(fibre.z / 1000, Label(f"z{name[0]}", f"Height of the {name}", "m", "Input"))
        modulus = step(
            section_modulus(inertia, z, axis), f"Z{name[0]}", f"Section modulus at the {name}", "m³", "Geometry"
        )
        sheet.inputs([as_term(z)])
        sheet.derive(as_term(modulus))
    yield_stress = given(
        its.first_to_yield.yield_stress, Label("Fyg", "Yield stress at the governing fibre", "MPa", "Input")
    )
    plastic = given(
        its.plastic_moment / NMM_PER_KNM, Label("Mp", "Fully plastic moment", "kNm", "Plastic theory", iterated=True)
    )
    sheet.inputs([as_term(yield_stress)])
    sheet.derive(as_term(yield_moment(yield_stress, modulus)))
    sheet.inputs([as_term(plastic)])
    sheet.highlight_differences()
    for warning in hull.section_warnings:
        page.span(warning)
    page.end()


def _draw_section(page: Page, results: Results, section: Section, units: Units, charts: Charts) -> None:
    """As a chart, so that it stays sharp in print. Each strake has the colour of its verdict."""
    size, lines = 1000 * units.size_of("m"), dict[Verdict, list[Point]]()
    with_stiffeners = len(section.layout.stiffener_hard) <= _MOST_STIFFENERS_DRAWN
    for strip in section.layout.strips:
        result, strokes = results.of("strakes", section.strakes[strip.owner].name), [strip.curve.polyline]
        for at in strip.positions if with_stiffeners else ():
            (y, z), heading = strip.curve.point(at), strip.curve.heading(at)
            height = strip.side * float(strip.stiffener.web_height if strip.stiffener else 0)
            strokes.append([(y, z), (y - height * math.sin(heading), z + height * math.cos(heading))])
        points = lines.setdefault(result.verdict if result else Verdict.UNCHECKED, [])
        for stroke in strokes:
            # LibreOffice drops a line that starts where the one before it ended, so each starts a little way along.
            lead = (stroke[0][0] + stroke[1][0]) / 2, (stroke[0][1] + stroke[1][1]) / 2
            points += [*((y / size, z / size) for y, z in (lead, *stroke)), (None, None)]

    bounds = [strip.curve.bounds for strip in section.layout.strips]
    left, bottom, right, top = (
        pick(each[at] for each in bounds) / size for at, pick in enumerate((min, min, max, max))
    )
    axis = section.properties.neutral_axis / size
    names = {
        Verdict.UNCHECKED: "Not checked",
        Verdict.PASS: "Passes",
        Verdict.FAIL: "Fails",
        Verdict.UNDETERMINED: "Undetermined",
    }
    curves = {names[verdict]: points for verdict, points in lines.items()} | {
        "Neutral axis": [(left, axis), (right, axis)]
    }
    chart = charts.curves(curves, [*(VERDICT_COLOURS[verdict] for verdict in lines), "9AA5B1"])
    to_scale(
        titled(chart, "Strakes, by verdict", units.heading("y", "m"), units.heading("z", "m")),
        (left, bottom),
        (right, top),
    )
    place_side_by_side(page, [chart])


def _write_collapse(
    page: Page, hull: HullAnalysis, loaded: bool, units: Units, charts: Charts, progress: Progress
) -> None:
    strength, variation = hull.project.hull.strength, hull.project.hull.variation
    page.span("Progressive collapse", "title")
    elements = "IACS load-shortening curves" + ", limited by bow and pressure" * (strength.elements == "imperfect")
    page.span(
        f"Smith's method, with {len(hull.whole.elements.kind)} elements and {elements}. All here is found by iteration."
    )
    page.header("", "Sagging", "Hogging", "Unit", right=(1, 2))
    for pair in zip(*(strength_figures(hull, sense) for sense in SENSES), strict=True):
        page.add(
            pair[0].label,
            *(units.shown(each.value, each.unit) for each in pair),
            Styled(units.name_of(pair[0].unit), "unit"),
        )

    studied = study.sensitivities(hull, progress)
    labels = {name: spec_at(Variation, (f"{name}_cov",)).label for name in study.PARAMETERS}
    paths = {sense.capitalize(): hull.collapse(sense).path for sense in SENSES}
    per_km, per_knm = 1e6 / units.size_of("1/km"), NMM_PER_KNM * units.size_of("kNm")
    curves = charts.curves(
        {name: list(zip(path.curvature * per_km, path.moment / per_knm, strict=True)) for name, path in paths.items()}
    )
    bars = charts.bars(
        {
            sense.capitalize(): [(labels[name], each.derivatives[name]) for name in reversed(labels)]
            for sense, each in studied.items()
        }
    )
    axes = units.heading("Curvature", "1/km"), units.heading("Moment", "kNm")
    place_side_by_side(
        page, [titled(curves, "Moment against curvature", *axes), titled(bars, "Sensitivity", None, "d ln Mu / d ln p")]
    )

    page.break_page()
    page.heading("Sensitivity of the ultimate moment, d ln Mu / d ln p")
    first = page.header("Parameter", "Sagging", "Hogging", "Its COV", right=(1, 2, 3)) + 1
    for name, label in labels.items():
        slopes = (figure(studied[sense].derivatives[name], "0.000") for sense in SENSES)
        page.add(label, *slopes, Styled(study.cov_of(variation, name), "entry"))
    covs = f"D{first}:D{page.row}"
    owns = [f"{column}{first}:{column}{page.row}" for column in "BC"]
    live = [Formula(f"SQRT(SUMPRODUCT({own},{own},{covs},{covs}))") for own in owns]
    page.add(
        Styled("COV of the strength" + ", ShipDesk" * page.live, "label"),
        *(figure(each.strength_cov(variation), "0.0000") for each in studied.values()),
    )
    if page.live:
        page.add(Styled("COV of the strength, Sheet", "label"), *(Styled(each, "number", "0.0000") for each in live))

    if loaded:
        page.heading("Shakedown, under unfactored moments")
        page.header(
            "Check", units.heading("Moment", "kNm"), units.heading("Limit", "kNm"), "Ratio", "Verdict", right=(1, 2, 3)
        )
        for each in hull.shakedown:
            word = (Verdict.PASS if each.passes else Verdict.FAIL).word
            moments = (figure(units.shown(value, "kNm"), "0") for value in (each.demand, each.strength))
            page.add(each.title, *moments, figure(each.demand / each.strength, "0.000"), Styled(word, word))
    for sense in SENSES:
        page.heading(f"The first failures in {sense}")
        page.header("Strake", units.heading("Curvature", "1/km"), "Moment over Mu", "Elements", "Mode", right=(1, 2, 3))
        for event in failure_order(hull, sense)[:_MOST_FAILURES]:
            curvature = figure(units.shown(event.curvature_per_km, "1/km"), "0.000")
            page.add(event.strake, curvature, figure(event.share, "0.00"), len(event.elements), event.mode)
    page.end()


def _write_loads(page: Page, results: Results, balance: Balance | None, units: Units, charts: Charts) -> None:
    project = results.project
    sources, sheet_notes = project.hull.sources, list[str]()
    page.span("Hull girder loads", "title")
    sheet = Working(page, units)
    fields = {key: key for key in ("length_m", "breadth_m", "block_coefficient")}
    ship = {key: given(getattr(project.ship, key) or 0.0, label) for key, label in labels_of(Ship, fields).items()}
    length, breadth, block = ship.values()
    moments: list[Number] = [
        rules.rule_wave_moment(length, breadth, block, sense) for sense in SENSES if sources.wave == "rule"
    ]
    if sources.dynamic == "whipping":
        moments.append(rules.whipping_moment(length, breadth, fine_bow=project.ship.bow == "fine"))
        ratios = {
            sense: whipping_ratio(moment)
            for sense, moment in (results.hull.known_moments if results.hull else {}).items()
        }
        sheet_notes += [
            f"In {sense}, whipping is {ratio:.2f} of the wave moment." for sense, ratio in ratios.items() if ratio
        ]
    used = {id(term) for moment in moments for term in as_term(moment).walk()}
    sheet.inputs(as_term(term) for term in ship.values() if id(term) in used)
    for moment in moments:
        sheet.derive(as_term(moment), "answer")
    for each in balance_figures(balance) if balance else ():
        value = units.shown(each.value, each.unit)
        sheet.line(
            Label("", each.label, each.unit, "Still-water balance"), working.BY_ITERATION, value, value, "iterated"
        )
    sheet.highlight_differences()
    for note in (*sheet_notes, *errata_for(sheet.labels)):
        page.span(note)
    if balance:
        _chart_balance(page, balance, units, charts)
    page.end()


def _chart_balance(page: Page, balance: Balance, units: Units, charts: Charts) -> None:
    every = slice(None, None, math.ceil(len(balance.x) / _CURVE_POINTS))
    along = units.heading("Distance from aft", "m")

    def curve(values: Sequence[float], unit: str) -> list[Point]:
        pairs = list(zip(balance.x, values, strict=False))
        return [(units.shown(x, "m"), units.shown(value, unit)) for x, value in (*pairs[every], pairs[-1])]

    loads = charts.curves(
        {"Weight": curve(balance.weight.tolist(), "t/m"), "Buoyancy": curve(balance.buoyancy.tolist(), "t/m")}
    )
    moment = charts.curves({"Moment": curve(balance.moment.tolist(), "kNm")})
    shear = charts.curves({"Shear": curve(balance.shear.tolist(), "kN")})
    place_side_by_side(
        page,
        [
            titled(loads, "Weight and buoyancy", along, units.name_of("t/m")),
            titled(moment, "Still-water moment, hogging positive", along, units.name_of("kNm")),
        ],
    )
    place_side_by_side(page, [titled(shear, "Still-water shear", along, units.name_of("kN"))])
