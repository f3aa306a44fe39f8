"""A long record of stress, kept so that it does not slow the edits, comparisons and saves around it."""

from __future__ import annotations

import hashlib
import json
import math
import re
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
from pydantic import GetCoreSchemaHandler
from pydantic_core import CoreSchema, core_schema

from shipdesk.project.fields import FieldError, quoted
from shipdesk.project.units import parse_number
from shipdesk.working import Array

MOST_POINTS = 20_000_000
_LARGEST_MPA = 1e5
_LOT = 50_000
_GAPS = ("", "nan", "n/a", "#n/a", "na", "null", "-")


class Series:
    """Immutable. A gap is NaN here, and null in the file."""

    def __init__(self, values: Array) -> None:
        if len(values) > MOST_POINTS:
            raise ValueError(f"has more than the limit of {MOST_POINTS} points")
        if (wild := np.flatnonzero(np.abs(values) > _LARGEST_MPA)).size:
            raise FieldError((int(wild[0]),), f"must be within ±{_LARGEST_MPA:g} MPa, not {values[wild[0]]:g}")
        self.values, self.gaps = values, int(np.isnan(values).sum())
        values.flags.writeable = False
        self._digest = hashlib.sha1(values.data, usedforsecurity=False).digest()
        self._json: list[bytes] | None = None

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Series) and self._digest == other._digest

    def __hash__(self) -> int:
        return hash(self._digest)

    def __repr__(self) -> str:
        return f"<{len(self.values)} points>"

    def json(self, progress: Callable[[float], None] = lambda fraction: None) -> list[bytes]:
        """Its text in the file, in pieces. It is made once, and a worker can make it before it is needed."""
        if self._json is None:
            pieces = []
            for start in range(0, len(self.values), _LOT):
                progress(start / len(self.values))
                text = json.dumps(self.values[start : start + _LOT].tolist(), separators=(",", ":"))
                pieces.append(("," * bool(start) + text[1:-1].replace("NaN", "null")).encode("ascii"))
            self._json = [b"[", *pieces, b"]"]
        return self._json

    @classmethod
    def checked(cls, data: Any) -> Series:
        if isinstance(data, Series):
            return data
        if not isinstance(data, list | tuple):
            raise ValueError(f"must be a list, not {quoted(data)}")
        try:
            values = np.array(data, dtype=float) if set(map(type, data)) <= {int, float, type(None)} else None
        except OverflowError:
            values = None
        if values is None or np.isnan(values).sum() != data.count(None):
            at = next(at for at, each in enumerate(data) if each is not None and not _is_number(each))
            raise FieldError((at,), f"must be a finite number, or null for a gap, not {quoted(data[at])}")
        return cls(values)

    @classmethod
    def __get_pydantic_core_schema__(cls, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.no_info_plain_validator_function(cls.checked)


def _is_number(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e300


def read_record_file(path: Path, mpa_per_unit: float, progress: Callable[[float], None]) -> Series:
    if path.stat().st_size > 30 * MOST_POINTS:
        raise ValueError(f"the file is too large for a record, which may have {MOST_POINTS} points")
    content = path.read_bytes()
    # Only a heading can have letters, so a wrong guess at a code page changes no number.
    return read_record(content.decode(json.detect_encoding(content), errors="replace"), mpa_per_unit, progress)


def read_record(text: str, mpa_per_unit: float, progress: Callable[[float], None]) -> Series:
    """One stress to a line, under any lines of heading. A blank or NaN between them is a gap."""
    lots, lines_read = list[Array](), 0
    for lines in _lots_of_lines(text.rstrip(), progress):
        try:
            lot = np.array(lines, dtype=float)
        except ValueError:
            lot = _read_slowly(lines, lines_read, begun=any(map(len, lots)))
        lots.append(lot)
        lines_read += len(lines)
    values = np.concatenate([np.empty(0), *lots])
    if np.isnan(values).all():
        raise ValueError("there is no number in it; a record has one stress to a line")
    return Series(values if mpa_per_unit == 1 else (values * mpa_per_unit).round(6))


def _lots_of_lines(text: str, progress: Callable[[float], None]) -> Iterator[list[str]]:
    start = 0
    while start < len(text):
        progress(start / len(text))
        end = text.find("\n", start + 10 * _LOT) + 1 or len(text)
        yield text[start:end].splitlines()
        start = end


def _read_slowly(lines: list[str], lines_before: int, *, begun: bool) -> Array:
    values: list[float] = []
    before_commas: list[str] = []
    for number, line in enumerate(lines, lines_before + 1):
        entry = line.strip().rstrip(",;").strip('"')
        if not (begun or values) and _is_heading(entry):
            continue
        try:
            if len(entry.split()) > 1:
                raise ValueError(f"“{entry[:40]}” is not one number")
            values.append(math.nan if entry.lower() in _GAPS else parse_number(entry))
        except ValueError as error:
            raise ValueError(f"line {number}: {error}. A record has one stress to a line") from error
        before_commas += [entry.partition(",")[0]] * ("," in entry)
    times = [int(each) for each in before_commas if each.isdecimal()]
    if len(times) == len(values) > 2 and times == sorted(times) and times[0] < times[-1]:
        raise ValueError(
            "its commas could mark decimals, or follow a column of times. A record has one stress to a line"
        )
    return np.array(values)


def _is_heading(entry: str) -> bool:
    is_gap = entry.lower() in _GAPS and any(letter.isalpha() for letter in entry)
    return not is_gap and not re.match(r"[-+−]?([.,]?\d|inf$|infinity$)|#.*!$", entry, re.IGNORECASE)
