"""What the verdict of a plate, a panel or a grillage leaves out."""

from functools import cache

from shipdesk.checks.common.omissions import NO_CORROSION, Omission, Omissions, Topic
from shipdesk.project.members.records import Grillage, Item, Panel, Plate

_ZERO_LOADS = Omission(Topic.LOAD, "Every load is zero.", serious=True)
_PLATING_BENDS = Omission(
    Topic.PLATING, "The plating is not checked under its pressure: turn on Check the plating.", serious=True
)
_PLATING = Omission(Topic.PLATING, "The plating between the stiffeners is not checked as a plate.")
_PRESSURE_APART = Omission(Topic.SCOPE, "Pressure is checked apart from the in-plane loads.")
_PANEL = Omission(Topic.SCOPE, "Shear, transverse stress and suction are not checked.")
_GRILLAGE = Omission(Topic.SCOPE, "Only the frames' stiffness is checked, and not their strength.")
_LOAD_WORDS = {
    "axial_mpa": "axial compression",
    "transverse_mpa": "transverse compression",
    "shear_mpa": "shear",
    "tension_mpa": "tension",
    "pressure_kpa": "pressure",
}


def _absent_loads(item: Item) -> tuple[str, ...]:
    return tuple([key for key in item.LOADS if not item.carries(key)])


def _of_loads(absent: tuple[str, ...], possible: tuple[str, ...]) -> Omissions:
    if absent == possible:
        return (_ZERO_LOADS,)
    if not absent:
        return ()
    *others, last = (_LOAD_WORDS[key] for key in absent)
    words = f"{', '.join(others)} or {last}" if others else last
    return (Omission(Topic.LOAD, f"No {words} is given."),)


# These two are cached, since thousands of members have only a few combinations of loads between them.
@cache
def _of_plate(absent: tuple[str, ...]) -> Omissions:
    apart = "pressure_kpa" not in absent and len(Plate.LOADS) - len(absent) > 1
    return *_of_loads(absent, Plate.LOADS), *([_PRESSURE_APART] if apart else []), NO_CORROSION


@cache
def _of_panel(absent: tuple[str, ...], *, check_plating: bool) -> Omissions:
    plating = _PLATING if "pressure_kpa" in absent else _PLATING_BENDS
    return *_of_loads(absent, Panel.LOADS), *([] if check_plating else [plating]), _PANEL, NO_CORROSION


def plate_omissions(plate: Plate) -> Omissions:
    """What a plate's verdict leaves out."""
    return _of_plate(_absent_loads(plate))


def panel_omissions(panel: Panel) -> Omissions:
    """What a panel's verdict leaves out."""
    return _of_panel(_absent_loads(panel), check_plating=panel.check_plating)


def grillage_omissions(grillage: Grillage) -> Omissions:
    """What a grillage's verdict leaves out."""
    return _GRILLAGE, NO_CORROSION
