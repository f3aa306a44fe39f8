"""Ready-made values to offer: materials, presets, and the items that a new project starts from."""

from functools import cache
from typing import Any

from shipdesk.project.basis.records import Material, Targets
from shipdesk.project.basis.statistics import Statistic
from shipdesk.project.editing.edits import edited, with_items
from shipdesk.project.fatigue.loading import Loading, LoadingKind
from shipdesk.project.fatigue.records import Fatigued
from shipdesk.project.members.catalogue import Sizing
from shipdesk.project.members.profile import parse_designation
from shipdesk.project.members.records import Item
from shipdesk.project.model import LISTS, Project
from shipdesk.project.storage.file import read_project
from shipdesk.project.values.fields import Frozen
from shipdesk.project.values.resources import resource


def _high_strength(yield_mpa: float) -> Material:
    return Material(yield_mpa=yield_mpa, strength_class="high")


def _aluminium(yield_mpa: float, density: float = 2660) -> Material:
    return Material(yield_mpa=yield_mpa, modulus_mpa=70_000, poisson=0.33, density_kg_m3=density)


MATERIALS = {
    "MS": Material(yield_mpa=235),
    "AH32": _high_strength(315),
    "AH36": _high_strength(355),
    "AH40": _high_strength(390),
    "HTS": _high_strength(324),
    "HY80": _high_strength(552),
    "HY100": _high_strength(690),
    "Al 5086": _aluminium(193),
    "Al 5456": _aluminium(227.5),
    "Al 5083 welded": _aluminium(125),
    "Al 6082 welded": _aluminium(115, density=2700),
}
"""The materials on offer. An aluminium's yield is its proof stress, which is as welded only where its name says so."""

TARGETS = {
    "Tanker": Targets(),
    "Cruiser": Targets(hull=5.0, first_yield=5.5, plate=3.5, panel=4.0, grillage=2.5, fatigue=3.0),
}

STILLWATER = {
    "Best estimate": Statistic(bias=1.0, cov=0.15),
    "Naval nominal value": Statistic(bias=0.7, cov=0.15),
    "Commercial, steady loading": Statistic(bias=0.6, cov=0.3),
    "Commercial, middle of the range": Statistic(bias=0.5, cov=0.6),
    "Commercial, varied loading": Statistic(bias=0.4, cov=0.9),
}

_SET_LOCATIONS = ("Top side", "Lower shell or tank", "Flooding or damage")
PERMANENT_SETS = {
    material: dict(zip(_SET_LOCATIONS, sets, strict=True))
    for material, sets in {
        "MS": (0.0, 0.009, 0.128),
        "HTS": (0.0, 0.006, 0.098),
        "HY80": (0.0, 0.001, 0.021),
        "HY100": (0.0, 0.0, 0.019),
        "Al 5086": (0.0, 0.0, 0.009),
        "Al 5456": (0.0, 0.001, 0.032),
    }.items()
}

DECK_LOADS_KPA = {
    "Living and control spaces, main deck and above": 3.6,
    "Living spaces below the main deck": 4.8,
    "Offices and control spaces below the main deck": 7.2,
    "Shops": 9.6,
    "Weather decks": 12.0,
    "Stores and magazines": 14.4,
}


@cache
def examples() -> tuple[Project, ...]:
    """The example projects that come with ShipDesk."""
    return tuple(read_project(path) for path in sorted(resource("examples").glob("*.shipdesk")))


def new_project() -> Project:
    """An empty project with three common steels, whose sizing keeps to what a yard can build."""
    materials = Frozen({name: MATERIALS[name] for name in ("MS", "AH32", "AH36")})
    return Project(materials=materials, sizing=Sizing(max_profiles=6, max_step_mm=3, proportions=True))


def with_some_material(project: Project) -> Project:
    """The project, with mild steel added if it has no material."""
    return project if project.materials else edited(project, {("materials", "MS"): MATERIALS["MS"]})


