"""Sizing and ageing the example tanker."""

import time

from shipdesk.checks.ageing import age_hull
from shipdesk.checks.progress import unwatched
from shipdesk.checks.run import check_project
from shipdesk.checks.section_sizing.search import size_section
from tests.benchmarks.timing import ms, seconds
from tests.support import example


def figures():
    tanker, start = example("Double-hull"), time.perf_counter()
    sized = size_section(tanker, unwatched)
    yield f"Sizing the tanker, to {sized.tonnes_per_metre[1]:.2f} t/m", ms(time.perf_counter() - start), "30 s or less"
    results = check_project(tanker)
    yield "Its 25 years of ageing, with scatter", ms(seconds(lambda: age_hull(results, unwatched), 3)), "5 s or less"
