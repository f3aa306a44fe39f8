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
_BUCKLING = Omission(
    Topic.SCOPE,
    "The rule's answer is buckling alone, after IACS UR S35, under uniform stresses and against an η of 1. "
    "Its proportions and least thicknesses are not checked, and this is not class approval.",
)
_STIFFENER_BENDS = Omission(
    Topic.SCOPE,
    "The buckling formulas do not check the stiffener's yield in tension or at its ends under the pressure.",
    serious=True,
)
_TENSION_APART = Omission(Topic.SCOPE, "The tension is checked without the transverse stress and the shear.")
_AS_TYPED = NO_CORROSION._replace(text="The thicknesses are used as typed: for the rule's answer, type net ones.")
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
    possible = tuple(key for key in Panel.LOADS if key not in Panel.IACS_LOADS)
    loads = _of_loads(tuple(key for key in absent if key in possible), possible)
    return *loads, *([] if check_plating else [plating]), _PANEL, NO_CORROSION


@cache
def _of_iacs_panel(absent: tuple[str, ...], *, check_plating: bool) -> Omissions:
    pressed, beside = "pressure_kpa" not in absent, not set(Panel.IACS_LOADS) <= set(absent)
    conditional = [
        (pressed and not check_plating, _PLATING_BENDS),
        (pressed, _STIFFENER_BENDS),
        (beside and not {"axial_mpa", "tension_mpa"} & set(absent), _TENSION_APART),
    ]
    return *_of_loads(absent, Panel.LOADS), *(each for holds, each in conditional if holds), _BUCKLING, _AS_TYPED


def plate_omissions(plate: Plate) -> Omissions:
    """What a plate's verdict leaves out."""
    return _of_plate(_absent_loads(plate))


def panel_omissions(panel: Panel) -> Omissions:
    """What a panel's verdict leaves out."""
    of_model = _of_iacs_panel if panel.model == "iacs" else _of_panel
    return of_model(_absent_loads(panel), check_plating=panel.check_plating)


def grillage_omissions(grillage: Grillage) -> Omissions:
    """What a grillage's verdict leaves out."""
    return _GRILLAGE, NO_CORROSION
