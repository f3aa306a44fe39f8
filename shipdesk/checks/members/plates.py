"""The failure modes of a plate."""

import numpy as np

from shipdesk.checks.common.inputs import (
    COMMON_LABELS,
    MATERIAL_LABELS,
    basis_warnings,
    by_name,
    labels_of,
    load_inputs,
    reversal_warnings,
)
from shipdesk.checks.common.modes import Family, Mode, Problem, Subject, load_of, only
from shipdesk.checks.common.states import Setting, State
from shipdesk.loads import factors
from shipdesk.loads.factors import StrengthFactor
from shipdesk.project.members.records import Plate
from shipdesk.project.model import Basis
from shipdesk.strength import plates
from shipdesk.working import Number, step

_FIELDS = {
    "length": "length_mm",
    "breadth": "breadth_mm",
    "thickness": "thickness_mm",
    "permanent_set": "permanent_set",
}


def sides(length: Number, breadth: Number) -> dict[str, Number]:
    """A plate's length, breadth and nominal aspect ratio, under the names that the plate modes use."""
    aspect = step(length / breadth, "α", "Nominal aspect ratio", "", "Geometry")
    return {"length": length, "breadth": breadth, "aspect": aspect}


FAMILY = Family(
    labels=labels_of(Plate, _FIELDS) | MATERIAL_LABELS | COMMON_LABELS,
    derive=lambda setting, given: sides(given["length"], given["breadth"]),
)


def plate_of(state: State) -> plates.PlateField:
    """The plate, with the sizes and material that it has in this state."""
    return plates.PlateField(
        length=state["length"],
        breadth=state["breadth"],
        thickness=state["thickness"],
        yield_stress=state["yield"],
        modulus=state["modulus"],
        poisson=state["poisson"],
        nominal_aspect=state["aspect"],
    )


AXIAL = Mode(
    key="axial",
    theory="members.md#compression",
    title="Axial compression",
    unit="MPa",
    phi=factors.PLATE_UNIAXIAL,
    model_error="model_compression",
    demand=load_of("axial"),
    branches=only(lambda state: plates.axial_strength(plate_of(state))),
)
TRANSVERSE = Mode(
    key="transverse",
    theory="members.md#compression",
    title="Transverse compression",
    unit="MPa",
    phi=factors.PLATE_UNIAXIAL,
    model_error="model_compression",
    demand=load_of("transverse"),
    branches=only(lambda state: plates.transverse_strength(plate_of(state))),
)
SHEAR = Mode(
    key="shear",
    theory="members.md#shear",
    title="Shear",
    unit="MPa",
    phi=factors.PLATE_SHEAR,
    model_error="model_shear",
    demand=load_of("shear"),
    branches=only(lambda state: plates.shear_strength(plate_of(state), clamped=state.setting.clamped)),
)
PRESSURE = Mode(
    key="pressure",
    theory="members.md#pressure",
    title="Lateral pressure",
    unit="kPa",
    phi=factors.PLATE_PRESSURE,
    model_error="model_pressure",
    demand=load_of("pressure"),
    branches=only(lambda state: plates.pressure_strength(plate_of(state), state["permanent_set"])),
)
YIELD = Mode(
    key="yield",
    theory="members.md#yield",
    title="Yield in tension",
    unit="MPa",
    phi=factors.PLATE_UNIAXIAL,
    model_error=None,
    demand=load_of("tension"),
    branches=only(lambda state: state["yield"]),
)


def _ratio(state: State, mode: Mode, phi: StrengthFactor, symbol: str) -> Number:
    """Load over strength in one direction, with the interaction's own φ."""
    ratio = mode.demand(state) / state.reduced(mode.branches[0].strength(state), phi, mode.model_error)
    return state.line(ratio if mode is SHEAR else np.maximum(ratio, 0), symbol, f"{mode.title} over strength")


def _normal_ratios(state: State, phi: StrengthFactor) -> list[Number]:
    directions = ((AXIAL, "Rx"), (TRANSVERSE, "Ry"))
    return [_ratio(state, mode, phi, symbol) for mode, symbol in directions if mode.key in state.setting.acting]


def _biaxial(state: State) -> Number:
    usage = plates.biaxial_usage(plate_of(state), *_normal_ratios(state, factors.PLATE_BIAXIAL))
    return state.line(usage, "U", "Interaction")


def _combined(state: State) -> Number:
    ratios = *_normal_ratios(state, factors.PLATE_COMBINED), _ratio(state, SHEAR, factors.PLATE_SHEAR, "Rτ")
    return state.line(plates.combined_usage(*ratios), "U", "Interaction")


_INTERACTIONS = "members.md#interactions"
BIAXIAL = Mode("biaxial", "Biaxial compression", "", factors.PLATE_BIAXIAL, None, _biaxial, theory=_INTERACTIONS)
COMBINED = Mode("combined", "Compression with shear", "", factors.PLATE_COMBINED, None, _combined, theory=_INTERACTIONS)

SINGLE_MODES = {"axial": AXIAL, "transverse": TRANSVERSE, "shear": SHEAR, "pressure": PRESSURE, "tension": YIELD}
_IN_PLANE = ("axial", "transverse", "shear")
_PRESSURE_WITH_BIAXIAL = (
    "Pressure is checked apart from the in-plane loads. With biaxial compression on a plate this "
    "slender (shorter side over thickness above 50) they interact, and that is not covered."
)


def plate_problems(plate: Plate, basis: Basis) -> list[Problem]:
    """A plate's problems: one for each load, and an interaction if several in-plane loads act."""
    material, loads = basis.materials[plate.material], by_name(plate.loads)
    acting = tuple(name for name in _IN_PLANE if name in loads and loads[name].acts)
    setting = Setting(plate.lumped, acting, material.strength_class, clamped=plate.edges == "clamped")
    given = {name: getattr(plate, field) for name, field in _FIELDS.items()}
    given |= {"yield": material.yield_mpa, "modulus": material.modulus_mpa, "poisson": material.poisson}
    given |= load_inputs(loads, basis, lumped=setting.lumped)
    given["target"] = plate.target_beta or basis.targets.plate
    subject = Subject(FAMILY, setting, given, basis)

    general = basis_warnings(basis, setting, material)
    slender = min(plate.length_mm, plate.breadth_mm) / plate.thickness_mm > 50
    if slender and plate.carries("pressure_kpa") and {"axial", "transverse"} <= set(acting):
        general += (_PRESSURE_WITH_BIAXIAL,)
    problems = [
        Problem(mode, subject, general + reversal_warnings(basis, loads, name))
        for name, mode in SINGLE_MODES.items()
        if name in loads
    ]
    if len(acting) > 1:
        problems.append(Problem(COMBINED if "shear" in acting else BIAXIAL, subject, general))
    return problems
