"""Published fatigue results: the S-N check, its partial factors, and counting."""

from functools import cache, partial

import numpy as np

from shipdesk.fatigue.counting import count_cycles
from tests.support import detail_check, example
from tests.validation.comparison import EXACT, Case, Group, within
from tests.validation.inputs import at

SOURCE = "Ayyub, Assakkaf, Kihl and Sieve (2002)"

# Slope, mean and COV of A, and the stress range in MPa; then β of table 19 and the design range of table 20.
DETAILS = {
    "Detail 5": ((3.278, 2.50595e12, 0.4, 47.988), "5.6", "97.22"),
    "Detail 7(P)": ((4.172, 9.0718e14, 0.4, 54.813), "7.5", "142.79"),
    "Detail 27(S)": ((5.277, 3.05888e16, 0.4, 62.949), "4.8", "93.56"),
    "Class B": ((4, 1.01014e15, 0.44, 189.882), "2.3", "181.13"),
}


@cache
def detail(slope, mean_a, cov, stress):
    loading = {"kind": "histogram", "ranges_mpa": [stress], "cycles": [1e5]}
    return detail_check(curve={"slope": slope, "mean_a": mean_a, "cov": cov}, loading=loading)


def example_cases():
    for name, (given, beta, design_range) in DETAILS.items():
        yield Case(f"{name}, β", beta, within(0.05), at("beta", detail, *given))
        yield Case(f"{name}, design range", design_range, within(0.35), at("design_range_mpa", detail, *given), "MPa")


EXAMPLE = Group("Fatigue example, tables 19 and 20", SOURCE, list(example_cases()))

SYMBOLS = {"φΔ": "miner", "φA": "curve", "γk": "stress_model", "γS": "stress_range"}
TABLES_13_AND_14 = {
    ("B", 2.0): "0.55 0.60 1.09 1.10",
    ("B", 2.5): "0.48 0.53 1.11 1.12",
    ("B", 3.0): "0.42 0.48 1.13 1.15",
    ("B", 3.5): "0.37 0.43 1.15 1.18",
    ("B", 4.0): "0.32 0.38 1.17 1.21",
    ("W", 2.0): "0.52 0.57 1.07 1.08",
    ("W", 2.5): "0.45 0.50 1.09 1.10",
    ("W", 3.0): "0.39 0.45 1.11 1.12",
    ("W", 3.5): "0.34 0.40 1.13 1.15",
    ("W", 4.0): "0.29 0.35 1.14 1.17",
}


@cache
def factors(grade, target):
    return detail_check(curve=f"BS {grade}", target_beta=target)["factors"]


FACTORS = Group(
    "Fatigue factors, tables 13 and 14",
    SOURCE,
    [
        Case(f"Class {grade}, β {target}", value, within(0.015), at(key, factors, grade, target), column=symbol)
        for (grade, target), values in TABLES_13_AND_14.items()
        for (symbol, key), value in zip(SYMBOLS.items(), values.split(), strict=True)
    ],
)


def cycles_of(stress_range=None):
    ranges, counts = count_cycles(np.array([-2.0, 1, -3, 5, -1, 3, -4, 4, -2]), lambda fraction: None)
    return counts.sum() if stress_range is None else counts[ranges == stress_range].sum()


RAINFLOW = Group(
    "Rainflow counting",
    "ASTM E1049",
    [
        *(
            Case(f"Cycles of range {size}", cycles, EXACT, partial(cycles_of, size))
            for size, cycles in {3: "0.5", 4: "1.5", 6: "0.5", 8: "1.0", 9: "0.5"}.items()
        ),
        Case("Cycles of any range", "4.0", EXACT, cycles_of),
    ],
)


def sikoras_block():
    loading = example("Fatigue").fatigue[0].loading
    return dict(zip(loading.ranges_mpa, loading.cycles, strict=True))[43.02]


HISTOGRAM = Group(
    "Sikora's histogram",
    "Sikora",
    [Case("Cycles in the block of 43.02 MPa", "552490", EXACT, sikoras_block, printed="522490")],
)
