"""Plates, stiffened panels and grillages, as the user describes them."""

from operator import attrgetter
from typing import Annotated, ClassVar, Literal, Self

from pydantic import model_validator

from shipdesk.project.basis.records import target_spec
from shipdesk.project.members.load import Load, require_one_form
from shipdesk.project.members.profile import Designation, Profile
from shipdesk.project.values.fields import Choice, FieldError, MaterialName, Path, Quantity, Record, Spec, Text

PanelModel = Literal["hughes", "herzog", "adamchak", "iacs"]
Side = Literal["plate", "stiffener"]


def distance_spec(label: str, help: str, symbol: str, blank: str | None = None) -> Quantity:
    """The spec of a field that holds a span, a spacing or a like distance in mm."""
    return Quantity(label, help, symbol, "mm", blank, low=10, high=100_000)


def _inertia(label: str, help: str, symbol: str) -> Quantity:
    return Quantity(label, help, symbol, "cm⁴", low=0.01, high=1e10)


NAME = Text("Name", "Names the item in the results and on the calculation sheet.")
THICKNESS = Quantity("Thickness", "Of the plating, as built.", "t", "mm", low=0.5, high=500)
MATERIAL = MaterialName("Material", "Of the plating. Add others under Materials.")
STIFFENER_MATERIAL = MaterialName(
    "Stiffener material", "Only its yield stress and density are used.", blank="as the plating"
)
PROFILE = Designation("Profile", "Pick one, or type it in mm: HP 200x10, FB 150x12, L 200x9+90x12, T 300x10+120x15.")
PERMANENT_SET = Quantity(
    "Permanent set ratio",
    "The set allowed under pressure, over the shorter side. Zero is first yield.",
    "w",
    low=0,
    high=0.5,
)
PRESSURE = Spec("Pressure", "Uniform and lateral.", "p", "kPa")
PRESSURE_SIDE = Choice(
    "Pressure acts on",
    "The face of the plating that the pressure pushes on.",
    options={"plate": "Plate side", "stiffener": "Stiffener side"},
)
BOW = Quantity("Initial bow", "Of the stiffener, at midspan.", "D", "mm", "span / 750", low=0, high=1000)

_SPAN = distance_spec("Span", "Between frames.", "a")
_SPACING = distance_spec("Spacing", "Between longitudinal stiffeners.", "b")
_AXIAL = Spec("Axial compression", "The mean stress along side a.", "σx", "MPa")
_TRANSVERSE = Spec("Transverse compression", "The mean stress along side b.", "σy", "MPa")
_SHEAR = Spec("Shear", "The mean stress on the edges.", "τ", "MPa")
_TENSION = Spec("Tension", "The mean tensile stress, as a positive number.", "σt", "MPa")


class Item(Record):
    """Something with a name and checks of its own."""

    LOADS: ClassVar[tuple[str, ...]] = ()

    name: Annotated[str, NAME]

    @property
    def loads(self) -> dict[str, Load]:
        """The loads that are given, by their keys."""
        return {key: load for key in self.LOADS if (load := getattr(self, key)) is not None}

    @property
    def lumped(self) -> bool:
        """Whether it is checked in limit state I."""
        return any(load.lumped for load in self.loads.values())

    def carries(self, key: str) -> bool:
        """Whether the load with this key is given and is other than zero."""
        load: Load | None = getattr(self, key)
        return load is not None and load.acts

    def uses(self, key: str) -> bool:
        """Whether a field has any effect, given the item's other choices."""
        return True

    @model_validator(mode="after")
    def _loads_have_one_form(self) -> Self:
        require_one_form(self.loads)
        return self


def require_unique_names(items: tuple[Record, ...], path: Path, singular: str) -> None:
    """Raises FieldError at the first of some named records whose name is repeated."""
    names = list(map(attrgetter("name"), items))
    seen = set()
    for index, name in enumerate(names) if len(set(names)) < len(names) else ():
        if name in seen:
            raise FieldError((*path, index, "name"), f"another {singular} has this name")
        seen.add(name)


TargetBeta = Annotated[float | None, target_spec("Target β", "For this item alone.", "the project's")]


class Plate(Item):
    """An unstiffened rectangular plate, with its loads."""

    LOADS = ("axial_mpa", "transverse_mpa", "shear_mpa", "tension_mpa", "pressure_kpa")

    material: Annotated[str, MATERIAL]
    length_mm: Annotated[float, distance_spec("Length", "Between supports, along the axial stress.", "a")]
    breadth_mm: Annotated[float, distance_spec("Breadth", "Between supports, across the axial stress.", "b")]
    thickness_mm: Annotated[float, THICKNESS]
    edges: Annotated[
        Literal["simple", "clamped"],
        Choice("Edges", "Affects shear buckling alone.", options={"simple": "Simply supported", "clamped": "Clamped"}),
    ] = "simple"
    permanent_set: Annotated[float, PERMANENT_SET] = 0.0
    axial_mpa: Annotated[Load | None, _AXIAL] = None
    transverse_mpa: Annotated[Load | None, _TRANSVERSE] = None
    shear_mpa: Annotated[Load | None, _SHEAR] = None
    tension_mpa: Annotated[Load | None, _TENSION] = None
    pressure_kpa: Annotated[Load | None, PRESSURE] = None
    target_beta: TargetBeta = None


