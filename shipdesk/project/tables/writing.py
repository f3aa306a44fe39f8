"""A project's tables as CSV, headed so that they are read back unchanged with nothing to ask."""

import csv
import io
import math
from collections.abc import Iterable, Iterator, Sequence
from os import PathLike
from typing import Any

import numpy as np

from shipdesk.project.atomic import write_atomically
from shipdesk.project.edits import value_at
from shipdesk.project.entry import entry_text
from shipdesk.project.fields import NumberList, Path, Quantity, Spec, columns_of
from shipdesk.project.loading import Loading
from shipdesk.project.model import Project
from shipdesk.project.seaway import Rao, ScatterDiagram
from shipdesk.project.tables.records import GUARD, PLACES, RECORDS
from shipdesk.project.units import Units

Rows = Iterable[Sequence[Any]]


def exportable(project: Project, item: Path | None) -> dict[str, Rows]:
    """Each table that it has, by a title that starts with its kind. `item` is the selected detail or crack."""
    found: dict[str, Rows] = {}
    loading = item and value_at(project, (*item, "loading"))
    if loading and (loading.rows or loading.stress_mpa is not None):
        found[loading.kind] = _loading_rows(loading)
    if project.seaway:
        found["scatter"] = _scatter_rows(project.seaway.diagram)
        found |= {f"rao at {each.speed_kn:g} kn": _rao_rows(each) for each in project.seaway.raos}
    found |= {kind: _record_rows(kind, records) for kind in RECORDS if (records := value_at(project, PLACES[kind]))}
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
    if value is None or isinstance(spec, Quantity):
        return "" if value is None else value
    text = "; ".join(map(repr, value)) if isinstance(spec, NumberList) else entry_text(value, spec, Units.SI)
    return f"'{text}" if GUARD.match(f"'{text}") else text


def write_table(rows: Rows, path: str | PathLike[str]) -> None:
    """With a byte-order mark, by which Excel knows UTF-8."""
    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_NONNUMERIC).writerows(rows)
    write_atomically(path, text.getvalue().encode("utf-8-sig"))
