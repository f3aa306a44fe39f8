"""A check's figures as cells, the same in every table."""

from shipdesk.checks.common.check import Check
from shipdesk.report.text.words import beta_text, pf_text
from shipdesk.report.workbook.grid.cells import Styled, figure

CHECK_TITLES = "Utilisation", "β", "Target β"

_LEAST_PF = 1e-15
"""Below it, the digits mean nothing."""


def check_figures(check: Check | None) -> list[Styled]:
    """To go under CHECK_TITLES."""
    if check is None:
        return [figure(None, "")] * len(CHECK_TITLES)
    return [
        figure(check.utilisation, "0.000"),
        figure(check.beta, "0.00", beta_text(check)),
        figure(check.target, "0.00"),
    ]


def pf_cell(check: Check) -> Styled:
    if check.pf is not None and check.pf < _LEAST_PF:
        return Styled(f"< {_LEAST_PF:.0E}", "number")
    return figure(check.pf, "0.0E+00", pf_text(check))
