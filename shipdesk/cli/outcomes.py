"""How a command ends: its exit status, and its refusal of bad input."""

import sys
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from shipdesk.checks.common.check import ItemResult

ALL_PASS, SOMETHING_FAILS, BAD_INPUT = 0, 1, 2


def refuse(*lines: str) -> int:
    """Says on standard error why the input is bad, and returns the exit status for that."""
    for line in lines:
        print(f"shipdesk: {line}", file=sys.stderr)
    return BAD_INPUT


def require_sound_input(results: "Iterable[ItemResult]") -> None:
    """Raises ProjectError for input that only checking shows to be bad, such as a space in no cell."""
    from shipdesk.project.errors import ProjectError
    from shipdesk.report.text.words import item_title

    if refused := [each for each in results if each.bad_input]:
        places = (
            item_title(each) if each.noun else f'section "{each.section}"' if each.section else each.kind
            for each in refused
        )
        raise ProjectError(*(f"{place}, {each.error}" for place, each in zip(places, refused, strict=True)))


def would_overwrite(sheet: Path | None, *projects: Path) -> bool:
    """Whether writing a sheet to this path would destroy a project."""
    if sheet is None or not sheet.exists():
        return sheet is not None and sheet.resolve() in map(Path.resolve, projects)
    return sheet.suffix == ".shipdesk" or any(each.exists() and sheet.samefile(each) for each in projects)
