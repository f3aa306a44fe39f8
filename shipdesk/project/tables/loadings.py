"""Histograms, exceedance curves and records of stress."""

import math
import re
from itertools import chain, islice
from typing import Any

import numpy as np

from shipdesk.project.errors import ProjectError
from shipdesk.project.fields import FieldError
from shipdesk.project.series import MOST_POINTS, Series
from shipdesk.project.tables.delimited import Row
from shipdesk.project.tables.headings import SCALED, Conversion, Heading, conversion, dimension_of
from shipdesk.project.tables.layout import (
    Table,
    cell_at,
    choose_column,
    find_table,
    is_comment,
    mostly_numbers,
    the_one,
)
from shipdesk.project.tables.numbers import is_number
from shipdesk.project.tables.reading import Reading
from shipdesk.project.tables.sources import Source
from shipdesk.project.tables.validation import checked
from shipdesk.working import Array

_CYCLES = r"cycle|count|occurr|number of|exceed|^n ?i?$|^no\.? of"
_RANGES = r"range|amplitude|stress|moment|^Δ|^s ?[ar]?\b"
_EXCEEDING = r"exceed|cumul|above"
_TIME = r"^(time|date|step|index|sample|no|t)\b"
_PLAIN_COUNT = re.compile(
    r"column \d+|([-\s_.,()[\]]|(n ?i?|no|of|number|the|in|total|life(time)?|design|load|stress|full|cycles?|counts?|"
    r"occurrences?|exceed(ing|ed|ances?)|cumulative|above|times)(?![^\W_]))*+",
    re.IGNORECASE,
)
_PERIOD = re.compile(
    r"(?:\b(?:per|an?|each|in|over|for)\b|/)?\s*(?:(?<![\d.,])(\d+(?:\.\d+)?)[\s-]*)?\b(?:years?|yrs?|annum)\b"
    r"|\b(?:annual|yearly)\b",
    re.IGNORECASE,
)
# Larger lots of rows live long enough to keep the garbage collector busy.
_LOT = 500


def _greatest(table: Table, at: int) -> float:
    rows = [(line, cell) for line, cells in table.head if is_number(cell := cell_at(cells, at))]
    return float(
        table.numbers.column([cell for _, cell in rows], [line for line, _ in rows], table.headings[at].name).max(
            initial=0
        )
    )


def _period_in(heading: Heading) -> tuple[str, str]:
    """The years that a heading such as "Cycles per year" names, and the rest of it."""
    text = heading.text.replace("_", " ")
    found = _PERIOD.search(text)
    if found is None or (found[1] is None and found[0].lower().endswith("s")):
        return "", text
    return found[1] or "1", text.replace(found[0], " ", 1)


def _columns_of_blocks(table: Table, reading: Reading) -> tuple[int, int]:
    headings, filled = table.headings, table.filled
    ranges = [
        at for at in filled if dimension_of(headings[at].unit) in ("stress", "moment") or headings[at].says(_RANGES)
    ]
    ranges = [at for at in ranges if headings[at].says("range")] or ranges
    cycles = [at for at in filled if headings[at].says(_CYCLES) and not dimension_of(headings[at].unit)]
    ranges, cycles = [at for at in ranges if at not in cycles], [at for at in cycles if not headings[at].says("%|fail")]
    if len(filled) == 2 and not (ranges or cycles):
        sizes = [_greatest(table, at) for at in filled]
        if sizes[1] > sizes[0] and "column" not in reading.answers:
            reading.note(
                "No heading names the columns. The first is taken as the ranges, and the second as the cycles."
            )
            ranges = filled[:1]
    said = the_one(ranges or [at for at in filled if at not in cycles] * bool(cycles))
    of_ranges = choose_column(table, reading, "column", "Ranges", said, "it is not clear which column has the ranges")
    said = the_one([at for at in cycles or filled if at != of_ranges])
    # Half cycles and probabilities are not plain cycles, unless the user says so.
    said = said if said is not None and _PLAIN_COUNT.fullmatch(_period_in(headings[said])[1]) else None
    of_cycles = choose_column(
        table, reading, "cycles", "Cycles", said, "it is not clear which column has the number of cycles"
    )
    if of_cycles == of_ranges:
        raise ProjectError("the ranges and the cycles cannot be the same column")
    return of_ranges, of_cycles


