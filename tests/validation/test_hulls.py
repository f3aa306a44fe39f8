"""The two example hulls against a separate calculation, and the IACS curves against the panel tests."""

import json
from functools import reduce
from pathlib import Path

import numpy as np
import pytest

import shipdesk
from shipdesk.strength.profiles import Panel, Stiffener
from shipdesk.strength.section.shortening import STRAINS, stiffener_reductions
from tests.support import example
from tests.validation.test_panel_tests import specimens

EXPECTED = json.loads(Path(__file__).with_name("independent_hulls.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("name", EXPECTED)
def test_example_hulls(name):
    results = shipdesk.check(example(name))
    for path, expected in EXPECTED[name].items():
        tolerance = {"abs": 0.01} if path.endswith("beta") or "sensitivity" in path else {"rel": 0.002}
        assert reduce(dict.get, path.split("/"), results) == pytest.approx(expected, **tolerance), path


def test_the_peak_of_the_iacs_curves_against_the_panel_tests():
    ratios = []
    for row in specimens():
        sizes = (row[f"{part}_mm"] for part in ("web_height", "web_thickness", "flange_width", "flange_thickness"))
        stiffener = Stiffener("tee" if row["flange_width_mm"] else "flat", *sizes)
        steel = row["plate_yield_mpa"], row["stiffener_yield_mpa"], row["modulus_mpa"], 0.3
        panel = Panel(row["span_mm"], row["spacing_mm"], row["thickness_mm"], stiffener, *steel)
        ratios.append(
            row["strength_ratio"] / (np.minimum(STRAINS, 1) * stiffener_reductions(panel, STRAINS).min(axis=0)).max()
        )
    # From an independent calculation of the same formulas, given to two decimals.
    assert (np.mean(ratios), np.std(ratios, ddof=1) / np.mean(ratios)) == pytest.approx((0.94, 0.09), abs=0.005)
