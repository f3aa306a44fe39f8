"""The project: one immutable value that holds everything the user has entered."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Annotated, Literal, NamedTuple, Self

from pydantic import Field, model_validator

from shipdesk.loads.combinations import Sense, whipping_correlation
from shipdesk.project.basis import CRITERION, Combination, Criterion, Material, Ship, Signatures, Targets
from shipdesk.project.catalogue import MOST_SPACINGS, Sizing
from shipdesk.project.fields import Choice, FieldError, Frozen, Path, Record, Text
from shipdesk.project.members import Grillage, Item, Panel, Plate
from shipdesk.project.statistics import DEFAULTS, Scatter, Statistic

FORMAT_VERSION = 1
MOST_ITEMS = 200_000
LONGEST_NOTES = 20_000


class Kind(NamedTuple):
    """One of the project's lists of items."""

    record: type[Item]
    singular: str
    plural: str


KINDS = {
    "plates": Kind(Plate, "plate", "Plates"),
    "panels": Kind(Panel, "panel", "Stiffened panels"),
    "grillages": Kind(Grillage, "grillage", "Grillages"),
}


class Basis(Record):
    """Everything that an item's checks depend on, apart from the item."""

    criterion: Annotated[Criterion, CRITERION] = "both"
    ship: Ship = Ship()
    materials: Frozen[Material] = Frozen()
    targets: Targets = Targets()
    combination: Combination = Combination()
    statistics: Frozen[Statistic] = Frozen()

    def scatter(self, name: str) -> Scatter:
        default = DEFAULTS[name].scatter
        return self.statistics[name].over(default) if name in self.statistics else default

    def k_d(self, sense: Sense = "sagging") -> float:
        if self.combination.k_d != "from_length":
            return self.combination.k_d
        assert self.ship.length_m is not None
        return float(whipping_correlation(self.ship.length_m, sense))

    @model_validator(mode="after")
    def _basis_is_complete(self) -> Self:
        if self.combination.k_d == "from_length" and self.ship.length_m is None:
            raise FieldError(("combination", "k_d"), "kD from the length needs the ship's length")
        for name, statistic in self.statistics.items():
            if name not in DEFAULTS:
                raise FieldError(("statistics", name), f"is not a variable; they are {', '.join(DEFAULTS)}")
            if statistic.std_mm is not None and DEFAULTS[name].scatter.std_mm is None:
                raise FieldError(("statistics", name, "std_mm"), "only a dimension has one; give a COV")
        return self


class _Heading(Record):
    format: Annotated[Literal["shipdesk"], Choice("Format", options={"shipdesk": ""})] = "shipdesk"
    version: Annotated[int, Choice("Version", options={FORMAT_VERSION: ""})] = FORMAT_VERSION
    name: Annotated[str, Text("Project name", "Heads the calculation sheet.", blank="")] = ""
    notes: Annotated[str, Field(max_length=LONGEST_NOTES)] = ""
    signatures: Signatures = Signatures()


class Project(Basis, _Heading):
    plates: Annotated[tuple[Plate, ...], Field(max_length=MOST_ITEMS)] = ()
    panels: Annotated[tuple[Panel, ...], Field(max_length=MOST_ITEMS)] = ()
    grillages: Annotated[tuple[Grillage, ...], Field(max_length=MOST_ITEMS)] = ()
    sizing: Sizing = Sizing()

    def items_of(self, kind: str) -> tuple[Item, ...]:
        return getattr(self, kind)

    def items(self) -> Iterator[tuple[str, Item]]:
        return ((kind, item) for kind in KINDS for item in self.items_of(kind))

    def basis(self) -> Basis:
        """Equal for two projects in which equal items have equal results."""
        return Basis.model_construct(**{name: getattr(self, name) for name in Basis.model_fields})

    def material_uses(self) -> Iterator[tuple[Path, str]]:
        for kind in ("plates", "panels"):
            for index, item in enumerate(getattr(self, kind)):
                yield (kind, index, "material"), item.material
        for index, panel in enumerate(self.panels):
            if panel.stiffener_material is not None:
                yield ("panels", index, "stiffener_material"), panel.stiffener_material

    @model_validator(mode="after")
    def _items_fit(self) -> Self:
        for kind, about in KINDS.items():
            require_unique_names(self.items_of(kind), (kind,), about.singular)
        known = set(self.materials)
        for path, name in self.material_uses():
            if name not in known:
                listed = f"it has {', '.join(list(self.materials)[:12])}" if known else "it has none"
                raise FieldError(path, f'the project has no material "{name}"; {listed}')
        for index, panel in enumerate(self.panels):
            if panel.free_spacing_mm and len(self.sizing.spacings(*panel.free_spacing_mm)) > MOST_SPACINGS:
                cause = f"spans more than {MOST_SPACINGS} spacing steps; narrow it or take a larger step"
                raise FieldError(("panels", index, "free_spacing_mm"), cause)
        return self


def require_unique_names(items: tuple[Item, ...], path: Path, singular: str) -> None:
    seen = set()
    for index, item in enumerate(items):
        if item.name in seen:
            raise FieldError((*path, index, "name"), f"another {singular} has this name")
        seen.add(item.name)
