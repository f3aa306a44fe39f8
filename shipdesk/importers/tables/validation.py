"""A table is checked as part of a project, and its faults are given by the file's lines."""

from collections.abc import Mapping, Sequence
from typing import Any

from shipdesk.project.errors import ProjectError, validated
from shipdesk.project.model import Project


def checked(parts: Mapping[str, Any], lines: Sequence[int], depth: int) -> Project:
    """A fault's path has the number of the row at this depth."""
    try:
        return validated(parts)
    except ProjectError as error:
        faults = []
        for fault in error.faults:
            row = fault.path[depth] if len(fault.path) > depth else None
            place = fault.place.removeprefix('detail "table", loading.')
            line = f"line {lines[row]}, " if isinstance(row, int) and row < len(lines) else ""
            faults.append(f"{line}{place}: {fault.cause}")
        raise ProjectError(*faults) from None
