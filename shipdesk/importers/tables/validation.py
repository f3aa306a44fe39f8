"""A table is checked as part of a project, and its faults are given by the file's lines."""

from collections.abc import Mapping, Sequence
from typing import Any

from shipdesk.project.errors import ProjectError, validated
from shipdesk.project.model import Project


def checked(parts: Mapping[str, Any], lines: Sequence[int], depth: int) -> Project:
    """The project that holds a table. Raises ProjectError, with each fault at its line of the file.

    `lines` has the line of each row, and `depth` is where a fault's path has the row's number.
    """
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
