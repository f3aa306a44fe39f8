"""Limit states that defeat FORM, each with its pf.

The RP problems and their pf are TNO's, as otbenchmark 0.2.1 gives them; but the pf of RP77 and RP111 is by quadrature.
The others have closed forms.
"""

from scipy import stats

from tests.support import normals


def total(form, first, last):
    return " + ".join(form.format(f"x{at}") for at in range(first, last + 1))


def normal(mean, std):
    return {"distribution": "normal", "mean": mean, "std": std}


PROBLEMS = {
    "RP25, a corner": (normals(2), "max(x1^2 - 8*x2 + 16, 32 - 16*x1 + x2)", 4.15e-5),
    "RP28, two design points": ({"a": normal(78064, 11710), "b": normal(0.0104, 0.00156)}, "a*b - 146.14", 1.45e-7),
    "RP31, a narrow region": (normals(2), "2 - x2 + 256*x1^4", 3.23e-3),
    "RP63, a failing origin": (normals(100), f"0.1*({total('{}^2', 2, 100)}) - x1 - 4.5", 3.79e-4),
    "RP77, a jump": (
        {"a": normal(10, 0.5), "b": normal(0, 1), "c": normal(4, 1)},
        "a - b - c if c <= 5 else c - b",
        2.69e-7,
    ),
    "RP110, a false lead": (
        normals(2),
        "min(0.85 - 0.1*x1 if x1 <= 3.5 else 4 - x1, 2.3 - x2 if x2 <= 2 else 0.5 - 0.1*x2)",
        3.19e-5,
    ),
    "RP111, four design points": (normals(2), "12.5 - abs(x1*x2)", 8.04e-7),
    "A sphere": (normals(5), f"36 - ({total('{}^2', 1, 5)})", stats.chi2.sf(36, 5)),
    "A plane in 100 variables": (normals(100), f"50 - ({total('{}', 1, 100)})", stats.norm.sf(5)),
    "A step": (normals(1), "-1 if x1 > 4 else 1", stats.norm.sf(4)),
}
