"""How each kind of answer is shown: its columns in any table, and its keys in the JSON."""

import math
from collections.abc import Callable, Iterable, Mapping
from typing import Any, Generic, NamedTuple, TypeVar

from shipdesk.checks.common.answers import Answer, UtilisationAnswer, Verdict
from shipdesk.checks.common.beta import BetaAnswer
from shipdesk.checks.common.check import Check
from shipdesk.checks.common.lrfd import LrfdAnswer
from shipdesk.checks.common.modes import Problem
from shipdesk.checks.common.rule import RuleAnswer
from shipdesk.report.text.words import NOTHING, beta_text, pf_text, target_text, utilisation_text

AnswerT = TypeVar("AnswerT", bound=Answer)
T = TypeVar("T")

MAIN, AGAINST, DETAIL = range(3)
"""How much a table needs a column: an answer's own figure, what it is set against, and the rest."""


class AnswerColumn(NamedTuple, Generic[AnswerT]):
    """One figure of one kind of answer. `number_format` is a spreadsheet's, and `order` sorts its rows."""

    kind: type[AnswerT]
    title: str
    figure: Callable[[AnswerT], float | None]
    words: Callable[[AnswerT], str]
    order: Callable[[AnswerT], float]
    number_format: str
    rank: int = MAIN

    def value(self, check: Check | None) -> float | None:
        """The figure of a check; None if it has no such answer, or the figure is undefined."""
        return self.figure(answer) if check and (answer := check.answer(self.kind)) else None

    def text(self, check: Check | None) -> str:
        """The figure of a check in sensible digits."""
        return "" if check is None else self.words(answer) if (answer := check.answer(self.kind)) else NOTHING

    def sort_key(self, check: Check | None) -> float:
        """The value that sorts a check in this column; lowest if it has no such answer."""
        return self.order(answer) if check and (answer := check.answer(self.kind)) else -math.inf

    def verdict(self, check: Check | None) -> Verdict | None:
        """The verdict to colour the figure by, which only an answer's main figure has."""
        return answer.verdict if self.rank == MAIN and check and (answer := check.answer(self.kind)) else None


class AnswerView(NamedTuple, Generic[AnswerT]):
    """The columns of a kind of answer, and the keys that one answer adds to its check's JSON."""

    columns: Callable[[type[AnswerT]], list[AnswerColumn[AnswerT]]]
    data: Callable[[AnswerT], dict[str, Any]]


def _utilisation_column(kind: type[UtilisationAnswer], title: str) -> AnswerColumn[Any]:
    return AnswerColumn(kind, title, lambda each: each.utilisation, utilisation_text, lambda each: each.margin, "0.000")


def _beta_columns(kind: type[BetaAnswer]) -> list[AnswerColumn[BetaAnswer]]:
    return [
        AnswerColumn(kind, "β", lambda each: each.beta, beta_text, lambda each: each.lowest_beta, "0.00"),
        AnswerColumn(
            kind, "Target β", lambda each: each.target, target_text, lambda each: each.target or 0, "0.00", AGAINST
        ),
        AnswerColumn(kind, "pf", lambda each: each.pf, pf_text, lambda each: -each.lowest_beta, "0.0E+00", DETAIL),
    ]


def _where(problem: Problem, prefix: str = "") -> dict[str, Any]:
    """The place and the load case of an answer in a strake."""
    if (place := problem.place) is None:
        return {}
    found = {"place": place.name or None, "place_m": [place.y_m, place.z_m], "case": problem.case or None}
    return {prefix + key: value for key, value in found.items()}


def _utilisation_data(answer: UtilisationAnswer) -> dict[str, Any]:
    passes = None if answer.verdict is None else answer.verdict.passes
    return {answer.key: {"passes": passes, "utilisation": answer.utilisation, **_where(answer.problem)}}


def rule_data(answer: RuleAnswer) -> dict[str, Any]:
    """A rule's answer as JSON."""
    figures = {"required": answer.required, "offered": answer.offered, "unit": answer.rule.unit or None}
    about = {"part": answer.branch_name or None, "clause": answer.rule.clause, "case": None, "place_m": None}
    return about | figures | _utilisation_data(answer)[answer.key]


def _lrfd_data(answer: LrfdAnswer) -> dict[str, Any]:
    return {
        "utilisation": answer.utilisation,
        "strength": answer.strength,
        "demand": answer.demand,
        "phi": answer.phi,
        "strength_mode": answer.branch_name or None,
        **_where(answer.problem),
    }


def _beta_data(answer: BetaAnswer) -> dict[str, Any]:
    design_point, alpha = answer.by_variable()
    return {
        "beta": answer.beta,
        "pf": answer.pf,
        "target_beta": answer.target,
        "status": answer.status.value,
        "design_point": design_point or None,
        "alpha": alpha or None,
        "beta_mode": answer.branch_name or None,
        **_where(answer.problem, "beta_"),
    }


VIEWS: dict[type[Answer], AnswerView[Any]] = {
    UtilisationAnswer: AnswerView(lambda kind: [_utilisation_column(kind, kind.title)], _utilisation_data),
    RuleAnswer: AnswerView(lambda kind: [_utilisation_column(kind, "Rule")], lambda each: {"rule": rule_data(each)}),
    LrfdAnswer: AnswerView(lambda kind: [_utilisation_column(kind, "Utilisation")], _lrfd_data),
    BetaAnswer: AnswerView(_beta_columns, _beta_data),
}


def for_answer(table: Mapping[type[Answer], T], kind: type[Answer]) -> T:
    """A table's entry for a kind of answer, or else for the nearest kind that it derives from."""
    for each in kind.__mro__:
        if each in table:
            return table[each]
    raise KeyError(f"nothing is declared for the answer {kind.__name__}")


def answer_columns(kinds: Iterable[type[Answer]], most: int = DETAIL) -> list[AnswerColumn[Any]]:
    """The columns of these kinds of answer, down to a rank."""
    return [column for kind in kinds for column in for_answer(VIEWS, kind).columns(kind) if column.rank <= most]


def check_data(check: Check) -> dict[str, Any]:
    """A check as JSON, with the keys of each of its answers."""
    data: dict[str, Any] = {"passes": check.verdict.passes}
    for answer in check.answers:
        data |= for_answer(VIEWS, type(answer)).data(answer)
    data["warnings"] = list(check.warnings)
    return data
