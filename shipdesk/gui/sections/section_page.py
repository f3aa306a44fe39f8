"""The section editor: the drawing and its tools."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence

from shipdesk.checks.common.answers import Verdict
from shipdesk.checks.common.solve import ANSWERS
from shipdesk.gui.forms.page import Page
from shipdesk.gui.plots.canvas import picture_buttons
from shipdesk.gui.sections.age_slider import AgeSlider
from shipdesk.gui.sections.colouring import View, colourings
from shipdesk.gui.sections.draughting import Ends, SectionDrawing
from shipdesk.gui.sections.heading import section_heading
from shipdesk.gui.sections.picture import strake_picture
from shipdesk.gui.sections.template import TemplateDialog
from shipdesk.gui.state.document import Document, Location
from shipdesk.gui.state.live import LiveResults
from shipdesk.gui.widgets.basic import STRETCH, Alert, Combo, TextLabel, note, row, tool_button, tooltip
from shipdesk.project.editing import sections as section_edits
from shipdesk.project.editing.edits import without_items
from shipdesk.project.model import Project
from shipdesk.project.sections.hull import SENSES, Hull
from shipdesk.strength.section.strips import Point

_LONGEST_NOTE = 600
_HINTS = {
    "empty": "There are no strakes yet. Press Template, or Draw and drag; or paste them into the table below.",
    "drawing": "Drag from one end of the new strake to the other. It snaps to ends, to plating and to the axes.",
    "selected": "Drag an end to move all that meets there, or with Shift only this. Ctrl+click selects more.",
    "idle": "Click a strake for its checks. The wheel zooms, and dragging pans.",
}


class SectionPage(Page):
    """The page on which a section is drawn and coloured by its results."""

    topic = "hull.md#drawing-a-section"

    def __init__(self, document: Document, live: LiveResults) -> None:
        super().__init__(document)
        self._live = live
        self.drawing = drawing = SectionDrawing(document)
        self.colour_by, self.sense = Combo("Colour by", 9), Combo("Sense", 16)
        self._colouring, self._key = "β", document.place.section
        self.sense.offer({None: "Sagging and hogging"} | {sense: sense.capitalize() for sense in SENSES}, None)
        self.age = AgeSlider(live)
        self.hint, self.flaws = note(), Alert(Verdict.UNDETERMINED)

        self.draw = self._tool("Draw", "Draw new strakes with the mouse", self.refresh)
        self.draw.setCheckable(True)
        self._on_selection = [
            self._tool("Split", "Cut the selected strake in two. Right-click a strake to cut it there", self._split),
            self._tool("Duplicate", "Add a parallel copy of the selected strake", self._duplicate),
            self._tool("Delete", "Delete the selected strakes", self._delete),
            self._tool(
                "Sea pressure", "Fill in the selected strakes' static head from the draught", self._fill_pressure
            ),
        ]
        self._on_selection[2].setShortcut(QKeySequence.StandardKey.Delete)
        self._on_selection[2].setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        template = self._tool("Template…", "Make a section from the main dimensions", self.from_template)
        fit = self._tool("Fit", "Show the whole section", drawing.fit)
        saving = picture_buttons(drawing)
        split_here = self._tool("Split here", "", lambda: self._split(drawing.menu_point))
        drawing.insertActions(drawing.actions()[0], [split_here, *self._on_selection[1:], fit])
        self._on_selection.append(split_here)

        span, half = self.field(("hull", "span_mm")), self.field(("hull", "symmetric"))
        span.setFixedWidth(64)
        half.setMinimumWidth(130)
        tools = row(
            *map(tool_button, (template, self.draw, *self._on_selection[:4])), STRETCH, tool_button(fit), *saving
        )
        frames = TextLabel("Frames"), span, self.unit_label("mm")
        options = row(TextLabel("Colour by"), self.colour_by, self.sense, STRETCH, *frames, half)
        reasons = span.binding.reason, half.binding.reason, self.reason, self.flaws
        self.lay_out(
            section_heading(self, "Drawing"),
            tools,
            options,
            drawing,
            self.age,
            *reasons,
            self.hint,
            spacing=4,
            grows=drawing,
        )

        document.opened.connect(drawing.fit)
        drawing.picked.connect(self._pick)
        drawing.ends_moved.connect(self._move_ends)
        drawing.drawn.connect(self._add)
        live.greyed.connect(self._grey)
        self.colour_by.textActivated.connect(self._choose_colouring)
        for signal in (self.sense.activated, self.age.changed):
            signal.connect(self._recolour)
        live.updated.connect(self.age.follow)
        document.opened.connect(lambda: self.age.slider.setValue(0))
        self.age.follow()

    def _tool(self, text: str, tip: str, slot: Callable[[], object]) -> QAction:
        action = QAction(text, self, toolTip=tooltip(tip))
        action.triggered.connect(lambda: slot())
        return action

    def _pick(self, number: int, keys: Qt.KeyboardModifier) -> None:
        rows = self.document.selection if keys & Qt.KeyboardModifier.ControlModifier else ()
        self.document.select([at for at in rows if at != number] if number in rows or number < 0 else [number, *rows])

    def _edit(self, action: str, edit: Callable[[Project, Hull], Project], place: Location | None = None) -> None:
        self.change(action, lambda project: edit(project, self.document.hull), place)

    def _move_ends(self, ends: Ends, to: Point) -> None:
        self._edit("Move end", partial(section_edits.with_ends_moved, ends=ends, to=to))

    def _add(self, start: Point, end: Point) -> None:
        new = self.document.in_section("strakes", len(self.document.hull.strakes))
        self._edit("Draw strake", partial(section_edits.with_new_strakes, lines=[(start, end)]), new)

    def _split(self, near: Point | None = None) -> None:
        index, hull = self.document.selection[0], self.document.hull
        under = near and self.drawing.picture.nearest(near, self.drawing.reach)
        index = under if isinstance(under, int) else index
        point = near and (abs(near[0]) if hull.symmetric else near[0], near[1])
        station = point and round(hull.strakes[index].curve.nearest(point)[0], -1)
        self._edit("Split strake", partial(section_edits.with_strake_split, index=index, station=station))

    def _duplicate(self) -> None:
        index = self.document.selection[0]
        copy = self.document.in_section("strakes", index + 1)
        self._edit("Duplicate", partial(section_edits.with_strake_duplicated, index=index), copy)

    def _delete(self) -> None:
        strakes, rows = self.document.located(("hull", "strakes")), set(self.document.selection)
        self.change(
            "Delete", lambda project: without_items(project, strakes, rows), self.document.in_section("strakes")
        )

    def _fill_pressure(self) -> None:
        self._edit("Sea pressure", partial(section_edits.with_sea_pressure, indices=self.document.selection))

    def from_template(self) -> None:
        """Asks for a template, and replaces the section on show with it."""
        dialog = TemplateDialog(self, self.document)
        if dialog.exec() and dialog.made:
            self.document.apply(dialog.made, "Section from template", place=self.document.in_section("section"))
            self.drawing.fit()
        dialog.deleteLater()

    def refresh(self) -> None:
        super().refresh()
        hull, drawing, selection = self.document.hull, self.drawing, self.document.selection
        if hull.key != self._key:
            self._key = hull.key
            drawing.fit()
        self.age.show_section(hull.key)
        # Labels go on the mirrored half, and leave the half that is edited clear.
        middles = (each.curve.point(each.curve.length / 2) for each in hull.strakes)
        drawing.label_points = {at: (-y if hull.symmetric else y, z) for at, (y, z) in enumerate(middles)}
        drawing.show_picture(strake_picture(hull))
        drawing.selected, drawing.is_drawing = selection, self.draw.isChecked()
        for action in self._on_selection:
            action.setEnabled(bool(selection))
        state = "drawing" if drawing.is_drawing else "selected" if selection else "idle" if hull.strakes else "empty"
        is_introduction = state == "idle" and not self.document.history.count()
        self.hint.setText((self.document.project.notes[:_LONGEST_NOTE] if is_introduction else "") or _HINTS[state])
        self._recolour()

    def _grey(self, stale: bool) -> None:
        self.drawing.is_stale = stale
        self.drawing.update()

    def _choose_colouring(self, name: str) -> None:
        self._colouring = name
        self._recolour()

    def _recolour(self) -> None:
        document, results, drawing = self.document, self.age.results, self.drawing
        section = results.sections.get(document.place.section)
        hull = section.hull if section and self.age.slider.value() else document.hull
        drawing.is_stale = self.age.is_waiting or (drawing.is_stale and self._live.stale)
        sense = next((each for each in SENSES if each == self.sense.key), None)
        ways = colourings(results.answer_kinds or ANSWERS)
        way = self._colouring if self._colouring in ways else next(iter(ways))
        self.colour_by.offer({name: name for name in ways}, way)
        drawing.colouring = ways[way](View(hull.key, hull.strakes, results, sense, document.units))
        axis = section.structure.properties.neutral_axis if section and section.structure else None
        drawing.neutral_axis = None if axis is None else (axis, f"NA {document.units.text(axis / 1000, 'm')}")
        drawing.flaws, notes = [], []
        if section and section.drawn:
            drawing.flaws = [finding.point for finding in section.drawn.layout.findings]
            notes = [each for each in (section.missing, *section.section_warnings) if each]
        self.flaws.say(f"{notes[0]} (And {len(notes) - 1} more.)" if len(notes) > 1 else "".join(notes))
        self.flaws.setToolTip(tooltip(" ".join(notes)))
        drawing.update()
