"""The hull girder: its section, its bending moments, and how its strength is found."""

import math
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from shipdesk.loads.combinations import Sense
from shipdesk.project.fatigue.records import FatigueScreening
from shipdesk.project.members.load import Load
from shipdesk.project.members.records import BOW, distance_spec, require_unique_names
from shipdesk.project.sections.spaces import MOST_SPACES, Compartment, Opening
from shipdesk.project.sections.strakes import Strake
from shipdesk.project.values.fields import Choice, FieldError, Quantity, Record, Spec, Text
from shipdesk.strength.section.joints import first_overlap
from shipdesk.strength.section.strips import JOIN, Point

SENSES: tuple[Sense, ...] = ("sagging", "hogging")
MIDSHIP = ""
"""The key of the midship section. Any other section's key is its name."""
MOST_STRAKES = 2000
MOST_IN_SECTION = 20_000


def _knockdown(sense: Sense) -> Quantity:
    help = "Ultimate moment over that at which the compressed flange yields."
    return Quantity(f"Knock-down, {sense}", help, f"c{sense[0]}", blank="", low=0.01, high=2)


def _given(sense: Sense) -> Quantity:
    help = "From a test or another program."
    return Quantity(f"Ultimate moment, {sense}", help, f"Mu{sense[0]}", "kNm", "", low=0.001, high=1e9)


class Strength(Record):
    """How a section's ultimate moment is found, with the inputs of that method."""

    method: Annotated[
        Literal["progressive", "knockdown", "given"],
        Choice(
            "Method",
            "Where the ultimate moment of the collapse check comes from.",
            options={"progressive": "Progressive collapse", "knockdown": "Knock-down factor", "given": "Given moments"},
        ),
    ] = "progressive"
    elements: Annotated[
        Literal["iacs", "imperfect"],
        Choice(
            "Elements",
            "Imperfect elements also allow for an initial bow and for the lateral pressure.",
            options={"iacs": "IACS curves", "imperfect": "Imperfect"},
        ),
    ] = "iacs"
    bow_mm: Annotated[float | None, BOW] = None
    sagging: Annotated[float | None, _knockdown("sagging")] = None
    hogging: Annotated[float | None, _knockdown("hogging")] = None
    sagging_knm: Annotated[float | None, _given("sagging")] = None
    hogging_knm: Annotated[float | None, _given("hogging")] = None

    @property
    def inputs(self) -> tuple[str, ...]:
        """The fields that the method needs, for sagging and for hogging."""
        return {"progressive": (), "knockdown": SENSES, "given": ("sagging_knm", "hogging_knm")}[self.method]

    @model_validator(mode="after")
    def _has_its_inputs(self) -> Self:
        for key in self.inputs:
            if getattr(self, key) is None:
                raise FieldError((key,), f"the {self.method} method needs it")
        return self


class Sources(Record):
    """Where each part of the moments comes from. A linked part replaces the typed one, and follows its inputs."""

    stillwater: Annotated[
        Literal["typed", "balance", "rule"],
        Choice(
            "Still water",
            "The balance is on the next tab. The rule's least moments serve until the loading is known.",
            options={"typed": "Typed", "balance": "From the balance", "rule": "IACS least"},
        ),
    ] = "typed"
    wave: Annotated[
        Literal["typed", "rule", "seaway"],
        Choice(
            "Wave",
            "The rule needs the length, breadth and block coefficient. The seaway gives its mean lifetime maximum.",
            options={"typed": "Typed", "rule": "IACS rule", "seaway": "From the seaway"},
        ),
    ] = "typed"
    dynamic: Annotated[
        Literal["typed", "whipping"],
        Choice(
            "Dynamic",
            "Whipping needs the length, breadth and bow.",
            options={"typed": "Typed", "whipping": "Sikora's whipping"},
        ),
    ] = "typed"
    shear: Annotated[
        Literal["typed", "balance"],
        Choice(
            "Still-water shear",
            "The balance gives it at the section's station, or its greatest if the section has none.",
            options={"typed": "Typed", "balance": "From the balance"},
        ),
    ] = "typed"


