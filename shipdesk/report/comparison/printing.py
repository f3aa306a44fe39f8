"""A comparison as the command line prints it: in tables, or as JSON."""

from typing import Any

from shipdesk.checks.comparison.alternatives import Alternative, DesignComparison
from shipdesk.project.values.units import Units
from shipdesk.report.comparison.groups import row_groups
from shipdesk.report.comparison.rows import ComparedRow
from shipdesk.report.comparison.sentences import cautions, conclusion
from shipdesk.report.text.console import aligned, for_console

_IN_ASCII = str.maketrans({"×": "x", "²": "2", "³": "3", "⁴": "4", "·": "-"})


def comparison_text(comparison: DesignComparison, units: Units) -> str:
    """The tables, from the single checks to the main figures so that those stay on screen, and the conclusion."""
    groups, lines = row_groups(comparison, units), list[str]()
    for group in reversed(groups):
        rows = [(group.title, *(each.title for each in comparison.sides), "Change")]
        rows += [(each.subject.label, each.first.full_text, each.second.full_text, each.change) for each in group.rows]
        cells = [[_plain(cell) for cell in row[: 4 if any(each.change for each in group.rows) else 3]] for row in rows]
        lines += [*map(str.rstrip, aligned(cells, left=3)), ""] if group.rows else [_plain(group.if_empty), ""]
    remarks = *cautions(comparison, groups, units), conclusion(comparison, units)
    return "\n".join([*lines, *map(_plain, remarks)])


def _plain(text: str) -> str:
    return for_console(text).translate(_IN_ASCII)


def comparison_data(comparison: DesignComparison) -> dict[str, Any]:
    """A comparison as JSON, in the stored units."""
    groups, study = row_groups(comparison, Units.SI), comparison.study
    return {
        "first": _side_data(comparison.first),
        "second": _side_data(comparison.second),
        "saving": None if study and study.obstacle else comparison.saving,
        "conclusion": conclusion(comparison, Units.SI),
        "warnings": cautions(comparison, groups, Units.SI),
        "study": study and {"lowest_beta": study.lowest, "targets": study.targets, "obstacle": study.obstacle or None},
        **{group.key: {row.subject.key: _row_data(row) for row in group.rows} for group in groups},
    }


def _side_data(side: Alternative) -> dict[str, Any]:
    return {
        "title": side.title,
        "section": side.key or None,
        "passes": side.results.verdict.passes,
        "qualified": side.results.is_qualified,
        "failing_the_rule": [each.item.name for each in side.failing_the_rule] if side.under_the_rule else None,
    }


def _row_data(row: ComparedRow) -> dict[str, Any]:
    data = {"label": row.subject.label, "first": row.first.value, "second": row.second.value}
    places = {"first_at": row.first.where, "second_at": row.second.where}
    return data | {"difference": row.difference} | {key: where for key, where in places.items() if where}
