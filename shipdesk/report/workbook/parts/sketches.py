"""The drawings of the midship section and of a stiffened panel. Their coordinates are in mm."""

import math
from collections import defaultdict
from collections.abc import Iterator

from shipdesk.checks.common.answers import Verdict
from shipdesk.checks.sections.structure import Structure
from shipdesk.project.members.records import Panel
from shipdesk.report.text.kinds import strake_scantlings
from shipdesk.report.workbook.grid.book import Book
from shipdesk.report.workbook.grid.charts import Chart
from shipdesk.report.workbook.grid.scale_drawing import Callout, ScaleDrawing, Stroke
from shipdesk.report.workbook.grid.styles import ACCENT, INK, VERDICT_COLOURS
from shipdesk.strength.profiles import Stiffener
from shipdesk.strength.section.strips import Point as Spot

MOST_LABELLED = 36

_SECTION_CM, _PANEL_CM = 16.3, 3.6
_MOST_STIFFENERS = 1500
_LONGEST_NAME = 22
_AXIS, _WATER = "777777", "2E86C1"


def section_drawing(book: Book, section: Structure) -> Chart:
    bounds = [strip.curve.bounds for strip in section.layout.strips]
    left, bottom, right, top = (pick(each[at] for each in bounds) for at, pick in enumerate((min, min, max, max)))
    drawing = ScaleDrawing(book.charts, (left, bottom), (right, top), _SECTION_CM)
    results = (book.results.of("strakes", strake.name) for strake in section.strakes)
    verdicts = [result.verdict if result else Verdict.UNCHECKED for result in results]
    _draw_steel(drawing, section, verdicts)

    def metres(mm: float) -> str:
        return book.units.text(mm / 1000, "m")

    beyond, axis = 0.5 * drawing.per_cm, section.properties.neutral_axis
    spots = (spot for strip in section.layout.strips for spot in strip.curve.polyline)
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
    drawing.call_out([*callouts, *_strake_callouts(book, section, verdicts, (left + right) / 2)])
    return drawing.chart


def _draw_steel(drawing: ScaleDrawing, section: Structure, verdicts: list[Verdict]) -> None:
    plating, stiffeners = defaultdict[str, list[Stroke]](list), defaultdict[str, list[Stroke]](list)
    seams, tick = list[Stroke](), 0.1 * drawing.per_cm
    with_stiffeners = len(section.layout.stiffener_hard) <= _MOST_STIFFENERS
    for strip in section.layout.strips:
        curve, verdict = strip.curve, verdicts[strip.owner]
        colour = INK if verdict.passes else VERDICT_COLOURS[verdict]
        plating[colour].append(curve.polyline)
        for at in (0, curve.length):
            seams.append([_off(curve.point(at), curve.heading(at), 0, out) for out in (-tick, tick)])
        if strip.stiffener and with_stiffeners:
            for at in strip.positions:
                stiffeners[colour] += _stiffener(strip.stiffener, curve.point(at), curve.heading(at), strip.side)
    for strokes, width in ((stiffeners, 0.7), (plating, 1.5)):
        for colour, each in strokes.items():
            drawing.draw(each, colour, width)
    drawing.draw(seams, ACCENT, 0.5)


def _strake_callouts(book: Book, section: Structure, verdicts: list[Verdict], middle: float) -> Iterator[Callout]:
    """Of the worst, if there are too many. A symmetric section's are shared between its halves."""
    worst = sorted(range(len(verdicts)), key=lambda at: -verdicts[at])[:MOST_LABELLED]
    # Off the middle, where a stiffener or another strake so often stands.
    spots = {at: (curve := section.strakes[at].curve).point(0.56 * curve.length) for at in worst}
    for turn, at in enumerate(sorted(worst, key=lambda at: spots[at][::-1])):
        strake, (y, z) = section.strakes[at], spots[at]
        name = strake.name if len(strake.name) <= _LONGEST_NAME else f"{strake.name[: _LONGEST_NAME - 1]}…"
        mark = "" if verdicts[at].passes else f" ({verdicts[at].word})"
        on_right = turn % 2 == 0 if book.project.hull.symmetric else y >= middle
        mirrored = book.project.hull.symmetric and not on_right
        name = "".join(each if each.isprintable() else " " for each in name)
        text = f"{name}{mark}\n{strake_scantlings(strake, book.units)}"
        yield Callout(text, (-y if mirrored else y, z), on_right)


def panel_drawing(book: Book, panel: Panel) -> Chart:
    """Two of its stiffeners, in section."""
    spacing, stiffener, units = panel.spacing_mm, panel.profile.stiffener, book.units
    drawing = ScaleDrawing(book.charts, (-spacing, 0), (spacing, panel.profile.height_mm), _PANEL_CM)
    drawing.draw([[(-spacing, 0), (spacing, 0)]], width=2)
    drawing.draw([each for y in (-spacing / 2, spacing / 2) for each in _stiffener(stiffener, (y, 0), 0, 1)])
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


def _stiffener(stiffener: Stiffener, foot: Spot, heading: float, side: int) -> list[Stroke]:
    height, width = side * float(stiffener.web_height), float(stiffener.flange_width)
    start = -width / 2 if stiffener.shape == "tee" else 0
    flange = [_off(foot, heading, along, height) for along in (start, start + width)]
    return [[foot, _off(foot, heading, 0, height)], *([flange] if width else [])]


def _off(spot: Spot, heading: float, along: float, left: float) -> Spot:
    cos, sin = math.cos(heading), math.sin(heading)
    return spot[0] + along * cos - left * sin, spot[1] + along * sin + left * cos
