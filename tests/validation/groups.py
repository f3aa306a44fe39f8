"""Every group of cases, in the page's order."""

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

PUBLISHED = [
    textbook.RELIABILITY,
    textbook.MEMBERS,
    factors.LOADS,
    factors.TABLES,
    calibrations.PLATES,
    calibrations.HULLS,
    fatigue.EXAMPLE,
    fatigue.FACTORS,
    design_charts.CHARTS,
    design_charts.DAMAGE,
    fatigue.RAINFLOW,
    fatigue.HISTOGRAM,
    sections.BULBS,
    benchmarks.PUBLISHED,
    panel_tests.TESTS,
]
INDEPENDENT = [*independent.GROUPS, independent.ERRATA, panel_tests.STATISTICS, benchmarks.CLOSED_FORMS]
GROUPS = PUBLISHED + INDEPENDENT
