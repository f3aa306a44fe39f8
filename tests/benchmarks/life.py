"""Sizing the tanker with typed pressures and an invented bulk carrier, and ageing the tanker."""

import time

from shipdesk.checks.aged_results import age
from shipdesk.checks.common.progress import unwatched
from shipdesk.checks.run import check_project
from shipdesk.checks.sizing.sections.run import size_section
from shipdesk.project.sections.hull import MIDSHIP
from tests.benchmarks.timing import ms, seconds
from tests.sections import bulk_carrier
from tests.support import typed_tanker


def figures():
    tanker = typed_tanker()
    for name, ship, goal in (("the tanker", tanker, 5), ("a bulk carrier", bulk_carrier(), 30)):
        start = time.perf_counter()
        sized = size_section(ship, ship.hull, unwatched)
        yield (
            f"Sizing {name}, to {sized.tonnes_per_metre[1]:.2f} t/m",
            ms(time.perf_counter() - start),
            f"{goal} s or less",
        )
    results = check_project(tanker)
    yield (
        "The tanker's 25 years of ageing, with scatter",
        ms(seconds(lambda: age(results, MIDSHIP), 3)),
        "5 s or less",
    )
