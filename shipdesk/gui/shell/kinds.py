"""How each kind of item is added and edited in the window."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from shipdesk.gui.fatigue.editors import CrackEditor, DetailEditor
from shipdesk.gui.forms.page import Page
from shipdesk.gui.members.editors import FormEditor, GrillageEditor, PanelEditor
from shipdesk.gui.members.sketches import draw_plate
from shipdesk.gui.state.live import LiveResults
from shipdesk.gui.workbench.calibration import CalibrationEditor
from shipdesk.gui.workbench.limit_state import LimitStateEditor


class KindEditor(NamedTuple):
    """The text of a kind's Add action, and what makes its page. By default the page is a form of all its fields."""

    add_text: str
    page: Callable[[LiveResults, str], Page] = FormEditor


EDITORS = {
    "plates": KindEditor("Add &plate", partial(FormEditor, draw=draw_plate, topic="members.md#plates")),
    "panels": KindEditor("Add p&anel", PanelEditor),
    "grillages": KindEditor("Add &grillage", GrillageEditor),
    "fatigue": KindEditor("Add d&etail", DetailEditor),
    "cracks": KindEditor("Add crac&k", CrackEditor),
    "limit_states": KindEditor("Add limit &state", LimitStateEditor),
    "calibrations": KindEditor("Add &calibration", CalibrationEditor),
}
