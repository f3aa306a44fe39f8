"""Sizing one panel, for eight candidates from the whole catalogue."""

from functools import partial

from shipdesk.checks.sizing.members import size_item
from tests.benchmarks.timing import ms, seconds
from tests.support import PRESSURE, panel, project

CASES = {
    "Hughes, with pressure and its plating": ("both", {"check_plating": True}),
    "Hughes, nine spacings": ("both", {"free_spacing_mm": [500, 900]}),
    "Adamchak": ("both", {"model": "adamchak"}),
    "Adamchak, nine spacings, by beta alone": ("reliability", {"model": "adamchak", "free_spacing_mm": [500, 900]}),
    "IACS, nine spacings, by all the answers": ("all", {"model": "iacs", "free_spacing_mm": [500, 900]}),
    "Hughes, where nothing passes": ("both", {"axial_mpa": {"wave": 400}}),
}


def figures():
    for name, (criterion, changes) in CASES.items():
        start = project(criterion=criterion, panels=[panel(pressure_kpa=PRESSURE, **changes)])
        yield name, ms(seconds(partial(size_item, start, "panels", start.panels[0], 8), 3)), "1 s or less"
