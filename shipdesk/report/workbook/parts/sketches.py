"""The drawings of a hull section and of a stiffened panel. Their coordinates are in mm."""

import math
from collections import defaultdict
from collections.abc import Iterator

from shipdesk.checks.common.answers import Verdict
from shipdesk.checks.common.check import ItemResult
from shipdesk.checks.sections.structure import Structure
from shipdesk.project.members.records import Panel
from shipdesk.project.sections.hull import Hull
from shipdesk.report.text.kinds import strake_scantlings
from shipdesk.report.workbook.grid.book import Book
from shipdesk.report.workbook.grid.charts import Chart
from shipdesk.report.workbook.grid.scale_drawing import Callout, ScaleDrawing, Stroke
from shipdesk.report.workbook.grid.styles import ACCENT, INK, VERDICT_COLOURS
from shipdesk.strength.profiles import Stiffener
from shipdesk.strength.section.strips import Curve
from shipdesk.strength.section.strips import Point as Spot

MOST_LABELLED = 36

_SECTION_CM, _PANEL_CM = 16.3, 3.6
_MOST_STIFFENERS = 1500
_LONGEST_NAME = 22
_AXIS, _WATER = "777777", "2E86C1"


def section_drawing(book: Book, hull: Hull, structure: Structure) -> Chart:
    """A section to scale, with its strakes named and those that do not pass in colour."""
    bounds = [strip.curve.bounds for strip in structure.layout.strips]
    left, bottom, right, top = (pick(each[at] for each in bounds) for at, pick in enumerate((min, min, max, max)))
    drawing = ScaleDrawing(book.charts, (left, bottom), (right, top), _SECTION_CM)
    results = (book.results.of("strakes", strake.name, hull.key) for strake in structure.strakes)
    verdicts = [result.verdict if result else Verdict.UNCHECKED for result in results]
    _draw_steel(drawing, structure, verdicts)

    def metres(mm: float) -> str:
        return book.units.text(mm / 1000, "m")

    beyond, axis = 0.5 * drawing.per_cm, structure.properties.neutral_axis
    spots = (spot for strip in structure.layout.strips for spot in strip.curve.polyline)
    highest = max(spots, key=lambda spot: (spot[1], -spot[0]))
    callouts = [Callout(f"Top, {metres(top)} above base", highest, on_right=False)]
    draught = 1000 * (book.project.ship.draught_m or math.inf)
    levels = ("Neutral axis", axis, _AXIS, left - beyond), ("Waterline", draught, _WATER, right + beyond)
    for name, z, colour, end in levels:
        if bottom <= z <= top:
            drawing.draw([[(left - beyond, z), (right + beyond, z)]], colour, 0.6, dashed=True)
            callouts.append(Callout(f"{name}, {metres(z)} above base", (end, z), on_right=end > right))
    if left < 0 < right:
        drawing.draw([[(0, bottom - beyond / 2), (0, top + beyond)]], _AXIS, 0.6, dashed=True)
    drawing.dimension(metres(right - left), left, right)
    drawing.call_out([*callouts, *_strake_callouts(book, hull, structure, verdicts, (left + right) / 2)])
    return drawing.chart


def _draw_steel(drawing: ScaleDrawing, structure: Structure, verdicts: list[Verdict]) -> None:
    plating, stiffeners = defaultdict[str, list[Stroke]](list), defaultdict[str, list[Stroke]](list)
    seams, tick = list[Stroke](), 0.1 * drawing.per_cm
    with_stiffeners = len(structure.layout.stiffener_hard) <= _MOST_STIFFENERS
    for strip in structure.layout.strips:
        curve, verdict = strip.curve, verdicts[strip.owner]
        colour = INK if verdict.passes else VERDICT_COLOURS[verdict]
        plating[colour].append(curve.polyline)
        for at in (0, curve.length):
            seams.append([_moved(curve.point(at), curve.normal(at, side), tick) for side in (-1, 1)])
        if strip.stiffener and with_stiffeners:
            for at in strip.positions:
                stiffeners[colour] += _stiffener(strip.stiffener, curve, at, strip.side)
    for strokes, width in ((stiffeners, 0.7), (plating, 1.5)):
        for colour, each in strokes.items():
            drawing.draw(each, colour, width)
    drawing.draw(seams, ACCENT, 0.5)


def _strake_callouts(
    book: Book, hull: Hull, structure: Structure, verdicts: list[Verdict], middle: float
) -> Iterator[Callout]:
    """A label for each strake, or for the worst of many. A symmetric section has them on both halves."""
    worst = sorted(range(len(verdicts)), key=lambda at: -verdicts[at])[:MOST_LABELLED]
    # Off the middle, where a stiffener or another strake so often stands.
    spots = {at: (curve := structure.strakes[at].curve).point(0.56 * curve.length) for at in worst}
    for turn, at in enumerate(sorted(worst, key=lambda at: spots[at][::-1])):
        strake, (y, z) = structure.strakes[at], spots[at]
        name = strake.name if len(strake.name) <= _LONGEST_NAME else f"{strake.name[: _LONGEST_NAME - 1]}…"
        mark = "" if verdicts[at].passes else f" ({verdicts[at].word})"
        on_right = turn % 2 == 0 if hull.symmetric else y >= middle
        mirrored = hull.symmetric and not on_right
        name = "".join(each if each.isprintable() else " " for each in name)
        text = f"{name}{mark}\n{strake_scantlings(strake, book.units)}"
        yield Callout(text, (-y if mirrored else y, z), on_right)


def panel_drawing(book: Book, result: ItemResult[Panel]) -> Chart:
    """A panel's plating and two of its stiffeners, in section."""
    panel = result.item
    spacing, stiffener, units = panel.spacing_mm, panel.profile.stiffener, book.units
    drawing = ScaleDrawing(book.charts, (-spacing, 0), (spacing, panel.profile.height_mm), _PANEL_CM)
    plating = Curve((-spacing, 0), (spacing, 0))
    drawing.draw([plating.polyline], width=2)
    drawing.draw([each for at in (0.5, 1.5) for each in _stiffener(stiffener, plating, at * spacing, 1)])
    drawing.dimension(f"b = {units.text(spacing, 'mm')}", -spacing / 2, spacing / 2)
    drawing.call_out(
        [
            Callout(f"Plating, t = {units.text(panel.thickness_mm, 'mm')}", (-0.8 * spacing, 0), on_right=False),
            Callout(
                f"{panel.profile.designation}\nSpan, a = {units.text(panel.span_mm, 'mm')}",
                (spacing / 2, float(stiffener.web_height) / 2),
                on_right=True,
            ),
        ]
    )
    return drawing.chart


def _stiffener(stiffener: Stiffener, curve: Curve, station: float, side: int) -> list[Stroke]:
    foot, heading, width = curve.point(station), curve.heading(station), float(stiffener.flange_width)
    top = _moved(foot, curve.normal(station, side), float(stiffener.web_height))
    start = -width / 2 if stiffener.shape == "tee" else 0
    flange = [_moved(top, (math.cos(heading), math.sin(heading)), along) for along in (start, start + width)]
    return [[foot, top], *([flange] if width else [])]


def _moved(spot: Spot, direction: Spot, distance: float) -> Spot:
    return spot[0] + distance * direction[0], spot[1] + distance * direction[1]