class Panel(Item):
    """A longitudinal stiffener with its plating, between two frames, with its loads."""

    LOADS = Plate.LOADS
    IACS_LOADS: ClassVar[tuple[str, ...]] = "transverse_mpa", "shear_mpa"

    material: Annotated[str, MATERIAL]
    stiffener_material: Annotated[str | None, STIFFENER_MATERIAL] = None
    span_mm: Annotated[float, _SPAN]
    spacing_mm: Annotated[float, _SPACING]
    thickness_mm: Annotated[float, THICKNESS]
    profile: Annotated[Profile, PROFILE]
    model: Annotated[
        PanelModel,
        Choice(
            "Strength model",
            "Hughes: a simply supported beam-column. Herzog: a fit to tests, with no pressure. "
            "Adamchak: continuous over its frames. IACS: the buckling formulas of UR S35, which take transverse "
            "stress and shear too, and give the rule's answer.",
            options={"hughes": "Hughes", "herzog": "Herzog", "adamchak": "Adamchak", "iacs": "IACS"},
        ),
    ] = "hughes"
    axial_mpa: Annotated[Load | None, _AXIAL] = None
    tension_mpa: Annotated[Load | None, _TENSION] = None
    pressure_kpa: Annotated[Load | None, PRESSURE] = None
    pressure_side: Annotated[Side, PRESSURE_SIDE] = "plate"
    bow_mm: Annotated[float | None, BOW] = None
    imperfection_factor: Annotated[
        float,
        Quantity(
            "Imperfection factor",
            "Herzog: 1.2 with no residual stress, 1.0 for average welding, 0.8 with high residual stress.",
            "m",
            low=0.1,
            high=2,
        ),
    ] = 1.0
    end_factor: Annotated[
        float,
        Quantity("End factor", "Herzog: 1.0 pinned, 0.8 with one end clamped, 0.65 with both.", "k", low=0.1, high=3),
    ] = 1.0
    check_plating: Annotated[
        bool,
        Choice(
            "Check the plating",
            "Also checks the plating between the stiffeners as a plate, at the project's target for plates. "
            "No panel mode covers it bending under pressure.",
            options={False: "No", True: "Yes, as a plate"},
        ),
    ] = False
    permanent_set: Annotated[float, PERMANENT_SET] = 0.0
    target_beta: TargetBeta = None
    free_spacing_mm: (
        tuple[
            Annotated[float, distance_spec("Least spacing", "The closest that sizing may put the stiffeners.", "", "")],
            Annotated[float, distance_spec("Greatest spacing", "The widest that sizing may put them.", "", "")],
        ]
        | None
    ) = None
    # These come last, since a table with no headings is read in the order of the fields.
    transverse_mpa: Annotated[Load | None, _TRANSVERSE] = None
    shear_mpa: Annotated[Load | None, _SHEAR] = None

    @property
    def loads(self) -> dict[str, Load]:
        """The loads that are given and that its model takes, by their keys."""
        return {key: load for key, load in super().loads.items() if self.uses(key)}

    def uses(self, key: str) -> bool:
        if key in ("imperfection_factor", "end_factor"):
            return self.model == "herzog"
        if key in self.IACS_LOADS:
            return self.model == "iacs"
        if key == "bow_mm":
            return self.model in ("hughes", "adamchak")
        if key == "pressure_side":
            return self.model != "herzog"
        return self.check_plating or key != "permanent_set"

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if self.model == "herzog" and self.carries("pressure_kpa"):
            raise FieldError(("pressure_kpa",), "the Herzog model takes no pressure; use Hughes, Adamchak or IACS")
        for key in self.IACS_LOADS if self.model != "iacs" else ():
            if self.carries(key):
                raise FieldError((key,), f"the {self.model.title()} model does not take this load; use the IACS model")
        if self.free_spacing_mm and self.free_spacing_mm[0] > self.free_spacing_mm[1]:
            raise FieldError(("free_spacing_mm",), "the least spacing is more than the greatest")
        return self


class Grillage(Item):
    """Longitudinals that cross frames, which must be stiff enough to hold them."""

    span_mm: Annotated[float, _SPAN]
    spacing_mm: Annotated[float, _SPACING]
    stiffeners: Annotated[
        int, Quantity("Longitudinals", "How many each frame holds.", "n", low=1, high=500, whole=True)
    ]
    bays: Annotated[int, Quantity("Bays", "Frame spaces along the grillage.", "N", low=1, high=500, whole=True)]
    longitudinal_inertia_cm4: Annotated[
        float, _inertia("Longitudinal inertia", "Of one longitudinal, with its plating.", "Ix")
    ]
    transverse_inertia_cm4: Annotated[float, _inertia("Frame inertia", "Of one frame, with its plating.", "Iy")]
    exponent: Annotated[
        Literal[3, 5],
        Choice(
            "Exponent of b/a",
            "The literature prints 5, which asks for far too little stiffness.",
            "j",
            options={3: "3, corrected", 5: "5, as printed (unsafe)"},
        ),
    ] = 3
    target_beta: TargetBeta = None
