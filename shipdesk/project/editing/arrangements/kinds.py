"""The kinds of ship that can be drawn from the main dimensions, with the loads and the design basis of each."""

from collections.abc import Callable
from typing import NamedTuple

from shipdesk.loads.rules import RULE_LENGTHS_M
from shipdesk.project.editing.arrangements.dimensions import Dimensions, Limit, Limits
from shipdesk.project.editing.arrangements.frigate import frigate
from shipdesk.project.editing.arrangements.merchant import bulk_carrier, container_ship, tanker
from shipdesk.project.editing.arrangements.plating import Arrangement, Fields, strakes_of
from shipdesk.project.editing.edits import edited
from shipdesk.project.editing.library import MATERIALS, STILLWATER, TARGETS, new_project
from shipdesk.project.errors import ProjectError
from shipdesk.project.model import Project
from shipdesk.project.sections.hull import SENSES, Hull, Sources
from shipdesk.project.values.fields import Path
from shipdesk.rules.iacs.girder import least_stillwater_moment, wave_moment, wave_shear
from shipdesk.rules.iacs.load_sets import default_ballast_draught
from shipdesk.rules.iacs.ship import LEAST_BLOCK, LEAST_LENGTH_TO_BREADTH, MOST_BREADTH_TO_DEPTH, RuleShip

_MERCHANT = Limits(
    length=Limit(*RULE_LENGTHS_M, of_rule=RULE_LENGTHS_M),
    breadth=Limit(13, 80),
    depth=Limit(6.5, 40),
    block=Limit(LEAST_BLOCK, 0.95, of_rule=(LEAST_BLOCK,)),
    length_to_breadth=Limit(LEAST_LENGTH_TO_BREADTH, 10, of_rule=(LEAST_LENGTH_TO_BREADTH,)),
    breadth_to_depth=Limit(1.2, MOST_BREADTH_TO_DEPTH, of_rule=(MOST_BREADTH_TO_DEPTH,)),
)
_NAVAL = Limits(
    length=Limit(RULE_LENGTHS_M[0], 200, of_rule=RULE_LENGTHS_M[:1]),
    breadth=Limit(9, 26),
    depth=Limit(5.5, 18),
    block=Limit(0.35, 0.7),
    length_to_breadth=Limit(5.5, 12),
    breadth_to_depth=Limit(1.1, 2.2),
)
_WHIPPING_SHARE = 0.3
_DEEPEST_BALLAST = 0.75

_INVENTED = (
    "The arrangement is invented from the main dimensions, and is no real ship's. Its scantlings are only of the right "
    "order until it is sized. The wave moments are the IACS rule's, and the still-water moments are the least that the "
    "rule allows. The still-water shear is a guess, of 5/L times the hogging one. Replace the still-water loads when "
    "the loading is known. "
)


class ShipKind(NamedTuple):
    """A kind of ship: how it is drawn, its usual dimensions, and what its project's notes add about it."""

    title: str
    arrange: Callable[[Dimensions], Arrangement]
    typical: Dimensions
    notes: str
    is_naval: bool = False

    @property
    def limits(self) -> Limits:
        """The dimensions that it can be drawn for."""
        return _NAVAL if self.is_naval else _MERCHANT


SHIP_KINDS = {
    "tanker": ShipKind(
        "Tanker", tanker, Dimensions(176, 32.2, 18.2, 12.6, 0.8), "The tanks take a cargo as dense as sea water."
    ),
    "bulk": ShipKind(
        "Bulk carrier",
        bulk_carrier,
        Dimensions(222, 32.26, 20, 14.4, 0.87),
        "The hold is full of a cargo of 1 t/m³: ore in alternate holds, and ballast in a hold, are not allowed for. "
        "The side between the tanks is framed transversely, and its frames are not checked.",
    ),
    "container": ShipKind(
        "Container ship",
        container_ship,
        Dimensions(280, 40, 24, 14, 0.66),
        "The hold is a void, since containers stand on the floors and girders and not on the plating. The side and the "
        "coaming have a typed least pressure, for where the rule's waves do not reach. The rule is for tankers and "
        "bulk carriers: torsion, whipping and UR S11A, which matter in a container ship, are not allowed for.",
    ),
    "frigate": ShipKind(
        "Frigate",
        frigate,
        Dimensions(125, 15, 9.5, 4.6, 0.5),
        f"Whipping is a guess, of {_WHIPPING_SHARE} of the wave moment. The pressures are typed, so every space is a "
        "void: the shell has the head of a crest 0.37 √L m above the waterline and at least 24 kPa, the inner bottom "
        "has a tank's head to the main deck, and the decks have live loads. The round bilge is drawn flat between its "
        "longitudinals, so that its pressure is checked.",
        is_naval=True,
    ),
}


