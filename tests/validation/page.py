"""The validation page: the template's prose, with a table in place of each line of the form {name}."""

import re
from pathlib import Path

from tests.validation.cases import (
    benchmarks,
    calibrations,
    design_charts,
    factors,
    fatigue,
    independent,
    panel_tests,
    sections,
    textbook,
)
from tests.validation.groups import INDEPENDENT, PUBLISHED
from tests.validation.tables import against_ranges, digest, grid, listing, predictions, summary

TEMPLATE = Path(__file__).with_name("template.md")
PAGE = Path(__file__).resolve().parents[2] / "docs" / "validation.md"


def all_tables():
    return {
        "summary": summary(PUBLISHED),
        "reliability_examples": listing(textbook.RELIABILITY),
        "member_examples": listing(textbook.MEMBERS),
        "load_factors": listing(factors.LOADS),
        "factor_tables": grid(factors.TABLES, "Factor", places=2),
        "plate_calibration": listing(calibrations.PLATES),
        "hull_calibration": listing(calibrations.HULLS),
        "fatigue_example": listing(fatigue.EXAMPLE),
        "fatigue_factors": grid(fatigue.FACTORS, "Curve and target", places=3),
        "design_charts": grid(design_charts.CHARTS, "Curve", places=1),
        "chart_damage": listing(design_charts.DAMAGE),
        "rainflow": listing(fatigue.RAINFLOW),
        "histogram": listing(fatigue.HISTOGRAM),
        "bulbs": listing(sections.BULBS),
        "sensitivities": against_ranges(sections.sensitivities()),
        "benchmarks": listing(benchmarks.PUBLISHED),
        "panel_tests": predictions(panel_tests.TESTS),
        "panel_statistics": listing(panel_tests.STATISTICS, "Separate calculation"),
        "independent": digest(INDEPENDENT),
        "errata_betas": listing(independent.ERRATA, "Separate calculation"),
    }


def pieces():
    tables = all_tables()
    page = []
    for line in TEMPLATE.read_text(encoding="utf-8").splitlines(keepends=True):
        name = re.fullmatch(r"\{(\w+)\}\n", line)
        page += tables.pop(name[1]) if name else [line]
    assert not tables, f"The template has no place for {', '.join(tables)}"
    return page


def write(path):
    path.write_text("".join(map(str, pieces())), encoding="utf-8", newline="\n")