def _blocks(table: Table, reading: Reading, of_ranges: int, of_cycles: int) -> tuple[list[int], Array, Array]:
    """Their lines, ranges and cycles. The rows are not kept, since so many lists keep the garbage collector busy."""

    def is_block(cells: list[str]) -> bool:
        return is_number(cell_at(cells, of_ranges)) and not table.reason_to_skip(cells)

    lines, ranges, counts = [], [], []
    for line, cells in table.rows(reading, is_block):
        lines.append(line)
        ranges.append(cell_at(cells, of_ranges))
        counts.append(cell_at(cells, of_cycles))
    cycles = table.numbers.column(counts, lines, table.headings[of_cycles].name)
    if len(lines) > 2 and not ranges[-1] and math.isclose(cycles[-1], cycles[:-1].sum(), rel_tol=1e-3):
        reading.skip(line, cells, "a total")
        lines, ranges, cycles = lines[:-1], ranges[:-1], cycles[:-1]
    return lines, table.numbers.column(ranges, lines, table.headings[of_ranges].name), cycles


def read_blocks(kind: str, source: Source, reading: Reading) -> dict[str, Any]:
    table = find_table(source, reading, 2, mostly_numbers(2))
    of_ranges, of_cycles = _columns_of_blocks(table, reading)
    heading, counted = table.headings[of_ranges], table.headings[of_cycles]
    over = cell_at(table.above[-2][1], of_cycles) if len(table.above) > 1 and of_cycles else ""
    if kind == "histogram" and (counted.says(_EXCEEDING) or re.search(_EXCEEDING, over, re.IGNORECASE)):
        raise ProjectError(f"“{counted.text}” heads an exceedance curve, not a histogram; import it as one")
    if SCALED.search(counted.text) or counted.says("%|per cent|probab|log"):
        raise ProjectError(f"“{counted.text}” is not a plain number of cycles; convert it first")
    unit = conversion(reading, heading, "MPa", "kNm")
    says = [word for word in ("range", "amplitude") if heading.says(word)] or ["range"] * heading.says("^Δ")
    says = ["amplitude"] if heading.says("half|semi") else says
    says = ["range"] if heading.says("double amplitude|peak.to") else says
    reason = f"“{heading.text}” could be ranges or amplitudes"
    measure = reading.decide(
        "measure", "The values are", ("range", "amplitude"), says[0] if len(says) == 1 else None, reason
    )
    if measure == "amplitude":
        reading.note("The amplitudes are doubled, to give ranges.")

    label, period = "Cycles counted in, years", dict[str, Any]()
    if reading.decide("years", label, (), _period_in(counted)[0], ""):
        period["period_years"] = years = reading.number("years", label, _period_in(counted)[0], "")
        reading.note(f"The cycles are those of {years:g} year{'s' * (years != 1)}, and are scaled to the design life.")

    lines, values, cycles = _blocks(table, reading, of_ranges, of_cycles)
    ranges = unit.of(values) * (2 if measure == "amplitude" else 1)
    loading = {"kind": kind, f"ranges_{unit.stored.lower()}": ranges.tolist(), "cycles": cycles.tolist()} | period
    modulus = {"modulus_m3": 1.0} if unit.stored == "kNm" else {}
    checked({"fatigue": [{"name": "table", "curve": "BS D", "loading": loading | modulus}]}, lines, 4)
    return loading


def _is_reading(cells: list[str]) -> bool:
    """It starts with its time or its value, where a line such as "Max, 95" starts with a word."""
    first = next(filter(None, cells), "")
    return any(map(is_number, cells)) and not is_comment(cells) and not first[0].isalpha()