def _rounded(value: float) -> float:
    return float(f"{value:.3g}")


def _steel_and_spaces(plan: Arrangement, ship: Dimensions) -> Fields:
    spaces = [
        {
            "name": name,
            "kind": kind,
            "inside_m": [(round(y, 2), round(z, 2)) for y, z in inside],
            "length_m": None if kind == "void" else round(plan.space_length, 2),
        }
        for name, kind, inside in plan.spaces
    ]
    hatches = [(round(plan.hatch[0], 3), round(plan.hatch[1], 3))] if plan.hatch else []
    return {
        "symmetric": True,
        "span_mm": round(1000 * plan.span),
        "strakes": [strake for run in plan.runs for strake in strakes_of(run, plan, ship)],
        "spaces": spaces,
        "openings": [{"from_m": (0, z), "to_m": (y, z)} for y, z in hatches],
    }


def first_loads(kind: ShipKind, ship: Dimensions) -> Fields:
    """The fields of a section that give it the rule's moments, a still-water shear and, in a warship, whipping."""
    midship = RuleShip(*ship, x=ship.length / 2)
    shear = 5 * float(least_stillwater_moment(midship, "hogging")) / ship.length
    whipping = {sense: {"dynamic": _rounded(_WHIPPING_SHARE * float(wave_moment(midship, sense)))} for sense in SENSES}
    waves = {"wave": _rounded(float(wave_shear(midship, "positive")))} if kind.is_naval else {}
    return {
        "sources": Sources(stillwater="rule", wave="rule"),
        "shear_kn": {"stillwater": _rounded(shear), **waves},
        **{f"{sense}_knm": whipping[sense] if kind.is_naval else None for sense in SENSES},
    }


def with_arrangement(project: Project, hull: Hull, kind: ShipKind, *, keep_loads: bool = False) -> Project:
    """The project with a section redrawn as a kind of ship. Raises ProjectError if the dimensions make no such ship."""
    ship, path = Dimensions.of(project.ship), project.section_path(hull.key)
    if faults := list(kind.limits.faults(ship)):
        raise ProjectError(*faults)
    plan = kind.arrange(ship)
    fields = _steel_and_spaces(plan, ship) | ({} if keep_loads else first_loads(kind, ship))
    fields |= {"pressures": "typed"} if kind.is_naval else {"pressures": "rule", "panel_model": "iacs"}
    changes: dict[Path, object] = {(*path, key): value for key, value in fields.items()}
    changes |= {("materials", name): MATERIALS[name] for name in plan.steels if name not in project.materials}
    if not (kind.is_naval or project.ship.ballast_draught_m):
        ballast = min(float(default_ballast_draught(ship.length)), _DEEPEST_BALLAST * ship.draught)
        changes["ship", "ballast_draught_m"] = round(ballast, 2)
    return edited(project, changes)


def empty_ship(kind: ShipKind, ship: Dimensions) -> Project:
    """A new project with a ship's dimensions, notes and design basis, but no section yet."""
    basis: dict[Path, object] = (
        {
            ("targets",): TARGETS["Cruiser"],
            ("combination", "k_d"): "from_length",
            ("statistics", "stillwater"): STILLWATER["Naval nominal value"],
        }
        if kind.is_naval
        else {("criterion",): "rules", ("statistics", "stillwater"): STILLWATER["Commercial, steady loading"]}
    )
    heading: dict[Path, object] = {
        ("name",): f"{kind.title}, {ship.length:g} m (invented)",
        ("notes",): _INVENTED + kind.notes,
        ("ship",): ship.particulars,
    }
    return edited(new_project(), heading | basis)
