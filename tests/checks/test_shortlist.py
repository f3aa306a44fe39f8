"""The shortlist against LRFD and FORM on every combination of a small section."""

from collections import defaultdict

import numpy as np
import pytest

from shipdesk.checks.common.progress import unwatched
from shipdesk.checks.common.solve import solve
from shipdesk.checks.sections.run import solved_section
from shipdesk.checks.sections.strakes import StrakeProblems
from tests.spaced import BALLAST, CARGO, HOLD, coaster, framed
from tests.support import midship

# Nine stiffeners, with a tank or the sea on each face, so that most are pressed from either side.
STRAKES = [
    framed("Bottom", [0, 0], [8, 0], 2, thickness_mm=40),
    framed("Side", [8, 0], [8, 10], 3, thickness_mm=36, material="MS"),
    framed("Deck", [8, 10], [0, 10], 2, thickness_mm=40),
    framed("Bulkhead", [4, 0], [4, 10], 2, thickness_mm=45),
]
WING = BALLAST | {"inside_m": [[6, 5]]}
WHIPPING = {
    "sagging_knm": {"stillwater": 4e5, "wave": 8e5, "dynamic": 2e5},
    "hogging_knm": {"stillwater": -1e5, "wave": 7e5},
}
COMMERCIAL = {"statistics": {"stillwater": {"bias": 0.6, "cov": 0.4}}}


def small(basis=None, **changes):
    return midship(coaster(basis, **{"strakes": STRAKES, "spaces": [CARGO, WING], "span_mm": 1800} | changes))


def worst(checks, key):
    """The greatest utilisation and the least β of each group. A member with no strength left is infinitely used."""
    found = defaultdict(lambda: (0.0, np.inf))
    for owner, check in checks:
        used, beta = found[name := (owner, check.path, *key(check.problem.place))]
        own = np.inf if check.lrfd.utilisation is None else check.lrfd.utilisation
        found[name] = max(used, own), min(beta, check.reliability.lowest_beta)
    return found


@pytest.mark.parametrize(
    ("basis", "changes"),
    [
        (None, {"panel_model": "hughes"}),
        (None, {"panel_model": "adamchak"}),
        (COMMERCIAL, {"spaces": [HOLD, WING], "x_m": 85, **WHIPPING}),
        (COMMERCIAL, {"pressures": "static", "panel_model": "adamchak", "sagging_knm": {"combined": 9e5}}),
    ],
    ids=["Hughes", "Adamchak", "a hold, forward, with whipping", "static"],
)
def test_it_finds_the_worst_of_each_strake_and_of_each_place(basis, changes):
    section = small(basis, **changes)
    poser = StrakeProblems(section)
    batches = list(poser.batches())
    owners = np.concatenate([poser.owners(each.rows) for each in batches]).tolist()
    everything = list(zip(owners, solve([one for each in batches for one in poser.problems(each)]), strict=True))

    for level, key in (("strake", lambda place: ()), ("place", lambda place: (place.name,))):
        _, *of_strakes = solved_section(section, unwatched, level)
        listed = [(at, check) for at, checks in enumerate(of_strakes) for check in checks if check.reliability]
        exact, found = worst(everything, key), worst(listed, key)
        assert len(listed) < len(everything) / 2
        assert found.keys() == exact.keys()
        for name, (used, beta) in exact.items():
            assert found[name][0] == pytest.approx(used, rel=1e-6), name
            # Beyond 8, the order of the cases is of no account.
            assert min(found[name][1], 8) == pytest.approx(min(beta, 8), abs=0.02), name