def _rises_steadily(table: Table, at: int) -> bool:
    cells = [cell_at(cells, at) for _, cells in table.head if any(cells) and not is_comment(cells)]
    if len(cells) <= 2:
        return False
    values = table.numbers.column(list(filter(is_number, cells)), range(len(cells)), "")
    return bool((np.diff(values) > 0).all())


def _refuse_reading_as_headings(table: Table, first: int, second: int) -> None:
    """A first reading whose time is a word looks like a row of headings, but for the number beside it."""
    for line, cells in table.above[-1:]:
        if is_number(cell_at(cells, second)) and not is_comment(cells):
            cause = f"“{cell_at(cells, first)[:40]}” is not a number"
            raise ProjectError(f"line {line}: {cause}; mend it, or start below that line")


def _record_column(table: Table, reading: Reading) -> int:
    filled, headings = table.filled, table.headings
    others = [at for at in filled if dimension_of(headings[at].unit) == "stress" or not headings[at].says(_TIME)]
    if len(filled) == 2 and not table.is_headed and _rises_steadily(table, filled[0]):
        reading.note("The first column rises steadily, and is taken as the time.")
        others = filled[1:]
    stresses = [at for at in others if dimension_of(headings[at].unit) == "stress" or headings[at].says("stress")]
    said = the_one(stresses or others or filled)
    if said is None and len(filled) == 2 and table.is_headed:
        _refuse_reading_as_headings(table, *filled)
    return choose_column(table, reading, "column", "Stress", said, "it is not clear which column has the stress")


def _record_unit(reading: Reading, heading: Heading) -> Conversion:
    """What is not a stress, such as a strain, needs a scale."""
    label = "Or MPa for each unit"
    if reading.decide("scale", label, (), "", ""):
        return Conversion("MPa", reading.number("scale", label, None, ""))
    return conversion(reading, heading, "MPa")


def read_series(source: Source, reading: Reading) -> dict[str, Any]:
    """Blank cells between its numbers are gaps."""
    table = find_table(source, reading, 1, _is_reading)
    at = _record_column(table, reading)
    unit, rows, width = _record_unit(reading, table.headings[at]), chain(table.head, table.rest), len(table.headings)
    lots, count, blanks = [], 0, 0

    def is_kept(row: Row) -> bool:
        if any(row[1][width:]) and not is_comment(row[1]):
            raise ProjectError(f"line {row[0]} has more cells than the table's {width} columns")
        is_label = at > 0 and cell_at(row[1], 0)[:1].isalpha()
        is_remark = width == 1 and all(word.isalpha() for word in "".join(row[1]).split()) and " " in "".join(row[1])
        if why := table.reason_to_skip(row[1]) or "not a reading" * (is_label or is_remark):
            reading.skip(*row, why)
        return not why

    while lot := list(islice(rows, _LOT)):
        lot = [
            row
            for row in lot
            if (len(row[1]) == width and row[1][0].lstrip("-")[:1].isdigit()) or not any(row[1]) or is_kept(row)
        ]
        cells = [cells[at] if at < len(cells) else "" for _, cells in lot]
        lots.append(unit.of(table.numbers.column(cells, [line for line, _ in lot], table.headings[at].name, gaps=True)))
        last = next((place for place in range(len(lot) - 1, -1, -1) if any(lot[place][1])), None)
        count, blanks = count + len(lot), blanks + len(lot) if last is None else len(lot) - 1 - last
        if count > MOST_POINTS:
            raise ProjectError(f"has more than the limit of {MOST_POINTS} points")
    try:
        record = Series(np.concatenate(lots)[: count - blanks])
    except FieldError as error:
        raise ProjectError(f"point {int(error.path[0]) + 1}: {error}") from None
    if record.gaps == len(record.values):
        raise ProjectError("has no numbers in that column")
    if record.gaps:
        reading.note(f"{record.gaps} of its {len(record.values)} points are gaps, which counting passes over.")
    return {"kind": "series", "stress_mpa": record}
