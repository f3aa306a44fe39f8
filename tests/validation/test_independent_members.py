"""Invented members, against a separate calculation of the same formulas with FORM by OpenTURNS."""

import json
from pathlib import Path

import pytest

import shipdesk
from tests.support import MATERIALS, project

CASES = json.loads(Path(__file__).with_name("independent_members.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["item"]["name"])
def test_utilisation_and_beta(case):
    materials = MATERIALS | {"AH32": {"yield_mpa": 315, "strength_class": "high"}}
    results = shipdesk.check(project(materials=materials, **{case["kind"]: [case["item"]]}))
    checks = results[case["kind"]][case["item"]["name"]]
    assert checks.keys() == case["expected"].keys()
    for mode, expected in case["expected"].items():
        assert checks[mode]["utilisation"] == pytest.approx(expected["utilisation"], rel=1e-4)
        assert checks[mode]["beta"] == pytest.approx(expected["beta"], abs=0.005)