_FIRST_RANGES, _FIRST_CYCLES = (160.0, 120.0, 80.0, 50.0, 25.0), (100.0, 3e3, 1e5, 1e6, 1e7)
FIRST_LOADINGS: dict[LoadingKind, dict[str, Any]] = {
    "histogram": {"ranges_mpa": _FIRST_RANGES, "cycles": _FIRST_CYCLES},
    "exceedance": {"ranges_mpa": _FIRST_RANGES, "cycles": _FIRST_CYCLES},
    "series": {"stress_mpa": ()},
    "seaway": {"modulus_m3": 3.0},
    "weibull": {"shape": 1.0, "largest_mpa": 180.0, "cycles": 1e8},
    "rayleigh": {"rms_mpa": 20.0, "cycles": 1e7},
    "exponential": {"scale_mpa": 10.0, "cycles": 1e7},
    "lognormal": {"mean_mpa": 15.0, "cov": 0.6, "cycles": 1e7},
    "beta": {"q": 1.2, "r": 9.0, "largest_mpa": 140.0, "cycles": 1e7},
}
"""Something of each kind to type over."""

_FIRST_FORMULA = {
    "variables": {
        "R": {"distribution": "lognormal", "mean": 250, "cov": 0.1},
        "S": {"distribution": "gumbel", "mean": 120, "cov": 0.2},
    },
    "g": "R - S",
    "target_beta": 3,
}
_FIRST_CALIBRATION = {
    "variables": {
        "R": {"distribution": "lognormal", "mean": 2.5, "cov": 0.1},
        "SW": {"distribution": "normal", "mean": 0.3, "cov": 0.15, "part": "stillwater", "other_means": [0.2, 0.4]},
        "W": {"distribution": "gumbel", "mean": 1, "cov": 0.15, "part": "wave"},
        "D": {"distribution": "gumbel", "mean": 0.3, "cov": 0.25, "part": "dynamic", "other_means": [0.25, 0.35]},
    },
    "g": "R - SW - W - 0.7*D",
    "solve_for": "R",
    "target_beta": 3,
}


_AXIAL = {"axial_mpa": {"stillwater": 20, "wave": 50, "dynamic": 15}}
_HISTOGRAM = {"loading": {"kind": "histogram", **FIRST_LOADINGS["histogram"]}}
_FRAMING = {"span_mm": 2400, "spacing_mm": 700}
STARTERS: dict[str, dict[str, Any]] = {
    "plates": {"length_mm": 2400, "breadth_mm": 700, "thickness_mm": 12, **_AXIAL},
    "panels": {
        "thickness_mm": 16,
        "profile": parse_designation("HP 200x10"),
        "check_plating": True,
        **_FRAMING,
        **_AXIAL,
    },
    "grillages": {
        "stiffeners": 5,
        "bays": 4,
        "longitudinal_inertia_cm4": 3500,
        "transverse_inertia_cm4": 8e4,
        **_FRAMING,
    },
    "fatigue": {"curve": "DNV D air", **_HISTOGRAM},
    "cracks": {
        "initial_mm": {"distribution": "lognormal", "mean": 0.15, "cov": 0.66},
        "paris_c": {"distribution": "lognormal", "mean": 2.1e-13, "cov": 0.54},
        **{"critical_mm": 14, "geometry_factor": 1.12, "paris_m": 3, **_HISTOGRAM},
    },
    "limit_states": _FIRST_FORMULA,
    "calibrations": _FIRST_CALIBRATION,
}
"""The fields of an ordinary item of each kind, apart from its name and material."""


def starter(kind: str, material: str) -> Item:
    """An ordinary item of a kind, so that a new one shows results at once and has values to type over."""
    record, singular, _ = LISTS[kind]
    made_of = {"material": material} if "material" in record.model_fields else {}
    return record.model_validate({"name": f"{singular.capitalize()} 1", **made_of, **STARTERS[kind]})


def with_new_item(project: Project, kind: str) -> Project:
    """The project with an ordinary item of a kind added."""
    project = with_some_material(project)
    return with_items(project, (kind,), [starter(kind, next(iter(project.materials)))])


def with_blank_items(project: Project, kind: str, count: int) -> Project:
    """Adds items for pasted rows to fill. They have no loads, so that none is checked for a load nobody gave."""
    project = with_some_material(project)
    item = starter(kind, next(iter(project.materials)))
    unloaded = {"loading": Loading(kind="histogram", ranges_mpa=(), cycles=())} if isinstance(item, Fatigued) else {}
    return with_items(project, (kind,), [item.model_copy(update=dict.fromkeys(item.LOADS) | unloaded)] * count)
