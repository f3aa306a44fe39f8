"""A long record of stress, kept so that it does not slow the edits, comparisons and saves around it."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Callable
from typing import Any

import numpy as np
from pydantic import GetCoreSchemaHandler
from pydantic_core import CoreSchema, core_schema

from shipdesk.project.values.fields import FieldError, quoted
from shipdesk.working import Array

MOST_POINTS = 20_000_000
_LARGEST_MPA = 1e5
_LOT = 50_000


class Series:
    """An immutable record of stress, in MPa. A gap is NaN here, and null in the file."""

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
                pieces.append((("," if start else "") + text[1:-1].replace("NaN", "null")).encode("ascii"))
            self._json = [b"[", *pieces, b"]"]
        return self._json

    @classmethod
    def checked(cls, data: Any) -> Series:
        """The series in a file's list. Raises ValueError unless each entry is a finite number or null."""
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
