"""A whole project from a kind of ship and its main dimensions."""

from shipdesk.checks.sections.rules.faces import with_proposed_additions
from shipdesk.project.editing.arrangements.dimensions import Dimensions
from shipdesk.project.editing.arrangements.kinds import SHIP_KINDS, empty_ship, with_arrangement
from shipdesk.project.model import Project
from shipdesk.project.sections.hull import Hull


def with_section_of(project: Project, hull: Hull, kind: str, *, keep_loads: bool = False) -> Project:
    """The project with a section redrawn as a kind of ship, with the corrosion additions of any rule that it takes."""
    drawn = with_arrangement(project, hull, SHIP_KINDS[kind], keep_loads=keep_loads)
    return drawn if SHIP_KINDS[kind].is_naval else with_proposed_additions(drawn, drawn.section(hull.key))


def new_ship(kind: str, ship: Dimensions) -> Project:
    """A project with an invented midship section, ready to size. Raises ProjectError if the dimensions make none."""
    project = empty_ship(SHIP_KINDS[kind], ship)
    return with_section_of(project, project.hull, kind)
