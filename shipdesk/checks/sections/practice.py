"""What reliability the rule gives a section: β beside its utilisation at every place, and the targets implied."""

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from shipdesk.checks.common.answers import Verdict
from shipdesk.checks.common.beta import BetaAnswer
from shipdesk.checks.common.check import Check
from shipdesk.checks.common.progress import Progress
from shipdesk.checks.common.rule import RuleAnswer
from shipdesk.checks.sections.analysis import SectionAnalysis
from shipdesk.checks.sections.run import GIRDER, solved_section
from shipdesk.checks.sections.screening import SCREENING
from shipdesk.project.basis.records import LEAST_TARGET, MOST_TARGET
from shipdesk.project.editing.edits import edited
from shipdesk.project.model import Project
from shipdesk.reliability.form import Status
from shipdesk.strength.profiles import stiffener_area
from shipdesk.strength.section.strips import JOIN

KINDS = {"hull": "Hull collapse", "first_yield": "First yield", "panel": "Stiffeners", "plate": "Plating"}
"""The kinds of check, by the key of their target β."""

_OF_GIRDER = {"collapse": "hull", "ultimate_sagging": "hull", "ultimate_hogging": "hull"}
_NEAR_THE_LIMIT = 0.85
_PERMANENT_SET = (
    "The plating's lowest β is against any permanent set under pressure, and the rule accepts some. "
    "Give the strakes the set that you allow, since one target serves for buckling too."
)
_SIMPLY_SUPPORTED = (
    "The stiffeners' lowest β takes them as simply supported, and the rule takes them as continuous. "
    "The IACS stiffener model compares like with like."
)


class Spot(NamedTuple):
    """One bay or stiffener, or one way for the girder to fail, with its worst rule answer and its lowest β.

    `kind` is a key of KINDS. `tonnes_per_metre` is the weight of its own steel, on both sides of a symmetric section.
    """

    kind: str
    item: str
    place: str
    rule: RuleAnswer
    reliability: BetaAnswer
    tonnes_per_metre: float

    @property
    def name(self) -> str:
        """Such as "Side 2, stiffener 4"."""
        return f"{self.item}, {self.place}" if self.place else self.item

    @property
    def utilisation(self) -> float:
        """The rule's utilisation, which is infinite if it fails outright."""
        return self.rule.margin

    @property
    def beta(self) -> float:
        """Its β, or the bound on it where no failure was found. It is minus infinity if FORM did not converge."""
        return self.reliability.lowest_beta


class Practice(NamedTuple):
    """Every place of a section. `failing` names the items that do not meet the rule."""

    spots: list[Spot]
    failing: list[str]

    @property
    def least_safe(self) -> list[Spot]:
        """The places that meet the rule, from the lowest β upwards."""
        met = (each for each in self.spots if each.utilisation <= 1 and math.isfinite(each.beta))
        return sorted(met, key=lambda each: each.beta)

    def spare_beta(self, spot: Spot) -> float:
        """How far a place's β lies above the lowest that the rule accepts among places of its kind."""
        return spot.beta - next((each.beta for each in self.least_safe if each.kind == spot.kind), spot.beta)

    @property
    def most_wasteful(self) -> list[Spot]:
        """The places that the rule holds near its limit, by their weight times their spare β, the greatest first."""
        lowest = {each.kind: each.beta for each in reversed(self.least_safe)}
        held = (each for each in self.least_safe if each.utilisation >= _NEAR_THE_LIMIT and each.tonnes_per_metre)
        spare = (each for each in held if each.beta > lowest[each.kind])
        return sorted(spare, key=lambda each: (lowest[each.kind] - each.beta) * each.tonnes_per_metre)

    @property
    def lowest_betas(self) -> dict[str, float]:
        """The lowest β of each kind, rounded down to 0.01, by the key of its target."""
        betas = {kind: [each.beta for each in self.spots if each.kind == kind] for kind in KINDS}
        return {
            kind: math.floor(100 * min(own)) / 100 for kind, own in betas.items() if own and math.isfinite(min(own))
        }

    @property
    def implied_targets(self) -> dict[str, float]:
        """Those of the lowest β that can be targets. A β near zero cannot, and its target is left as it is."""
        return {kind: min(beta, MOST_TARGET) for kind, beta in self.lowest_betas.items() if beta >= LEAST_TARGET}

    @property
    def why_not_adoptable(self) -> str:
        """A sentence that says why its lowest β cannot serve as targets; empty if they can."""
        if self.failing:
            return f"The section must first meet the rule, which {len(self.failing)} of its items fail."
        if any(each.reliability.status is Status.NOT_CONVERGED for each in self.spots):
            return "FORM did not converge at every place, so the lowest β is not known."
        return ""

    @property
    def remarks(self) -> list[str]:
        """What a user should know before adopting the targets."""
        lowest, left = self.lowest_betas, self.lowest_betas.keys() - self.implied_targets.keys()
        found = [f"{KINDS[kind]}: β = {lowest[kind]:.2f} is too low to be a target." for kind in KINDS if kind in left]
        return found + self.advice

    @property
    def advice(self) -> list[str]:
        """A sentence for each choice of model that makes a lowest β lower than the rule intends."""
        found = []
        worst = {each.kind: each.reliability.problem for each in sorted(self.spots, key=lambda each: -each.beta)}
        if (plate := worst.get("plate")) and plate.mode.key == "pressure" and not plate.subject.given["permanent_set"]:
            found.append(_PERMANENT_SET)
        if (
            (panel := worst.get("panel"))
            and panel.subject.setting.model == "hughes"
            and panel.subject.setting.pressure_side
        ):
            found.append(_SIMPLY_SUPPORTED)
        return found


