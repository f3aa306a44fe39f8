"""What a verdict leaves out, in sentences to be shown beside it. A section's are in `hull/omissions.py`."""

from collections.abc import Callable, Sequence
from enum import StrEnum
from functools import cache
from typing import Any, NamedTuple

from shipdesk.project.fatigue.records import Fatigued
from shipdesk.project.members.records import Item, Panel, Plate

_MOST_NAMED = 3


class Topic(StrEnum):
    """What kind of thing is left out."""

    LOAD = "load"
    PRESSURE = "pressure"
    WAVE_PRESSURE = "wave_pressure"
    MOMENT = "moment"
    PLATING = "plating"
    CORROSION = "corrosion"
    SCOPE = "scope"


class Omission(NamedTuple):
    """One thing that a verdict leaves out.

    A serious one is a gap in this project, counts as a warning, and qualifies a pass. The rest are limits of scope.
    """

    topic: Topic
    text: str
    serious: bool = False


Omissions = tuple[Omission, ...]

NO_LOAD = Omission(Topic.LOAD, "No load is given, so nothing is checked.", serious=True)
NOT_YET_CHECKED = Omission(Topic.LOAD, "Nothing of it is checked yet.", serious=True)
NO_CORROSION = Omission(Topic.CORROSION, "Corrosion is not allowed for.")
AGEING_AWAITED = Omission(
    Topic.CORROSION, "What corrosion does within the service life is not yet known.", serious=True
)

_ZERO_LOADS = Omission(Topic.LOAD, "Every load is zero.", serious=True)
_PLATING_BENDS = Omission(
    Topic.PLATING, "The plating is not checked under its pressure: turn on Check the plating.", serious=True
)
_PLATING = Omission(Topic.PLATING, "The plating between the stiffeners is not checked as a plate.")
_PRESSURE_APART = Omission(Topic.SCOPE, "Pressure is checked apart from the in-plane loads.")
_PANEL = Omission(Topic.SCOPE, "Shear, transverse stress and suction are not checked.")
_GRILLAGE = Omission(Topic.SCOPE, "Only the frames' stiffness is checked, and not their strength.")
_DETAIL = Omission(Topic.SCOPE, "Low-cycle fatigue and mean stress are not checked.")
_CRACK = Omission(Topic.SCOPE, "Mean stress and a threshold of growth are left out, and no inspection is counted on.")
_LOAD_WORDS = {
    "axial_mpa": "axial compression",
    "transverse_mpa": "transverse compression",
    "shear_mpa": "shear",
    "tension_mpa": "tension",
    "pressure_kpa": "pressure",
}


def some_of(names: Sequence[str]) -> str:
    """The first few names, and how many more there are."""
    more = len(names) - _MOST_NAMED
    return ", ".join(names[:_MOST_NAMED]) + (f" and {more} more" if more > 0 else "")


def omissions_of(kind: str, item: Item) -> Omissions:
    """What the checks of an item leave out, as far as the item alone can tell."""
    return _BY_KIND[kind](item) if kind in _BY_KIND else ()


def ageing_omissions(item: Fatigued, *, corrodes: bool) -> Omissions:
    """What a detail or a crack leaves out about corrosion, before the section is aged."""
    return (AGEING_AWAITED if corrodes and item.loading.height_m is not None else NO_CORROSION,)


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


_BY_KIND: dict[str, Callable[[Any], Omissions]] = {
    "plates": lambda plate: _of_plate(_absent_loads(plate)),
    "panels": lambda panel: _of_panel(_absent_loads(panel), check_plating=panel.check_plating),
    "grillages": lambda _: (_GRILLAGE, NO_CORROSION),
    "fatigue": lambda _: (_DETAIL,),
    "cracks": lambda _: (_CRACK,),
}
