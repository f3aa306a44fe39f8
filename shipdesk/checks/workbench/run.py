"""The results of limit states and calibrations."""

from dataclasses import replace

from shipdesk.checks.common.check import ItemResult
from shipdesk.checks.common.progress import Progress
from shipdesk.checks.common.verification import propagate
from shipdesk.checks.workbench.calibrations import CalibrationAnalysis, UnreachableError
from shipdesk.checks.workbench.formulas import check_formula
from shipdesk.project.workbench.records import Calibration, Formulated, OwnLimitState

_AT_TARGET = 0.005


def check_formulated(kind: str, item: Formulated, progress: Progress) -> ItemResult:
    if isinstance(item, OwnLimitState):
        check = check_formula(item, progress)
        return ItemResult(kind, item, (check,), analysis=propagate(check))
    assert isinstance(item, Calibration)
    try:
        analysis = CalibrationAnalysis(item, progress)
    except UnreachableError as error:
        return ItemResult(kind, item, error=f"{error}.", bad_input=True)
    check = check_formula(
        analysis.as_limit_state(), progress, {name: each.bias for name, each in item.variables.items()}
    )
    if check.beta is None or abs(check.beta - item.target_beta) > _AT_TARGET:
        raise ArithmeticError("g has more than one way to fail, and another comes first. Calibrate each alone")
    return ItemResult(kind, item, (replace(check, warnings=check.warnings + analysis.warnings),), analysis=analysis)
