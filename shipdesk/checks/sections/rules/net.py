"""A section as the rule sees it: its net-50 girder, and whether the rule has an answer for it at all."""

from shipdesk.checks.sections.analysis import SectionAnalysis
from shipdesk.checks.sections.cases import rule_ship
from shipdesk.checks.sections.structure import Structure, structure_of
from shipdesk.project.sections.corrosion import net
from shipdesk.rules.iacs.ship import range_warnings


def net_girder(section: SectionAnalysis) -> Structure:
    """The section's steel with half of each corrosion addition taken off. It has the same places as the gross."""
    structure = structure_of(net(section.hull, 0.5), section.project.materials)
    assert structure
    return structure


def beyond_the_rule(section: SectionAnalysis) -> list[str]:
    """A sentence for each reason why the rule gives no answer for a section with its pressures."""
    reasons = range_warnings(rule_ship(section.project.ship, section.hull.x_m))
    if not all(each.is_steel for each in section.materials):
        reasons.append("The rule is for steel, and a material of this section is not.")
    return reasons


def is_under_rules(section: SectionAnalysis) -> bool:
    """Whether a section has rule answers: it takes the rule's pressures, and lies within the rule's range."""
    return section.hull.pressures == "rule" and section.structure is not None and not beyond_the_rule(section)
