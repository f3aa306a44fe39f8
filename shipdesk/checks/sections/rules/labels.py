"""The labels of the inputs of a strake's rule checks."""

from dataclasses import replace
from functools import lru_cache

from shipdesk.checks.common.modes import Family
from shipdesk.checks.sections.points import HARD, NOUNS
from shipdesk.checks.sections.strake_inputs import strake_family
from shipdesk.loads.combinations import Sense
from shipdesk.rules.iacs import scantlings
from shipdesk.rules.iacs.plate_buckling import PLATE_CLAUSE
from shipdesk.working.term import Label

NET_INERTIA = Label("In50", "Net-50 inertia of the hull section", "m⁴", "Net section")

_LABELS = {
    "inertia": NET_INERTIA,
    "horizontal_inertia": Label("Izn50", "Net-50 inertia in horizontal bending", "m⁴", "Net section"),
    "addition": Label("tc", "Corrosion addition of the stiffener", "mm", "Input"),
    "plate_addition": Label("tcp", "Corrosion addition of the plate", "mm", "Input"),
    "modulus": Label("ER", "Young's modulus, as the rule takes it", "MPa", "CSR 3/1"),
    "radius": Label("R", "Radius of the plating", "mm", "Input"),
    "rule_length": Label("L", "Rule length", "m", "Input"),
    "station": Label("fxL", "Section's place along the length", "", "Input"),
    "side": Label("sp", "Side of the pressure: 1 for the plate's, −1 for the stiffener's", "", "Load case"),
    "plate_start": Label("βa", "Ca with no girder stress, before its cap", "", scantlings.THICKNESS),
    "plate_cap": Label("Camax", "Greatest Ca", "", scantlings.THICKNESS),
    "stiffener_start": Label("βs", "Cs with no girder stress, before its cap", "", scantlings.MODULUS),
    "stiffener_cap": Label("Csmax", "Greatest Cs", "", scantlings.MODULUS),
    "web_share": Label("Ct", "Share of the shear yield stress allowed", "", scantlings.WEB),
    "allowed_eta": Label("ηall", "Greatest η allowed", "", "CSR 8/1"),
    "bulk_plate": Label("χp", "Factor on Ca: 0.7 under bulk cargo", "", scantlings.THICKNESS),
    "bulk_stiffener": Label("χs", "Factor on Cs and Ct: 0.9 under bulk cargo", "", scantlings.MODULUS),
    "axial_share": Label("fσ", "Share of the bending stress in the worse of two trials", "", "CSR 8/3"),
    "shear_share": Label("fτ", "Share of the shear stress in that trial", "", "CSR 8/3"),
    "edge_factor": Label("Flong", "Restraint of the long edges by their stiffeners", "", PLATE_CLAUSE),
    "slenderness": Label("Cp", "Greatest slenderness of the plate", "", scantlings.PROPORTIONS),
    "least": Label("m0", "Least thickness: constant", "mm", scantlings.MINIMUM),
    "least_per_length": Label("m1", "Least thickness: mm for each m of length", "", scantlings.MINIMUM),
    "least_per_root": Label("m2", "Least thickness: mm for the root of the length", "", scantlings.MINIMUM),
    "part": Label("iR", "Number of the rule's row that applies", "", scantlings.MINIMUM),
}


@lru_cache(maxsize=4096)
def rule_family(noun: str, sense: Sense, sized_as: int, number: int, case: str) -> Family:
    """The inputs of one place's rule check in one case. Its arms and its shear flow are those of the net-50 girder."""
    labels = {**strake_family(noun, sense, sized_as, number, case).labels, **_LABELS}
    if noun == NOUNS[HARD]:
        # A check of the whole strake shares its sheet with the bays, whose sizes have the same symbols.
        for name in ("thickness", "yield"):
            symbol, about = labels[name].symbol.partition("′")[0], labels[name].description.partition(",")[0]
            labels[name] = replace(labels[name], symbol=f"{symbol}‴", description=f"{about}, of the strake")
    for name in ("axial_arm", "axial_offset", "flow"):
        gross = labels[name]
        labels[name] = net = replace(gross, symbol=f"{gross.symbol}n", source="Net section")
        other = f"{net.description}, at its other edge"
        labels[f"other_{name}"] = replace(net, symbol=f"{net.symbol}2", description=other)
    return Family(labels)
