"""A whole project, or one of its sections, from a kind of ship and its main dimensions."""

from shipdesk.checks.sections.rules.faces import with_proposed_additions
from shipdesk.project.editing.arrangements.dimensions import Dimensions
from shipdesk.project.editing.arrangements.kinds import ShipKind, empty_ship, with_arrangement
from shipdesk.project.model import Project
from shipdesk.project.sections.hull import Hull


def with_section_of(project: Project, hull: Hull, kind: ShipKind, *, keep_moments: bool = False) -> Project:
    """The project with a section redrawn as a kind of ship, and given corrosion additions if the rule covers it."""
    drawn = with_arrangement(project, hull, kind, keep_moments=keep_moments)
    return with_proposed_additions(drawn, drawn.section(hull.key)) if kind.by_rule else drawn


def new_ship(kind: ShipKind, ship: Dimensions) -> Project:
    """A project with an invented midship section, ready to size. Raises ProjectError if the dimensions make none."""
    project = empty_ship(kind, ship)
    return with_section_of(project, project.hull, kind)
