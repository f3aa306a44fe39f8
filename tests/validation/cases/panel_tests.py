"""The three panel models, the IACS curves and the IACS buckling formulas against 24 collapse tests."""

from functools import partial

import numpy as np

from shipdesk.checks.common.lrfd import lrfd
from shipdesk.checks.members.panels import panel_problems
from shipdesk.rules.iacs.stiffener_buckling import stiffener_etas
from shipdesk.strength.profiles import PlatedStiffener, Stiffener, mean_yield
from shipdesk.strength.section.shortening import STRAINS, stiffener_reductions
from tests.support import panel, project
from tests.validation.comparison import Case, Group, within
from tests.validation.inputs import csv_rows

SPECIMENS = [{key: float(value) for key, value in row.items()} for row in csv_rows("panel_tests.csv")]


def by_model(model, row):
    web, flange = [row["web_height_mm"], row["web_thickness_mm"]], [row["flange_width_mm"], row["flange_thickness_mm"]]
    profile = {"shape": "tee", "web_mm": web, "flange_mm": flange} if flange[0] else {"shape": "flat", "web_mm": web}
    parts = "plate", "stiffener"
    materials = {part: {"yield_mpa": row[f"{part}_yield_mpa"], "modulus_mpa": row["modulus_mpa"]} for part in parts}
    sizes = {key: row[key] for key in ("span_mm", "spacing_mm", "thickness_mm")}
    specimen = panel(material="plate", stiffener_material="stiffener", profile=profile, model=model, **sizes)
    tested = project(materials=materials, panels=[specimen])
    predicted = lrfd(panel_problems(tested.panels[0], tested)[0]).strength
    areas = row["spacing_mm"] * row["thickness_mm"], np.prod(web) + np.prod(flange)
    return predicted / np.average([row[f"{part}_yield_mpa"] for part in parts], weights=areas)


def specimen_of(row):
    sizes = (row[f"{part}_mm"] for part in ("web_height", "web_thickness", "flange_width", "flange_thickness"))
    stiffener = Stiffener("tee" if row["flange_width_mm"] else "flat", *sizes)
    steel = row["plate_yield_mpa"], row["stiffener_yield_mpa"], row["modulus_mpa"], 0.3
    return PlatedStiffener(row["span_mm"], row["spacing_mm"], row["thickness_mm"], stiffener, *steel)


def by_iacs_curves(row):
    return (np.minimum(STRAINS, 1) * stiffener_reductions(specimen_of(row), STRAINS).min(axis=0)).max()


def by_iacs_buckling(row):
    specimen = specimen_of(row)
    return 1 / max(stiffener_etas(specimen, mean_yield(specimen), 0.0, 0.0))


# With the mean and COV of measured over predicted, from an independent calculation given to two decimals.
MODELS = {
    "Herzog": (partial(by_model, "herzog"), "1.38", "0.20"),
    "Hughes": (partial(by_model, "hughes"), "1.13", "0.13"),
    "Adamchak": (partial(by_model, "adamchak"), "0.96", "0.08"),
    "IACS peak": (by_iacs_curves, "0.94", "0.09"),
    "IACS buckling": (by_iacs_buckling, "0.95", "0.13"),
}


def label(number, row):
    return f"{number}: span {row['span_mm']:g}, plate {row['spacing_mm']:g} × {row['thickness_mm']:g}"


TESTS = Group(
    "24 panel tests, by five models",
    "Faulkner's tests, at second hand",
    [
        Case(label(number, row), f"{row['strength_ratio']:.3f}", None, partial(predict, row), column=model)
        for number, row in enumerate(SPECIMENS, 1)
        for model, (predict, *_) in MODELS.items()
    ],
)


def ratios(model):
    return np.array([float(case.reference) / case.found for case in TESTS.cases if case.column == model])


def statistics(model, mean, cov):
    yield Case(f"{model}, mean", mean, within(0.005), lambda: ratios(model).mean())
    yield Case(f"{model}, COV", cov, within(0.005), lambda: ratios(model).std(ddof=1) / ratios(model).mean())


STATISTICS = Group(
    "Mean and COV of the panel tests",
    "A separate calculation",
    [case for model, (_, mean, cov) in MODELS.items() for case in statistics(model, mean, cov)],
)
