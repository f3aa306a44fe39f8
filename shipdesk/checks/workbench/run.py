"""The results of limit states and calibrations."""

from collections.abc import Iterable
from typing import Any

from shipdesk.checks.common.check import Check, ItemResult
from shipdesk.checks.common.progress import Progress
from shipdesk.checks.common.verification import Propagation, propagate
from shipdesk.checks.workbench.calibrations import CalibrationAnalysis, UnreachableError
from shipdesk.checks.workbench.formulas import answer_formula
from shipdesk.project.model import Project
from shipdesk.project.workbench.records import Calibration, OwnLimitState

LimitStateResult = ItemResult[OwnLimitState, Propagation]
CalibrationResult = ItemResult[Calibration, CalibrationAnalysis]

_AT_TARGET = 0.005


def calibration_analyses(results: Iterable[ItemResult[Any, Any]]) -> list[CalibrationAnalysis]:
    """The analysis of each calibration among some results that has an answer."""
    return [each.analysis for each in results if each.kind == "calibrations" and each.analysis]


def check_limit_state(kind: str, item: OwnLimitState, project: Project, progress: Progress) -> LimitStateResult:
    """A limit state's β. Its analysis is the scatter of its strength, if it names one."""
    answer = answer_formula(item, progress)
    return ItemResult(kind, item, (Check(answer.problem, (answer,), answer.warnings),), analysis=propagate(answer))


def check_calibration(kind: str, item: Calibration, project: Project, progress: Progress) -> CalibrationResult:
    """A calibration's factors, with the check of the limit state that they were found on."""
    try:
        analysis = CalibrationAnalysis(item, progress)
    except UnreachableError as error:
        return ItemResult(kind, item, error=f"{error}.", bad_input=True)
    biases = {name: each.bias for name, each in item.variables.items()}
    answer = answer_formula(analysis.as_limit_state(), progress, biases)
    if answer.beta is None or abs(answer.beta - item.target_beta) > _AT_TARGET:
        raise ArithmeticError("g has more than one way to fail, and another comes first. Calibrate each alone")
    check = Check(answer.problem, (answer,), answer.warnings + analysis.warnings)
    return ItemResult(kind, item, (check,), analysis=analysis)
