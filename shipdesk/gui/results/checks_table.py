"""Every check of the project in one sortable table. A click goes to the item."""

import math
from collections.abc import Callable
from functools import partial
from typing import TypeVar

from PySide6.QtCore import QModelIndex

from shipdesk.checks.common.answers import Verdict
from shipdesk.checks.common.check import Check, ItemResult
from shipdesk.gui.state.document import Document
from shipdesk.gui.state.live import LiveResults
from shipdesk.gui.tables.table_model import Column, TableModel, verdict_column
from shipdesk.gui.tables.view import Table
from shipdesk.report.text.omissions import omission_texts
from shipdesk.report.text.words import beta_text, notes_of, pf_text, target_text, utilisation_text

R = TypeVar("R")
Row = tuple[ItemResult, Check | None]
"""An item that could not be checked has a row with no check."""


def figure_columns(check_of: Callable[[R], Check | None]) -> list[Column[R]]:
    def figure(
        title: str,
        text: Callable[[Check], str],
        order: Callable[[Check], float],
        verdict: Callable[[Check], Verdict | None] = lambda check: None,
    ) -> Column[R]:
        return Column(
            title,
            lambda row: text(check) if (check := check_of(row)) else "",
            numeric=True,
            order=lambda row: order(check) if (check := check_of(row)) else -math.inf,
            verdict=lambda row: verdict(check) if (check := check_of(row)) else None,
        )

    return [
        figure("Utilisation", utilisation_text, lambda check: check.usage, lambda check: check.lrfd_verdict),
        figure("β", beta_text, lambda check: check.lowest_beta, lambda check: check.beta_verdict),
        figure("Target", target_text, lambda check: check.target or 0),
        figure("pf", pf_text, lambda check: -check.lowest_beta),
    ]


_COLUMNS: list[Column[Row]] = [
    verdict_column(
        lambda row: (row[1] or row[0]).verdict,
        lambda row: (row[1] or row[0]).severity,
        lambda row: row[0].has_serious_omission,
    ),
    Column("Item", lambda row: row[0].item.name),
    Column("Kind", lambda row: row[0].noun),
    Column("Check", lambda row: row[1].title if row[1] else ""),
    *figure_columns(lambda row: row[1]),
]


def _notes(live: LiveResults, row: Row) -> str:
    result, check = row
    verified = check and live.verified.get(check)
    own = check.warnings if check else notes_of(result)
    return " ".join([*(verified.warnings if verified else ()), *own, *omission_texts(result, serious=True)])


class ChecksTable(Table):
    def __init__(self, document: Document, live: LiveResults) -> None:
        self.checks = TableModel(document, [*_COLUMNS, Column("Warnings", partial(_notes, live))])
        super().__init__(self.checks, "All checks")
        self._document, self._live = document, live
        self.stretch_last_column()
        self.let_user_sort()
        self.clicked.connect(self._go)
        self.activated.connect(self._go)
        live.updated.connect(self._refresh)
        live.worker.busy_changed.connect(self._give_way)
        live.greyed.connect(self.setDisabled)

    def _give_way(self, checking: bool) -> None:
        """Rows that are about to be replaced are not worth sorting."""
        if checking:
            self.checks.sorter.cancel()

    def _refresh(self) -> None:
        results = self._live.results
        broken: list[Row] = [(each, None) for each in results.items if each.error or each.at_best]
        unloaded: list[Row] = [(each, None) for each in results.items if not each.checks and not each.error]
        # The rows are about to be ranked anew, so a selection would land on other checks.
        self.clearSelection()
        self.checks.show([*broken, *results.worst_first, *unloaded])

    def _go(self, index: QModelIndex) -> None:
        result, check = self.checks.rows[index.row()]
        self._document.go_to_item(
            result.kind, result.item.name, check.problem.key if check and check is not result.worst else None
        )