def _cov(label: str, help: str = "Its coefficient of variation, over the whole section at once.") -> Quantity:
    return Quantity(label, help, low=0, high=0.5)


class Variation(Record):
    """The scatter that the sensitivity study gives each parameter."""

    yield_cov: Annotated[float, _cov("Yield stress")] = 0.07
    modulus_cov: Annotated[float, _cov("Young's modulus")] = 0.02
    thickness_cov: Annotated[float, _cov("Thickness")] = 0.04
    bow_cov: Annotated[float, _cov("Initial bow")] = 0.0
    breadth_cov: Annotated[float, _cov("Breadth")] = 0.002
    depth_cov: Annotated[float, _cov("Depth")] = 0.002
    model_cov: Annotated[float, _cov("Modelling", "Your judgement of the method's own error.")] = 0.1


class ServiceLife(Record):
    """The years for which a section is aged, and the life of its coating."""

    years: Annotated[
        int,
        Quantity(
            "Service life",
            "The years that the wave moments are the extremes of.",
            unit="years",
            low=2,
            high=100,
            whole=True,
        ),
    ] = 25
    coating_years: Annotated[
        float, Quantity("Coating life", "There is no corrosion until then.", unit="years", low=0, high=100)
    ] = 5.0


def _require_stiffeners_apart(strakes: tuple[Strake, ...]) -> None:
    """Raises FieldError if two strakes each put a stiffener on the same side of the seam between them."""
    tips: list[tuple[Point, Point, str]] = []
    for index, strake in enumerate(strakes):
        curve = strake.curve
        for at in (at for at in strake.positions if min(at, curve.length - at) <= JOIN):
            foot, way = curve.point(at), curve.normal(at, strake.side)
            for other_foot, other_way, name in tips:
                if math.dist(foot, other_foot) <= 2 * JOIN and math.dist(way, other_way) < 0.5:
                    raise FieldError(("strakes", index, "stiffeners"), f'one stands on top of a stiffener of "{name}"')
            tips.append((foot, way, strake.name))


