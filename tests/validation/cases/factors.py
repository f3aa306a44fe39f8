"""Ayyub and Assakkaf's tables of load and strength factors."""

from functools import partial

from shipdesk.loads import factors
from shipdesk.loads.combinations import whipping_correlation
from tests.validation.cases.textbook import SOURCE
from tests.validation.comparison import EXACT, Case, Group, within

K_D = {"sagging": "0.578 0.734 0.870", "hogging": "0.254 0.461 0.706"}
LOADS = Group(
    "kD, γSW and γD",
    SOURCE,
    [
        *(
            Case(f"kD, {sense}, {feet} ft", value, within(0.001), partial(whipping_correlation, feet * 0.3048, sense))
            for sense, values in K_D.items()
            for feet, value in zip((300, 500, 1000), values.split(), strict=True)
        ),
        Case("γSW in the table, with a bias of 0.7", "0.74", within(0.006), partial(factors.stillwater_factor, 1, 0.7)),
        Case("γSW in the examples, with a bias of 1", "1.05", EXACT, partial(factors.stillwater_factor, 1, 1)),
        Case("γD", "1.10", EXACT, lambda: factors.DYNAMIC),
    ],
)

# Each row's first target, then its factors at steps of 0.5; for φ, in limit states I and II.
GAMMAS = [
    ("γW", factors.WAVE, 3, "1.40 1.55 1.70 1.90 2.05 2.30 2.50"),
    ("γWD", factors.COMBINED, 3, "1.45 1.50 1.55 1.60 1.63 1.66 1.70"),
]
PHIS = [
    ("Grillage", factors.GRILLAGE, 2, "0.82 0.78 0.75", "0.82 0.78 0.75"),
    ("Plate, uniaxial", factors.PLATE_UNIAXIAL, 3, "0.75 0.70 0.64", "0.83 0.79 0.79"),
    ("Plate, shear", factors.PLATE_SHEAR, 3, "0.70 0.64 0.59", "0.77 0.73 0.68"),
    ("Plate, pressure", factors.PLATE_PRESSURE, 3, "0.39 0.36 0.34", "0.47 0.46 0.44"),
    ("Plate, biaxial", factors.PLATE_BIAXIAL, 3, "0.54 0.40 0.29", "0.61 0.51 0.42"),
    ("Plate, normal with shear", factors.PLATE_COMBINED, 3, "0.68 0.60 0.53", "0.84 0.82 0.80"),
    ("Panel", factors.PANEL, 3.5, "0.56 0.51 0.46", "0.61 0.57 0.54"),
    ("Panel with pressure", factors.PANEL_PRESSURE, 3.5, "0.61 0.54 0.50", "0.66 0.61 0.58"),
    ("Hull girder", factors.HULL, 4, "0.62 0.58 0.53 0.50 0.46", "0.70 0.67 0.63 0.62 0.58"),
]


def row(what, table, first_target, values):
    for step, value in enumerate(values.split()):
        target = first_target + step / 2
        yield Case(what, value, EXACT, partial(table.at, target), column=f"β {target:.1f}")


def all_rows():
    for what, factor, first_target, one, two in PHIS:
        yield from row(f"{what}, I", factor.table(lumped=True), first_target, one)
        yield from row(f"{what}, II", factor.table(lumped=False), first_target, two)
    for each in GAMMAS:
        yield from row(*each)


TABLES = Group("Tables of partial factors", SOURCE, list(all_rows()))
