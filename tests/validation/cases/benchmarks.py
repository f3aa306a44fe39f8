"""Automatic sampling on the RP problems, as otbenchmark 0.2.1 gives them, and on closed forms."""

from functools import cache

from scipy import stats

from tests.support import normals, own_check
from tests.validation.comparison import Case, Group, percent
from tests.validation.hard_problems import PROBLEMS as HARD
from tests.validation.hard_problems import normal, total
from tests.validation.inputs import at

AIM_COV = 0.03


def lognormals(*moments):
    return {
        f"x{n}": {"distribution": "lognormal", "mean": mean, "std": std} for n, (mean, std) in enumerate(moments, 1)
    }


PROBLEMS = HARD | {
    "R − S": ({"R": normal(4, 1), "S": normal(2, 1)}, "R - S", stats.norm.cdf(-(2**0.5))),
    "RP8, six lognormals": (
        lognormals(*[(120, 12)] * 4, (50, 10), (40, 8)),
        "x1 + 2*x2 + 2*x3 + x4 - 5*x5 - 5*x6",
        7.90e-4,
    ),
    "RP22, a parabola": (normals(2), "2.5 - (x1 + x2)/sqrt(2) + 0.1*(x1 - x2)^2", 4.21e-3),
    "RP35, two branches": (normals(2), "min(2 - x2 + exp(-0.1*x1^2) + (0.2*x1)^4, 4.5 - x1*x2)", 3.48e-3),
    "RP53, a wavy surface": (
        {"x1": normal(1.5, 1), "x2": normal(2.5, 1)},
        "sin(2.5*x1) + 2 - (x1^2 + 4)*(x2 - 1)/20",
        3.13e-2,
    ),
    "RP55, two uniforms": (
        {name: {"distribution": "uniform", "mean": 0, "std": 3**-0.5} for name in "ab"},
        "min(0.2 + 0.6*(a - b)^4 - (a - b)/sqrt(2), 0.2 + 0.6*(a - b)^4 + (a - b)/sqrt(2),"
        " a - b + 5/sqrt(2) - 2.2, b - a + 5/sqrt(2) - 2.2)",
        0.560,
    ),
    "RP60, a mixed system": (
        lognormals((2200, 220), (2100, 210), (2300, 230), (2000, 200), (1200, 480)),
        "min(x1 - x5, max(min(x2 - x5/2, x3 - x5/2, x4 - x5/2), max(x4 - x5, min(x2 - x5, x3 - x5))))",
        4.48e-2,
    ),
    "RP75, a hyperbola": (normals(2), "3 - x1*x2", 9.82e-3),
    "RP89, a parabola and a line": (normals(2), "min(8 - x1^2 - x2, 6 - x1/5 - x2)", 5.47e-3),
    "RP107, a plane in ten variables": (normals(10), f"5*sqrt(10) - ({total('{}', 1, 10)})", stats.norm.sf(5)),
}
# Where otbenchmark's pf is not the one above, which is by quadrature, a closed form or (RP60) long sampling.
PRINTED = {"RP60": "4.56e-2", "RP77": "2.87e-7", "RP89": "5.43e-3", "RP107": "2.92e-7", "RP111": "7.65e-7"}


@cache
def sampled(name):
    variables, g, _ = PROBLEMS[name]
    return own_check(variables=variables, g=g, method="auto", aim_cov=AIM_COV, seed=0)


def number(name):
    return name.partition(",")[0]


def case(name):
    pf = f"{PROBLEMS[name][2]:.2e}".replace("e-0", "e-")
    return Case(name, pf, percent(10), at("pf", sampled, name), printed=PRINTED.get(number(name), ""), sampled=True)


RP = sorted((name for name in PROBLEMS if name.startswith("RP")), key=lambda name: int(number(name)[2:]))
PUBLISHED = Group("Reliability benchmark problems", "RPRepo, through otbenchmark", [case(name) for name in RP])
CLOSED_FORMS = Group("Sampled pf", "Closed forms", [case(name) for name in PROBLEMS if name not in RP])
