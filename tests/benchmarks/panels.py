"""Many panels by the IACS formulas, each with the rule's answer and β for its collapse and its plating."""

import time

from shipdesk.checks.common.answers import Verdict
from shipdesk.checks.run import check_project
from tests.benchmarks.timing import ms
from tests.support import many_iacs_panels, project

COUNT = 10_000


def figures():
    many, start = project(panels=many_iacs_panels(COUNT)), time.perf_counter()
    results = check_project(many)
    yield f"{COUNT} IACS panels with beta", ms(time.perf_counter() - start), "under 30 s"
    yield "Of those, undetermined", str(sum(each.verdict is Verdict.UNDETERMINED for each in results.items)), ""