class Hull(Record):
    """One section of the hull: its strakes, its bending moments, and how its strength is found."""

    symmetric: Annotated[
        bool,
        Choice(
            "Drawn as",
            "A half section is mirrored about y = 0.",
            options={True: "Starboard half", False: "Whole section"},
        ),
    ] = True
    span_mm: Annotated[
        float | None, distance_spec("Frame spacing", "For each strake with no span of its own.", "a", "")
    ] = None
    sagging_knm: Annotated[Load | None, Spec("Sagging", "Positive where it compresses the deck.", "Ms", "kNm")] = None
    hogging_knm: Annotated[Load | None, Spec("Hogging", "Positive where it compresses the keel.", "Mh", "kNm")] = None
    shear_kn: Annotated[Load | None, Spec("Shear force", "Vertical. Its sign does not matter.", "Q", "kN")] = None
    x_m: Annotated[
        float | None, Quantity("Station", "Forward of the aft end of L.", "x", "m", "amidships", low=0, high=600)
    ] = None
    pressures: Annotated[
        Literal["typed", "static", "rule"],
        Choice(
            "Pressures",
            "The spaces give the rule's in every design wave, or its static ones for a ship outside its range.",
            options={
                "typed": "Typed on each strake",
                "static": "From the spaces, static",
                "rule": "From the spaces, after IACS CSR",
            },
        ),
    ] = "typed"
    panel_model: Annotated[
        Literal["hughes", "adamchak", "iacs"],
        Choice(
            "Stiffener model",
            "Hughes's beam is simply supported, and so severe under tank pressures. The others are continuous.",
            options={"hughes": "Hughes", "adamchak": "Adamchak", "iacs": "IACS"},
        ),
    ] = "hughes"
    double_bottom_factor: Annotated[
        float,
        Quantity(
            "Double-bottom factor",
            "On the rule's ultimate hogging moment: 1.1, or 1.25 for a hold that sails empty.",
            "γDB",
            low=1,
            high=2,
        ),
    ] = 1.1
    sources: Sources = Sources()
    strength: Strength = Strength()
    variation: Variation = Variation()
    ageing: ServiceLife = ServiceLife()
    fatigue: FatigueScreening | None = None
    strakes: Annotated[tuple[Strake, ...], Field(max_length=MOST_STRAKES)] = ()
    spaces: Annotated[tuple[Compartment, ...], Field(max_length=MOST_SPACES)] = ()
    openings: Annotated[tuple[Opening, ...], Field(max_length=MOST_SPACES)] = ()

    @property
    def key(self) -> str:
        """The key that tells it from the project's other sections: MIDSHIP, or a further section's name."""
        return MIDSHIP

    @property
    def title(self) -> str:
        """The name that the user sees."""
        return self.key or "Midship section"

    def typed_moment(self, sense: Sense) -> Load | None:
        """The moment as it was entered, without any linked part."""
        return self.sagging_knm if sense == "sagging" else self.hogging_knm

    @property
    def has_moments(self) -> bool:
        """Whether any bending moment is typed or linked."""
        return bool(self.sagging_knm or self.hogging_knm) or self.sources != Sources(shear=self.sources.shear)

    @property
    def corrodes(self) -> bool:
        """Whether any strake has a rate of corrosion."""
        return any(strake.corrosion_mm_per_year for strake in self.strakes)

    @property
    def is_begun(self) -> bool:
        """Whether there is anything of it to check."""
        return bool(self.strakes) or self.has_moments

    @model_validator(mode="after")
    def _fits_together(self) -> Self:
        require_unique_names(self.strakes, ("strakes",), "strake")
        require_unique_names(self.spaces, ("spaces",), "space")
        for index, strake in enumerate(self.strakes):
            if self.span_mm is None and strake.span_mm is None:
                raise FieldError(("strakes", index, "span_mm"), "give the hull a frame spacing, or the strake a span")
            if self.symmetric and strake.curve.bounds[0] < -JOIN / 2:
                end = "from_m" if strake.from_m[0] < strake.to_m[0] else "to_m"
                raise FieldError(
                    ("strakes", index, end), "a symmetric section is drawn to starboard, where y is 0 or more"
                )
            if self.symmetric and JOIN / 2 < strake.curve.bounds[2] <= max(strake.thickness_mm / 2, JOIN):
                raise FieldError(("strakes", index, "from_m"), "overlaps its own mirror image; put it on y = 0")
        _require_stiffeners_apart(self.strakes)
        if sum(len(strake.positions) for strake in self.strakes) > MOST_IN_SECTION:
            raise FieldError(("strakes",), f"have more than the limit of {MOST_IN_SECTION} stiffeners")
        if overlap := first_overlap([strake.curve for strake in self.strakes]):
            first, second = (self.strakes[index].name for index in overlap)
            raise FieldError(("strakes", overlap[1], "from_m"), f'the strakes "{first}" and "{second}" overlap')
        for key in ("sagging_knm", "hogging_knm", "shear_kn"):
            if self.pressures == "rule" and (load := getattr(self, key)) and load.lumped:
                raise FieldError((key, "combined"), "the rule's pressures need the wave and dynamic parts apart")
        for sense in SENSES:
            moment = self.typed_moment(sense)
            if moment and moment.lumped and (self.sources.wave, self.sources.dynamic) != ("typed", "typed"):
                raise FieldError((f"{sense}_knm",), "a combined moment cannot have a linked wave or dynamic part")
        return self


class _Named(Record):
    name: Annotated[str, Text("Name", "Names the section in the results and on the calculation sheets.")]


class FurtherSection(Hull, _Named):
    """A section beside the midship one: another station, or an alternative design."""

    @model_validator(mode="after")
    def _has_its_own_title(self) -> Self:
        if self.name == Hull().title:
            raise FieldError(("name",), "the midship section has this name")
        return self

    @property
    def key(self) -> str:
        return self.name
