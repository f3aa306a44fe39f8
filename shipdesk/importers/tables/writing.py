"""A project's tables as CSV, headed so that they are read back unchanged with nothing to ask."""

import math
from collections.abc import Iterable, Iterator, Sequence
from os import PathLike
from typing import Any

import numpy as np

from shipdesk.importers.tables.records import GUARD, RECORDS, table_path
from shipdesk.project.editing.edits import value_at
from shipdesk.project.editing.entry import entry_text
from shipdesk.project.fatigue.loading import Loading
from shipdesk.project.model import Project
from shipdesk.project.sections.hull import Hull
from shipdesk.project.ship.seaway import Rao, ScatterDiagram
from shipdesk.project.storage.atomic import write_atomically
from shipdesk.project.values.fields import NumberList, Path, Quantity, Spec, columns_of
from shipdesk.project.values.numerals import NO_LOCALE, TWO_WAYS, Numerals
from shipdesk.project.values.units import Units

Rows = Iterable[Sequence[Any]]


def exportable(project: Project, hull: Hull, item: Path | None) -> dict[str, Rows]:
    """The project's tables that can be exported, each by a title that starts with its kind.

    The strakes are those of `hull`, and the loading is that of the detail or crack at `item`.
    """
    found: dict[str, Rows] = {}
    loading = item and value_at(project, (*item, "loading"))
    if loading and (loading.rows or loading.stress_mpa is not None):
        found[loading.kind] = _loading_rows(loading)
    if project.seaway:
        found["scatter"] = _scatter_rows(project.seaway.diagram)
        found |= {f"rao at {each.speed_kn:g} kn": _rao_rows(each) for each in project.seaway.raos}
    found |= {
        kind: _record_rows(kind, records)
        for kind in RECORDS
        if (records := value_at(project, table_path(project, hull, kind)))
    }
    if project.sizing.profiles:
        found["profiles"] = [["Profile"], *([each.designation] for each in project.sizing.profiles)]
    return found


def _loading_rows(loading: Loading) -> Iterator[Sequence[Any]]:
    if loading.stress_mpa is not None:
        yield ["Stress (MPa)"]
        yield from (["NaN" if math.isnan(each) else each] for each in map(float, loading.stress_mpa.values))
    else:
        ranges = "Stress range (MPa)" if loading.ranges_knm is None else "Moment range (kNm)"
        period = (
            f" in {np.format_float_positional(loading.period_years, trim='-')} years" if loading.period_years else ""
        )
        yield from ([ranges, ("Cycles" if loading.kind == "histogram" else "Cycles exceeding") + period], *loading.rows)


def _scatter_rows(diagram: ScatterDiagram) -> Rows:
    body = ([height, *row] for height, row in zip(diagram.hs_m, diagram.occurrences, strict=True))
    return [[f"Hs (m) against {diagram.period.capitalize()} (s)", *diagram.tz_s], *body]


def _rao_rows(rao: Rao) -> Rows:
    body = ([frequency, *row] for frequency, row in zip(rao.frequencies_rad_s, rao.knm_per_m, strict=True))
    return [
        [f"Moment (kNm/m) at a speed: {rao.speed_kn!r} kn. Frequency (rad/s) against heading", *rao.headings_deg],
        *body,
    ]


def _record_rows(kind: str, records: Sequence[Any]) -> Iterator[Sequence[Any]]:
    columns = columns_of(RECORDS[kind])
    yield [Units.SI.heading(spec.label, spec.unit) for spec in columns.values()]
    yield from ([_cell(value_at(record, path), spec) for path, spec in columns.items()] for record in records)


def _cell(value: Any, spec: Spec) -> Any:
    if value is None or isinstance(spec, Quantity | NumberList):
        return "" if value is None else value
    text = entry_text(value, spec, Units.SI)
    return f"'{text}" if GUARD.match(f"'{text}") else text


def _written(cell: str | float | tuple[float, ...], numerals: Numerals) -> str:
    if isinstance(cell, tuple):
        cell = "; ".join(_written(each, numerals) for each in cell)
    if isinstance(cell, str):
        return '"{}"'.format(cell.replace('"', '""'))
    number = str(cell).replace(".", numerals.decimal)
    # Between semicolons, 1,125 would be asked about when the file is imported.
    return f"{number}0" if numerals.separator != "," and TWO_WAYS.fullmatch(number) else number


def write_table(rows: Rows, path: str | PathLike[str], numerals: Numerals = NO_LOCALE) -> None:
    """Writes a CSV file with a locale's separator and decimal mark, and the byte-order mark that Excel needs."""
    lines = (numerals.separator.join([_written(cell, numerals) for cell in row]) + "\r\n" for row in rows)
    write_atomically(path, "".join(lines).encode("utf-8-sig"))
