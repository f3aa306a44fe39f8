"""A check's answers as cells, the same in every table."""

from collections.abc import Sequence
from typing import Any

from shipdesk.checks.common.check import Check
from shipdesk.checks.common.modes import Problem
from shipdesk.report.text.answers import AnswerColumn
from shipdesk.report.text.words import NOTHING
from shipdesk.report.workbook.grid.cells import Styled, figure

Columns = Sequence[AnswerColumn[Any]]

_LEAST_PF = 1e-15
"""Below it, the digits of a probability mean nothing."""


def titles_of(columns: Columns) -> list[str]:
    """The title of each column."""
    return [column.title for column in columns]


def answer_cells(columns: Columns, check: Check | None) -> list[Styled]:
    """A check's figure in each column, or a dash where it has none."""
    return [_cell(column, check) for column in columns]


def _cell(column: AnswerColumn[Any], check: Check | None) -> Styled:
    value = column.value(check)
    if value is not None and "E" in column.number_format and value < _LEAST_PF:
        return Styled(f"< {_LEAST_PF:.0E}", "number")
    return figure(value, column.number_format, column.text(check) or NOTHING)


def whereabouts(problem: Problem) -> str:
    """A problem's place and load case, such as "at stiffener 4 in OT-1"; empty if it has neither."""
    return problem.full_title.removeprefix(problem.title).strip()


def check_title(check: Check) -> str:
    """A check's title, with the place and load case of each answer that is not from the governing one."""
    others = [
        f"{each.title} {where}"
        for each in check.answers
        if (where := whereabouts(each.problem)) and where != whereabouts(check.problem)
    ]
    return f"{check.title} ({'; '.join(others)})" if others else check.title
