"""The three panel models against 24 collapse tests."""

import csv
from pathlib import Path

import numpy as np
import pytest

from shipdesk.checks.lrfd import lrfd
from shipdesk.checks.panels import panel_problems
from tests.support import panel, project


def specimens():
    lines = Path(__file__).with_name("panel_tests.csv").read_text(encoding="utf-8").splitlines()
    rows = csv.DictReader(line for line in lines if not line.startswith("#"))
    return [{key: float(value) for key, value in row.items()} for row in rows]


def measured_over_predicted(row, model):
    web, flange = [row["web_height_mm"], row["web_thickness_mm"]], [row["flange_width_mm"], row["flange_thickness_mm"]]
    profile = {"shape": "tee", "web_mm": web, "flange_mm": flange} if flange[0] else {"shape": "flat", "web_mm": web}
    parts = "plate", "stiffener"
    materials = {part: {"yield_mpa": row[f"{part}_yield_mpa"], "modulus_mpa": row["modulus_mpa"]} for part in parts}
    sizes = {key: row[key] for key in ("span_mm", "spacing_mm", "thickness_mm")}
    specimen = panel(material="plate", stiffener_material="stiffener", profile=profile, model=model, **sizes)
    tested = project(materials=materials, panels=[specimen])
    predicted = lrfd(panel_problems(tested.panels[0], tested)[0]).strength
    areas = row["spacing_mm"] * row["thickness_mm"], np.prod(web) + np.prod(flange)
    mean_yield = np.average([row[f"{part}_yield_mpa"] for part in parts], weights=areas)
    return row["strength_ratio"] * mean_yield / predicted


# From an independent calculation of the same formulas, given to two decimals.
@pytest.mark.parametrize(
    ("model", "mean", "cov"), [("herzog", 1.37, 0.20), ("hughes", 1.13, 0.13), ("adamchak", 0.96, 0.08)]
)
def test_bias_and_scatter(model, mean, cov):
    ratios = np.array([measured_over_predicted(row, model) for row in specimens()])
    assert (ratios.mean(), ratios.std(ddof=1) / ratios.mean()) == pytest.approx((mean, cov), abs=0.005)