def practice_of(section: SectionAnalysis, progress: Progress) -> Practice:
    """Checks every bay and stiffener of a section that is under the rules, which takes a few seconds."""
    girder, *of_strakes = solved = solved_section(section, progress, "place")
    spots: list[Spot] = []
    for kind in ("hull", "first_yield"):
        own = [each for each in girder if _OF_GIRDER.get(each.mode.key, "first_yield") == kind]
        # First yield is set against the least modulus and every strake's bending stress.
        stresses = (each for checks in of_strakes for each in checks if each.mode.key == "girder_stress")
        spots += _spot(kind, GIRDER.name, KINDS[kind].lower(), own + list(stresses if kind != "hull" else ()), 0.0)
    for index, (strake, checks) in enumerate(zip(section.hull.strakes, of_strakes, strict=True)):
        places = defaultdict[tuple[str, int], list[Check]](list)
        # The rule has no fatigue check to set beside the screening.
        for check in (each for each in checks if each.mode is not SCREENING):
            if (place := check.problem.place) and (place.number or strake.is_hard):
                places[place.noun, place.number].append(check)
        for (noun, number), own in places.items():
            kind, name = "panel" if noun == "stiffener" else "plate", f"{noun} {number}" if number else ""
            spots += _spot(kind, strake.name, name, own, _weight(section, index, noun, number))
    names = GIRDER.name, *(each.name for each in section.hull.strakes)
    failing = [name for name, checks in zip(names, solved, strict=True) if any(map(_fails_the_rule, checks))]
    return Practice(spots, failing)


def _fails_the_rule(check: Check) -> bool:
    return (answer := check.answer(RuleAnswer)) is not None and answer.verdict is Verdict.FAIL


def _spot(kind: str, item: str, place: str, checks: list[Check], weight: float) -> Iterator[Spot]:
    """The place's spot, if it has both a rule answer and a β."""
    rules = [answer for each in checks if (answer := each.answer(RuleAnswer)) and answer.verdict is not None]
    betas = [answer for each in checks if (answer := each.reliability) and each.mode.key != "fatigue"]
    if rules and betas:
        worst, lowest = max(rules, key=lambda each: each.margin), min(betas, key=lambda each: each.lowest_beta)
        yield Spot(kind, item, place, worst, lowest, weight)


def _weight(section: SectionAnalysis, index: int, noun: str, number: int) -> float:
    strake, materials = section.hull.strakes[index], section.basis.materials
    if noun == "stiffener" and strake.stiffeners:
        area, material = stiffener_area(strake.stiffeners.profile.stiffener), strake.stiffener_material
    else:
        bays = section.whole.bays
        width = bays.widths_by_strake(bays.find(index, number))[index] if number else strake.curve.length
        area, material = width * strake.thickness_mm, strake.material
    sides = 2 if section.hull.symmetric and strake.curve.bounds[2] > JOIN else 1
    return float(sides * area * materials[material].density_kg_m3 / 1e9)


def with_implied_targets(project: Project, practice: Practice) -> Project:
    """The project with the lowest β of each kind of check as its target."""
    return edited(project, {("targets", kind): beta for kind, beta in practice.implied_targets.items()})
